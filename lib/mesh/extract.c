#include "mesh/extract.h"

#include "base/index_set.h"

static void copy_nodes(eh_mesh *subset, const eh_mesh *whole, const bool *kept, eh_index *node_of) {
    /* Mark the nodes in use, and then number them in their old order. */
    for (eh_index cell = 0; cell < whole->cell_count; cell++) {
        if (!kept[whole->cell_regions[cell]]) continue;
        for (int i = 0; i < eh_cell_shape(&whole->cells[cell])->corner_count; i++)
            node_of[whole->cells[cell].node[i]] = 0;
    }

    subset->nodes = EH_NEW(eh_vec3, whole->node_count);
    subset->node_ids = EH_NEW(int64_t, whole->node_count);
    for (eh_index node = 0; node < whole->node_count; node++) {
        if (node_of[node] == EH_NONE) continue;
        node_of[node] = subset->node_count++;
        subset->nodes[node_of[node]] = whole->nodes[node];
        subset->node_ids[node_of[node]] = whole->node_ids[node];
    }

    subset->partition_count = 1;
    subset->partition_starts = EH_CLONE(eh_index, ((eh_index[]){0, subset->node_count}), 2);
}

static eh_face reversed(eh_face face) {
    const int last = eh_face_corner_count(&face) - 1;
    const int first = last > 1; /* of the two corners that change places */
    const eh_index moved = face.node[first];
    face.node[first] = face.node[last];
    face.node[last] = moved;
    return face;
}

static void copy_faces(eh_mesh *subset, const eh_mesh *whole, const eh_index *node_of,
                       const eh_index *cell_of, eh_index *face_origins) {
    EH_AUTO eh_index *const face_of = eh_none_array(whole->face_count);
    subset->faces = EH_NEW(eh_face, whole->face_count);
    subset->face_cells = EH_NEW(eh_face_cells, whole->face_count);

    for (eh_index i = 0; i < whole->face_count; i++) {
        const eh_index inner = cell_of[whole->face_cells[i].inner];
        const eh_index outer =
            eh_face_is_outer(whole, i) ? EH_NONE : cell_of[whole->face_cells[i].outer];
        if (inner == EH_NONE && outer == EH_NONE) continue;

        /* A face that has lost its inner cell is turned round, to point out of the other. */
        face_of[i] = subset->face_count++;
        face_origins[face_of[i]] = whole->cell_count + i;
        subset->faces[face_of[i]] = inner == EH_NONE ? reversed(whole->faces[i]) : whole->faces[i];
        subset->face_cells[face_of[i]] =
            inner == EH_NONE ? (eh_face_cells){outer, EH_NONE} : (eh_face_cells){inner, outer};
        eh_renumber(subset->faces[face_of[i]].node, EH_SIDE_CORNERS, node_of);
    }

    for (eh_index i = 0; i < whole->member_count; i++)
        if (face_of[whole->members[i].face] != EH_NONE)
            EH_PUSH(subset->members, subset->member_count,
                    (eh_face_member){whole->members[i].set, face_of[whole->members[i].face]});
}

static void copy_edges(eh_mesh *subset, const eh_mesh *whole, const eh_index *node_of,
                       const eh_index *origins) {
    subset->is_quadratic = true;
    subset->cell_edges = EH_NEW(eh_cell_edges, subset->cell_count);
    for (eh_index cell = 0; cell < subset->cell_count; cell++)
        subset->cell_edges[cell] = whole->cell_edges[origins[cell]];

    /* Keep the edges in use, in their old order. */
    eh_index *const table = (eh_index *)subset->cell_edges;
    const size_t size = 6 * (size_t)subset->cell_count;
    EH_SCOPED(eh_index_set_destroy)
    eh_index_set used = eh_index_set_create(table, size, whole->edge_count);
    for (size_t i = 0; i < size; i++) table[i] = eh_index_set_rank(&used, table[i]);

    EH_AUTO eh_index *const edges = eh_index_set_list(&used);
    subset->edge_count = used.count;
    subset->edges = EH_NEW(eh_edge, used.count);
    subset->midsides = EH_NEW(eh_vec3, used.count);
    for (eh_index edge = 0; edge < used.count; edge++) {
        subset->edges[edge] = whole->edges[edges[edge]];
        subset->midsides[edge] = whole->midsides[edges[edge]];
        eh_renumber(subset->edges[edge].node, 2, node_of);
    }
}

void eh_mesh_extract(eh_mesh *subset, const eh_mesh *whole, const bool *kept, eh_index **origins) {
    subset->is_section = whole->is_section;
    subset->axis = whole->axis;
    subset->angle = whole->angle;
    subset->regions = eh_groups_copy(&whole->regions);
    subset->face_sets = eh_groups_copy(&whole->face_sets);

    EH_AUTO eh_index *const node_of = eh_none_array(whole->node_count);
    EH_AUTO eh_index *const cell_of = eh_none_array(whole->cell_count);
    copy_nodes(subset, whole, kept, node_of);

    for (eh_index cell = 0; cell < whole->cell_count; cell++) {
        if (!kept[whole->cell_regions[cell]]) continue;
        cell_of[cell] = subset->cell_count;
        EH_PUSH(*origins, subset->cell_count, cell);
    }

    subset->cells = EH_NEW(eh_cell, subset->cell_count);
    subset->cell_ids = EH_NEW(int64_t, subset->cell_count);
    subset->cell_regions = EH_NEW(eh_index, subset->cell_count);
    for (eh_index cell = 0; cell < subset->cell_count; cell++) {
        subset->cells[cell] = whole->cells[(*origins)[cell]];
        subset->cell_ids[cell] = whole->cell_ids[(*origins)[cell]];
        subset->cell_regions[cell] = whole->cell_regions[(*origins)[cell]];
        eh_renumber(subset->cells[cell].node, EH_MOST_CORNERS, node_of);
    }

    *origins = eh_reallocate(*origins, (size_t)subset->cell_count + (size_t)whole->face_count,
                             sizeof **origins);
    copy_faces(subset, whole, node_of, cell_of, *origins + subset->cell_count);
    if (whole->is_quadratic) copy_edges(subset, whole, node_of, *origins);
}
