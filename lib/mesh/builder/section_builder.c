#include "mesh/builder/section_builder.h"

#include "mesh/builder/topology.h"
#include "mesh/curved.h"

#include <stdlib.h>

/* A node within this fraction of the model's size from the axis is on it. */
static const double on_axis = 1e-8;

/* The flux radius within a part, as a fraction of the radius of its slenderest stretch. */
static const double core_fraction = 0.7;

void eh_builder_start_section(eh_mesh_builder *builder, int axis, double angle) {
    eh_mesh *const mesh = &builder->mesh;
    mesh->is_section = true;
    mesh->axis = axis;
    mesh->angle = angle;

    const double least_radius = on_axis * eh_box_diagonal(eh_mesh_box(mesh));
    for (eh_index node = 0; node < mesh->node_count; node++) {
        eh_vec3 meridian = eh_to_meridian(mesh, mesh->nodes[node]);
        if (meridian.x < least_radius) meridian.x = 0;
        mesh->nodes[node] = eh_from_meridian(mesh, meridian);
    }
    for (eh_index i = 0; i < builder->midsides.count; i++) {
        eh_vec3 *const offset = &builder->midsides.items[i].offset;
        *offset = eh_from_meridian(mesh, eh_to_meridian(mesh, *offset));
    }

    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_ring ring = eh_builder_ring(builder, cell);
        const eh_vec3 *const corner = ring.corner;
        if (eh_cross(eh_sub(corner[1], corner[0]), eh_sub(corner[2], corner[0])).z < 0)
            mesh->cells[cell] = eh_cell_mirrored(&mesh->cells[cell]);
    }
}

eh_ring eh_builder_ring(const eh_mesh_builder *builder, eh_index cell) {
    const eh_mesh *const mesh = &builder->mesh;
    const eh_index *const corners = mesh->cells[cell].node;
    eh_ring ring;
    for (int i = 0; i < 3; i++) {
        ring.corner[i] = eh_to_meridian(mesh, mesh->nodes[corners[i]]);
        ring.midside[i] = eh_to_meridian(
            mesh, eh_midside_of(&builder->midsides, corners[i], corners[(i + 1) % 3]));
    }
    return ring;
}

eh_index eh_find_folded_ring(const eh_mesh_builder *builder) {
    for (eh_index cell = 0; cell < builder->mesh.cell_count; cell++) {
        const eh_ring ring = eh_builder_ring(builder, cell);
        if (eh_ring_is_folded(&ring)) return cell;
    }
    return EH_NONE;
}

static double radius_of(const eh_mesh *mesh, eh_index point) {
    return eh_to_meridian(mesh, eh_point_position(mesh, point)).x;
}

/* From the faces between regions that run along the axis, more than across it. */
static double core_radius(const eh_mesh *mesh) {
    double least = eh_box_diagonal(eh_mesh_box(mesh));
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const eh_vec3 from = eh_to_meridian(mesh, mesh->nodes[mesh->faces[face].node[0]]);
        const eh_vec3 to = eh_to_meridian(mesh, mesh->nodes[mesh->faces[face].node[1]]);
        if (!eh_face_is_outer(mesh, face) && fabs(to.y - from.y) > fabs(to.x - from.x) &&
            eh_min(from.x, to.x) > 0)
            least = eh_min(least, eh_max(from.x, to.x));
    }
    return core_fraction * least;
}

/* The radius itself, but no less than the core's, or than the width of a cell on the axis. */
static double *create_flux_radii(const eh_mesh *mesh) {
    const double core = core_radius(mesh);
    double *const radii = EH_NEW(double, eh_point_count(mesh));
    for (eh_index node = 0; node < mesh->node_count; node++)
        radii[node] = eh_max(core, radius_of(mesh, node));
    for (const eh_edge *edge = mesh->edges; edge < mesh->edges + mesh->edge_count; edge++)
        for (int end = 0; end < 2; end++) {
            const eh_index node = edge->node[end];
            if (radius_of(mesh, node) == 0)
                radii[node] = eh_max(radii[node], radius_of(mesh, edge->node[1 - end]));
        }

    /* It is linear along an edge, and follows the curve of one where it is the radius. */
    for (eh_index edge = 0; edge < mesh->edge_count; edge++) {
        const eh_index *const ends = mesh->edges[edge].node;
        const eh_index point = mesh->node_count + edge;
        const double bulge = eh_to_meridian(mesh, mesh->midsides[edge]).x;
        const double mean = (radii[ends[0]] + radii[ends[1]]) / 2;
        radii[point] = eh_max(mean / 2, mean + (mean > core ? bulge : 0));
    }
    return radii;
}

void eh_builder_end_section(eh_mesh_builder *builder) {
    eh_mesh *const mesh = &builder->mesh;
    eh_connect_edges(mesh);

    mesh->is_quadratic = true;
    mesh->midsides = EH_NEW(eh_vec3, mesh->edge_count);
    for (eh_index edge = 0; edge < mesh->edge_count; edge++) {
        const eh_index *const ends = mesh->edges[edge].node;
        mesh->midsides[edge] = eh_midside_of(&builder->midsides, ends[0], ends[1]);
    }

    mesh->dof_count = eh_point_count(mesh);
    mesh->flux_radii = create_flux_radii(mesh);
}
