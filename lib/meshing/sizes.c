#include "meshing/sizes.h"

#include "base/log.h"
#include "mesh/geometry.h"
#include "meshing/outline.h"

#include <gmshc.h>
#include <stdlib.h>

/* Halving leaves edges of this factor on their mean length, at most. */
static const double longest_edge = 1.45;

/* A thin part counts as this share of its extent in size, and a coil as no nearer than that of its
 * size. */
static const double least_part_size = 0.15, least_coil_distance = 0.05;

/* Regular tetrahedra in a cube of their edge. */
static const double cells_per_cube = 6;

eh_fineness eh_fineness_of(const eh_node *section) {
    static const struct {
        const char *name;
        double scale, most_cells;
    } levels[] = {
        {"draft", 1.5, 1.5e5}, {"fine", 0.68, 1.8e6}, {"finest", 0.46, 6e6}, {"normal", 1, 6e5}};
    int level = 0;
    while (level + 1 < EH_COUNT(levels) && !eh_node_is(section, "accuracy", levels[level].name))
        level++;
    const double scale = levels[level].scale;
    return (eh_fineness){0.25 * scale,
                         0.2 * scale,
                         0.2 * scale,
                         0.06 * scale,
                         0.3 * scale,
                         0.15 * scale,
                         levels[level].most_cells};
}

static double wire_distance(const void *wires, eh_index id, eh_vec3 point) {
    const eh_segment *const wire = (const eh_segment *)wires + id;
    return eh_segment_distance(wire->from, wire->to, point);
}

static double triangle_distance(const void *part, eh_index id, eh_vec3 point) {
    return eh_triangle_distance(((const eh_sized_part *)part)->triangles[id], point);
}

static double distance_to_coils(const eh_sizes *sizes, eh_vec3 point) {
    return eh_box_tree_nearest(&sizes->wire_tree, point, HUGE_VAL, wire_distance,
                               sizes->demands.wires.items)
        .distance;
}

/* Where the field is weaker, the same error in the power allows larger cells. */
static double size_on_surface(const eh_sizes *sizes, const eh_sized_part *part,
                              double coil_distance) {
    const double distance = eh_max(coil_distance, part->coil_distance),
                 weakness = sizes->demands.is_field_uniform || distance == HUGE_VAL
                                ? 1
                                : distance / part->coil_distance;
    const eh_fineness *const fineness = &sizes->fineness;
    return sizes->coarsening *
           eh_min(fineness->per_coil_distance * distance,
                  sqrt(weakness) *
                      eh_min(fineness->per_skin_depth * part->skin_depth * sqrt(weakness),
                             fineness->per_part_size * part->size));
}

double eh_size_at(const eh_sizes *sizes, eh_vec3 point) {
    const double coil_distance = sizes->part_count > 0 ? distance_to_coils(sizes, point) : 0,
                 growth = sizes->fineness.growth;
    double size = sizes->largest;
    for (int i = 0; i < sizes->part_count; i++) {
        const eh_sized_part *const part = &sizes->parts[i];
        const double least = size_on_surface(sizes, part, coil_distance);
        if (least < size)
            size = least + growth * eh_box_tree_nearest(&part->tree, point, (size - least) / growth,
                                                        triangle_distance, part)
                                        .distance;
    }
    return size;
}

static void add_part(eh_sizes *sizes, const eh_draft *draft, const eh_outline *outline,
                     int region) {
    eh_sized_part part = {.triangles = eh_allocate((size_t)outline->count, sizeof *part.triangles),
                          .skin_depth = sizes->demands.regions[region].skin_depth,
                          .coil_distance = HUGE_VAL};
    eh_boxed *boxes = NULL;
    eh_index count = 0;
    double area = 0, volume = 0;
    for (const eh_facet *facet = outline->facets; facet < outline->facets + outline->count;
         facet++) {
        if (facet->inner != region && facet->outer != region) continue;
        eh_box box = eh_box_empty();
        for (int k = 0; k < 3; k++)
            box =
                eh_box_with(box, part.triangles[count][k] = draft->mesh.nodes[facet->face.node[k]]);
        area += eh_norm(eh_face_vector(draft->mesh.nodes, &facet->face));
        const eh_boxed item = {box, count};
        EH_PUSH(boxes, count, item);
    }
    for (eh_index cell = 0; cell < draft->mesh.cell_count; cell++)
        if (draft->mesh.cell_regions[cell] == region)
            volume += eh_cell_volume(draft->mesh.nodes, &draft->mesh.cells[cell]);
    part.triangles = eh_reallocate(part.triangles, (size_t)count, sizeof *part.triangles);
    part.tree = eh_box_tree_create(boxes, count);
    part.size = count > 0 ? eh_max(3 * volume / area,
                                   least_part_size * eh_box_diagonal(part.tree.bounds[1]))
                          : HUGE_VAL;
    for (eh_index i = 0; i < sizes->demands.wires.count; i++) {
        const eh_segment wire = sizes->demands.wires.items[i];
        const int pieces = (int)eh_min(
            100, ceil(eh_distance(wire.from, wire.to) / (least_coil_distance * part.size)));
        for (int k = 0; k < pieces; k++)
            part.coil_distance =
                eh_box_tree_nearest(&part.tree, eh_between(wire.from, wire.to, (k + 0.5) / pieces),
                                    part.coil_distance, triangle_distance, &part)
                    .distance;
    }
    part.coil_distance = eh_max(part.coil_distance, least_coil_distance * part.size);
    EH_PUSH(sizes->parts, sizes->part_count, part);
}

