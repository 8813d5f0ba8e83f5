/* Random sections cut into strips: they stay conforming, anticlockwise and of the same area. */
#include "mesh/refine/strips.h"
#include "mesh/section.h"
#include "support/harness.h"

enum { SIDE = 6, GRID_NODES = (SIDE + 1) * (SIDE + 1), MOST_LEVELS = 12, TRIALS = 240 };

/* A square of side 1 with jittered inner nodes, off the axis. */
static void add_nodes(eh_mesh_builder *builder) {
    for (int node = 0; node < GRID_NODES; node++) {
        const int i = node % (SIDE + 1), j = node / (SIDE + 1);
        const double r = i + (i % SIDE ? random_between(-0.2, 0.2) : 0);
        const double z = j + (j % SIDE ? random_between(-0.2, 0.2) : 0);
        const eh_vec3 meridian = {1 + r / SIDE, z / SIDE, 0};
        eh_builder_add_node(builder, eh_from_meridian(&builder->mesh, meridian), node + 1);
    }
}

/* Each square is cut along a random diagonal. The lower half is region 0, and the upper one 1. */
static void add_cells(eh_mesh_builder *builder) {
    for (int square = 0; square < SIDE * SIDE; square++) {
        const int first = square + square / SIDE;
        const eh_index corners[4] = {first, first + 1, first + SIDE + 2, first + SIDE + 1};
        const int diagonal = random_below(2);
        for (int half = 0; half < 2; half++) {
            eh_cell cell = eh_cell_empty();
            const int turn = random_below(3);
            for (int i = 0; i < 3; i++)
                cell.node[(i + turn) % 3] = corners[(diagonal + 2 * half + i) % 4];
            eh_builder_add_cell(builder, cell, 2 * square + half + 1, square >= SIDE * SIDE / 2);
        }
    }
}

/* Bend the side at the greatest radius by up to 3% of each edge's length, in or out. */
static void bend_outer_side(eh_mesh_builder *builder) {
    for (eh_index node = SIDE; node < GRID_NODES - 1; node += SIDE + 1)
        eh_midsides_add(&builder->midsides, builder->mesh.nodes, node, node + SIDE + 1,
                        eh_scale(random_between(-0.03, 0.03) / SIDE, eh_radial(&builder->mesh)));
}

static eh_mesh_builder random_section(bool is_curved) {
    eh_mesh_builder builder = {.mesh = {.is_section = true, .axis = random_below(3)}};
    add_nodes(&builder);
    add_cells(&builder);
    if (is_curved) bend_outer_side(&builder);
    return builder;
}

static eh_vec3 meridian_of(const eh_mesh_builder *builder, eh_index node) {
    return eh_to_meridian(&builder->mesh, builder->mesh.nodes[node]);
}

static eh_ring ring_of(const eh_mesh_builder *builder, eh_index cell) {
    const eh_index *const nodes = builder->mesh.cells[cell].node;
    eh_ring ring;
    for (int i = 0; i < 3; i++) {
        ring.corner[i] = meridian_of(builder, nodes[i]);
        ring.midside[i] = eh_to_meridian(
            &builder->mesh, eh_midside_of(&builder->midsides, nodes[i], nodes[(i + 1) % 3]));
    }
    return ring;
}

/* By Archimedes, a parabolic segment is two thirds of its parallelogram. */
static double area_of(const eh_ring *ring) {
    double area = 0;
    for (int i = 0; i < 3; i++) {
        const eh_vec3 from = ring->corner[i], to = ring->corner[(i + 1) % 3];
        area += eh_cross(from, to).z / 2 + eh_cross(ring->midside[i], eh_sub(to, from)).z * 2 / 3;
    }
    return area;
}

typedef struct {
    double areas[2]; /* of the regions */
    double outline;  /* the length of the edges that have one cell */
    int euler;       /* nodes − edges + cells */
} measures;

/* It also asserts that no cell is folded, and that no two lie on the same side of an edge. */
static measures measure(const eh_mesh_builder *builder) {
    const eh_mesh *const mesh = &builder->mesh;
    measures found = {.euler = mesh->node_count + mesh->cell_count};
    EH_SCOPED(eh_key_map_destroy) eh_key_map sides = {0};
    int folded = 0, overlaps = 0;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_ring ring = ring_of(builder, cell);
        folded += !(area_of(&ring) > 1e-9) || eh_ring_is_folded(&ring);
        found.areas[mesh->cell_regions[cell]] += area_of(&ring);

        for (int i = 0; i < 3; i++) {
            const eh_index from = mesh->cells[cell].node[i];
            const eh_index to = mesh->cells[cell].node[(i + 1) % 3];
            const bool is_new = eh_key_map_get(&sides, eh_ordered_key(to, from)) == EH_NONE;
            found.outline += (is_new ? 1 : -1) * eh_distance(mesh->nodes[from], mesh->nodes[to]);
            found.euler -= is_new;
            overlaps += eh_key_map_get(&sides, eh_ordered_key(from, to)) != EH_NONE;
            *eh_key_map_at(&sides, eh_ordered_key(from, to)) = cell;
        }
    }
    ck_assert_int_eq(folded, 0);
    ck_assert_int_eq(overlaps, 0);
    return found;
}

