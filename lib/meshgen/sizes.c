#include "meshgen/sizes.h"

#include "mesh/geometry.h"
#include "meshgen/air_box.h"
#include "meshgen/budget.h"
#include "meshgen/curvature.h"
#include "meshgen/layers.h"

#include <stdlib.h>

/* A thin part counts as this fraction of its extent in size, and a coil as no nearer than that
 * fraction of the part's size. Both keep the number of cells bounded. */
static const double least_part_size = 0.15;
static const double least_coil_distance = 0.05;

/* A fillet or a hole gets cells of no less than this fraction of those round it. */
static const double least_detail = 0.25;

/* Cells on layers may be this many times as wide as the skin would need without. The multigrid
 * slows on flat cells. */
static const double widest_on_layers = 4;

/* Beyond this many wires, those nearer than this fraction of the coils' size count as one. */
enum { MANY_WIRES = 50000 };
static const double wire_spacing = 2e-3;

/* Of the points along one wire that are tried for its distance to a part. */
static const double most_wire_samples = 100;

static double least_distance_to_coils(const eh_sizes *sizes, const eh_sized_part *part) {
    const double step = least_coil_distance * part->size;
    double least = HUGE_VAL;
    for (eh_index i = 0; i < sizes->inputs.wires.count; i++) {
        const eh_segment wire = sizes->inputs.wires.items[i];
        const int pieces =
            (int)eh_min(most_wire_samples, ceil(eh_distance(wire.from, wire.to) / step));
        for (int k = 0; k < pieces; k++)
            least = eh_triangles_nearest(&part->surface,
                                         eh_between(wire.from, wire.to, (k + 0.5) / pieces), least)
                        .distance;
    }
    return eh_max(least, step);
}

static eh_status add_part(eh_sizes *sizes, const eh_meshgen_options *options,
                          const eh_mesh_builder *builder, const eh_outline *outline, int region) {
    eh_sized_part part = {.id = builder->mesh.regions.items[region].id};
    double area = 0, volume = 0;
    for (const eh_facet *facet = outline->facets; facet < outline->facets + outline->count;
         facet++) {
        if (facet->inner != region && facet->outer != region) continue;
        eh_triangles_add(&part.surface, builder->mesh.nodes, &facet->face, 0, region);
        area += eh_norm(eh_face_vector(builder->mesh.nodes, &facet->face));
    }
    if (area == 0) return EH_OK;

    for (eh_index cell = 0; cell < builder->mesh.cell_count; cell++)
        if (builder->mesh.cell_regions[cell] == region)
            volume += eh_cell_volume(builder->mesh.nodes, &builder->mesh.cells[cell]);
    eh_triangles_finish(&part.surface);

    /* A thin wedge has few cells, and its currents may turn within the thickness of a part. */
    const bool is_thin_wedge = options->sector.is_axisymmetric && !options->is_section;
    const double extent = is_thin_wedge ? 0 : eh_box_diagonal(part.surface.tree.bounds[1]);
    part.size = eh_max(3 * volume / area, least_part_size * extent);
    part.coil_distance = least_distance_to_coils(sizes, &part);

    const eh_status status = eh_find_skin_depths(&part.skin, &sizes->inputs, region, &part.surface);
    part.has_layers = eh_wants_layers(options, &builder->mesh.regions.items[region],
                                      part.skin.least, sizes->fineness.per_part_size * part.size);
    part.is_magnetic = eh_material_is_magnetic(&sizes->inputs.materials[region]);
    part.widening = part.has_layers ? widest_on_layers : 1;

    EH_PUSH(sizes->parts, sizes->part_count, part);
    return status;
}

static uint64_t lattice_key(eh_vec3 point, double spacing) {
    uint64_t key = 0;
    for (int axis = 0; axis < 3; axis++)
        key = eh_mix_bits(key) + (uint64_t)llround(eh_component(point, axis) / spacing);
    return eh_mix_bits(key);
}

/* A search among wires that lie on top of each other visits them all, so of very many, one stands
 * for all that have their ends in the same cells of a fine lattice. */
