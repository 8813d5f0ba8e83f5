#include "mesh/mesh.h"

#include "base/text.h"

#include <stdlib.h>

void eh_mesh_destroy(eh_mesh *mesh) {
    free(mesh->nodes);
    free(mesh->node_ids);
    free(mesh->cells);
    free(mesh->cell_ids);
    free(mesh->cell_regions);
    eh_groups_destroy(&mesh->regions);
    free(mesh->faces);
    free(mesh->face_cells);
    eh_groups_destroy(&mesh->face_sets);
    free(mesh->members);
    free(mesh->edges);
    free(mesh->cell_edges);
    free(mesh->midsides);
    free(mesh->flux_radii);
    free(mesh->edge_dofs);
    free(mesh->side_dofs);
    free(mesh->partition_starts);
    *mesh = (eh_mesh){0};
}

eh_box eh_mesh_box(const eh_mesh *mesh) {
    return eh_box_round(mesh->nodes, mesh->node_count);
}

char *eh_cell_label(const eh_mesh *mesh, eh_index cell) {
    EH_AUTO char *const region = eh_group_label(&mesh->regions.items[mesh->cell_regions[cell]]);
    const eh_vec3 at = eh_cell_center(mesh->nodes, &mesh->cells[cell]);
    return eh_format("cell %lld of region %s at (%.4g, %.4g, %.4g) m",
                     (long long)mesh->cell_ids[cell], region, at.x, at.y, at.z);
}

eh_index eh_cell_edge_between(const eh_mesh *mesh, eh_index cell, eh_index a, eh_index b) {
    const eh_index low = a < b ? a : b, high = a < b ? b : a;
    for (int i = 0; i < eh_edges_in_cell(mesh); i++) {
        const eh_index edge = mesh->cell_edges[cell].edge[i];
        if (mesh->edges[edge].node[0] == low && mesh->edges[edge].node[1] == high) return edge;
    }
    return EH_NONE;
}

eh_lists eh_node_cells(const eh_mesh *mesh) {
    return eh_lists_invert((const eh_index *)mesh->cells, mesh->cell_count, EH_MOST_CORNERS,
                           EH_MOST_CORNERS, mesh->node_count);
}

/* The band of a section's face has the length of its chord, times that of its arc. */
eh_vec3 eh_mesh_face_vector(const eh_mesh *mesh, const eh_face *face) {
    if (!mesh->is_section) return eh_face_vector(mesh->nodes, face);

    const eh_vec3 chord = eh_sub(mesh->nodes[face->node[1]], mesh->nodes[face->node[0]]);
    const double radius = eh_component(eh_face_center(mesh->nodes, face), (mesh->axis + 1) % 3);
    return eh_scale(mesh->angle * radius, eh_cross(eh_axis((mesh->axis + 2) % 3), chord));
}
