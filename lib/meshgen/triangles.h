/* A set of triangles that can tell the nearest to a point. It starts zeroed. */
#pragma once

#include "mesh/box_tree.h"
#include "meshgen/outline.h"

typedef struct {
    eh_vec3 corner[3];
    double handicap; /* it counts as this much further away [m] */
    eh_index label;
} eh_triangle;

typedef struct {
    eh_index count;
    eh_triangle *items;
    eh_box_tree tree;
} eh_triangles;

/* An edge becomes a triangle with its end twice. */
void eh_triangles_add(eh_triangles *triangles, const eh_vec3 *nodes, const eh_face *face,
                      double handicap, eh_index label);

/* In pieces that follow its curved edges. */
void eh_triangles_add_curved(eh_triangles *triangles, const eh_mesh_builder *builder,
                             const eh_face *face, double handicap, eh_index label);

/* All of an outline in that way, labelled by facet and finished. The caller destroys it. */
eh_triangles eh_curved_surfaces(const eh_mesh_builder *builder, const eh_outline *outline);

/* How far such pieces may be from the true surface [m]. */
double eh_face_slack(const eh_mesh_builder *builder, const eh_face *face);

/* Call this before any search. */
void eh_triangles_finish(eh_triangles *triangles);
void eh_triangles_destroy(eh_triangles *triangles);

/* With none nearer than `bound`, the id is EH_NONE and the distance is `bound`. */
eh_nearest eh_triangles_nearest(const eh_triangles *triangles, eh_vec3 point, double bound);

static inline double eh_triangle_area(const eh_triangle *triangle) {
    const eh_vec3 *const at = triangle->corner;
    return eh_norm(eh_cross(eh_sub(at[1], at[0]), eh_sub(at[2], at[0]))) / 2;
}

/* The point of a builder's curved face with these barycentric coordinates for its second and third
 * corner. */
eh_vec3 eh_builder_face_point(const eh_mesh_builder *builder, const eh_face *face, double second,
                              double third);
