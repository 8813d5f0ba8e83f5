#include "fem/recovery.h"

#include "base/vector.h"
#include "mesh/curved.h"
#include "mesh/geometry.h"
#include "mesh/quadrature.h"
#include "mesh/section.h"

#include <gsl/gsl_linalg.h>
#include <stdlib.h>
#include <string.h>

/* A smaller patch, as on a boundary, is widened by one ring of cells. */
enum { FEWEST_CELLS = 14 };
/* Of a quadratic in three variables. The first four are those of a linear function. */
enum { TERMS = 10, LINEAR_TERMS = 4 };

/* Below this determinant over trace³ a patch is flat, and gives its mean in place of a slope. */
static const double least_determinant = 1e-12;
/* Damps the quadratic terms: a little bias, for a fit that a thin patch cannot make singular. */
static const double ridge = 1e-6;
/* In sizes of the cell: a corner this near the axis is on it. */
static const double axis_tolerance = 1e-6;

/* Its volume, or a triangle's area. */
static double size_of(const eh_mesh *mesh, eh_index cell) {
    if (!mesh->is_section) return eh_cell_volume(mesh->nodes, &mesh->cells[cell]);

    const eh_ring ring = eh_mesh_ring(mesh, cell);
    return eh_ring_gradients(&ring, eh_ring_qpoint(0), (eh_vec3[3]){{0}});
}

static void add_cells_at(eh_stencil *patch, const eh_mesh *mesh, const eh_lists *node_cells,
                         eh_index node, eh_index region) {
    for (size_t k = node_cells->start[node]; k < node_cells->start[node + 1]; k++) {
        const eh_index cell = node_cells->items[k];
        bool is_wanted = mesh->cell_regions[cell] == region;
        for (int i = 0; i < patch->count; i++) is_wanted &= patch->shares[i].cell != cell;
        if (is_wanted)
            EH_PUSH(patch->shares, patch->count,
                    (eh_stencil_term){cell, size_of(mesh, cell), 0, false});
    }
}

/* The cells round a node, weighted by volume. */
static eh_stencil create_patch(const eh_mesh *mesh, const eh_lists *node_cells, eh_index node,
                               eh_index region) {
    eh_stencil patch = {0};
    add_cells_at(&patch, mesh, node_cells, node, region);

    const int inner_count = patch.count;
    if (inner_count < FEWEST_CELLS)
        for (int i = 0; i < inner_count; i++)
            for (int corner = 0; corner < 4; corner++)
                add_cells_at(&patch, mesh, node_cells,
                             mesh->cells[patch.shares[i].cell].node[corner], region);

    double volume = 0;
    for (int i = 0; i < patch.count; i++) volume += patch.shares[i].weight;
    for (int i = 0; i < patch.count; i++) patch.shares[i].weight /= volume;
    return patch;
}

/* The solution of a symmetric 3 × 3 system by Cramer's rule, or 0 if it is nearly singular. */
static eh_vec3 solve_symmetric(const eh_vec3 rows[3], eh_vec3 right) {
    const eh_vec3 inverse[3] = {eh_cross(rows[1], rows[2]), eh_cross(rows[2], rows[0]),
                                eh_cross(rows[0], rows[1])};
    const double determinant = eh_dot(rows[0], inverse[0]);
    if (!(determinant > least_determinant * pow(rows[0].x + rows[1].y + rows[2].z, 3)))
        return (eh_vec3){0};
    return eh_scale(1 / determinant, (eh_vec3){eh_dot(inverse[0], right), eh_dot(inverse[1], right),
                                               eh_dot(inverse[2], right)});
}

/* Turn the patch's weights into those that give the least-squares linear fit at `point`. */
static void fit_linear(const eh_stencil *patch, const eh_mesh *mesh, eh_vec3 point) {
    EH_AUTO eh_vec3 *const centers = EH_NEW(eh_vec3, patch->count);
    eh_vec3 mean = {0}, covariance[3] = {{0}};
    for (int i = 0; i < patch->count; i++) {
        centers[i] = eh_cell_center(mesh->nodes, &mesh->cells[patch->shares[i].cell]);
        mean = eh_axpy(mean, patch->shares[i].weight, centers[i]);
    }

    for (int i = 0; i < patch->count; i++) {
        centers[i] = eh_sub(centers[i], mean);
        for (int axis = 0; axis < 3; axis++)
            covariance[axis] =
                eh_axpy(covariance[axis], patch->shares[i].weight * eh_component(centers[i], axis),
                        centers[i]);
    }

    /* About the mean, the normal equations of the slope and of the constant decouple. */
    const eh_vec3 lever = solve_symmetric(covariance, eh_sub(point, mean));
    for (int i = 0; i < patch->count; i++) patch->shares[i].weight *= 1 + eh_dot(lever, centers[i]);
}

