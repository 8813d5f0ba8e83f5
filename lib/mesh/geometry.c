#include "mesh/geometry.h"

static eh_vec3 mean_position(const eh_vec3 *nodes, const eh_index *which, int count) {
    eh_vec3 sum = {0};
    for (int i = 0; i < count; i++) sum = eh_add(sum, nodes[which[i]]);
    return eh_scale(1.0 / count, sum);
}

eh_vec3 eh_cell_center(const eh_vec3 *nodes, const eh_cell *cell) {
    return mean_position(nodes, cell->node, eh_cell_shape(cell)->corner_count);
}

eh_vec3 eh_face_center(const eh_vec3 *nodes, const eh_face *face) {
    return mean_position(nodes, face->node, eh_face_corner_count(face));
}

/* Half the cross product of the diagonals. A triangle's first corner stands in for a fourth. */
eh_vec3 eh_face_vector(const eh_vec3 *nodes, const eh_face *face) {
    const eh_index *const at = face->node;
    const eh_vec3 last = nodes[at[eh_face_corner_count(face) == 4 ? 3 : 0]];
    return eh_scale(0.5, eh_cross(eh_sub(nodes[at[2]], nodes[at[0]]), eh_sub(last, nodes[at[1]])));
}

int eh_cell_pieces(const eh_vec3 *nodes, const eh_cell *cell, eh_tet pieces[EH_MOST_PIECES]) {
    const eh_shape *const shape = eh_cell_shape(cell);
    if (shape == &eh_tetrahedron) {
        pieces[0] = eh_cell_tet(nodes, cell);
        return 1;
    }

    /* Cones from the centre: one over a triangle, and four over a quadrilateral. */
    const eh_vec3 center = eh_cell_center(nodes, cell);
    int count = 0;
    for (int side = 0; side < shape->side_count; side++) {
        const eh_face face = eh_cell_side(cell, side);
        const bool is_triangle = eh_face_corner_count(&face) == 3;
        const eh_vec3 apex = is_triangle ? nodes[face.node[2]] : eh_face_center(nodes, &face);
        for (int i = 0; i < (is_triangle ? 1 : 4); i++)
            pieces[count++] =
                (eh_tet){{center, nodes[face.node[i]], nodes[face.node[(i + 1) % 4]], apex}};
    }
    return count;
}

eh_box eh_tet_box(const eh_tet *tet) {
    return eh_box_round(tet->corner, 4);
}

/* The rows of the inverse Jacobian, by Cramer's rule. */
double eh_tet_gradients(const eh_tet *tet, eh_vec3 gradients[4]) {
    const eh_vec3 a = eh_sub(tet->corner[1], tet->corner[0]);
    const eh_vec3 b = eh_sub(tet->corner[2], tet->corner[0]);
    const eh_vec3 c = eh_sub(tet->corner[3], tet->corner[0]);
    const double determinant = eh_dot(a, eh_cross(b, c));
    const double inverse = 1 / determinant;

    gradients[1] = eh_scale(inverse, eh_cross(b, c));
    gradients[2] = eh_scale(inverse, eh_cross(c, a));
    gradients[3] = eh_scale(inverse, eh_cross(a, b));
    gradients[0] = eh_scale(-1, eh_add(gradients[1], eh_add(gradients[2], gradients[3])));
    return determinant / 6;
}

void eh_tet_barycentric(const eh_tet *tet, eh_vec3 point, double weights[4]) {
    eh_vec3 gradients[4];
    eh_tet_gradients(tet, gradients);
    for (int i = 0; i < 4; i++)
        weights[i] = (i == 0) + eh_dot(gradients[i], eh_sub(point, tet->corner[0]));
}

double eh_cell_volume(const eh_vec3 *nodes, const eh_cell *cell) {
    eh_tet pieces[EH_MOST_PIECES];
    const int count = eh_cell_pieces(nodes, cell, pieces);
    double volume = 0;
    for (int i = 0; i < count; i++) volume += eh_tet_volume(&pieces[i]);
    return volume;
}

eh_box eh_cell_box(const eh_vec3 *nodes, const eh_cell *cell) {
    eh_box box = eh_box_empty();
    for (int i = 0; i < EH_MOST_CORNERS && cell->node[i] != EH_NONE; i++)
        box = eh_box_with(box, nodes[cell->node[i]]);
    return box;
}

