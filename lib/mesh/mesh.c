#include "mesh/mesh.h"

#include "base/encoding.h"
#include "base/text.h"
#include "mesh/geometry.h"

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
    free(mesh->bulges);
    free(mesh->edge_unknowns);
    free(mesh->side_unknowns);
    free(mesh->partition_starts);
    *mesh = (eh_mesh){0};
}

int eh_groups_add(eh_groups *groups, int32_t id, const char *name) {
    EH_AUTO char *const decoded = eh_decode_name(name ? name : "");
    const char *const trimmed = eh_text_trim(decoded);
    EH_PUSH(groups->items, groups->count,
            (eh_group){id, *trimmed ? eh_text_copy(trimmed) : eh_format("%d", id), 0});
    return groups->count - 1;
}

int32_t eh_groups_fresh_id(const eh_groups *groups) {
    int32_t highest = 0;
    for (int i = 0; i < groups->count; i++)
        if (groups->items[i].id > highest && groups->items[i].id < INT32_MAX)
            highest = groups->items[i].id;
    return highest + 1;
}

int eh_groups_find(const eh_groups *groups, int32_t id) {
    for (int i = 0; i < groups->count; i++)
        if (groups->items[i].id == id) return i;
    return EH_NONE;
}

eh_groups eh_groups_copy(const eh_groups *groups) {
    eh_groups copy = {0};
    for (int i = 0; i < groups->count; i++) {
        eh_groups_add(&copy, groups->items[i].id, groups->items[i].name);
        copy.items[i].family = groups->items[i].family;
    }
    return copy;
}

void eh_groups_destroy(eh_groups *groups) {
    for (int i = 0; i < groups->count; i++) free(groups->items[i].name);
    free(groups->items);
    *groups = (eh_groups){0};
}

char *eh_group_label(const eh_group *group) {
    EH_AUTO char *const number = eh_format("%d", group->id);
    return eh_text_equal(group->name, number) ? eh_text_copy(number)
                                              : eh_format("\"%s\" (%s)", group->name, number);
}

char *eh_cell_label(const eh_mesh *mesh, eh_index cell) {
    EH_AUTO char *const region = eh_group_label(&mesh->regions.items[mesh->cell_regions[cell]]);
    const eh_vec3 at = eh_cell_center(mesh->nodes, &mesh->cells[cell]);
    return eh_format("cell %lld of region %s at (%.4g, %.4g, %.4g) m",
                     (long long)mesh->cell_ids[cell], region, at.x, at.y, at.z);
}

eh_index eh_cell_edge_between(const eh_mesh *mesh, eh_index cell, eh_index a, eh_index b) {
    const eh_index low = a < b ? a : b, high = a < b ? b : a;
    for (int i = 0; i < 6; i++) {
        const eh_index edge = mesh->cell_edges[cell].edge[i];
        if (mesh->edges[edge].node[0] == low && mesh->edges[edge].node[1] == high) return edge;
    }
    return EH_NONE;
}

eh_lists eh_node_cells(const eh_mesh *mesh) {
    return eh_lists_invert((const eh_index *)mesh->cells, mesh->cell_count, EH_MOST_CORNERS,
                           EH_MOST_CORNERS, mesh->node_count);
}
