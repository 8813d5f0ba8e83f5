/* The section of an axisymmetric model: curved triangles in a half-plane through the axis. Each
 * stands for the piece of a ring that it sweeps out over the mesh's angle, and each face, which is
 * an edge, for a piece of a band. Edges on the axis are no faces.
 *
 * The geometry here is in meridian coordinates: x is the radius r, y the axial position z, and the
 * third component is 0. Corners run anticlockwise in those. With barycentric coordinates λ, called
 * `at`, and the midside offset d_i of the edge from corner i to the next, the isoparametric map is
 *
 *     x(λ) = Σ λi xi + 4 Σ λi λi+1 d_i. */
#pragma once

#include "mesh/mesh.h"

/* A triangle's points are its corners, and then the middles of its edges. */
enum { EH_RING_POINTS = 6, EH_RING_QPOINTS = 6 };

/* The unit vectors of the half-plane: away from the axis, and round it. */
static inline eh_vec3 eh_radial(const eh_mesh *mesh) {
    return eh_axis((mesh->axis + 1) % 3);
}

static inline eh_vec3 eh_azimuthal(const eh_mesh *mesh) {
    return eh_axis((mesh->axis + 2) % 3);
}

/* Between a point or a vector in the half-plane, and its meridian coordinates. */
static inline eh_vec3 eh_to_meridian(const eh_mesh *mesh, eh_vec3 vector) {
    return (eh_vec3){eh_dot(vector, eh_radial(mesh)), eh_component(vector, mesh->axis), 0};
}

static inline eh_vec3 eh_from_meridian(const eh_mesh *mesh, eh_vec3 meridian) {
    return eh_axpy(eh_scale(meridian.x, eh_radial(mesh)), meridian.y, eh_axis(mesh->axis));
}

static inline bool eh_is_on_axis(const eh_mesh *mesh, eh_vec3 point) {
    return eh_dot(point, eh_radial(mesh)) == 0;
}

typedef struct {
    eh_vec3 corner[3], midside[3];
} eh_ring;

eh_ring eh_mesh_ring(const eh_mesh *mesh, eh_index cell);
/* As eh_point_count counts them. */
void eh_ring_points(const eh_mesh *mesh, eh_index cell, eh_index points[EH_RING_POINTS]);

eh_vec3 eh_ring_point(const eh_ring *ring, const double at[3]);

/* The gradients of λ at a point [1/m]. Returns the signed area |J| / 2 there, which a quadrature
 * weight multiplies. */
double eh_ring_gradients(const eh_ring *ring, const double at[3], eh_vec3 gradients[3]);

/* Invert the map. False if Newton's method does not arrive, as it may not for a far point; `at` is
 * then that of the flat triangle. */
bool eh_ring_barycentric(const eh_ring *ring, eh_vec3 point, double at[3]);

/* The point of the triangle that is nearest to `point`. Returns their distance. */
double eh_ring_nearest(const eh_ring *ring, eh_vec3 point, double at[3]);

/* Whether the Jacobian determinant is negative somewhere in the triangle, or nearly. */
bool eh_ring_is_folded(const eh_ring *ring);

/* The barycentric coordinates and the weight of a quadrature point. The weights add up to 1, and
 * the rule is exact to degree 4. */
const double *eh_ring_qpoint(int qpoint);
double eh_ring_weight(int qpoint);

/* The edge of one of a face's cells that the face is. */
int eh_ring_side(const eh_mesh *mesh, eh_index face, eh_index cell);

/* A point of an edge, a `fraction` of the way from the corner `side` to the next. */
typedef struct {
    double at[3];
    eh_vec3 position;
    eh_vec3 tangent; /* the derivative of the position by the fraction */
} eh_side_point;

eh_side_point eh_ring_side_point(const eh_ring *ring, int side, double fraction);

/* Of the mesh's angle: m^3 and m^2. */
double eh_ring_volume(const eh_mesh *mesh, eh_index cell);
double eh_band_area(const eh_mesh *mesh, eh_index face);
