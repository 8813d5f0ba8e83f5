#include "mesh/shape.h"

#include "base/indices.h"

const eh_shape eh_tetrahedron = {
    "tetrahedron",
    4,
    4,
    {{0, 1, 3, EH_NONE}, {1, 2, 3, EH_NONE}, {0, 3, 2, EH_NONE}, {0, 2, 1, EH_NONE}},
    {0, 1, 3, 2}};
const eh_shape eh_pyramid = {
    "pyramid",
    5,
    5,
    {{0, 1, 4, EH_NONE}, {1, 2, 4, EH_NONE}, {2, 3, 4, EH_NONE}, {3, 0, 4, EH_NONE}, {0, 3, 2, 1}},
    {0, 3, 2, 1, 4}};
const eh_shape eh_wedge = {
    "wedge",
    6,
    5,
    {{0, 1, 4, 3}, {1, 2, 5, 4}, {0, 3, 5, 2}, {0, 2, 1, EH_NONE}, {3, 4, 5, EH_NONE}},
    {0, 2, 1, 3, 5, 4}};
const eh_shape eh_hexahedron = {
    "hexahedron",
    8,
    6,
    {{0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {0, 4, 7, 3}, {0, 3, 2, 1}, {4, 5, 6, 7}},
    {0, 3, 2, 1, 4, 7, 6, 5}};

const eh_shape eh_flat_triangle = {
    "triangle",
    3,
    3,
    {{0, 1, EH_NONE, EH_NONE}, {1, 2, EH_NONE, EH_NONE}, {2, 0, EH_NONE, EH_NONE}},
    {0, 2, 1}};

const int eh_tet_edge_corners[6][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
const int eh_tet_middle_corners[6][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};

const eh_shape *eh_shape_with_corners(int corner_count) {
    const eh_shape *const shapes[] = {&eh_tetrahedron, &eh_pyramid, &eh_wedge, &eh_hexahedron};
    for (int i = 0; i < EH_COUNT(shapes); i++)
        if (shapes[i]->corner_count == corner_count) return shapes[i];
    return NULL;
}

eh_cell eh_cell_empty(void) {
    eh_cell cell;
    for (int i = 0; i < EH_MOST_CORNERS; i++) cell.node[i] = EH_NONE;
    return cell;
}

eh_face eh_cell_side(const eh_cell *cell, int side) {
    const int *const corners = eh_cell_shape(cell)->sides[side];
    eh_face face;
    for (int i = 0; i < EH_SIDE_CORNERS; i++)
        face.node[i] = corners[i] == EH_NONE ? EH_NONE : cell->node[corners[i]];
    return face;
}

eh_face eh_face_sorted(eh_face face) {
    eh_sort_indices(face.node, (size_t)eh_face_corner_count(&face));
    return face;
}

eh_cell eh_cell_mirrored(const eh_cell *cell) {
    const eh_shape *const shape = eh_cell_shape(cell);
    eh_cell mirrored = *cell;
    for (int i = 0; i < shape->corner_count; i++) mirrored.node[i] = cell->node[shape->mirrored[i]];
    return mirrored;
}

eh_index eh_cell_lowest_node(const eh_cell *cell) {
    eh_index lowest = cell->node[0];
    for (int i = 1; i < EH_MOST_CORNERS && cell->node[i] != EH_NONE; i++)
        if (cell->node[i] < lowest) lowest = cell->node[i];
    return lowest;
}
