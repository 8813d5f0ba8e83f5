#include "meshgen/section_sizes.h"

#include "mesh/builder/section_builder.h"
#include "meshgen/budget.h"
#include "meshgen/curvature.h"
#include "meshgen/outline.h"

#include <stdlib.h>

/* A section is factored whole, which bounds its cells. */
static const double most_cells = 2e6;

/* Triangles for each cell along a wall, times the growth: 2.3 to a square, on both sides. */
static const double cells_across_wall = 4.6;

/* A coil counts as no nearer than this fraction of a part's size. */
static const double least_coil_distance = 1e-3;

/* That for a winding, in the radii that its wires stand for, and for a region, in its size. */
static const double blur_in_cores = 8;
static const double blur_of_region = 0.05;

/* A curved edge stands for this many straight ones in a search. */
enum { PIECES = 4 };

/* In the room to the next wall: the longest cell, and the largest midside offset. */
static const double longest_in_room = 10;
static const double offset_in_room = 0.15;

/* A wall that turns by less than this at a node [rad] has no corner there. */
static const double least_turn = 0.2;

/* The cells at a right-angled edge, in those that the skin needs, and at most in those of the wall.
 * The field at the edge of a magnetic part has no bound, so that needs the smaller. A hollow corner
 * carries little current, and gets larger cells by the last factor. */
static const double edge_per_skin = 1;
static const double edge_per_wall = 0.5;
static const double magnetic_edge_per_wall = 0.05;
static const double hollow_relief = 8;

typedef struct {
    const eh_sizes *sizes;
    const eh_mesh_builder *section;
    double turn;
    eh_outline outline;
    eh_triangles walls;      /* all edges between regions */
    eh_triangles coil_walls; /* those of regions that are coils */
    double length;           /* of the walls [m] */
    double coil_blur;        /* the least distance that those count as [m] */
    eh_triangles details;
} sizing;

static void destroy_sizing(sizing *job) {
    eh_outline_destroy(&job->outline);
    eh_triangles_destroy(&job->walls);
    eh_triangles_destroy(&job->coil_walls);
}

static eh_vec3 point_on(const sizing *job, const eh_face *edge, double fraction) {
    const eh_vec3 *const nodes = job->section->mesh.nodes;
    return eh_along_arc(nodes[edge->node[0]], nodes[edge->node[1]],
                        eh_midside_of(&job->section->midsides, edge->node[0], edge->node[1]),
                        fraction);
}

static void add_segment(eh_triangles *to, eh_vec3 from, eh_vec3 end, double handicap) {
    eh_triangles_add(to, (eh_vec3[]){from, end}, &(eh_face){{0, 1, EH_NONE, EH_NONE}}, handicap, 0);
}

static void find_walls(sizing *job) {
    const eh_group *const regions = job->section->mesh.regions.items;
    for (eh_index i = 0; i < job->outline.count; i++) {
        const eh_facet *const facet = &job->outline.facets[i];
        if (facet->outer == EH_NONE) continue;

        const bool is_of_coil = eh_is_coil_region(&job->sizes->inputs, &regions[facet->inner]) ||
                                eh_is_coil_region(&job->sizes->inputs, &regions[facet->outer]);
        for (int k = 0; k < PIECES; k++) {
            const eh_vec3 from = point_on(job, &facet->face, (double)k / PIECES);
            const eh_vec3 to = point_on(job, &facet->face, (k + 1.0) / PIECES);
            add_segment(&job->walls, from, to, 0);
            if (is_of_coil) add_segment(&job->coil_walls, from, to, 0);
            job->length += eh_distance(from, to);
        }
    }
    eh_triangles_finish(&job->walls);
    eh_triangles_finish(&job->coil_walls);
    if (job->coil_walls.count > 0)
        job->coil_blur = blur_of_region * eh_box_diagonal(job->coil_walls.tree.bounds[1]);
}