static eh_box_tree tree_of_wires(const eh_segments *wires) {
    eh_box all = eh_box_empty();
    for (eh_index i = 0; i < wires->count; i++) all = eh_box_with(all, wires->items[i].to);
    const double spacing = wire_spacing * eh_box_diagonal(all);

    EH_SCOPED(eh_key_map_destroy) eh_key_map seen = {0};
    eh_boxed *const boxes = EH_NEW(eh_boxed, wires->count);
    eh_index count = 0;
    for (eh_index i = 0; i < wires->count; i++) {
        const eh_segment wire = wires->items[i];
        if (wires->count > MANY_WIRES) {
            const uint64_t key =
                3 * lattice_key(wire.from, spacing) + lattice_key(wire.to, spacing);
            if (eh_key_map_get(&seen, key) != EH_NONE) continue;
            *eh_key_map_at(&seen, key) = i;
        }
        boxes[count++] = (eh_boxed){eh_box_with((eh_box){wire.from, wire.from}, wire.to), i};
    }
    return eh_box_tree_create(boxes, count);
}

eh_status eh_sizes_create(eh_sizes *sizes, const eh_meshgen_options *options,
                          const eh_mesh_builder *builder) {
    *sizes = (eh_sizes){.fineness = options->fineness,
                        .inputs = sizes->inputs,
                        .air_box = eh_mesh_box(&builder->mesh),
                        .given = options->section->size.value,
                        .coarsening = 1,
                        .placement = {.scale = 1}};

    eh_sizing_inputs_add_regions(&sizes->inputs, &builder->mesh.regions);
    if (options->is_section) eh_sizing_inputs_suit_section(&sizes->inputs, &builder->mesh.regions);
    sizes->wire_tree = tree_of_wires(&sizes->inputs.wires);

    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    EH_TRY(eh_outline_create(&outline, builder));
    for (int region = 0; region < builder->mesh.regions.count; region++)
        if (eh_is_part(&sizes->inputs, region))
            EH_TRY(add_part(sizes, options, builder, &outline, region));

    if (options->adds_air) sizes->air_box = eh_air_box_round(sizes->air_box, &sizes->inputs.wires);
    sizes->largest = sizes->fineness.per_mesh_size * eh_box_diagonal(sizes->air_box);
    return options->chooses_sizes && !options->is_section ? eh_keep_to_budget(sizes, options)
                                                          : EH_OK;
}

void eh_sizes_destroy(eh_sizes *sizes) {
    for (int i = 0; i < sizes->part_count; i++) eh_triangles_destroy(&sizes->parts[i].surface);
    free(sizes->parts);
    eh_triangles_destroy(&sizes->details);
    eh_box_tree_destroy(&sizes->wire_tree);
    eh_sizing_inputs_destroy(&sizes->inputs);
    *sizes = (eh_sizes){0};
}

eh_status eh_sizes_follow_curves(eh_sizes *sizes, const eh_mesh_builder *builder,
                                 double strictness) {
    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    EH_TRY(eh_outline_create(&outline, builder));
    EH_AUTO double *const needed =
        eh_sizes_for_curvature(builder, &outline, sizes->fineness.turn / strictness);

    /* The old details go first, so that `usual` is the size without any. */
    eh_triangles_destroy(&sizes->details);
    eh_triangles details = {0};
    for (eh_index i = 0; i < outline.count; i++) {
        const eh_face *const face = &outline.facets[i].face;
        const double usual = eh_size_at(sizes, eh_face_center(builder->mesh.nodes, face));
        if (needed[i] < usual)
            eh_triangles_add(&details, builder->mesh.nodes, face,
                             eh_max(needed[i], least_detail * usual / eh_square(strictness)) /
                                 sizes->fineness.growth,
                             i);
    }

    eh_triangles_finish(&details);
    sizes->details = details;
    return EH_OK;
}

void eh_sizes_follow_faces(eh_sizes *sizes, const eh_mesh_builder *builder,
                           const eh_outline *outline) {
    for (eh_index i = 0; i < outline->count; i++) {
        const eh_face *const face = &outline->facets[i].face;

        /* The side of an equilateral triangle of the same area. */
        const double edge = sqrt(4 / sqrt(3) * eh_norm(eh_face_vector(builder->mesh.nodes, face)));
        if (outline->facets[i].outer == EH_NONE)
            eh_triangles_add(&sizes->details, builder->mesh.nodes, face,
                             edge / sizes->fineness.growth, i);
    }
    eh_triangles_finish(&sizes->details);
}
