#include "mesh/box_tree.h"

#include "mesh/curved.h"

#include <stdlib.h>

/* Larger leaves make a smaller tree, but a search tests more boxes in each. */
enum { LEAF_SIZE = 8 };

/* Twice the centre along an axis. */
static double position(const eh_boxed *item, int axis) {
    return eh_component(item->box.low, axis) + eh_component(item->box.high, axis);
}

/* Quickselect (Hoare, Commun. ACM 4, 1961): afterwards no item before `middle` lies beyond any item
 * from it on. */
static void split_at(eh_boxed *items, eh_index count, eh_index middle, int axis) {
    for (eh_index low = 0, high = count - 1; low < high;) {
        const double pivot = position(&items[middle], axis);
        eh_index left = low, right = high;
        while (left <= right) {
            while (position(&items[left], axis) < pivot) left++;
            while (position(&items[right], axis) > pivot) right--;
            if (left > right) break;

            const eh_boxed swapped = items[left];
            items[left++] = items[right];
            items[right--] = swapped;
        }

        /* Go on in the range that holds `middle`. */
        if (right < middle) low = left;
        if (left > middle) high = right;
    }
}

static void build(eh_box *bounds, size_t branch, eh_boxed *items, eh_index count) {
    eh_box box = eh_box_empty();
    for (eh_index i = 0; i < count; i++) box = eh_box_union(box, items[i].box);
    bounds[branch] = box;
    if (count <= LEAF_SIZE) return;

    /* Split at the median along the longest axis. */
    const eh_index half = count / 2;
    split_at(items, count, half, eh_longest_axis(eh_sub(box.high, box.low)));
    build(bounds, 2 * branch, items, half);
    build(bounds, 2 * branch + 1, items + half, count - half);
}

eh_box_tree eh_box_tree_create(eh_boxed *items, eh_index count) {
    size_t branches = 2;
    for (eh_index size = count; size > LEAF_SIZE; size -= size / 2) branches *= 2;
    const eh_box_tree tree = {count, items, EH_NEW(eh_box, branches)};
    build(tree.bounds, 1, items, count);
    return tree;
}

/* A curved edge is a quadratic Bézier curve, so it stays within the convex hull of its ends and its
 * control point, which lies at twice its midside offset. */
static eh_box with_midside(eh_box box, const eh_mesh *mesh, eh_index edge) {
    return eh_box_with(box, eh_add(eh_edge_point(mesh, edge, 0.5), mesh->midsides[edge]));
}

static eh_box curved_face_box(const eh_mesh *mesh, eh_index face) {
    const eh_index *const at = mesh->faces[face].node;
    eh_box box = eh_face_box(mesh->nodes, &mesh->faces[face]);
    for (int i = 0; mesh->midsides && i < 3; i++)
        box = with_midside(
            box, mesh,
            eh_cell_edge_between(mesh, mesh->face_cells[face].inner, at[i], at[(i + 1) % 3]));
    return box;
}

eh_box_tree eh_cell_tree_create(const eh_mesh *mesh, const bool *regions, double margin) {
    eh_boxed *const items = EH_NEW(eh_boxed, mesh->cell_count);
    eh_index count = 0;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        if (regions && !regions[mesh->cell_regions[cell]]) continue;

        eh_box box = eh_cell_box(mesh->nodes, &mesh->cells[cell]);
        for (int i = 0; mesh->midsides && i < eh_edges_in_cell(mesh); i++)
            box = with_midside(box, mesh, mesh->cell_edges[cell].edge[i]);
        items[count++] = (eh_boxed){eh_box_grown(box, margin * eh_box_diagonal(box)), cell};
    }
    return eh_box_tree_create(items, count);
}

eh_box_tree eh_face_tree_create(const eh_mesh *mesh, const bool *chosen) {
    eh_boxed *const items = EH_NEW(eh_boxed, mesh->face_count);
    eh_index count = 0;
    for (eh_index face = 0; face < mesh->face_count; face++)
        if (chosen[face]) items[count++] = (eh_boxed){curved_face_box(mesh, face), face};
    return eh_box_tree_create(items, count);
}

void eh_box_tree_destroy(eh_box_tree *tree) {
    free(tree->items);
    free(tree->bounds);
    *tree = (eh_box_tree){0};
}

static void search(const eh_box *bounds, size_t branch, const eh_boxed *items, eh_index count,
                   const eh_box *box, eh_hits *hits) {
    if (!eh_boxes_meet(&bounds[branch], box)) return;
    if (count > LEAF_SIZE) {
        search(bounds, 2 * branch, items, count / 2, box, hits);
        search(bounds, 2 * branch + 1, items + count / 2, count - count / 2, box, hits);
        return;
    }

    if (hits->count + count > hits->capacity) {
        hits->capacity = 2 * (hits->count + count);
        hits->ids = eh_reallocate(hits->ids, (size_t)hits->capacity, sizeof *hits->ids);
    }
    for (eh_index i = 0; i < count; i++)
        if (eh_boxes_meet(&items[i].box, box)) hits->ids[hits->count++] = items[i].id;
}

void eh_box_tree_search(const eh_box_tree *tree, eh_box box, eh_hits *hits) {
    hits->count = 0;
    search(tree->bounds, 1, tree->items, tree->count, &box, hits);
}

void eh_hits_destroy(eh_hits *hits) {
    free(hits->ids);
    *hits = (eh_hits){0};
}

typedef struct {
    const eh_box *bounds;
    eh_vec3 point;
    double least;
    eh_item_distance *distance;
    const void *items;
    eh_index found;
} nearest_search;

static double squared_gap(const eh_box *box, eh_vec3 point) {
    return eh_square(eh_max(0, eh_max(box->low.x - point.x, point.x - box->high.x))) +
           eh_square(eh_max(0, eh_max(box->low.y - point.y, point.y - box->high.y))) +
           eh_square(eh_max(0, eh_max(box->low.z - point.z, point.z - box->high.z)));
}

/* Branch and bound. */
static void close_in(nearest_search *run, size_t branch, const eh_boxed *items, eh_index count) {
    if (count <= LEAF_SIZE) {
        for (eh_index i = 0; i < count; i++) {
            if (squared_gap(&items[i].box, run->point) >= eh_square(run->least)) continue;
            const double distance = run->distance(run->items, items[i].id, run->point);
            if (distance < run->least) run->found = items[i].id;
            run->least = eh_min(distance, run->least);
        }
        return;
    }

    /* The nearer child goes first, as it may rule out the other. */
    const double gaps[2] = {squared_gap(&run->bounds[2 * branch], run->point),
                            squared_gap(&run->bounds[2 * branch + 1], run->point)};
    const size_t nearer = gaps[1] < gaps[0];
    for (size_t turn = 0; turn < 2; turn++) {
        const size_t child = turn == 0 ? nearer : 1 - nearer;
        if (!(gaps[child] < eh_square(run->least))) break;
        close_in(run, 2 * branch + child, child ? items + count / 2 : items,
                 child ? count - count / 2 : count / 2);
    }
}

eh_nearest eh_box_tree_nearest(const eh_box_tree *tree, eh_vec3 point, double bound,
                               eh_item_distance *distance, const void *items) {
    nearest_search run = {tree->bounds, point, bound, distance, items, EH_NONE};
    close_in(&run, 1, tree->items, tree->count);
    return (eh_nearest){run.least, run.found};
}
