#include "meshgen/layers.h"

#include "base/log.h"
#include "mesh/geometry.h"
#include "mesh/refine/slice.h"
#include "mesh/refine/strips.h"
#include "mesh/selection.h"
#include "meshgen/outline.h"

#include <stdlib.h>

enum { MOST_LAYERS = 200 };

/* Of the cell that the skin depth would need with no layers: the first layer, and those that a
 * Curie front passes through. */
static const double first_fraction = 0.7;
static const double front_fraction = 2;

/* Layers at a Curie front thicken with depth at this fraction of the usual growth. */
static const double front_growth = 0.1;

/* In a section that a Curie front crosses: the first layer and the growth, over those of other
 * parts, the growth at the front likewise, and the depth that the front is resolved to, in skin
 * depths of the hot material. */
static const double first_strip = 0.6;
static const double strip_growth = 0.5;
static const double front_strip_growth = 0.07;
static const double front_reach = 1.5;

/* Layers end when they are this fraction of the cells' width, or this many skin depths down. */
static const double thickest_fraction = 0.6;
static const double deepest = 5;

/* A node this fraction of a layer from a level counts as on it, so that no slivers are cut. */
static const double snap_fraction = 0.35;

/* A point this fraction of an edge's length from a wall is on it. */
static const double touching = 1e-6;

/* A section resolves such a skin, so it needs layers whatever the case says of them. */
static bool asks_for_impedance(const eh_settings *settings, const eh_group *region) {
    for (int i = 0; i < settings->regions.count; i++)
        if (settings->regions.items[i].material.has_impedance &&
            eh_group_goes_by(region, settings->regions.items[i].name.text))
            return true;
    return false;
}

bool eh_wants_layers(const eh_meshgen_options *options, const eh_group *region, double skin_depth,
                     double size) {
    const eh_layers_settings *const layers = &options->section->layers;
    if (layers->kind == EH_GIVEN_LAYERS) {
        for (int i = 0; i < layers->regions.count; i++)
            if (eh_group_goes_by(region, layers->regions.items[i].text)) return true;
        return layers->regions.count == 0 && skin_depth < HUGE_VAL;
    }

    if (options->is_section)
        return layers->kind != EH_NO_LAYERS || asks_for_impedance(options->settings, region);

    const bool is_automatic = layers->kind == EH_AUTO_LAYERS;
    return is_automatic && options->fineness.per_skin_depth * skin_depth < thickest_fraction * size;
}

/* The depths [m] at which the layers end, from the surface inwards. */
typedef struct {
    int count;
    double depths[MOST_LAYERS];
} levels;

/* Thicknesses in geometric progression, held back down to the depth that a Curie front reaches. */
static levels plan_levels(const eh_meshgen_options *options, const eh_sizes *sizes,
                          const eh_sized_part *part) {
    const eh_layers_settings *const layers = &options->section->layers;
    const bool given = layers->kind == EH_GIVEN_LAYERS;
    const double cell = sizes->fineness.per_skin_depth * part->skin.least;
    const double growth = given ? layers->growth : 1 + sizes->fineness.growth;
    const double last = layers->depth;
    const double thickest =
        thickest_fraction *
        (given ? eh_size_at(sizes, part->surface.items->corner[0]) : eh_least_size_of(sizes, part));
    const double front = given ? 0 : part->skin.hot;

    levels plan = {0};
    double depth = 0, thickness = given ? layers->first : first_fraction * cell;
    while (plan.count < MOST_LAYERS) {
        if (depth < front)
            thickness = eh_min(thickness, front_fraction * cell +
                                              front_growth * sizes->fineness.growth * depth);

        const bool is_below_skin = !given && depth > front + deepest * part->skin.most;
        const bool is_done = last > 0 ? depth >= last : thickness > thickest || is_below_skin;
        if (is_done) break;

        depth += thickness;
        plan.depths[plan.count++] = depth;
        thickness *= growth;
    }
    return plan;
}

static double strip_thickness(const eh_fineness *fineness, const eh_sized_part *part,
                              double depth) {
    const double first = fineness->per_skin_depth * part->skin.least;
    if (part->skin.hot == 0) return first + fineness->growth * depth;

    const double beyond_front = eh_max(0, depth - front_reach * part->skin.hot);
    return eh_min(first_strip * first + strip_growth * fineness->growth * depth,
                  fineness->per_skin_depth * part->skin.front +
                      fineness->growth * (front_strip_growth * depth + beyond_front));
}

/* In a section the layers cost little, and go on until they are as thick as any cell. Given layers
 * with no depth do likewise. */
static levels plan_strips(const eh_layers_settings *layers, const eh_sizes *sizes,
                          const eh_sized_part *part) {
    const bool given = layers->kind == EH_GIVEN_LAYERS;
    const double last = given && layers->depth > 0 ? layers->depth : part->size;

    levels plan = {0};
    for (double depth = 0; plan.count < MOST_LAYERS && depth < last;) {
        depth += given ? layers->first * pow(layers->growth, plan.count)
                       : strip_thickness(&sizes->fineness, part, depth);
        plan.depths[plan.count++] = depth;
    }
    return plan;
}

static levels plan_for(const eh_meshgen_options *options, const eh_sizes *sizes,
                       const eh_sized_part *part) {
    if (!part->has_layers ||
        (part->skin.least == HUGE_VAL && options->section->layers.kind != EH_GIVEN_LAYERS))
        return (levels){0};
    return options->is_section ? plan_strips(&options->section->layers, sizes, part)
                               : plan_levels(options, sizes, part);
}

