#include "mesh/curved.h"

#include "mesh/quadrature.h"
#include "mesh/section.h"

enum { NEWTON_STEPS = 8, LATTICE_STEPS = 4 };

/* Newton's method has converged once no coordinate falls by this much in a step. */
static const double newton_tolerance = 1e-7;

/* Further outside than this coordinate, the map has no meaning. */
static const double farthest_coordinate = -0.6;

/* The least Jacobian determinant, as a fraction of the flat cell's. More gives better conditioned
 * cells, but flattens more of a curved surface. */
static const double least_jacobian_ratio = 0.1;

eh_curved_tet eh_curved_tet_create(const eh_vec3 *nodes, const eh_cell *cell,
                                   const eh_vec3 *midsides, const eh_cell_edges *edges) {
    const eh_cell rising = eh_tet_rising(cell);
    eh_curved_tet tet = {.flat = eh_cell_tet(nodes, &rising)};
    for (int i = 0; midsides && i < 6; i++) tet.midside[i] = midsides[edges->edge[i]];
    return tet;
}

bool eh_is_curved(const eh_curved_tet *tet) {
    for (int i = 0; i < 6; i++)
        if (eh_dot(tet->midside[i], tet->midside[i]) > 0) return true;
    return false;
}

eh_vec3 eh_curved_point(const eh_curved_tet *tet, const double at[4]) {
    eh_vec3 point = {0};
    for (int i = 0; i < 4; i++) point = eh_axpy(point, at[i], tet->flat.corner[i]);
    for (int i = 0; i < 6; i++)
        point = eh_axpy(point, 4 * at[eh_tet_edge_corners[i][0]] * at[eh_tet_edge_corners[i][1]],
                        tet->midside[i]);
    return point;
}

/* Its corners are the derivatives ∂x/∂λi. */
eh_tet eh_tangent_tet(const eh_curved_tet *tet, const double at[4]) {
    eh_tet tangent = tet->flat;
    for (int i = 0; i < 6; i++) {
        const int a = eh_tet_edge_corners[i][0], b = eh_tet_edge_corners[i][1];
        tangent.corner[a] = eh_axpy(tangent.corner[a], 4 * at[b], tet->midside[i]);
        tangent.corner[b] = eh_axpy(tangent.corner[b], 4 * at[a], tet->midside[i]);
    }
    return tangent;
}

double eh_keep_along_side(int side, double volume, eh_vec3 gradients[4]) {
    if (side == EH_NONE) return volume;

    /* ∇λ of the opposite corner is normal to the side, and its length is 1 / height. */
    const double steepness = eh_norm(gradients[side]);
    const eh_vec3 normal = eh_scale(1 / steepness, gradients[side]);
    for (int i = 0; i < 4; i++)
        gradients[i] = eh_axpy(gradients[i], -eh_dot(gradients[i], normal), normal);
    gradients[side] = (eh_vec3){0};

    /* The side's area is 3 × volume / height. */
    return 3 * volume * steepness;
}

double eh_curved_gradients(const eh_curved_tet *tet, int side, const double at[4],
                           eh_vec3 gradients[4]) {
    const eh_tet tangent = eh_tangent_tet(tet, at);
    return eh_keep_along_side(side, fabs(eh_tet_gradients(&tangent, gradients)), gradients);
}

static double least_of(const double at[4]) {
    return eh_min(eh_min(at[0], at[1]), eh_min(at[2], at[3]));
}

/* Newton's method, from the middle. It falls back on the flat cell if it does not arrive. */
void eh_curved_barycentric(const eh_curved_tet *tet, eh_vec3 point, double at[4]) {
    for (int i = 0; i < 4; i++) at[i] = 0.25;
    const int step_count = eh_is_curved(tet) ? NEWTON_STEPS : 0;

    for (int step = 0; step < step_count; step++) {
        eh_vec3 gradients[4];
        eh_curved_gradients(tet, EH_NONE, at, gradients);
        const eh_vec3 miss = eh_sub(point, eh_curved_point(tet, at));

        double moves[4];
        for (int i = 0; i < 4; i++) {
            moves[i] = eh_dot(gradients[i], miss);
            at[i] += moves[i];
        }
        if (least_of(moves) > -newton_tolerance && least_of(at) > farthest_coordinate) return;
    }

    eh_tet_barycentric(&tet->flat, point, at);
}