/* On both sides of a surface, ∫ (size + growth × depth)⁻³ is 1 / (growth × size²). */
static double estimate_cells(const eh_sizes *sizes) {
    double count = 0;
    for (const eh_sized_part *part = sizes->parts;
         sizes->parts && part < sizes->parts + sizes->part_count; part++)
        for (eh_index i = 0; i < part->tree.count; i++) {
            const eh_vec3 *const at = part->triangles[i];
            const double area = eh_norm(eh_cross(eh_sub(at[1], at[0]), eh_sub(at[2], at[0]))) / 2;
            for (int k = 0; k < 3; k++) {
                const eh_vec3 point =
                    eh_between(at[k], eh_between(at[(k + 1) % 3], at[(k + 2) % 3], 0.5), 1.0 / 3);
                count += cells_per_cube * area / 3 /
                         (sizes->fineness.growth *
                          eh_square(size_on_surface(sizes, part, distance_to_coils(sizes, point))));
            }
        }
    return count;
}

static eh_box_tree tree_of_wires(const eh_segments *wires) {
    eh_boxed *const boxes = EH_NEW(eh_boxed, wires->count);
    for (eh_index i = 0; i < wires->count; i++)
        boxes[i] = (eh_boxed){
            eh_box_with((eh_box){wires->items[i].from, wires->items[i].from}, wires->items[i].to),
            i};
    return eh_box_tree_create(boxes, wires->count);
}

eh_status eh_sizes_create(eh_sizes *sizes, const eh_case *settings, eh_fineness fineness,
                          const eh_draft *draft) {
    *sizes = (eh_sizes){.fineness = fineness, .coarsening = 1};
    EH_TRY(eh_demands_create(&sizes->demands, settings, &draft->mesh.regions));
    sizes->wire_tree = tree_of_wires(&sizes->demands.wires);
    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    EH_TRY(eh_outline_create(&outline, draft));
    for (int region = 0; region < draft->mesh.regions.count; region++)
        if (sizes->demands.regions[region].is_part) add_part(sizes, draft, &outline, region);
    sizes->largest = fineness.per_mesh_size * eh_box_diagonal(eh_mesh_box(&draft->mesh));
    sizes->coarsening = eh_max(1, sqrt(estimate_cells(sizes) / fineness.most_cells));
    if (sizes->coarsening > 1.2)
        eh_warn("mesh.accuracy: to stay near %.2g cells, those at the parts are %.2g times as "
                "large as this accuracy needs; raise it, and see if the power changes",
                fineness.most_cells, sizes->coarsening);
    return EH_OK;
}

void eh_sizes_destroy(eh_sizes *sizes) {
    for (int i = 0; i < sizes->part_count; i++) {
        free(sizes->parts[i].triangles);
        eh_box_tree_destroy(&sizes->parts[i].tree);
    }
    free(sizes->parts);
    eh_box_tree_destroy(&sizes->wire_tree);
    eh_demands_destroy(&sizes->demands);
    *sizes = (eh_sizes){0};
}

static double measure_size(const void *sizes, eh_vec3 from, eh_vec3 to, eh_vec3 bulge) {
    return eh_distance(from, to) /
           (longest_edge * eh_size_at(sizes, eh_add(eh_between(from, to, 0.5), bulge)));
}

eh_ruler eh_size_ruler(const eh_sizes *sizes) {
    return (eh_ruler){sizes, measure_size};
}

/* An arc that turns by θ bulges by θ / 8 of its chord. */
static double measure_turn(const void *fineness, eh_vec3 from, eh_vec3 to, eh_vec3 bulge) {
    const eh_vec3 chord = eh_sub(to, from);
    return 8 * eh_norm(eh_cross(bulge, chord)) / eh_dot(chord, chord) /
           (longest_edge * ((const eh_fineness *)fineness)->turn);
}

eh_ruler eh_curvature_ruler(const eh_fineness *fineness) {
    return (eh_ruler){fineness, measure_turn};
}

static double answer_gmsh(int dimension, int entity, double x, double y, double z, void *sizes) {
    (void)dimension, (void)entity;
    return eh_size_at(sizes, (eh_vec3){x, y, z});
}

void eh_sizes_give_to_gmsh(eh_sizes *sizes) {
    int code = 0;
    gmshOptionSetNumber("Mesh.MeshSizeExtendFromBoundary", 0, &code);
    gmshModelMeshSetSizeCallback(answer_gmsh, sizes, &code);
}