/* NULL for a region that needs no fine cells. */
static const eh_sized_part *part_of(const sizing *job, eh_index region) {
    for (int i = 0; i < job->sizes->part_count; i++)
        if (job->sizes->parts[i].id == job->section->mesh.regions.items[region].id)
            return &job->sizes->parts[i];
    return NULL;
}

/* The wires of a thick winding blur into one current, so they count as further away. */
static double distance_to_coils(const sizing *job, eh_vec3 point) {
    const eh_sizes *const sizes = job->sizes;
    const eh_nearest wire = eh_nearest_wire(sizes, point);
    const double core = wire.id == EH_NONE ? 0 : sizes->inputs.wires.items[wire.id].core;
    const eh_nearest wall = eh_triangles_nearest(&job->coil_walls, point, wire.distance);
    return hypot(wall.distance, wall.id == EH_NONE ? blur_in_cores * core : job->coil_blur);
}

/* How much further the coils are from a point than from the nearest one of the part. */
static double weakness_at(const sizing *job, const eh_sized_part *part, eh_vec3 point) {
    const double distance = distance_to_coils(job, point);
    if (job->sizes->inputs.is_field_uniform || distance == HUGE_VAL) return 1;
    return eh_max(1, distance / part->coil_distance);
}

static double size_on_part(const sizing *job, const eh_sized_part *part, eh_vec3 point) {
    if (!part) return HUGE_VAL;
    if (job->sizes->given > 0) return job->sizes->given;

    const eh_fineness *const fineness = &job->sizes->fineness;
    const double distance = eh_max(distance_to_coils(job, point), least_coil_distance * part->size);
    const double size =
        eh_min(fineness->per_coil_distance * distance,
               fineness->per_part_size * part->size * sqrt(weakness_at(job, part, point)));
    if (part->has_layers) return size;

    /* Without layers the cells themselves must resolve the skin, as far as their number allows. */
    const double affordable =
        cells_across_wall * job->length / (fineness->growth * fineness->most_cells);
    return eh_min(size, eh_max(affordable, fineness->per_skin_depth * part->skin.least));
}

static double size_on_wall(const sizing *job, const eh_facet *wall, double fraction) {
    const eh_mesh *const mesh = &job->section->mesh;
    const eh_vec3 point = point_on(job, &wall->face, fraction);
    double size =
        eh_min(job->sizes->largest, eh_min(size_on_part(job, part_of(job, wall->inner), point),
                                           size_on_part(job, part_of(job, wall->outer), point)));

    /* The midside offset of an arc is its curvature times an eighth of its chord squared. */
    const eh_index *const ends = wall->face.node;
    const eh_vec3 chord = eh_sub(mesh->nodes[ends[1]], mesh->nodes[ends[0]]);
    const eh_vec3 normal = eh_unit(eh_cross(eh_azimuthal(mesh), chord));
    const eh_vec3 offset = eh_midside_of(&job->section->midsides, ends[0], ends[1]);
    const double curvature = 8 * fabs(eh_dot(normal, offset)) / eh_dot(chord, chord);
    if (curvature > 0) size = eh_min(size, job->turn / curvature);

    const double room = eh_room_at(&job->walls, point, normal, size);
    size = eh_min(size, longest_in_room * room);
    return curvature > 0 ? eh_min(size, sqrt(8 * offset_in_room * room / curvature)) : size;
}

/* Halve a stretch of a wall until the size is about the same all along it. */
static void add_wall(sizing *job, const eh_facet *wall, double from, double to) {
    const eh_vec3 start = point_on(job, &wall->face, from), end = point_on(job, &wall->face, to);
    const double middle = (from + to) / 2;
    const double size = size_on_wall(job, wall, middle);
    if (eh_distance(start, end) <= size) {
        add_segment(&job->details, start, end, size / job->sizes->fineness.growth);
        return;
    }
    add_wall(job, wall, from, middle);
    add_wall(job, wall, middle, to);
}

/* The angle that a region fills at each node [rad], with its images in the axis and a mirror. The
 * caller frees them. */
