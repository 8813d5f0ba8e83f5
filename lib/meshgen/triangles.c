#include "meshgen/triangles.h"

#include "mesh/geometry.h"

#include <stdlib.h>

/* A curved face becomes CUTS² flat pieces. */
enum { CUTS = 4 };

/* A face's slack, in its midside offsets and its edges. More lets a slight asymmetry pass, and less
 * refuses symmetric parts whose two sides are meshed differently. */
static const double slack_per_midside = 0.2;
static const double slack_per_edge = 0.01;

void eh_triangles_add(eh_triangles *triangles, const eh_vec3 *nodes, const eh_face *face,
                      double handicap, eh_index label) {
    const eh_index *const at = face->node;
    EH_PUSH(triangles->items, triangles->count,
            (eh_triangle){
                {nodes[at[0]], nodes[at[1]], nodes[at[eh_face_corner_count(face) > 2 ? 2 : 1]]},
                handicap,
                label});
}

/* The quadratic isoparametric map: Σ λi xi + 4 Σ λi λj dij, with the midside offsets d. */
eh_vec3 eh_builder_face_point(const eh_mesh_builder *builder, const eh_face *face, double second,
                              double third) {
    const double weights[] = {1 - second - third, second, third};
    eh_vec3 point = {0};
    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3;
        point = eh_axpy(eh_axpy(point, weights[i], builder->mesh.nodes[face->node[i]]),
                        4 * weights[i] * weights[next],
                        eh_midside_of(&builder->midsides, face->node[i], face->node[next]));
    }
    return point;
}

void eh_triangles_add_curved(eh_triangles *triangles, const eh_mesh_builder *builder,
                             const eh_face *face, double handicap, eh_index label) {
    for (int i = 0; i < CUTS; i++)
        for (int k = 0; i + k < CUTS; k++) {
            eh_vec3 square[4];
            for (int corner = 0; corner < 4; corner++) {
                const int across = i + corner % 2, up = k + corner / 2;
                square[corner] =
                    eh_builder_face_point(builder, face, (double)across / CUTS, (double)up / CUTS);
            }

            /* A square on the diagonal has only its first half within the face. */
            eh_triangles_add(triangles, square, &(eh_face){{0, 1, 2}}, handicap, label);
            if (i + k + 1 < CUTS)
                eh_triangles_add(triangles, square, &(eh_face){{3, 2, 1}}, handicap, label);
        }
}

void eh_triangles_finish(eh_triangles *triangles) {
    eh_boxed *const boxes = EH_NEW(eh_boxed, triangles->count);
    for (eh_index i = 0; i < triangles->count; i++)
        boxes[i] = (eh_boxed){eh_box_round(triangles->items[i].corner, 3), i};
    triangles->tree = eh_box_tree_create(boxes, triangles->count);
}

void eh_triangles_destroy(eh_triangles *triangles) {
    free(triangles->items);
    eh_box_tree_destroy(&triangles->tree);
    *triangles = (eh_triangles){0};
}

static double distance_to(const void *items, eh_index id, eh_vec3 point) {
    const eh_triangle *const triangle = (const eh_triangle *)items + id;
    return triangle->handicap + eh_triangle_distance(triangle->corner, point);
}

eh_nearest eh_triangles_nearest(const eh_triangles *triangles, eh_vec3 point, double bound) {
    return eh_box_tree_nearest(&triangles->tree, point, bound, distance_to, triangles->items);
}

double eh_face_slack(const eh_mesh_builder *builder, const eh_face *face) {
    double most = 0;
    for (int i = 0; i < 3; i++) {
        const eh_index from = face->node[i];
        const eh_index to = face->node[(i + 1) % 3];
        most =
            eh_max(most, slack_per_midside * eh_norm(eh_midside_of(&builder->midsides, from, to)) +
                             slack_per_edge *
                                 eh_distance(builder->mesh.nodes[from], builder->mesh.nodes[to]));
    }
    return most;
}

eh_triangles eh_curved_surfaces(const eh_mesh_builder *builder, const eh_outline *outline) {
    eh_triangles surfaces = {0};
    for (eh_index i = 0; i < outline->count; i++)
        eh_triangles_add_curved(&surfaces, builder, &outline->facets[i].face, 0, i);
    eh_triangles_finish(&surfaces);
    return surfaces;
}
