#include "source/section_tables.h"

#include "base/gauss.h"
#include "fem/azimuthal.h"
#include "mesh/curved.h"
#include "source/coil/windings.h"

#include <stdlib.h>

/* Gauss points along an edge. Near a wire it is cut into panels of its distance from there. */
enum { GAUSS_POINTS = 4, MOST_PANELS = 16 };

/* The ripple of a polygon's field round its axis passes through 0 a quarter of a side from a
 * corner, so the field is taken there. */
static const double sampled_angle = M_PI_2 / EH_SIDES_IN_QUARTER / 4;

/* At points in meridian coordinates: H in those, and the azimuthal component as the third. */
static eh_vec3 *sample(const eh_source_term *term, eh_source_quantity quantity, const eh_mesh *mesh,
                       const eh_vec3 *points, eh_index count) {
    const eh_vec3 axis = eh_axis(mesh->axis);
    const eh_vec3 radial = eh_axpy(eh_scale(cos(sampled_angle), eh_radial(mesh)),
                                   sin(sampled_angle), eh_azimuthal(mesh));
    EH_AUTO eh_vec3 *const turned = EH_NEW(eh_vec3, count);
    for (eh_index i = 0; i < count; i++)
        turned[i] = eh_axpy(eh_scale(points[i].x, radial), points[i].y, axis);

    /* The field within a wire's core has a curl, which would put current into a part beside it. */
    EH_AUTO eh_segment *const wires = EH_CLONE(eh_segment, term->wires.items, term->wires.count);
    for (eh_index i = 0; i < term->wires.count; i++) wires[i].core = 0;
    eh_source_term bare = *term;
    bare.wires.items = wires;

    eh_vec3 *const values = eh_source_term_at_all(&bare, quantity, turned, count);
    for (eh_index i = 0; i < count; i++)
        values[i] = (eh_vec3){eh_dot(values[i], radial), eh_dot(values[i], axis),
                              eh_dot(values[i], eh_cross(axis, radial))};
    return values;
}

static bool is_part(const eh_source *source, const eh_mesh *mesh, eh_index cell) {
    return cell != EH_NONE && source->is_part[mesh->cell_regions[cell]];
}

/* 1 or −1 if the face's normal points out of or into a part that it bounds, and else 0. */
static int sense_of_surface(const eh_source *source, const eh_mesh *mesh, eh_index face) {
    const eh_face_cells cells = mesh->face_cells[face];
    return is_part(source, mesh, cells.inner) - is_part(source, mesh, cells.outer);
}

/* The factor on a face's integral. On a pmc wall the reaction cancels the source's n × H. */
static int load_factor(const eh_source *source, const eh_mesh *mesh, const eh_boundary_type *walls,
                       eh_index face) {
    if (!source->is_reaction) return source->face_types[face] == EH_APPLIED;
    return sense_of_surface(source, mesh, face) - (walls[face] == EH_PMC);
}

static eh_side_point point_on_face(const eh_mesh *mesh, eh_index face, double fraction) {
    const eh_index cell = mesh->face_cells[face].inner;
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    return eh_ring_side_point(&ring, eh_ring_side(mesh, face, cell), fraction);
}

/* A quadrature point on a face. */
typedef struct {
    eh_index face;
    double fraction, weight;
} face_point;

static face_point *list_face_points(const eh_source *source, const eh_mesh *mesh,
                                    const eh_boundary_type *walls, int term, eh_index *count) {
    const eh_gauss_rule *const rule = eh_gauss(GAUSS_POINTS);
    face_point *points = NULL;
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const int factor = load_factor(source, mesh, walls, face);
        if (factor == 0) continue;

        const eh_side_point middle = point_on_face(mesh, face, 0.5);
        const double length = eh_norm(middle.tangent);
        const double distance =
            eh_source_term_distance(&source->terms[term], eh_from_meridian(mesh, middle.position));
        const int panels =
            1 + (int)eh_min(MOST_PANELS - 1, length / eh_max(distance - length / 2, distance / 2));
        for (int panel = 0; panel < panels; panel++)
            for (int k = 0; k < GAUSS_POINTS; k++)
                EH_PUSH(points, *count,
                        (face_point){face, (panel + rule->point[k]) / panels,
                                     factor * rule->weight[k] / panels});
    }
    return points;
}

