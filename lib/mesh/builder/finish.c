#include "mesh/builder/finish.h"

#include "mesh/builder/bending.h"
#include "mesh/builder/checks.h"
#include "mesh/builder/ordering.h"
#include "mesh/builder/section_builder.h"
#include "mesh/builder/topology.h"
#include "mesh/dofs.h"

/* Replace each id of 0 by a number above all the others. */
static void number_fresh(int64_t *ids, eh_index count) {
    int64_t highest = 0;
    for (eh_index i = 0; i < count; i++)
        if (ids[i] > highest) highest = ids[i];

    for (eh_index i = 0; i < count && highest < INT64_MAX; i++)
        if (ids[i] == 0) ids[i] = ++highest;
}

static eh_status finish_solid(eh_mesh_builder *builder, eh_mesh_use use) {
    EH_TRY(eh_check_cells(&builder->mesh, use.for_field || use.is_quadratic));
    if (use.is_quadratic && builder->mesh.cell_count > EH_MOST_QUADRATIC_CELLS)
        return EH_REFUSE("the mesh is over the limit of %d cells of second order; make it coarser",
                         EH_MOST_QUADRATIC_CELLS);

    EH_TRY(eh_builder_reorder(builder, use.partition_count));
    EH_TRY(eh_connect_faces(builder));
    EH_TRY(eh_check_contacts(&builder->mesh));

    if (use.for_field || use.is_quadratic) eh_connect_edges(&builder->mesh);
    if (use.is_quadratic) eh_bend_edges(&builder->mesh, &builder->midsides);
    if (use.for_field) eh_number_dofs(&builder->mesh);
    return EH_OK;
}

static eh_status finish_section(eh_mesh_builder *builder, eh_mesh_use use) {
    EH_TRY(eh_builder_reorder(builder, use.partition_count));
    EH_TRY(eh_connect_faces(builder));
    eh_builder_end_section(builder);
    return EH_OK;
}

eh_status eh_builder_finish(eh_mesh_builder *builder, eh_mesh_use use, eh_mesh *mesh) {
    number_fresh(builder->mesh.node_ids, builder->mesh.node_count);
    number_fresh(builder->mesh.cell_ids, builder->mesh.cell_count);
    EH_TRY(builder->mesh.is_section ? finish_section(builder, use) : finish_solid(builder, use));

    *mesh = builder->mesh;
    builder->mesh = (eh_mesh){0};
    return EH_OK;
}