/* The faces that the layers follow: those towards other regions, or if there are none, those on the
 * outside that are on no mirror. */
static void find_walls(eh_triangles *walls, const eh_mesh_builder *builder,
                       const eh_outline *outline, const eh_sector *sector, int region) {
    const double tolerance = eh_plane_tolerance(&builder->mesh);
    const eh_facet *const end = outline->facets + outline->count;

    for (const eh_facet *facet = outline->facets; facet < end; facet++)
        if (facet->outer != EH_NONE && (facet->inner == region || facet->outer == region))
            eh_triangles_add(walls, builder->mesh.nodes, &facet->face, 0, region);

    if (walls->count == 0)
        for (const eh_facet *facet = outline->facets; facet < end; facet++)
            if (facet->outer == EH_NONE && facet->inner == region &&
                eh_find_mirror(sector, &builder->mesh, &facet->face, tolerance) == EH_NONE)
                eh_triangles_add(walls, builder->mesh.nodes, &facet->face, 0, region);

    eh_triangles_finish(walls);
}

/* An edge from wall to wall through the inside needs a node there, to have any depth. */
static double measure_chord(const void *walls, eh_vec3 from, eh_vec3 to, eh_vec3 midside) {
    (void)midside;
    const double length = eh_distance(from, to);
    const double gap = touching * length;
    if (eh_triangles_nearest(walls, from, gap).id == EH_NONE ||
        eh_triangles_nearest(walls, to, gap).id == EH_NONE)
        return 0;

    /* Any measure above 1 has it bisected, and the longest goes first. */
    const bool is_on_wall =
        eh_triangles_nearest(walls, eh_between(from, to, 0.5), gap).id != EH_NONE;
    return is_on_wall ? 0 : 1 + length;
}

static double snapped(const levels *plan, double depth) {
    for (int i = 0; i < plan->count; i++)
        if (fabs(depth - plan->depths[i]) <
            snap_fraction * (plan->depths[i] - (i > 0 ? plan->depths[i - 1] : 0)))
            return plan->depths[i];
    return depth;
}

/* Cuts along the level sets of the distance to the walls. Nodes outside the region have depth 0.
 * Returns how many of the levels lie in the region. */
static int slice_region(eh_mesh_builder *builder, const eh_triangles *walls, const levels *plan,
                        int region) {
    const eh_mesh *const mesh = &builder->mesh;
    EH_AUTO double *const depths = EH_NEW(double, mesh->node_count);
    EH_AUTO bool *const is_done = EH_NEW(bool, mesh->node_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        if (mesh->cell_regions[cell] != region) continue;
        for (int i = 0; i < eh_simplex_corners(&mesh->cells[cell]); i++) {
            const eh_index node = mesh->cells[cell].node[i];
            if (is_done[node]) continue;

            const double depth = eh_triangles_nearest(walls, mesh->nodes[node], HUGE_VAL).distance;
            depths[node] = mesh->is_section ? depth : snapped(plan, depth);
            is_done[node] = true;
        }
    }

    double deepest_node = 0;
    for (eh_index node = 0; node < mesh->node_count; node++)
        deepest_node = eh_max(deepest_node, depths[node]);
    int inside = 1;
    while (inside < plan->count && plan->depths[inside] < deepest_node) inside++;

    (mesh->is_section ? eh_cut_strips : eh_slice_cells)(builder, depths, plan->depths, plan->count);
    return inside;
}

static eh_status check_names(const eh_meshgen_options *options, const eh_groups *regions) {
    EH_AUTO bool *const chosen = EH_NEW(bool, regions->count);
    return eh_groups_choose_all(regions, options->section->layers.regions, "region", chosen);
}

eh_status eh_lay_layers(eh_mesh_builder *builder, const eh_meshgen_options *options,
                        const eh_sizes *sizes) {
    EH_TRY(check_names(options, &builder->mesh.regions));

    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    for (int i = 0; i < sizes->part_count; i++) {
        const eh_sized_part *const part = &sizes->parts[i];
        const int region = eh_groups_find(&builder->mesh.regions, part->id);
        const levels plan = region != EH_NONE ? plan_for(options, sizes, part) : (levels){0};
        if (plan.count == 0) continue;

        if (outline.count == 0) EH_TRY(eh_outline_create(&outline, builder));
        EH_SCOPED(eh_triangles_destroy) eh_triangles walls = {0};
        find_walls(&walls, builder, &outline, &options->sector, region);
        if (walls.count == 0) continue;

        EH_TRY(eh_refine(builder, (eh_edge_metric){&walls, measure_chord}));
        const int laid = slice_region(builder, &walls, &plan, region);
        eh_note("region %s: %d layers, from %.3g m thick, down to %.3g m",
                builder->mesh.regions.items[region].name, laid, plan.depths[0],
                plan.depths[laid - 1]);
    }
    return EH_OK;
}

eh_status eh_check_layers(const eh_mesh_builder *builder, const eh_meshgen_options *options) {
    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    if (eh_outline_create(&outline, builder) == EH_OK) return EH_OK;
    return EH_REFUSE_AT(options->section->geometry.file.place,
                        "the layers tangle where a surface is curved; give a smaller size or a "
                        "thicker first layer, or set \"layers: none\"");
}