/* With the cell on the left of its tangent t, (w × H) · n is w H · t. */
static void add_load(const eh_source *source, const eh_mesh *mesh, const eh_boundary_type *walls,
                     int term, double *load) {
    eh_index count = 0;
    EH_AUTO face_point *const points = list_face_points(source, mesh, walls, term, &count);
    if (!points) return;

    EH_AUTO eh_vec3 *const positions = EH_NEW(eh_vec3, count);
    for (eh_index k = 0; k < count; k++)
        positions[k] = point_on_face(mesh, points[k].face, points[k].fraction).position;
    EH_AUTO eh_vec3 *const fields =
        sample(&source->terms[term], EH_MAGNETIC_FIELD, mesh, positions, count);

    for (eh_index k = 0; k < count; k++) {
        const eh_index cell = mesh->face_cells[points[k].face].inner;
        const eh_side_point on = point_on_face(mesh, points[k].face, points[k].fraction);
        const eh_ring_shapes shapes = eh_azimuthal_shapes_at(mesh, cell, on.at);
        const double current = points[k].weight * eh_dot(fields[k], on.tangent);
        eh_index dofs[EH_RING_POINTS];
        eh_ring_points(mesh, cell, dofs);
        for (int i = 0; i < EH_RING_POINTS; i++)
            load[dofs[i]] += current * mesh->angle * on.position.x * shapes.value[i];
    }
}

/* On a pec wall the reaction cancels the source's potential. */
static void add_potential(const eh_source *source, const eh_mesh *mesh,
                          const eh_boundary_type *walls, int term, double *potential) {
    EH_AUTO bool *const is_wanted = EH_NEW(bool, mesh->dof_count);
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const bool is_surface =
            !eh_face_is_outer(mesh, face) && sense_of_surface(source, mesh, face) != 0;
        if (!is_surface && walls[face] != EH_PEC) continue;

        const eh_index *const ends = mesh->faces[face].node;
        is_wanted[ends[0]] = true;
        is_wanted[ends[1]] = true;
        is_wanted[mesh->node_count + eh_cell_edge_between(mesh, mesh->face_cells[face].inner,
                                                          ends[0], ends[1])] = true;
    }

    EH_AUTO eh_vec3 *points = NULL;
    eh_index count = 0;
    for (eh_index dof = 0; dof < mesh->dof_count; dof++)
        if (is_wanted[dof])
            EH_PUSH(points, count, eh_to_meridian(mesh, eh_point_position(mesh, dof)));
    EH_AUTO eh_vec3 *const values =
        sample(&source->terms[term], EH_VECTOR_POTENTIAL, mesh, points, count);

    for (eh_index dof = 0, next = 0; points && dof < mesh->dof_count; dof++) {
        if (!is_wanted[dof]) continue;
        if (points[next].x > 0) potential[dof] = mesh->flux_radii[dof] * values[next].z;
        next++;
    }
}

void eh_tabulate_in_section(eh_source *source, const eh_mesh *mesh, const eh_boundary_type *walls,
                            int term) {
    EH_AUTO double *const load = EH_NEW(double, mesh->dof_count);
    EH_AUTO double *const potential = EH_NEW(double, mesh->dof_count);
    if (eh_schedule_uses(&source->schedule, term)) {
        add_load(source, mesh, walls, term, load);
        if (source->is_reaction) add_potential(source, mesh, walls, term, potential);
    }

    eh_dof_table_append(&source->loads, load, mesh->dof_count);
    eh_dof_table_append(&source->potentials, potential, mesh->dof_count);
}