/* The quadrature points of the cells round all four corners, with their offsets from a point. */
static eh_stencil gather_qpoints(const eh_mesh *mesh, const eh_lists *node_cells, eh_index cell,
                                 eh_vec3 point, eh_vec3 **offsets) {
    EH_SCOPED(eh_stencil_destroy) eh_stencil patch = {0};
    for (int corner = 0; corner < 4; corner++)
        add_cells_at(&patch, mesh, node_cells, mesh->cells[cell].node[corner],
                     mesh->cell_regions[cell]);

    eh_stencil qpoints = {0};
    *offsets = EH_NEW(eh_vec3, EH_MOST_QPOINTS * patch.count);
    for (int i = 0; i < patch.count; i++) {
        const eh_curved_tet tet = eh_mesh_tet(mesh, patch.shares[i].cell);
        for (int k = 0; k < EH_MOST_QPOINTS; k++) {
            (*offsets)[qpoints.count] =
                eh_sub(eh_curved_point(&tet, eh_qpoint_rule(EH_NONE)->at[k]), point);
            EH_PUSH(
                qpoints.shares, qpoints.count,
                (eh_stencil_term){patch.shares[i].cell, fabs(patch.shares[i].weight), k, false});
        }
    }
    return qpoints;
}

static bool touches_axis(const eh_mesh *mesh, eh_index cell, int axis) {
    if (axis == EH_NONE) return false;
    const eh_tet tet = eh_cell_tet(mesh->nodes, &mesh->cells[cell]);
    for (int i = 0; i < 4; i++)
        if (eh_norm(eh_cross(tet.corner[i], eh_axis(axis))) <
            axis_tolerance * eh_box_diagonal(eh_tet_box(&tet)))
            return true;
    return false;
}

/* The axis is no edge of the field, so the fit goes on through it. */
static void add_turned_qpoints(eh_stencil *qpoints, eh_vec3 **offsets, eh_vec3 point, int axis) {
    const int count = qpoints->count;
    *offsets = eh_reallocate(*offsets, 2 * (size_t)count, sizeof **offsets);
    for (int i = 0; i < count; i++) {
        (*offsets)[count + i] = eh_sub(eh_half_turn(eh_add(point, (*offsets)[i]), axis), point);
        EH_PUSH(qpoints->shares, qpoints->count, qpoints->shares[i]);
        qpoints->shares[count + i].is_turned = true;
    }
}

/* Cholesky whitening: make the offsets spread alike in all directions, so that flat cells are
 * fitted like any. */
static void whiten(eh_vec3 *offsets, int count) {
    eh_vec3 mean = {0};
    double spread[3][3] = {{0}};
    for (int i = 0; i < count; i++) mean = eh_axpy(mean, 1.0 / count, offsets[i]);
    for (int i = 0; i < count; i++)
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 3; column++)
                spread[row][column] += eh_component(eh_sub(offsets[i], mean), row) *
                                       eh_component(eh_sub(offsets[i], mean), column) / count;

    /* Factor the covariance as L Lᵀ, and apply L⁻¹ by forward substitution. */
    gsl_matrix_view matrix = gsl_matrix_view_array(&spread[0][0], 3, 3);
    gsl_linalg_cholesky_decomp1(&matrix.matrix);
    for (eh_vec3 *at = offsets; at < offsets + count; at++) {
        at->x /= spread[0][0];
        at->y = (at->y - spread[1][0] * at->x) / spread[1][1];
        at->z = (at->z - spread[2][0] * at->x - spread[2][1] * at->y) / spread[2][2];
    }
}

static void quadratic_terms(eh_vec3 at, double terms[TERMS]) {
    memcpy(terms,
           (double[]){1, at.x, at.y, at.z, at.x * at.x, at.y * at.y, at.z * at.z, at.x * at.y,
                      at.y * at.z, at.z * at.x},
           TERMS * sizeof *terms);
}

eh_stencil eh_fit_quadratic(eh_stencil qpoints, eh_vec3 *offsets) {
    gsl_set_error_handler_off();
    whiten(offsets, qpoints.count);

    /* The normal equations, with a Gaussian weight on the distance. */
    double products[TERMS][TERMS] = {{0}}, terms[TERMS], lever[TERMS] = {1};
    for (int i = 0; i < qpoints.count; i++) {
        qpoints.shares[i].weight *= exp(-eh_dot(offsets[i], offsets[i]));
        quadratic_terms(offsets[i], terms);
        for (int k = 0; k < TERMS; k++)
            eh_vector_axpy(TERMS, products[k], qpoints.shares[i].weight * terms[k], terms);
    }
    for (int k = LINEAR_TERMS; k < TERMS; k++) products[k][k] += ridge * products[0][0];

    /* The value at the point is the constant term, so one row of the inverse is enough. */
    gsl_matrix_view matrix = gsl_matrix_view_array(&products[0][0], TERMS, TERMS);
    gsl_vector_view vector = gsl_vector_view_array(lever, TERMS);
    gsl_linalg_cholesky_decomp1(&matrix.matrix);
    gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector);

    for (int i = 0; i < qpoints.count; i++) {
        quadratic_terms(offsets[i], terms);
        qpoints.shares[i].weight *= eh_vector_dot(TERMS, lever, terms);
    }
    return qpoints;
}

