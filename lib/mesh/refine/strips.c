#include "mesh/refine/strips.h"

#include "mesh/section.h"

#include <stdlib.h>

/* The least sine of a quadrilateral's angles, and the most that its second diagonal may exceed the
 * longest side. Both keep the strips from being much longer than the triangles were wide. */
static const double least_sine = 0.3;
static const double longest_strip = 1.9;

typedef struct {
    eh_mesh_builder *builder;
    const double *levels;
    int *ranks;     /* of each old node: 0, its level counted from 1, or one more beyond them all */
    double *values; /* likewise, moved to that level */
    eh_key_map first_cuts; /* from an edge to the first of its new nodes, which follow by rank */
} cutter;

static void destroy_cutter(cutter *job) {
    free(job->ranks);
    free(job->values);
    eh_key_map_destroy(&job->first_cuts);
}

static void rank_nodes(const cutter *job, const double *values, int level_count) {
    for (eh_index node = 0; node < job->builder->mesh.node_count; node++) {
        int rank = 0;
        double below = 0, gap = 0;
        for (; rank < level_count && 2 * values[node] > below + job->levels[rank]; rank++) {
            gap = job->levels[rank] - below;
            below = job->levels[rank];
        }

        const bool is_beyond = rank == level_count && values[node] > below + gap / 2;
        job->ranks[node] = rank + is_beyond;
        job->values[node] = is_beyond ? values[node] : below;
    }
}

/* A triangle or a quadrilateral, anticlockwise. */
typedef struct {
    int count;
    eh_index node[4];
    eh_index cell; /* whose number and region its pieces take */
} patch;

/* A node on a patch's outline, with its coordinates in the unit triangle or square. */
typedef struct {
    eh_index node;
    int rank;
    eh_vec3 at;
} vertex;

