#include "mesh/import/bending.h"

#include "base/log.h"
#include "mesh/curved.h"

enum { GENTLE_PASSES = 12 };
static const double least_fullness = 0.1, kept_bulge = 0.75;

/* Flattening more than this share of all the bulges changes the shape noticeably. */
static const double notable_loss = 0.05;

static double sum_of_bulges(const eh_mesh *mesh) {
    double sum = 0;
    for (eh_index edge = 0; edge < mesh->edge_count; edge++) sum += eh_norm(mesh->bulges[edge]);
    return sum;
}

static bool flatten_folds(const eh_mesh *mesh, double factor) {
    bool has_any = false;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
        if (eh_curved_fullness(&tet) >= least_fullness) continue;
        for (int i = 0; i < 6; i++)
            mesh->bulges[mesh->cell_edges[cell].edge[i]] = eh_scale(factor, tet.bulge[i]);
        has_any = true;
    }
    return has_any;
}

void eh_bend_edges(eh_mesh *mesh, const eh_bulges *bulges) {
    mesh->is_quadratic = true;
    mesh->bulges = EH_NEW(eh_vec3, mesh->edge_count);
    for (eh_index edge = 0; edge < mesh->edge_count; edge++)
        mesh->bulges[edge] =
            eh_bulge_of(bulges, mesh->edges[edge].node[0], mesh->edges[edge].node[1]);
    const double whole = sum_of_bulges(mesh);
    for (int pass = 0; flatten_folds(mesh, pass < GENTLE_PASSES ? kept_bulge : 0);) pass++;
    const double loss = whole > 0 ? 1 - sum_of_bulges(mesh) / whole : 0;
    if (loss > notable_loss)
        eh_warn("%.0f%% of the surfaces' curvature would fold the cells there, and is left out; "
                "make them smaller",
                100 * loss);
}
