#include "meshgen/air_box.h"

#include "mesh/gmsh/session.h"
#include "mesh/gmsh/solids.h"

#include <gmshc.h>

enum { MOST_CORNERS = 8 };

/* In diagonals of the parts: the room round them, that round a coil, and how far off a coil may be
 * and still be taken in. More room lessens the truncation error, and costs cells. */
static const double room = 0.75;
static const double coil_room = 0.15;
static const double coil_reach = 5;

/* The most that one flat side of a wedge's rim spans, in degrees. */
static const double widest_facet = 45;

eh_box eh_air_box_round(eh_box parts, const eh_segments *wires) {
    const double size = eh_box_diagonal(parts);
    const eh_box near = eh_box_grown(parts, coil_reach * size);
    eh_box air_box = eh_box_grown(parts, room * size);
    for (eh_index i = 0; i < wires->count; i++) {
        const eh_box end = {wires->items[i].to, wires->items[i].to};
        if (eh_boxes_meet(&near, &end))
            air_box = eh_box_union(air_box, eh_box_grown(end, coil_room * size));
    }
    return air_box;
}

/* A lattice over the box. */
typedef struct {
    eh_mesh_builder *builder;
    eh_box box;
    int counts[3], set;
    eh_key_map nodes;
} lattice;

static eh_index node_at(lattice *grid, const int steps[3]) {
    eh_index *const node = eh_key_map_at(
        &grid->nodes, (uint64_t)steps[0] << 40U | (uint64_t)steps[1] << 20U | (uint64_t)steps[2]);
    eh_vec3 point = grid->box.low;
    for (int axis = 0; axis < 3; axis++)
        point = eh_axpy(point,
                        eh_component(eh_sub(grid->box.high, grid->box.low), axis) * steps[axis] /
                            grid->counts[axis],
                        eh_axis(axis));

    if (*node == EH_NONE) *node = eh_builder_add_node(grid->builder, point, 0);
    return *node;
}

/* Its triangles point outwards. */
static void add_side(lattice *grid, int axis, bool is_high) {
    const int across = (axis + 2 - is_high) % 3;
    const int up = (axis + 1 + is_high) % 3;

    for (int square = 0; square < grid->counts[across] * grid->counts[up]; square++) {
        eh_index at[4];
        for (int corner = 0; corner < 4; corner++) {
            int steps[3];
            steps[axis] = is_high ? grid->counts[axis] : 0;
            steps[across] = square % grid->counts[across] + corner % 2;
            steps[up] = square / grid->counts[across] + corner / 2;
            at[corner] = node_at(grid, steps);
        }

        eh_builder_tag(grid->builder, (eh_face){{at[0], at[1], at[2], EH_NONE}}, grid->set);
        eh_builder_tag(grid->builder, (eh_face){{at[3], at[2], at[1], EH_NONE}}, grid->set);
    }
}

int eh_add_air_box_faces(eh_mesh_builder *builder, eh_box air_box, double size) {
    lattice grid = {builder, air_box,
                    .set = eh_groups_add_fresh(&builder->mesh.face_sets, "outside")};
    for (int axis = 0; axis < 3; axis++)
        grid.counts[axis] = (int)ceil(eh_component(eh_sub(air_box.high, air_box.low), axis) / size);

    for (int axis = 0; axis < 3; axis++) {
        add_side(&grid, axis, false);
        add_side(&grid, axis, true);
    }

    eh_key_map_destroy(&grid.nodes);
    return grid.set;
}

static int add_polygon(const eh_vec3 *corners, int count, const eh_placement *placement) {
    eh_vec3 unplaced[MOST_CORNERS];
    for (int i = 0; i < count; i++) unplaced[i] = eh_to_file(placement, corners[i]);
    return eh_gmsh_add_polygon(unplaced, count);
}

static int add_prism(const eh_vec3 *corners, int count, eh_vec3 rise,
                     const eh_placement *placement) {
    int base[] = {EH_SURFACE, add_polygon(corners, count, placement)};
    int code = 0;
    const eh_vec3 way = eh_to_file(placement, rise);
    EH_GMSH_AUTO int *made = NULL;
    size_t length = 0;
    gmshModelOccExtrude(base, 2, way.x, way.y, way.z, &made, &length, NULL, 0, NULL, 0, 0, &code);

    /* Gmsh lists (dimension, tag) of the top face first, and of the solid second. */
    return length >= 4 ? made[3] : EH_NONE;
}

/* The mirrors across the axes cut it off. */
static eh_box clip(eh_box air_box, const eh_sector *sector) {
    for (int i = sector->angle > 0 ? 2 : 0; i < sector->count; i++)
        air_box.low = eh_axpy(air_box.low, -eh_mirror_height(&sector->mirrors[i], air_box.low),
                              sector->mirrors[i].normal);
    return air_box;
}

static double reach_from_axis(eh_box box, int axis) {
    double reach = 0;
    for (int i = 1; i < 3; i++)
        reach = eh_max(reach, eh_max(-eh_component(box.low, (axis + i) % 3),
                                     eh_component(box.high, (axis + i) % 3)));
    return reach;
}

int eh_add_air_box_shape(eh_box air_box, const eh_sector *sector, bool is_section,
                         const eh_placement *placement) {
    const eh_box box = clip(air_box, sector);
    const eh_vec3 axis = eh_axis(sector->axis);
    const eh_vec3 foot = eh_scale(eh_dot(box.low, axis), axis);
    const eh_vec3 rise = eh_scale(eh_dot(eh_sub(box.high, box.low), axis), axis);

    if (sector->angle == 0)
        return add_prism((eh_vec3[]){box.low,
                                     {box.high.x, box.low.y, box.low.z},
                                     {box.high.x, box.high.y, box.low.z},
                                     {box.low.x, box.high.y, box.low.z}},
                         4, rise, placement);

    /* A wedge stands on a fan about the axis. */
    const int facets = (int)ceil(sector->angle / widest_facet);
    eh_vec3 corners[MOST_CORNERS] = {foot};
    for (int i = 0; i <= facets; i++)
        corners[1 + i] =
            eh_axpy(foot, reach_from_axis(box, sector->axis),
                    eh_sector_spoke(sector, sector->start + sector->angle * i / facets));

    if (!is_section) return add_prism(corners, facets + 2, rise, placement);
    return add_polygon((eh_vec3[]){foot, corners[1], eh_add(corners[1], rise), eh_add(foot, rise)},
                       4, placement);
}