/* The determinant is sampled on a barycentric lattice, which includes the corners. */
bool eh_is_folded(const eh_curved_tet *tet) {
    if (!eh_is_curved(tet)) return false;

    const double volume = eh_tet_volume(&tet->flat);
    const double step = 1.0 / LATTICE_STEPS;
    for (int i = 0; i <= LATTICE_STEPS; i++)
        for (int j = 0; i + j <= LATTICE_STEPS; j++)
            for (int k = 0; i + j + k <= LATTICE_STEPS; k++) {
                const eh_tet tangent = eh_tangent_tet(
                    tet, (double[]){1 - step * (i + j + k), step * i, step * j, step * k});
                if (eh_tet_volume(&tangent) / volume < least_jacobian_ratio) return true;
            }
    return false;
}

int eh_face_side(const eh_mesh *mesh, eh_index face, eh_index cell) {
    const eh_cell rising = eh_tet_rising(&mesh->cells[cell]);
    const eh_index *const on = mesh->faces[face].node;

    /* Find the corner that is not on the face. */
    int side = 0;
    while (side < 3 &&
           (rising.node[side] == on[0] || rising.node[side] == on[1] || rising.node[side] == on[2]))
        side++;
    return side;
}

/* The volume, or a side's area, by quadrature. One point is exact for a flat cell. */
static double measure(const eh_mesh *mesh, eh_index cell, int side) {
    const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
    const eh_simplex_rule *const rule = eh_fine_rule(side);
    const int count = eh_is_curved(&tet) ? rule->count : 1;

    eh_vec3 gradients[4];
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += (count > 1 ? rule->weight[i] : 1) *
               eh_curved_gradients(&tet, side, rule->at[i], gradients);
    return sum;
}

double eh_mesh_cell_volume(const eh_mesh *mesh, eh_index cell) {
    if (mesh->is_section) return eh_ring_volume(mesh, cell);
    return mesh->midsides ? measure(mesh, cell, EH_NONE)
                          : eh_cell_volume(mesh->nodes, &mesh->cells[cell]);
}

double eh_mesh_face_area(const eh_mesh *mesh, eh_index face) {
    if (mesh->is_section) return eh_band_area(mesh, face);

    const eh_index cell = mesh->face_cells[face].inner;
    return mesh->midsides ? measure(mesh, cell, eh_face_side(mesh, face, cell))
                          : eh_norm(eh_face_vector(mesh->nodes, &mesh->faces[face]));
}

eh_vec3 eh_edge_point(const eh_mesh *mesh, eh_index edge, double fraction) {
    const eh_index *const ends = mesh->edges[edge].node;
    return eh_along_arc(mesh->nodes[ends[0]], mesh->nodes[ends[1]],
                        mesh->midsides ? mesh->midsides[edge] : (eh_vec3){0}, fraction);
}

/* The planes of a flat cell pass near points that are far from it, so they give only a bound. */
double eh_mesh_cell_gap(const eh_mesh *mesh, eh_index cell, eh_vec3 point, double enough) {
    if (mesh->is_section) {
        const eh_ring ring = eh_mesh_ring(mesh, cell);
        return eh_ring_nearest(&ring, eh_to_meridian(mesh, point), (double[3]){0});
    }
    if (eh_cell_shape(&mesh->cells[cell]) != &eh_tetrahedron)
        return eh_cell_gap(mesh->nodes, &mesh->cells[cell], point);

    /* Carry the point to the flat cell by its barycentric coordinates. */
    const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
    double at[4], gap = -HUGE_VAL, distance = HUGE_VAL;
    eh_vec3 gradients[4], straightened = {0};
    eh_curved_barycentric(&tet, point, at);
    eh_tet_gradients(&tet.flat, gradients);
    for (int i = 0; i < 4; i++) {
        gap = eh_max(gap, -at[i] / eh_norm(gradients[i]));
        straightened = eh_axpy(straightened, at[i], tet.flat.corner[i]);
    }
    if (gap <= 0 || gap >= enough) return gap;

    /* The true distance is to one of the sides that the point lies beyond. */
    const eh_vec3 *const corner = tet.flat.corner;
    for (int i = 0; i < 4; i++) {
        const eh_vec3 side[] = {corner[(i + 1) % 4], corner[(i + 2) % 4], corner[(i + 3) % 4]};
        if (at[i] < 0) distance = eh_min(distance, eh_triangle_distance(side, straightened));
    }
    return distance;
}