/* The depth under one side, under two, or under a circle; or noise. */
static double value_at_point(int kind, eh_vec3 point) {
    const double depth = eh_max(2 - point.x, 0);
    const double values[4] = {depth, eh_min(depth, point.y),
                              fabs(eh_distance(point, (eh_vec3){1, 0, 0}) - 0.7),
                              random_between(0, 0.3)};
    return values[kind];
}

/* The function is 0 from the node `end` on. The strips grow geometrically. */
static void cut_at_random(eh_mesh_builder *builder, int kind, eh_index end) {
    double values[GRID_NODES] = {0}, levels[MOST_LEVELS];
    for (eh_index node = 0; node < end; node++)
        values[node] = value_at_point(kind, meridian_of(builder, node));

    const int count = 1 + random_below(MOST_LEVELS);
    const double first = random_between(0.001, 0.02), growth = random_between(1, 1.6);
    for (int i = 0; i < count; i++) levels[i] = first + (i > 0 ? growth * levels[i - 1] : 0);
    eh_cut_strips(builder, values, levels, count);
}

static void assert_cuts_are_sound(bool is_curved, double area_tolerance, double outline_tolerance) {
    int new_nodes = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        EH_SCOPED(eh_builder_destroy) eh_mesh_builder builder = random_section(is_curved);
        const measures before = measure(&builder);
        cut_at_random(&builder, trial % 4, GRID_NODES);
        const measures after = measure(&builder);

        assert_close(after.areas[0] + after.areas[1], before.areas[0] + before.areas[1],
                     area_tolerance);
        assert_close(after.outline, 4, outline_tolerance);
        ck_assert_int_eq(after.euler, 1);
        new_nodes += builder.mesh.node_count - GRID_NODES;
    }
    ck_assert_int_gt(new_nodes, TRIALS * GRID_NODES / 2);
}

START_TEST(a_straight_section_stays_conforming_and_keeps_its_area) {
    assert_cuts_are_sound(false, 1e-12, 1e-12);
}

/* A sag s under 1e-4 of its chord c is dropped, which may cost 2 s c / 3 of area on six edges. The
 * chords close in on their arcs, which are longer by 8 (s / c)² / 3, on a quarter of the outline.
 */
START_TEST(a_curved_section_stays_conforming_and_keeps_its_area) {
    assert_cuts_are_sound(true, 1.2e-5, 6e-4);
}

/* As for layers, the function is 0 all over the other region. */
START_TEST(each_region_keeps_its_area) {
    for (int trial = 0; trial < TRIALS; trial++) {
        EH_SCOPED(eh_builder_destroy) eh_mesh_builder builder = random_section(false);
        const measures before = measure(&builder);
        cut_at_random(&builder, trial % 4, SIDE / 2 * (SIDE + 1));
        assert_close(measure(&builder).areas[0], before.areas[0], 1e-12);
    }
}

/* The first row of inner nodes lies beyond all the levels, so none of them is moved. */
START_TEST(the_strips_under_a_flat_side_lie_at_the_levels) {
    const double levels[] = {0.004, 0.01, 0.02, 0.04, 0.07};
    EH_SCOPED(eh_builder_destroy) eh_mesh_builder builder = random_section(false);
    double values[GRID_NODES];
    for (eh_index node = 0; node < GRID_NODES; node++) values[node] = meridian_of(&builder, node).y;
    eh_cut_strips(&builder, values, levels, 5);

    for (int level = 0; level < 5; level++) {
        double area_below = 0;
        for (eh_index cell = 0; cell < builder.mesh.cell_count; cell++) {
            const eh_ring ring = ring_of(&builder, cell);
            const double top = eh_max(ring.corner[0].y, eh_max(ring.corner[1].y, ring.corner[2].y));
            if (top < levels[level] + 1e-12) area_below += area_of(&ring);
        }
        assert_close(area_below, levels[level], 1e-12);
    }
}

int main(void) {
    return RUN_TESTS(a_straight_section_stays_conforming_and_keeps_its_area,
                     a_curved_section_stays_conforming_and_keeps_its_area,
                     each_region_keeps_its_area, the_strips_under_a_flat_side_lie_at_the_levels);
}
