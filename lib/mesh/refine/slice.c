#include "mesh/refine/slice.h"

#include "mesh/geometry.h"

#include <stdlib.h>

/* A node on level k has the rank 2k + 1, and one just below it 2k. A slab, between two levels,
 * spans three ranks and goes by the even one in the middle. Its intersection with a cell is convex,
 * and is cut into cones from its lowest-numbered node, as are its faces, so that neighbours match.
 * That is a pulling triangulation. */
typedef struct {
    eh_mesh_builder *builder;
    const double *values, *levels;
    int *ranks;
    eh_key_map first_crossings; /* of each edge; its other new nodes follow that one */
} slicer;

/* A cell, or a tagged face of 3 corners. */
typedef struct {
    eh_cell cell;
    int count;
    int64_t id;
    int group;
    bool is_face;
} parent;

typedef struct {
    eh_index node;
    double at[4]; /* barycentric coordinates in the parent */
} vertex;

typedef struct {
    int count;
    vertex corner[5];
} polygon;

static void destroy_slicer(slicer *job) {
    free(job->ranks);
    eh_key_map_destroy(&job->first_crossings);
}

/* How far along an edge the level of a rank lies. */
static double fraction_at(const slicer *job, eh_index low, eh_index high, int rank) {
    return (job->levels[rank / 2] - job->values[low]) / (job->values[high] - job->values[low]);
}

/* The first level above a rank, as a rank. */
static int next_level(int rank) {
    return rank + 1 + rank % 2;
}

/* Where a level crosses the edge between two corners. */
static vertex crossing(slicer *job, const parent *of, int from, int to, int rank) {
    if (job->ranks[of->cell.node[from]] > rank) return crossing(job, of, to, from, rank);

    const eh_index low = of->cell.node[from], high = of->cell.node[to];
    eh_mesh_builder *const builder = job->builder;

    /* All the nodes of an edge are made at its first visit, in the order of their levels. */
    eh_index *const first = eh_key_map_at(&job->first_crossings, eh_edge_key(low, high));
    if (*first == EH_NONE) {
        *first = builder->mesh.node_count;
        for (int level = next_level(job->ranks[low]); level < job->ranks[high]; level += 2) {
            const double fraction = fraction_at(job, low, high, level);
            eh_builder_add_node(builder,
                                eh_along_arc(builder->mesh.nodes[low], builder->mesh.nodes[high],
                                             eh_midside_of(&builder->midsides, low, high),
                                             fraction),
                                0);
        }
    }

    vertex point = {*first + (rank - next_level(job->ranks[low])) / 2, {0}};
    point.at[to] = fraction_at(job, low, high, rank);
    point.at[from] = 1 - point.at[to];
    return point;
}

static void add_corner(polygon *to, const parent *of, int corner) {
    to->corner[to->count] = (vertex){of->cell.node[corner], {0}};
    to->corner[to->count++].at[corner] = 1;
}

/* The polygon that a slab cuts from the side opposite a corner (Sutherland-Hodgman clipping). */
static polygon clip_side(slicer *job, const parent *of, int opposite, int middle) {
    polygon side = {0};
    for (int i = 0; i < 3; i++) {
        const int from = (opposite + 1 + i) % 4;
        const int to = (opposite + 1 + (i + 1) % 3) % 4;
        const int start = job->ranks[of->cell.node[from]];
        const int end = job->ranks[of->cell.node[to]];
        if (abs(start - middle) <= 1) add_corner(&side, of, from);

        /* The slab's two levels, in the order that the edge meets them. */
        const int way = start < end ? 1 : -1;
        const int bounds[] = {middle - way, middle + way};
        for (int k = 0; k < 2; k++)
            if ((bounds[k] - start) * way > 0 && (end - bounds[k]) * way > 0)
                side.corner[side.count++] = crossing(job, of, from, to, bounds[k]);
    }
    return side;
}

/* The section of a tetrahedron by a level. Empty unless the level passes through the inside. */
static polygon cut_across(slicer *job, const parent *of, int level) {
    polygon cap = {0};
    for (int low = 0; low < 4; low++)
        for (int high = 0; high < 4; high++)
            if (job->ranks[of->cell.node[low]] < level && level < job->ranks[of->cell.node[high]])
                cap.corner[cap.count++] = crossing(job, of, low, high, level);
    if (cap.count == 0) return cap;

    for (int corner = 0; corner < 4; corner++)
        if (job->ranks[of->cell.node[corner]] == level) add_corner(&cap, of, corner);

    /* Four crossings are found in a zigzag. */
    if (cap.count == 4)
        cap = (polygon){4, {cap.corner[0], cap.corner[1], cap.corner[3], cap.corner[2]}};
    return cap;
}

