#include "mesh/import/draft.h"

#include "mesh/import/checks.h"
#include "mesh/import/ordering.h"
#include "mesh/import/topology.h"

#include <stdlib.h>

void eh_draft_destroy(eh_draft *draft) {
    eh_mesh_destroy(&draft->mesh);
    free(draft->tagged);
    *draft = (eh_draft){0};
}

eh_status eh_draft_reserve_cells(eh_draft *draft, size_t count) {
    eh_mesh *const mesh = &draft->mesh;
    if (count > (size_t)(EH_MOST_CELLS - mesh->cell_count))
        return EH_REFUSE("the mesh is over the limit of %d cells; make it coarser", EH_MOST_CELLS);
    const size_t total = (size_t)mesh->cell_count + count;
    mesh->cells = eh_reallocate(mesh->cells, total, sizeof *mesh->cells);
    mesh->cell_ids = eh_reallocate(mesh->cell_ids, total, sizeof *mesh->cell_ids);
    mesh->cell_regions = eh_reallocate(mesh->cell_regions, total, sizeof *mesh->cell_regions);
    return EH_OK;
}

void eh_draft_add_cell(eh_draft *draft, eh_cell cell, int64_t id, int region) {
    eh_mesh *const mesh = &draft->mesh;
    mesh->cells[mesh->cell_count] = cell;
    mesh->cell_ids[mesh->cell_count] = id;
    mesh->cell_regions[mesh->cell_count++] = region;
}

eh_status eh_draft_finish(eh_draft *draft, eh_mesh_use use, eh_mesh *mesh) {
    EH_TRY(eh_check_cells(&draft->mesh, use.for_field));
    EH_TRY(eh_draft_reorder(draft, use.partition_count));
    EH_TRY(eh_connect_faces(draft));
    EH_TRY(eh_check_contacts(&draft->mesh));
    if (use.for_field) eh_connect_edges(&draft->mesh);
    *mesh = draft->mesh;
    draft->mesh = (eh_mesh){0};
    return EH_OK;
}