/* With edges of length 1. */
static double regular_volume(const eh_shape *shape) {
    if (shape == &eh_tetrahedron) return M_SQRT2 / 12;
    if (shape == &eh_pyramid) return M_SQRT2 / 6;
    return shape == &eh_wedge ? sqrt(3) / 4 : 1;
}

double eh_cell_quality(const eh_vec3 *nodes, const eh_cell *cell) {
    const eh_shape *const shape = eh_cell_shape(cell);

    /* Each edge is met on both its sides, which leaves the mean as it is. */
    double squares = 0;
    int count = 0;
    for (int side = 0; side < shape->side_count; side++) {
        const eh_face face = eh_cell_side(cell, side);
        const int corners = eh_face_corner_count(&face);
        for (int i = 0; i < corners; i++) {
            const eh_vec3 edge = eh_sub(nodes[face.node[i]], nodes[face.node[(i + 1) % corners]]);
            squares += eh_dot(edge, edge);
        }
        count += corners;
    }

    const double mean_square = squares / count;
    if (!(mean_square > 0)) return 0;
    if (shape != &eh_flat_triangle)
        return fabs(eh_cell_volume(nodes, cell)) /
               (regular_volume(shape) * mean_square * sqrt(mean_square));

    const eh_face whole = {{cell->node[0], cell->node[1], cell->node[2], EH_NONE}};
    return eh_norm(eh_face_vector(nodes, &whole)) / (sqrt(3) / 4 * mean_square);
}

double eh_cell_gap(const eh_vec3 *nodes, const eh_cell *cell, eh_vec3 point) {
    eh_tet pieces[EH_MOST_PIECES];
    const int count = eh_cell_pieces(nodes, cell, pieces);

    double least = HUGE_VAL;
    for (int piece = 0; piece < count; piece++) {
        eh_vec3 gradients[4];
        if (eh_tet_gradients(&pieces[piece], gradients) == 0) continue;

        double gap = -HUGE_VAL;
        for (int i = 0; i < 4; i++) {
            const eh_vec3 on_side = pieces[piece].corner[(i + 1) % 4];
            gap = eh_max(gap, -eh_dot(eh_unit(gradients[i]), eh_sub(point, on_side)));
        }
        least = eh_min(least, gap);
    }
    return least;
}

double eh_segment_distance(eh_vec3 from, eh_vec3 to, eh_vec3 point) {
    const eh_vec3 along = eh_sub(to, from);
    const double length_squared = eh_dot(along, along);
    const double fraction =
        length_squared > 0
            ? eh_min(1, eh_max(0, eh_dot(eh_sub(point, from), along) / length_squared))
            : 0;
    return eh_distance(eh_axpy(from, fraction, along), point);
}

double eh_triangle_distance(const eh_vec3 corners[3], eh_vec3 point) {
    const eh_vec3 normal = eh_cross(eh_sub(corners[1], corners[0]), eh_sub(corners[2], corners[0]));

    /* If the point's projection lies beyond some edges, the nearest point is on one of those. */
    double least = HUGE_VAL;
    for (int i = 0; i < 3; i++) {
        const eh_vec3 from = corners[i];
        const eh_vec3 to = corners[(i + 1) % 3];
        if (eh_dot(eh_cross(eh_sub(to, from), eh_sub(point, from)), normal) <= 0)
            least = eh_min(least, eh_segment_distance(from, to, point));
    }

    /* Otherwise it is the projection itself. */
    return least < HUGE_VAL ? least : fabs(eh_dot(eh_unit(normal), eh_sub(point, corners[0])));
}

eh_box eh_face_box(const eh_vec3 *nodes, const eh_face *face) {
    eh_box box = eh_box_empty();
    for (int i = 0; i < eh_face_corner_count(face); i++)
        box = eh_box_with(box, nodes[face->node[i]]);
    return box;
}

double eh_face_distance(const eh_vec3 *nodes, const eh_face *face, eh_vec3 point) {
    const eh_index *const at = face->node;
    double least = HUGE_VAL;
    for (int i = 2; i < eh_face_corner_count(face); i++)
        least = eh_min(
            least,
            eh_triangle_distance((eh_vec3[]){nodes[at[0]], nodes[at[i - 1]], nodes[at[i]]}, point));
    return least;
}