/* Gives a new edge the midside offset that it has in the parent's quadratic map. */
static void bend(eh_mesh_builder *builder, const parent *of, const vertex *a, const vertex *b) {
    eh_vec3 midside = {0};
    for (int i = 0; i < of->count; i++)
        for (int k = 0; k < i; k++)
            midside =
                eh_axpy(midside, (a->at[i] - b->at[i]) * (b->at[k] - a->at[k]),
                        eh_midside_of(&builder->midsides, of->cell.node[i], of->cell.node[k]));
    eh_midsides_add(&builder->midsides, builder->mesh.nodes, a->node, b->node, midside);
}

static void keep(eh_mesh_builder *builder, const parent *of, eh_cell cell) {
    if (of->is_face)
        eh_builder_tag(builder, (eh_face){{cell.node[0], cell.node[1], cell.node[2], EH_NONE}},
                       of->group);
    else
        eh_builder_add_cell(builder, cell, of->id, of->group);
}

static void add_piece(eh_mesh_builder *builder, const parent *of, const vertex corners[4]) {
    eh_cell cell = eh_cell_empty();
    eh_tet within = {0};
    for (int i = 0; i < of->count; i++) {
        cell.node[i] = corners[i].node;
        within.corner[i] = (eh_vec3){corners[i].at[1], corners[i].at[2], corners[i].at[3]};
        if (builder->midsides.count > 0)
            for (int k = 0; k < i; k++) bend(builder, of, &corners[i], &corners[k]);
    }

    /* The orientation is judged in the reference cell, where curvature cannot mislead. */
    if (of->count == 4 && eh_tet_volume(&within) < 0) cell = eh_cell_mirrored(&cell);
    keep(builder, of, cell);
}

static int lowest_corner(const polygon *of) {
    int lowest = 0;
    for (int i = 1; i < of->count; i++)
        if (of->corner[i].node < of->corner[lowest].node) lowest = i;
    return lowest;
}

static void add_fan(eh_mesh_builder *builder, const parent *of, const polygon *base, vertex apex) {
    const int first = lowest_corner(base);
    if (base->corner[first].node == apex.node) return;

    for (int i = 1; i + 1 < base->count; i++)
        add_piece(builder, of,
                  (vertex[]){base->corner[first], base->corner[(first + i) % base->count],
                             base->corner[(first + i + 1) % base->count], apex});
}

static void add_slab(slicer *job, const parent *of, int middle) {
    /* A triangle is the side opposite the corner that it lacks, and needs no apex. */
    polygon faces[6] = {clip_side(job, of, 3, middle)};
    vertex apex = {INT32_MAX, {0}};

    if (of->count == 4) {
        for (int i = 0; i < 4; i++) faces[i] = clip_side(job, of, i, middle);
        faces[4] = cut_across(job, of, middle - 1);
        faces[5] = cut_across(job, of, middle + 1);

        for (int i = 0; i < EH_COUNT(faces); i++) {
            const vertex lowest = faces[i].corner[lowest_corner(&faces[i])];
            if (faces[i].count > 0 && lowest.node < apex.node) apex = lowest;
        }
    }

    for (int i = 0; i < EH_COUNT(faces); i++) add_fan(job->builder, of, &faces[i], apex);
}

static void slice(slicer *job, parent of) {
    int low = INT32_MAX, high = 0;
    for (int i = 0; i < of.count; i++) {
        const int rank = job->ranks[of.cell.node[i]];
        low = rank < low ? rank : low;
        high = rank > high ? rank : high;
    }

    if (next_level(low) >= high)
        keep(job->builder, &of, of.cell);
    else
        for (int middle = next_level(low) - 1; middle <= high; middle += 2)
            add_slab(job, &of, middle);
}

void eh_slice_cells(eh_mesh_builder *builder, const double *values, const double *levels,
                    int level_count) {
    EH_SCOPED(eh_builder_destroy) eh_mesh_builder old = eh_builder_take_cells(builder);
    EH_SCOPED(destroy_slicer)
    slicer job = {builder, values, levels, EH_NEW(int, builder->mesh.node_count), {0}};
    for (eh_index node = 0; node < builder->mesh.node_count; node++)
        for (int k = 0; k < level_count && values[node] >= levels[k]; k++)
            job.ranks[node] += 1 + (values[node] > levels[k]);

    for (eh_index i = 0; i < old.mesh.cell_count; i++)
        slice(&job, (parent){old.mesh.cells[i], 4, old.mesh.cell_ids[i], old.mesh.cell_regions[i],
                             false});
    for (eh_index i = 0; i < old.tagged_count; i++) {
        const eh_index *const at = old.tagged[i].face.node;
        slice(&job, (parent){{{at[0], at[1], at[2]}}, 3, 0, old.tagged[i].set, true});
    }
}
