#include "thermal/surface.h"

#include "mesh/box_tree.h"
#include "mesh/geometry.h"

/* In sizes of a face: how far beside a wall's face, and how far off its plane. A heat mesh may miss
 * the plane that cuts a part by as much as the map allows. */
static const double sideways_reach = 0.25;
static const double depth_reach = 0.02;
static const double depth_reach_in_part = 0.5;
/* Faces are parallel if their normals are within about 6°. */
static const double least_cosine = 0.995;

static eh_box face_box(const eh_mesh *mesh, eh_index face) {
    const eh_box box = eh_face_box(mesh->nodes, &mesh->faces[face]);
    return eh_box_grown(box, sideways_reach * eh_box_diagonal(box));
}

static bool lies_on(const eh_mesh *solids, const eh_face *face, const eh_mesh *field,
                    const eh_face *wall, double reach) {
    const eh_vec3 vector = eh_mesh_face_vector(solids, face);
    const eh_vec3 normal = eh_unit(eh_mesh_face_vector(field, wall));
    const double depth =
        eh_dot(normal, eh_sub(eh_face_center(solids->nodes, face), field->nodes[wall->node[0]]));
    return eh_dot(eh_unit(vector), normal) > least_cosine &&
           fabs(depth) <
               reach * sqrt(eh_max(eh_norm(vector), eh_norm(eh_mesh_face_vector(field, wall))));
}

bool *eh_find_exposed_faces(const eh_mesh *solids, const eh_mesh *field, const eh_source *source) {
    const eh_boundary_type *const types = source->face_types;
    eh_boxed *const items = EH_NEW(eh_boxed, field->face_count);
    eh_index count = 0;
    for (eh_index face = 0; face < field->face_count; face++)
        if (types[face] == EH_PEC || types[face] == EH_PMC)
            items[count++] = (eh_boxed){face_box(field, face), face};
    EH_SCOPED(eh_box_tree_destroy) eh_box_tree walls = eh_box_tree_create(items, count);

    /* An outer face is exposed unless it lies on one of those walls. */
    EH_SCOPED(eh_hits_destroy) eh_hits hits = {0};
    bool *const is_exposed = EH_NEW(bool, solids->face_count);
    for (eh_index face = 0; face < solids->face_count; face++) {
        is_exposed[face] = eh_face_is_outer(solids, face);
        eh_box_tree_search(&walls, face_box(solids, face), &hits);
        for (eh_index i = 0; i < hits.count; i++) {
            const bool cuts_part =
                !field->is_section &&
                source->is_part[field->cell_regions[field->face_cells[hits.ids[i]].inner]];
            if (lies_on(solids, &solids->faces[face], field, &field->faces[hits.ids[i]],
                        cuts_part ? depth_reach_in_part : depth_reach))
                is_exposed[face] = false;
        }
    }
    return is_exposed;
}