static vertex corner_of(const cutter *job, const patch *of, int corner) {
    static const eh_vec3 places[2][4] = {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
                                         {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
    return (vertex){of->node[corner], job->ranks[of->node[corner]], places[of->count - 3][corner]};
}

/* How far the curved edges move a point: the quadratic map of a triangle, or the blending of Gordon
 * and Hall (Int. J. Numer. Methods Eng. 7, 1973). */
static eh_vec3 bulge_at(const cutter *job, const patch *of, eh_vec3 at) {
    const double x = at.x, y = at.y;
    const double weights[2][4] = {
        {(1 - x - y) * x, x * y, y * (1 - x - y)},
        {x * (1 - x) * (1 - y), y * (1 - y) * x, x * (1 - x) * y, y * (1 - y) * (1 - x)}};

    eh_vec3 sum = {0};
    for (int i = 0; i < of->count; i++)
        sum = eh_axpy(
            sum, 4 * weights[of->count - 3][i],
            eh_midside_of(&job->builder->midsides, of->node[i], of->node[(i + 1) % of->count]));
    return sum;
}

/* The nodes up one side of a patch, by rising rank. */
typedef struct {
    int count;
    vertex *items;
} chain;

static void destroy_chain(const chain *side) {
    free(side->items);
}

/* Add the nodes where the levels cross an edge, and then its upper end. */
static void climb_edge(cutter *job, chain *side, vertex from, vertex to) {
    eh_mesh_builder *const builder = job->builder;
    eh_index *const first = eh_key_map_at(&job->first_cuts, eh_edge_key(from.node, to.node));
    const bool is_new = *first == EH_NONE;
    if (is_new) *first = builder->mesh.node_count;

    const eh_vec3 midside = eh_midside_of(&builder->midsides, from.node, to.node);
    for (int rank = from.rank + 1; rank < to.rank; rank++) {
        const double fraction = (job->levels[rank - 1] - job->values[from.node]) /
                                (job->values[to.node] - job->values[from.node]);
        if (is_new)
            eh_builder_add_node(builder,
                                eh_along_arc(builder->mesh.nodes[from.node],
                                             builder->mesh.nodes[to.node], midside, fraction),
                                0);
        EH_PUSH(
            side->items, side->count,
            (vertex){*first + rank - from.rank - 1, rank, eh_between(from.at, to.at, fraction)});
    }
    EH_PUSH(side->items, side->count, to);
}

/* From the corner `low` to the corner `high`, in steps of `way` round the patch. */
static chain climb(cutter *job, const patch *of, int low, int high, int way) {
    chain side = {0};
    EH_PUSH(side.items, side.count, corner_of(job, of, low));
    for (int corner = low; corner != high; corner = (corner + way) % of->count)
        climb_edge(job, &side, corner_of(job, of, corner),
                   corner_of(job, of, (corner + way) % of->count));
    return side;
}

static void add_piece(const cutter *job, const eh_mesh *old, const patch *of,
                      const vertex corners[3]) {
    eh_cell cell = eh_cell_empty();
    for (int i = 0; i < 3; i++) {
        const vertex a = corners[i], b = corners[(i + 1) % 3];
        const eh_vec3 ends = eh_between(bulge_at(job, of, a.at), bulge_at(job, of, b.at), 0.5);
        const eh_vec3 middle = bulge_at(job, of, eh_between(a.at, b.at, 0.5));
        eh_midsides_add(&job->builder->midsides, job->builder->mesh.nodes, a.node, b.node,
                        eh_sub(middle, ends));
        cell.node[i] = a.node;
    }
    eh_builder_add_cell(job->builder, cell, 0, old->cell_regions[of->cell]);
}

static double distance_between(const cutter *job, vertex a, vertex b) {
    return eh_distance(job->builder->mesh.nodes[a.node], job->builder->mesh.nodes[b.node]);
}

/* Whether the next triangle takes the next node on the right: the lower one, or else the one that
 * gives the shorter diagonal. */
static bool goes_right(const cutter *job, const vertex *left, const vertex *right) {
    if (right[1].rank != left[1].rank) return right[1].rank < left[1].rank;
    return distance_between(job, left[0], right[1]) < distance_between(job, right[0], left[1]);
}

/* Fill the patch with triangles between its two chains, which share their ends. */
static void zip(const cutter *job, const eh_mesh *old, const patch *of, chain left, chain right) {
    const vertex *on_left = left.items + 1, *const last_left = left.items + left.count - 2;
    const vertex *on_right = right.items + 1, *const last_right = right.items + right.count - 2;
    add_piece(job, old, of, (vertex[]){left.items[0], *on_right, *on_left});

    while (on_left < last_left || on_right < last_right) {
        const bool is_right =
            on_left == last_left || (on_right < last_right && goes_right(job, on_left, on_right));
        add_piece(job, old, of,
                  (vertex[]){*on_left, *on_right, is_right ? on_right[1] : on_left[1]});
        if (is_right)
            on_right++;
        else
            on_left++;
    }
    add_piece(job, old, of, (vertex[]){*on_left, *on_right, on_left[1]});
}

/* Its corners of the lowest and the highest rank. False unless the ranks rise from the one to the
 * other both ways round. */
static bool find_ends(const cutter *job, const patch *of, int *low, int *high) {
    *low = 0;
    *high = 0;
    for (int i = 1; i < of->count; i++) {
        if (job->ranks[of->node[i]] < job->ranks[of->node[*low]]) *low = i;
        if (job->ranks[of->node[i]] > job->ranks[of->node[*high]]) *high = i;
    }

    int climbed = 0;
    for (int i = 0; i < of->count; i++)
        climbed += abs(job->ranks[of->node[i]] - job->ranks[of->node[(i + 1) % of->count]]);
    return climbed == 2 * (job->ranks[of->node[*high]] - job->ranks[of->node[*low]]);
}

static void cut_patch(cutter *job, const eh_mesh *old, const patch *of) {
    int low = 0, high = 0;
    find_ends(job, of, &low, &high);
    if (job->ranks[of->node[high]] - job->ranks[of->node[low]] < 2) {
        eh_builder_add_cell(job->builder, old->cells[of->cell], old->cell_ids[of->cell],
                            old->cell_regions[of->cell]);
        return;
    }

    EH_SCOPED(destroy_chain) const chain right = climb(job, of, low, high, 1);
    EH_SCOPED(destroy_chain) const chain left = climb(job, of, low, high, of->count - 1);
    zip(job, old, of, left, right);
}

/* Two triangles without the edge that they share. */
typedef struct {
    patch joined;
    eh_index other_cell;
    double slant; /* of that edge: its length over the rise of the function along it */
} pairing;

static bool is_sound(const cutter *job, const patch *quad) {
    const eh_mesh *const mesh = &job->builder->mesh;
    eh_vec3 corner[4];
    for (int i = 0; i < 4; i++) corner[i] = eh_to_meridian(mesh, mesh->nodes[quad->node[i]]);

    double longest = 0;
    for (int i = 0; i < 4; i++) {
        const eh_vec3 side = eh_sub(corner[(i + 1) % 4], corner[i]);
        const eh_vec3 next = eh_sub(corner[(i + 2) % 4], corner[(i + 1) % 4]);
        if (eh_cross(eh_unit(side), eh_unit(next)).z < least_sine) return false;
        longest = eh_max(longest, eh_norm(side));
    }
    return eh_distance(corner[1], corner[3]) < longest_strip * longest &&
           find_ends(job, quad, &(int){0}, &(int){0});
}

/* The sound pairings across edges that would be cut. The caller frees them. */
static pairing *list_pairings(const cutter *job, const eh_mesh *old, int *count) {
    EH_SCOPED(eh_key_map_destroy) eh_key_map sides = {0};
    pairing *all = NULL;
    for (eh_index side = 0; side < 3 * old->cell_count; side++) {
        const eh_index *const own = old->cells[side / 3].node;
        const eh_index from = own[side % 3], to = own[(side + 1) % 3];
        if (abs(job->ranks[from] - job->ranks[to]) < 2) continue;

        const eh_index other = eh_key_map_get(&sides, eh_ordered_key(to, from));
        *eh_key_map_at(&sides, eh_ordered_key(from, to)) = side;
        if (other == EH_NONE) continue;

        const patch quad = {
            4,
            {from, old->cells[other / 3].node[(other + 2) % 3], to, own[(side + 2) % 3]},
            side / 3};
        const double length =
            eh_distance(job->builder->mesh.nodes[from], job->builder->mesh.nodes[to]);
        if (is_sound(job, &quad))
            EH_PUSH(all, *count,
                    (pairing){quad, other / 3, length / fabs(job->values[from] - job->values[to])});
    }
    return all;
}

static int compare_slants(const void *a, const void *b) {
    const pairing *const first = a, *const second = b;
    if (first->slant != second->slant) return first->slant < second->slant ? 1 : -1;
    return first->joined.cell - second->joined.cell;
}

void eh_cut_strips(eh_mesh_builder *builder, const double *values, const double *levels,
                   int level_count) {
    EH_SCOPED(destroy_cutter)
    cutter job = {builder,
                  levels,
                  EH_NEW(int, builder->mesh.node_count),
                  EH_NEW(double, builder->mesh.node_count),
                  {0}};
    rank_nodes(&job, values, level_count);
    EH_SCOPED(eh_builder_destroy) eh_mesh_builder taken = eh_builder_take_cells(builder);
    const eh_mesh *const old = &taken.mesh;

    /* The most slanted edges go first, so that those that stay run across the strips. */
    int count = 0;
    EH_AUTO pairing *const pairings = list_pairings(&job, old, &count);
    EH_AUTO bool *const is_done = EH_NEW(bool, old->cell_count);
    if (pairings) qsort(pairings, (size_t)count, sizeof *pairings, compare_slants);
    for (int i = 0; pairings && i < count; i++) {
        if (is_done[pairings[i].joined.cell] || is_done[pairings[i].other_cell]) continue;

        is_done[pairings[i].joined.cell] = true;
        is_done[pairings[i].other_cell] = true;
        cut_patch(&job, old, &pairings[i].joined);
    }

    for (eh_index cell = 0; cell < old->cell_count; cell++) {
        const eh_index *const corners = old->cells[cell].node;
        if (!is_done[cell])
            cut_patch(&job, old, &(patch){3, {corners[0], corners[1], corners[2]}, cell});
    }
}
