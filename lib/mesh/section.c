#include "mesh/section.h"

#include "base/gauss.h"
#include "mesh/quadrature.h"

/* A thin cell on a curved surface takes several steps. */
enum { NEWTON_STEPS = 20, PROJECTION_STEPS = 4 };
static const double newton_tolerance = 1e-9;

/* The least Jacobian determinant of a sound cell, as a fraction of its largest. */
static const double least_jacobian_ratio = 0.1;

/* A triangle's rules are those of a tetrahedron's side opposite its last corner. */
enum { LAST_SIDE = 3 };

eh_ring eh_mesh_ring(const eh_mesh *mesh, eh_index cell) {
    eh_ring ring;
    for (int i = 0; i < 3; i++) {
        ring.corner[i] = eh_to_meridian(mesh, mesh->nodes[mesh->cells[cell].node[i]]);
        ring.midside[i] = eh_to_meridian(mesh, mesh->midsides[mesh->cell_edges[cell].edge[i]]);
    }
    return ring;
}

void eh_ring_points(const eh_mesh *mesh, eh_index cell, eh_index points[EH_RING_POINTS]) {
    for (int i = 0; i < 3; i++) {
        points[i] = mesh->cells[cell].node[i];
        points[3 + i] = mesh->node_count + mesh->cell_edges[cell].edge[i];
    }
}

eh_vec3 eh_ring_point(const eh_ring *ring, const double at[3]) {
    eh_vec3 point = {0};
    for (int i = 0; i < 3; i++) {
        point = eh_axpy(point, at[i], ring->corner[i]);
        point = eh_axpy(point, 4 * at[i] * at[(i + 1) % 3], ring->midside[i]);
    }
    return point;
}

double eh_ring_gradients(const eh_ring *ring, const double at[3], eh_vec3 gradients[3]) {
    /* The corners of the flat triangle that has the same Jacobian are the derivatives ∂x/∂λi. */
    eh_vec3 corner[3];
    for (int i = 0; i < 3; i++) {
        corner[i] = eh_axpy(ring->corner[i], 4 * at[(i + 1) % 3], ring->midside[i]);
        corner[i] = eh_axpy(corner[i], 4 * at[(i + 2) % 3], ring->midside[(i + 2) % 3]);
    }

    const double determinant =
        eh_cross(eh_sub(corner[1], corner[0]), eh_sub(corner[2], corner[0])).z;
    for (int i = 0; i < 3; i++) {
        const eh_vec3 opposite = eh_sub(corner[(i + 2) % 3], corner[(i + 1) % 3]);
        gradients[i] = eh_scale(1 / determinant, (eh_vec3){-opposite.y, opposite.x, 0});
    }
    return determinant / 2;
}

static bool invert(const eh_ring *ring, eh_vec3 point, double at[3]) {
    for (int i = 0; i < 3; i++) at[i] = 1.0 / 3;

    for (int step = 0; step < NEWTON_STEPS; step++) {
        eh_vec3 gradients[3];
        if (!(eh_ring_gradients(ring, at, gradients) > 0)) return false;

        const eh_vec3 miss = eh_sub(point, eh_ring_point(ring, at));
        for (int i = 0; i < 2; i++) at[i] += eh_dot(gradients[i], miss);
        at[2] = 1 - at[0] - at[1];
        if (fabs(eh_dot(gradients[0], miss)) + fabs(eh_dot(gradients[1], miss)) < newton_tolerance)
            return true;
    }
    return false;
}

bool eh_ring_barycentric(const eh_ring *ring, eh_vec3 point, double at[3]) {
    if (invert(ring, point, at)) return true;

    invert(&(eh_ring){.corner = {ring->corner[0], ring->corner[1], ring->corner[2]}}, point, at);
    return false;
}

eh_side_point eh_ring_side_point(const eh_ring *ring, int side, double fraction) {
    const int next = (side + 1) % 3;
    const eh_vec3 from = ring->corner[side], to = ring->corner[next];
    eh_side_point point = {.position = eh_along_arc(from, to, ring->midside[side], fraction),
                           .tangent =
                               eh_axpy(eh_sub(to, from), 4 - 8 * fraction, ring->midside[side])};
    point.at[side] = 1 - fraction;
    point.at[next] = fraction;
    return point;
}

/* Gauss-Newton steps from the middle, each clamped to the edge. */
static eh_side_point nearest_on_side(const eh_ring *ring, int side, eh_vec3 point) {
    double fraction = 0.5;
    for (int step = 0; step < PROJECTION_STEPS; step++) {
        const eh_side_point on = eh_ring_side_point(ring, side, fraction);
        fraction += eh_dot(on.tangent, eh_sub(point, on.position)) / eh_dot(on.tangent, on.tangent);
        fraction = eh_max(0, eh_min(fraction, 1));
    }
    return eh_ring_side_point(ring, side, fraction);
}

double eh_ring_nearest(const eh_ring *ring, eh_vec3 point, double at[3]) {
    if (invert(ring, point, at) && at[0] >= 0 && at[1] >= 0 && at[2] >= 0) return 0;

    double least = HUGE_VAL;
    for (int side = 0; side < 3; side++) {
        const eh_side_point on = nearest_on_side(ring, side, point);
        if (!(eh_distance(on.position, point) < least)) continue;

        least = eh_distance(on.position, point);
        for (int i = 0; i < 3; i++) at[i] = on.at[i];
    }
    return least;
}

/* The determinant is quadratic, and is sampled at the six points. */
bool eh_ring_is_folded(const eh_ring *ring) {
    double least = HUGE_VAL, largest = 0;
    for (int side = 0; side < 3; side++)
        for (int half = 0; half < 2; half++) {
            eh_vec3 gradients[3];
            const eh_side_point on = eh_ring_side_point(ring, side, 0.5 * half);
            const double area = eh_ring_gradients(ring, on.at, gradients);
            least = eh_min(least, area);
            largest = eh_max(largest, area);
        }
    return !(least > least_jacobian_ratio * largest);
}

const double *eh_ring_qpoint(int qpoint) {
    return eh_fine_rule(LAST_SIDE)->at[qpoint];
}

double eh_ring_weight(int qpoint) {
    return eh_fine_rule(LAST_SIDE)->weight[qpoint];
}

int eh_ring_side(const eh_mesh *mesh, eh_index face, eh_index cell) {
    const eh_index *const ends = mesh->faces[face].node;
    const eh_index *const corners = mesh->cells[cell].node;

    /* It starts after the corner that is not on the face. */
    int apart = 0;
    while (apart < 2 && (corners[apart] == ends[0] || corners[apart] == ends[1])) apart++;
    return (apart + 1) % 3;
}

double eh_ring_volume(const eh_mesh *mesh, eh_index cell) {
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    double moment = 0;
    for (int q = 0; q < EH_RING_QPOINTS; q++) {
        eh_vec3 gradients[3];
        moment += eh_ring_weight(q) * eh_ring_point(&ring, eh_ring_qpoint(q)).x *
                  eh_ring_gradients(&ring, eh_ring_qpoint(q), gradients);
    }
    return mesh->angle * moment;
}

double eh_band_area(const eh_mesh *mesh, eh_index face) {
    const eh_index cell = mesh->face_cells[face].inner;
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    const eh_gauss_rule *const rule = eh_gauss(3);

    double moment = 0;
    for (int i = 0; i < rule->count; i++) {
        const eh_side_point on =
            eh_ring_side_point(&ring, eh_ring_side(mesh, face, cell), rule->point[i]);
        moment += rule->weight[i] * on.position.x * eh_norm(on.tangent);
    }
    return mesh->angle * moment;
}
