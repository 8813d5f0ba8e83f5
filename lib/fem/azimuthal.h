/* The quadratic isoparametric elements of a section (mesh/section.h): the Lagrange element, and
 * that of an azimuthal vector potential A φ̂, whose curl is B = (−∂A/∂z, ∂A/∂r + A / r).
 *
 * The potential's shape functions are N_i / g, where g interpolates the mesh's flux radii, so a DOF
 * is g A [Wb]. Near the axis g is constant, and A itself is quadratic. Further out g is r, and the
 * flux r A is. Both hold a uniform field exactly. The second also holds the potential of a core's
 * flux, which goes with 1 / r, and whose error would pass for a field in the air. */
#pragma once

#include "mesh/section.h"

/* At one point of a cell, in meridian coordinates. */
typedef struct {
    eh_vec3 position;
    double volume; /* over the mesh's angle, which a quadrature weight multiplies [m^3] */
    double value[EH_RING_POINTS];
    eh_vec3 gradient[EH_RING_POINTS];
} eh_ring_shapes;

/* The Lagrange shape functions N_i: λi (2 λi − 1), and then 4 λi λi+1. */
eh_ring_shapes eh_ring_shapes_at(const eh_mesh *mesh, eh_index cell, const double at[3]);

/* Those of the potential, in a mesh for the field. */
eh_ring_shapes eh_azimuthal_shapes_at(const eh_mesh *mesh, eh_index cell, const double at[3]);

/* The curl of one of those. On the axis it holds for the DOFs off it, as the others are 0. */
static inline eh_vec3 eh_azimuthal_curl(const eh_ring_shapes *shapes, int i) {
    const eh_vec3 gradient = shapes->gradient[i];
    const double radius = shapes->position.x;
    return (eh_vec3){-gradient.y,
                     gradient.x + (radius > 0 ? shapes->value[i] / radius : gradient.x), 0};
}
