/* The shapes of cells. Corners and sides are numbered as in ExodusII. */
#pragma once

#include "base/memory.h"

enum { EH_MOST_CORNERS = 8, EH_MOST_SIDES = 6, EH_SIDE_CORNERS = 4 };

/* Unused corners hold EH_NONE. */
typedef struct {
    eh_index node[EH_MOST_CORNERS];
} eh_cell;

typedef struct {
    eh_index node[EH_SIDE_CORNERS];
} eh_face;

/* A face with the face set that holds it. */
typedef struct {
    eh_face face;
    eh_index set;
} eh_tagged_face;

typedef struct {
    const char *name;
    int corner_count, side_count;
    int sides[EH_MOST_SIDES][EH_SIDE_CORNERS]; /* anticlockwise from outside */
    int mirrored[EH_MOST_CORNERS];             /* the order of corners that changes handedness */
} eh_shape;

extern const eh_shape eh_tetrahedron, eh_pyramid, eh_wedge, eh_hexahedron;
/* The cell of a section, whose sides are edges. */
extern const eh_shape eh_flat_triangle;

/* NULL if no solid shape has that many corners. */
const eh_shape *eh_shape_with_corners(int corner_count);

static inline const eh_shape *eh_cell_shape(const eh_cell *cell) {
    if (cell->node[3] == EH_NONE) return &eh_flat_triangle;
    if (cell->node[4] == EH_NONE) return &eh_tetrahedron;
    if (cell->node[5] == EH_NONE) return &eh_pyramid;
    return cell->node[6] == EH_NONE ? &eh_wedge : &eh_hexahedron;
}

static inline int eh_face_corner_count(const eh_face *face) {
    if (face->node[2] == EH_NONE) return 2;
    return face->node[3] == EH_NONE ? 3 : 4;
}

eh_cell eh_cell_empty(void);
eh_face eh_cell_side(const eh_cell *cell, int side);

/* With rising corners, which makes the same face compare equal from either side. */
eh_face eh_face_sorted(eh_face face);

/* The same cell with the other handedness. */
eh_cell eh_cell_mirrored(const eh_cell *cell);
eh_index eh_cell_lowest_node(const eh_cell *cell);

/* The corners at the ends of a tetrahedron's six edges. */
extern const int eh_tet_edge_corners[6][2];

/* The same in the order of the last six of ten nodes, in ExodusII and in VTK. */
extern const int eh_tet_middle_corners[6][2];
