/* The H1 (Lagrange) finite element space of the temperature. Its DOFs are values at "points", and
 * it takes its heat source at quadrature points.
 *
 * The elements are the mesh's cells and then its faces. At second order each node is followed by
 * the middles of the edges that start there, so a range of nodes is a range of points. */
#pragma once

#include "base/status.h"
#include "fem/lagrange.h"

typedef struct {
    const eh_mesh *mesh;
    int width, qpoint_count; /* the most points, and the quadrature points, of one element */
    eh_index point_count;
    eh_index *of_mesh_points; /* for each of those that eh_point_count counts */
    eh_index *points_before;  /* each node, and the end */
    eh_index *points;         /* of each element; EH_NONE where it has none */
    double *weights; /* of each quadrature point on its element's points; they add up to 1 */
} eh_h1_space;

/* It borrows the mesh. */
eh_status eh_h1_space_create(eh_h1_space *space, const eh_mesh *mesh);
void eh_h1_space_destroy(eh_h1_space *space);

static inline const eh_index *eh_h1_points(const eh_h1_space *space, eh_index element) {
    return space->points + (ptrdiff_t)space->width * element;
}

/* An element's matrices, in rows of `count`. At first order the mass is lumped. */
typedef struct {
    int count;
    eh_lagrange of;
} eh_h1_element;

/* `index` counts the cells and then the faces. False if a cell is twisted. */
bool eh_h1_element_create(eh_h1_element *element, const eh_mesh *mesh, eh_index index);

/* The value at a quadrature point, from values at all points. */
double eh_h1_at_qpoint(const eh_h1_space *space, const double *values, eh_index qpoint);