/* Offsets are in the cell's own barycentric coordinates, which straightens thin curved layers. Each
 * point counts on both sides of the plane, which makes the fit one in that plane. */
static void add_in_section(eh_stencil *qpoints, eh_vec3 *offsets, const eh_ring *ring,
                           const double origin[3], eh_vec3 position, eh_stencil_term term) {
    double at[3];
    eh_ring_barycentric(ring, position, at);
    for (int side = -1; side <= 1; side += 2) {
        offsets[qpoints->count] = (eh_vec3){at[0] - origin[0], at[1] - origin[1], side};
        EH_PUSH(qpoints->shares, qpoints->count, term);
    }
}

static eh_stencil fit_in_section(const eh_mesh *mesh, const eh_lists *node_cells, eh_index cell,
                                 eh_vec3 point) {
    const eh_ring own = eh_mesh_ring(mesh, cell);
    const bool is_on_axis = own.corner[0].x == 0 || own.corner[1].x == 0 || own.corner[2].x == 0;
    double origin[3];
    eh_ring_nearest(&own, eh_to_meridian(mesh, point), origin);

    EH_SCOPED(eh_stencil_destroy) eh_stencil patch = {0};
    for (int corner = 0; corner < 3; corner++)
        add_cells_at(&patch, mesh, node_cells, mesh->cells[cell].node[corner],
                     mesh->cell_regions[cell]);

    eh_stencil qpoints = {0};
    EH_AUTO eh_vec3 *const offsets = EH_NEW(eh_vec3, 4 * EH_RING_QPOINTS * patch.count);
    for (int i = 0; i < patch.count; i++) {
        const eh_ring ring = eh_mesh_ring(mesh, patch.shares[i].cell);
        for (int q = 0; q < EH_RING_QPOINTS; q++) {
            const eh_vec3 position = eh_ring_point(&ring, eh_ring_qpoint(q));
            eh_stencil_term term = {patch.shares[i].cell,
                                    patch.shares[i].weight * eh_ring_weight(q), q, false};
            add_in_section(&qpoints, offsets, &own, origin, position, term);

            term.is_turned = true;
            if (is_on_axis)
                add_in_section(&qpoints, offsets, &own, origin,
                               (eh_vec3){-position.x, position.y, 0}, term);
        }
    }
    return eh_fit_quadratic(qpoints, offsets);
}

eh_stencil eh_recovery_stencil(const eh_mesh *mesh, const eh_lists *node_cells, int axis,
                               eh_index cell, eh_vec3 point) {
    if (mesh->is_section) return fit_in_section(mesh, node_cells, cell, point);
    if (mesh->is_quadratic) {
        EH_AUTO eh_vec3 *offsets = NULL;
        eh_stencil qpoints = gather_qpoints(mesh, node_cells, cell, point, &offsets);
        if (touches_axis(mesh, cell, axis)) add_turned_qpoints(&qpoints, &offsets, point, axis);
        return eh_fit_quadratic(qpoints, offsets);
    }

    /* First order: interpolate between the fits at the four corners. */
    const eh_tet tet = eh_cell_tet(mesh->nodes, &mesh->cells[cell]);
    double weights[4];
    eh_tet_barycentric(&tet, point, weights);

    eh_stencil stencil = {0};
    for (int corner = 0; corner < 4; corner++) {
        if (fabs(weights[corner]) < 1e-12) continue;
        const eh_index node = mesh->cells[cell].node[corner];
        EH_SCOPED(eh_stencil_destroy)
        eh_stencil patch = create_patch(mesh, node_cells, node, mesh->cell_regions[cell]);
        fit_linear(&patch, mesh, mesh->nodes[node]);
        for (int i = 0; i < patch.count; i++)
            EH_PUSH(stencil.shares, stencil.count,
                    (eh_stencil_term){patch.shares[i].cell,
                                      weights[corner] * patch.shares[i].weight, 0, false});
    }
    return stencil;
}

void eh_stencil_destroy(eh_stencil *stencil) {
    free(stencil->shares);
    *stencil = (eh_stencil){0};
}
