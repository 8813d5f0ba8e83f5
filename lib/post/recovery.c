#include "post/recovery.h"

#include "base/vector.h"
#include "fem/lagrange.h"
#include "mesh/geometry.h"

#include <gsl/gsl_linalg.h>
#include <stdlib.h>

/* A smaller patch, as on a boundary, is widened by one ring of cells. */
enum { FEWEST_CELLS = 14, FEWEST_QUADRATIC_CELLS = 6, TERMS = 10 };

static void add_cells_at(eh_stencil *patch, const eh_mesh *mesh, const eh_lists *node_cells,
                         eh_index node, eh_index region) {
    for (size_t k = node_cells->start[node]; k < node_cells->start[node + 1]; k++) {
        const eh_index cell = node_cells->items[k];
        bool is_wanted = mesh->cell_regions[cell] == region;
        for (int i = 0; i < patch->count; i++) is_wanted &= patch->shares[i].cell != cell;
        if (is_wanted)
            EH_PUSH(patch->shares, patch->count,
                    (eh_share){cell, eh_cell_volume(mesh->nodes, &mesh->cells[cell]), 0});
    }
}

/* The cells round a node, weighted by volume. */
static eh_stencil create_patch(const eh_mesh *mesh, const eh_lists *node_cells, eh_index node,
                               eh_index region) {
    eh_stencil patch = {0};
    add_cells_at(&patch, mesh, node_cells, node, region);
    const int inner_count = patch.count;
    for (int i = 0; inner_count < (mesh->is_quadratic ? FEWEST_QUADRATIC_CELLS : FEWEST_CELLS) &&
                    i < inner_count;
         i++)
        for (int corner = 0; corner < 4; corner++)
            add_cells_at(&patch, mesh, node_cells, mesh->cells[patch.shares[i].cell].node[corner],
                         region);
    double volume = 0;
    for (int i = 0; i < patch.count; i++) volume += patch.shares[i].weight;
    for (int i = 0; i < patch.count; i++) patch.shares[i].weight /= volume;
    return patch;
}

/* The solution of a symmetric 3 × 3 system, or 0 if it is nearly singular. */
static eh_vec3 solve_symmetric(const eh_vec3 rows[3], eh_vec3 right) {
    const eh_vec3 inverse[3] = {eh_cross(rows[1], rows[2]), eh_cross(rows[2], rows[0]),
                                eh_cross(rows[0], rows[1])};
    const double determinant = eh_dot(rows[0], inverse[0]);
    if (!(determinant > 1e-12 * pow(rows[0].x + rows[1].y + rows[2].z, 3))) return (eh_vec3){0};
    return eh_scale(1 / determinant, (eh_vec3){eh_dot(inverse[0], right), eh_dot(inverse[1], right),
                                               eh_dot(inverse[2], right)});
}

/* Turn the patch's weights into those that give the least-squares linear fit at `point`. */
static void fit_linear(const eh_stencil *patch, const eh_mesh *mesh, eh_vec3 point) {
    EH_AUTO eh_vec3 *const centers = EH_NEW(eh_vec3, patch->count);
    eh_vec3 mean = {0}, covariance[3] = {{0}};
    for (int i = 0; i < patch->count; i++) {
        centers[i] = eh_cell_center(mesh->nodes, &mesh->cells[patch->shares[i].cell]);
        mean = eh_step(mean, patch->shares[i].weight, centers[i]);
    }
    for (int i = 0; i < patch->count; i++) {
        centers[i] = eh_sub(centers[i], mean);
        for (int axis = 0; axis < 3; axis++)
            covariance[axis] =
                eh_step(covariance[axis], patch->shares[i].weight * eh_component(centers[i], axis),
                        centers[i]);
    }
    const eh_vec3 lever = solve_symmetric(covariance, eh_sub(point, mean));
    for (int i = 0; i < patch->count; i++) patch->shares[i].weight *= 1 + eh_dot(lever, centers[i]);
}

/* In the coordinates of a cell, which suit a flat one too. */
static void quadratic_terms(const eh_tet *frame, eh_vec3 point, double terms[TERMS]) {
    double at[4];
    eh_tet_barycentric(frame, point, at);
    eh_lagrange_shapes(at, terms);
}

static void add_quadratic_fit(eh_stencil *stencil, const eh_stencil *patch, const eh_mesh *mesh,
                              const eh_tet *frame, eh_vec3 point, double factor) {
    const int count = EH_MOST_SAMPLES * patch->count;
    EH_AUTO double(*const terms)[TERMS] = eh_allocate((size_t)count, sizeof *terms);
    double products[TERMS][TERMS] = {{0}}, lever[TERMS];
    for (int i = 0; i < count; i++) {
        const eh_share share = patch->shares[i / EH_MOST_SAMPLES];
        const eh_curved_tet tet = eh_mesh_tet(mesh, share.cell);
        quadratic_terms(frame,
                        eh_curved_point(&tet, eh_sample_rule(EH_NONE)->at[i % EH_MOST_SAMPLES]),
                        terms[i]);
        for (int k = 0; k < TERMS; k++)
            eh_vector_add(TERMS, products[k], share.weight * terms[i][k], terms[i]);
    }
    for (int k = 0; k < TERMS; k++) products[k][k] *= 1 + 1e-10;
    quadratic_terms(frame, point, lever);
    gsl_matrix_view matrix = gsl_matrix_view_array(&products[0][0], TERMS, TERMS);
    gsl_vector_view vector = gsl_vector_view_array(lever, TERMS);
    gsl_set_error_handler_off();
    gsl_linalg_cholesky_decomp1(&matrix.matrix);
    gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector);
    for (int i = 0; i < count; i++) {
        const eh_share share = patch->shares[i / EH_MOST_SAMPLES];
        EH_PUSH(stencil->shares, stencil->count,
                (eh_share){share.cell,
                           factor * share.weight * eh_vector_dot(TERMS, lever, terms[i]),
                           i % EH_MOST_SAMPLES});
    }
}

eh_stencil eh_recovery_stencil(const eh_mesh *mesh, const eh_lists *node_cells, eh_index cell,
                               eh_vec3 point) {
    const eh_tet tet = eh_cell_tet(mesh->nodes, &mesh->cells[cell]);
    double weights[4];
    eh_tet_barycentric(&tet, point, weights);
    eh_stencil stencil = {0};
    for (int corner = 0; corner < 4; corner++) {
        const eh_index node = mesh->cells[cell].node[corner];
        EH_SCOPED(eh_stencil_destroy)
        eh_stencil patch = create_patch(mesh, node_cells, node, mesh->cell_regions[cell]);
        if (mesh->is_quadratic) {
            add_quadratic_fit(&stencil, &patch, mesh, &tet, point, weights[corner]);
            continue;
        }
        fit_linear(&patch, mesh, mesh->nodes[node]);
        for (int i = 0; i < patch.count; i++)
            EH_PUSH(stencil.shares, stencil.count,
                    (eh_share){patch.shares[i].cell, weights[corner] * patch.shares[i].weight, 0});
    }
    return stencil;
}

void eh_stencil_destroy(eh_stencil *stencil) {
    free(stencil->shares);
    *stencil = (eh_stencil){0};
}