static double *measure_angles(const sizing *job, eh_index region) {
    const eh_mesh *const mesh = &job->section->mesh;
    double *const angles = EH_NEW(double, mesh->node_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        if (mesh->cell_regions[cell] != region) continue;

        const eh_ring ring = eh_builder_ring(job->section, cell);
        for (int i = 0; i < 3; i++) {
            const eh_vec3 ahead = eh_ring_side_point(&ring, i, 0).tangent;
            const eh_vec3 back = eh_scale(-1, eh_ring_side_point(&ring, (i + 2) % 3, 1).tangent);
            angles[mesh->cells[cell].node[i]] +=
                atan2(eh_cross(ahead, back).z, eh_dot(ahead, back));
        }
    }

    EH_AUTO bool *const is_on_mirror = EH_NEW(bool, mesh->node_count);
    for (eh_index i = 0; i < job->outline.count; i++)
        for (int end = 0; end < 2; end++)
            is_on_mirror[job->outline.facets[i].face.node[end]] |=
                job->outline.facets[i].outer == EH_NONE;
    for (eh_index node = 0; node < mesh->node_count; node++)
        angles[node] *= (1 + is_on_mirror[node]) * (1 + eh_is_on_axis(mesh, mesh->nodes[node]));
    return angles;
}

/* A blunter edge is less singular, and a weaker field there matters less. */
static double size_at_corner(const sizing *job, const eh_sized_part *part, eh_vec3 point,
                             double angle) {
    const double bluntness = eh_max(1, eh_square(M_PI_2 / (M_PI - angle)));
    const double relief = bluntness * eh_square(weakness_at(job, part, point));
    const double per_wall = part->is_magnetic ? magnetic_edge_per_wall : edge_per_wall;
    const double for_skin = edge_per_skin * job->sizes->fineness.per_skin_depth * part->skin.least;
    return eh_min(eh_min(1, relief * per_wall) * size_on_part(job, part, point),
                  relief * for_skin * (angle > M_PI ? hollow_relief : 1));
}

static void add_corners(sizing *job, eh_index region) {
    const eh_sized_part *const part = part_of(job, region);
    if (!part) return;

    EH_AUTO double *const angles = measure_angles(job, region);
    for (eh_index i = 0; i < job->outline.count; i++) {
        const eh_facet *const wall = &job->outline.facets[i];
        if (wall->outer == EH_NONE || (wall->inner != region && wall->outer != region)) continue;

        for (int end = 0; end < 2; end++) {
            const eh_index node = wall->face.node[end];
            const eh_vec3 point = job->section->mesh.nodes[node];
            if (fabs(angles[node] - M_PI) < least_turn) continue;

            const double size = size_at_corner(job, part, point, angles[node]);
            add_segment(&job->details, point, point, size / job->sizes->fineness.growth);
        }
    }
}

eh_status eh_sizes_follow_section(eh_sizes *sizes, const eh_meshgen_options *options,
                                  const eh_mesh_builder *section, double strictness) {
    EH_SCOPED(destroy_sizing)
    sizing job = {.sizes = sizes, .section = section, .turn = sizes->fineness.turn / strictness};
    EH_TRY(eh_outline_create(&job.outline, section));
    find_walls(&job);
    if (sizes->given > 0)
        EH_TRY(eh_check_given_size(
            options, cells_across_wall * job.length / (sizes->fineness.growth * sizes->given),
            most_cells));

    for (eh_index i = 0; i < job.outline.count; i++)
        if (job.outline.facets[i].outer != EH_NONE) add_wall(&job, &job.outline.facets[i], 0, 1);
    for (eh_index region = 0; region < section->mesh.regions.count; region++)
        add_corners(&job, region);

    eh_triangles_finish(&job.details);
    eh_triangles_destroy(&sizes->details);
    sizes->details = job.details;
    sizes->has_only_details = true;
    return EH_OK;
}
