#include "meshgen/size_field.h"

#include "mesh/geometry.h"
#include "mesh/gmsh/versions.h"

/* Bisection stops once edges are at most this factor on the size, so that their mean is near it. */
static const double longest_edge = 1.45;

static double wire_distance(const void *wires, eh_index id, eh_vec3 point) {
    const eh_segment *const wire = (const eh_segment *)wires + id;
    return eh_segment_distance(wire->from, wire->to, point);
}

eh_nearest eh_nearest_wire(const eh_sizes *sizes, eh_vec3 point) {
    return eh_box_tree_nearest(&sizes->wire_tree, point, HUGE_VAL, wire_distance,
                               sizes->inputs.wires.items);
}

/* Where the field is weaker, the same error in the power allows larger cells. */
static double size_on_surface(const eh_sizes *sizes, const eh_sized_part *part,
                              double coil_distance) {
    if (sizes->given > 0) return sizes->given;
    const double distance = eh_max(coil_distance, part->coil_distance);
    const double weakness =
        sizes->inputs.is_field_uniform || distance == HUGE_VAL ? 1 : distance / part->coil_distance;

    const double depth = part->skin.least * part->widening;
    const eh_fineness *const fineness = &sizes->fineness;
    return sizes->coarsening *
           eh_min(fineness->per_coil_distance * distance,
                  sqrt(weakness) * eh_min(fineness->per_skin_depth * depth * sqrt(weakness),
                                          fineness->per_part_size * part->size));
}

double eh_least_size_of(const eh_sizes *sizes, const eh_sized_part *part) {
    return size_on_surface(sizes, part, 0);
}

double eh_size_on_part(const eh_sizes *sizes, const eh_sized_part *part, eh_vec3 point) {
    return size_on_surface(sizes, part, eh_nearest_wire(sizes, point).distance);
}

/* The least of size + growth × distance over the parts and the details. Each search is bounded by
 * the least so far, and gives that bound back if it finds nothing nearer. */
double eh_size_at(const eh_sizes *sizes, eh_vec3 point) {
    const int part_count = sizes->has_only_details ? 0 : sizes->part_count;
    const double coil_distance = part_count > 0 ? eh_nearest_wire(sizes, point).distance : 0;
    const double growth = sizes->fineness.growth;

    double size = sizes->largest;
    for (int i = 0; i < part_count; i++) {
        const double least = size_on_surface(sizes, &sizes->parts[i], coil_distance);
        if (least < size)
            size = least + growth * eh_triangles_nearest(&sizes->parts[i].surface, point,
                                                         (size - least) / growth)
                                        .distance;
    }

    return growth * eh_triangles_nearest(&sizes->details, point, size / growth).distance;
}

static double measure_size(const void *sizes, eh_vec3 from, eh_vec3 to, eh_vec3 midside) {
    return eh_distance(from, to) /
           (longest_edge * eh_size_at(sizes, eh_add(eh_between(from, to, 0.5), midside)));
}

eh_edge_metric eh_size_edge_metric(const eh_sizes *sizes) {
    return (eh_edge_metric){sizes, measure_size};
}

/* An arc that turns by θ has a midside offset (sagitta) of θ / 8 of its chord. */
static double measure_turn(const void *fineness, eh_vec3 from, eh_vec3 to, eh_vec3 midside) {
    const eh_vec3 chord = eh_sub(to, from);
    return 8 * eh_norm(eh_cross(midside, chord)) / eh_dot(chord, chord) /
           (longest_edge * ((const eh_fineness *)fineness)->turn);
}

eh_edge_metric eh_curvature_edge_metric(const eh_fineness *fineness) {
    return (eh_edge_metric){fineness, measure_turn};
}

static double size_for_gmsh(int dimension, int entity, double x, double y, double z,
                            EH_GMSH_OWN_SIZE void *self) {
    (void)dimension;
    (void)entity;

    const eh_sizes *const sizes = self;
    return eh_size_at(sizes, eh_to_model(&sizes->placement, (eh_vec3){x, y, z})) /
           sizes->placement.scale;
}

void eh_sizes_give_to_gmsh(eh_sizes *sizes) {
    int code = 0;
    gmshOptionSetNumber("Mesh.MeshSizeExtendFromBoundary", 0, &code);
    gmshOptionSetNumber("Mesh.MeshSizeFromCurvature", 0, &code);
    gmshOptionSetNumber("Mesh.MeshSizeMin", 0, &code);
    gmshOptionSetNumber("Mesh.MeshSizeMax", sizes->largest / sizes->placement.scale, &code);
    gmshModelMeshSetSizeCallback(size_for_gmsh, sizes, &code);
}
