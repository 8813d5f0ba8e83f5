#include "post/recovery.h"

#include "mesh/geometry.h"

#include <stdlib.h>

/* A smaller patch, as on a boundary, is widened by one ring of cells. */
enum { FEWEST_CELLS = 14 };

static void add_cells_at(eh_stencil *patch, const eh_mesh *mesh, const eh_lists *node_cells,
                         eh_index node, eh_index region) {
    for (size_t k = node_cells->start[node]; k < node_cells->start[node + 1]; k++) {
        const eh_index cell = node_cells->items[k];
        bool is_wanted = mesh->cell_regions[cell] == region;
        for (int i = 0; i < patch->count; i++) is_wanted &= patch->shares[i].cell != cell;
        if (is_wanted)
            EH_PUSH(patch->shares, patch->count,
                    (eh_share){cell, eh_cell_volume(mesh->nodes, &mesh->cells[cell])});
    }
}

/* The cells round a node, weighted by volume. */
static eh_stencil create_patch(const eh_mesh *mesh, const eh_lists *node_cells, eh_index node,
                               eh_index region) {
    eh_stencil patch = {0};
    add_cells_at(&patch, mesh, node_cells, node, region);
    const int inner_count = patch.count;
    for (int i = 0; inner_count < FEWEST_CELLS && i < inner_count; i++)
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
        fit_linear(&patch, mesh, mesh->nodes[node]);
        for (int i = 0; i < patch.count; i++)
            EH_PUSH(stencil.shares, stencil.count,
                    (eh_share){patch.shares[i].cell, weights[corner] * patch.shares[i].weight});
    }
    return stencil;
}

void eh_stencil_destroy(eh_stencil *stencil) {
    free(stencil->shares);
    *stencil = (eh_stencil){0};
}
