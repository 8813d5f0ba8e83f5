/* The isoparametric Lagrange element of second order (P2), on a tetrahedron or on one of its sides.
 * Its DOFs are the values at its points: the rising corners and then the middles of the edges. */
#pragma once

#include "mesh/curved.h"
#include "mesh/quadrature.h"
#include "mesh/section.h"

enum { EH_LAGRANGE_POINTS = 10 };

typedef struct {
    double mass[EH_LAGRANGE_POINTS * EH_LAGRANGE_POINTS];      /* ∫ N_i N_j */
    double stiffness[EH_LAGRANGE_POINTS * EH_LAGRANGE_POINTS]; /* ∫ ∇N_i · ∇N_j */
    /* ∫ N_i times each quadrature point's shape */
    double moments[EH_RING_QPOINTS][EH_LAGRANGE_POINTS];
} eh_lagrange;

/* The Galerkin matrices, by quadrature. `side` is EH_NONE for the volume. */
eh_lagrange eh_lagrange_create(const eh_curved_tet *tet, int side);

/* The shape functions N_i at barycentric coordinates λ: λi (2 λi − 1), and then 4 λi λj. */
void eh_lagrange_shapes(const double at[4], double shapes[EH_LAGRANGE_POINTS]);

/* The points of a cell, as eh_point_count counts them. */
void eh_lagrange_points(const eh_mesh *mesh, eh_index cell, eh_index points[EH_LAGRANGE_POINTS]);
