#include "plot/tiles.h"

#include "mesh/geometry.h"
#include "mesh/patch.h"
#include "mesh/section.h"
#include "mesh/selection.h"

#include <stdlib.h>

/* A curved face is cut this often along each side, unless there are many. */
enum { CUTS = 4, MANY_FACES = 20000 };

/* The field is evaluated this fraction of the way to the middle of the cell, so that it is the
 * part's and not the air's. */
static const double inset = 1e-4;

/* The cell of a part behind a face that can be seen, or EH_NONE. */
static eh_index cell_behind(const eh_evaluator *evaluator, eh_index face, double tolerance) {
    const eh_mesh *const mesh = evaluator->sampler.mesh;
    const eh_face_cells cells = mesh->face_cells[face];
    if (cells.outer == EH_NONE && eh_find_mirror(&evaluator->result->folding.sector, mesh,
                                                 &mesh->faces[face], tolerance) != EH_NONE)
        return EH_NONE;
    if (evaluator->field == EH_TEMPERATURE) return cells.outer == EH_NONE ? cells.inner : EH_NONE;

    /* A flux concentrator has no currents to show, and would hide the part that has. */
    const bool *const is_part =
        evaluator->field > EH_H ? evaluator->sampler.conducts : evaluator->result->source.is_part;
    const bool is_inner = is_part[mesh->cell_regions[cells.inner]];
    const bool is_outer = cells.outer != EH_NONE && is_part[mesh->cell_regions[cells.outer]];
    if (is_inner == is_outer) return EH_NONE;
    return is_inner ? cells.inner : cells.outer;
}

static eh_vec3 patch_point(const eh_patch *patch, int first, int second, int cuts) {
    double at[4] = {0};
    at[patch->corner[1]] = (double)first / cuts;
    at[patch->corner[2]] = (double)second / cuts;
    at[patch->corner[0]] = 1 - at[patch->corner[1]] - at[patch->corner[2]];
    return eh_curved_point(&patch->tet, at);
}

static void add_curved(eh_tiles *tiles, const eh_mesh *mesh, eh_index face, int cuts) {
    const eh_patch patch = eh_face_patch(mesh, face);
    for (int i = 0; i < cuts; i++)
        for (int k = 0; i + k < cuts; k++) {
            const eh_vec3 right = patch_point(&patch, i + 1, k, cuts);
            const eh_vec3 up = patch_point(&patch, i, k + 1, cuts);
            EH_PUSH(tiles->items, tiles->count,
                    (eh_tile){.corner = {patch_point(&patch, i, k, cuts), right, up}});
            if (i + k + 1 < cuts)
                EH_PUSH(tiles->items, tiles->count,
                        (eh_tile){.corner = {patch_point(&patch, i + 1, k + 1, cuts), up, right}});
        }
}

/* The band that an edge of a section sweeps out over the sector, in quadrilaterals of two tiles. */
static void add_band(eh_tiles *tiles, const eh_mesh *mesh, eh_index face, int cuts) {
    const eh_index cell = mesh->face_cells[face].inner;
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    eh_vec3 last[2] = {{0}};
    for (int i = 0; i <= cuts; i++) {
        const eh_vec3 meridian =
            eh_ring_side_point(&ring, eh_ring_side(mesh, face, cell), (double)i / cuts).position;
        const eh_vec3 near =
            eh_from_meridian(mesh, (eh_vec3){meridian.x * cos(mesh->angle), meridian.y, 0});
        const eh_vec3 next[2] = {eh_from_meridian(mesh, meridian),
                                 eh_axpy(near, meridian.x * sin(mesh->angle), eh_azimuthal(mesh))};
        if (i > 0) {
            EH_PUSH(tiles->items, tiles->count, (eh_tile){.corner = {last[0], last[1], next[1]}});
            EH_PUSH(tiles->items, tiles->count, (eh_tile){.corner = {last[0], next[1], next[0]}});
        }
        last[0] = next[0];
        last[1] = next[1];
    }
}

static void add_flat(eh_tiles *tiles, const eh_vec3 *nodes, const eh_face *face) {
    for (int i = 2; i < eh_face_corner_count(face); i++)
        EH_PUSH(tiles->items, tiles->count,
                (eh_tile){.corner = {nodes[face->node[0]], nodes[face->node[i - 1]],
                                     nodes[face->node[i]]}});
}

eh_tiles eh_tiles_create(const eh_evaluator *evaluator) {
    const eh_mesh *const mesh = evaluator->sampler.mesh;
    const double tolerance = eh_plane_tolerance(mesh);

    eh_tiles tiles = {0};
    EH_SCOPED(eh_points_destroy) eh_points points = {0};
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const eh_index cell = cell_behind(evaluator, face, tolerance);
        if (cell == EH_NONE) continue;

        const eh_index first = tiles.count;
        if (mesh->is_section)
            add_band(&tiles, mesh, face, CUTS / 2);
        else if (mesh->is_quadratic)
            add_curved(&tiles, mesh, face,
                       mesh->face_count > MANY_FACES || mesh->copies > 100 ? CUTS / 2 : CUTS);
        else
            add_flat(&tiles, mesh->nodes, &mesh->faces[face]);

        const eh_vec3 center = eh_cell_center(mesh->nodes, &mesh->cells[cell]);
        for (eh_index i = first; i < tiles.count; i++)
            for (int corner = 0; corner < 3; corner++)
                EH_PUSH(points.items, points.count,
                        eh_between(tiles.items[i].corner[corner], center, inset));
    }

    EH_AUTO double *const sizes = eh_evaluator_sizes(evaluator, &points);
    for (eh_index i = 0; i < tiles.count; i++)
        for (int corner = 0; corner < 3; corner++)
            tiles.items[i].value[corner] = sizes[3 * i + corner];
    return tiles;
}

void eh_tiles_destroy(eh_tiles *tiles) {
    free(tiles->items);
}
