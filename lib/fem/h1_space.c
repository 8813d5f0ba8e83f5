#include "fem/h1_space.h"

#include <stdlib.h>
#include <string.h>

#include "base/gauss.h"
#include "fem/azimuthal.h"
#include "fem/lagrange_linear.h"
#include "fem/transfer_qpoints.h"
#include "mesh/dofs.h"
#include "mesh/patch.h"

/* Row-sum lumping: the mass becomes diagonal, with `sizes` = ∫ N_i. */
static void lump(eh_h1_element *element, const double *sizes) {
    memset(element->of.mass, 0, (size_t)(element->count * element->count) * sizeof(double));
    for (int i = 0; i < element->count; i++) {
        element->of.mass[(element->count + 1) * i] = sizes[i];
        element->of.moments[0][i] = sizes[i];
    }
}

static void add_qpoint(eh_h1_element *element, int qpoint, double volume,
                       const eh_ring_shapes *shapes) {
    for (int i = 0; i < EH_RING_POINTS; i++) {
        element->of.moments[qpoint][i] = volume * shapes->value[i];
        for (int j = 0; j < EH_RING_POINTS; j++) {
            element->of.mass[EH_RING_POINTS * i + j] +=
                volume * shapes->value[i] * shapes->value[j];
            element->of.stiffness[EH_RING_POINTS * i + j] +=
                volume * eh_dot(shapes->gradient[i], shapes->gradient[j]);
        }
    }
}

/* A face is a side of its inner cell, whose other shape functions are 0 there. */
static void create_in_section(eh_h1_element *element, const eh_mesh *mesh, eh_index index) {
    const eh_index face = index - mesh->cell_count;
    const eh_index cell = face < 0 ? index : mesh->face_cells[face].inner;
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    const eh_gauss_rule *const rule = eh_gauss(EH_RING_QPOINTS);
    *element = (eh_h1_element){.count = EH_RING_POINTS};

    for (int q = 0; q < EH_RING_QPOINTS; q++) {
        if (face < 0) {
            const eh_ring_shapes shapes = eh_ring_shapes_at(mesh, cell, eh_ring_qpoint(q));
            add_qpoint(element, q, eh_ring_weight(q) * shapes.volume, &shapes);
        } else {
            const eh_side_point on =
                eh_ring_side_point(&ring, eh_ring_side(mesh, face, cell), rule->point[q]);
            const eh_ring_shapes shapes = eh_ring_shapes_at(mesh, cell, on.at);
            add_qpoint(element, q,
                       rule->weight[q] * mesh->angle * on.position.x * eh_norm(on.tangent),
                       &shapes);
        }
    }
}

bool eh_h1_element_create(eh_h1_element *element, const eh_mesh *mesh, eh_index index) {
    if (mesh->is_section) {
        create_in_section(element, mesh, index);
        return true;
    }

    const eh_index face = index - mesh->cell_count;
    if (mesh->is_quadratic) {
        const eh_patch patch = face < 0
                                   ? (eh_patch){.tet = eh_mesh_tet(mesh, index), .side = EH_NONE}
                                   : eh_face_patch(mesh, face);
        *element = (eh_h1_element){EH_LAGRANGE_POINTS, eh_lagrange_create(&patch.tet, patch.side)};
        return true;
    }

    eh_nodal nodal;
    if (face < 0) {
        if (!eh_nodal_create(&nodal, mesh->nodes, &mesh->cells[index])) return false;
        element->count = nodal.count;
        memcpy(element->of.stiffness, nodal.stiffness, sizeof nodal.stiffness);
    } else {
        eh_nodal_areas(mesh->nodes, &mesh->faces[face], nodal.volume);
        element->count = eh_face_corner_count(&mesh->faces[face]);
    }
    lump(element, nodal.volume);
    return true;
}

static void number_points(eh_h1_space *space) {
    const eh_mesh *const mesh = space->mesh;
    space->of_mesh_points = EH_NEW(eh_index, eh_point_count(mesh));
    space->points_before = EH_NEW(eh_index, mesh->node_count + 1);

    /* The edges are sorted by their first node, so one pass meets each after that node. */
    for (eh_index node = 0, edge = 0; node < mesh->node_count; node++) {
        space->of_mesh_points[node] = space->point_count++;
        for (; mesh->is_quadratic && edge < mesh->edge_count && mesh->edges[edge].node[0] == node;
             edge++)
            space->of_mesh_points[mesh->node_count + edge] = space->point_count++;
        space->points_before[node + 1] = space->point_count;
    }
}

static void list_points(const eh_h1_space *space, eh_index element, eh_index *points) {
    const eh_mesh *const mesh = space->mesh;
    const eh_index face = element - mesh->cell_count;
    if (mesh->is_section) {
        eh_ring_points(mesh, face < 0 ? element : mesh->face_cells[face].inner, points);
        eh_renumber(points, EH_RING_POINTS, space->of_mesh_points);
        return;
    }
    if (!mesh->is_quadratic) {
        const int count = face < 0 ? EH_MOST_CORNERS : EH_SIDE_CORNERS;
        memcpy(points, face < 0 ? mesh->cells[element].node : mesh->faces[face].node,
               (size_t)count * sizeof *points);
        eh_renumber(points, count, space->of_mesh_points);
        return;
    }

    /* A face has those points of its inner cell that lie on it. */
    const eh_index cell = face < 0 ? element : mesh->face_cells[face].inner;
    const int side = face < 0 ? EH_NONE : eh_face_side(mesh, face, cell);
    eh_lagrange_points(mesh, cell, points);
    for (int i = 0; i < EH_LAGRANGE_POINTS; i++) {
        const bool is_in_element = i < 4 ? i != side : eh_is_on_side(i - 4, side);
        points[i] = is_in_element ? space->of_mesh_points[points[i]] : EH_NONE;
    }
}

static int width_of(const eh_mesh *mesh) {
    if (mesh->is_section) return EH_RING_POINTS;
    return mesh->is_quadratic ? EH_LAGRANGE_POINTS : EH_MOST_CORNERS;
}

eh_status eh_h1_space_create(eh_h1_space *space, const eh_mesh *mesh) {
    *space = (eh_h1_space){
        .mesh = mesh, .width = width_of(mesh), .qpoint_count = eh_qpoints_in_element(mesh)};
    const eh_index count = mesh->cell_count + mesh->face_count;
    number_points(space);
    space->points = eh_none_array(space->width * count);
    space->weights = EH_NEW(double, (size_t)(space->width * space->qpoint_count) * (size_t)count);

    double *weights = space->weights;
    for (eh_index index = 0; index < count; index++) {
        list_points(space, index, space->points + (ptrdiff_t)space->width * index);
        eh_h1_element element;
        if (!eh_h1_element_create(&element, mesh, index)) {
            EH_AUTO char *const label = eh_cell_label(mesh, index);
            return EH_REFUSE("the heat mesh's %s is twisted inside out; remesh there", label);
        }

        /* The weights of a quadrature point are its moments, normalised. */
        for (int k = 0; k < space->qpoint_count; k++, weights += space->width) {
            double whole = 0;
            for (int i = 0; i < element.count; i++) whole += element.of.moments[k][i];
            if (whole == 0) continue;
            for (int i = 0; i < element.count; i++) weights[i] = element.of.moments[k][i] / whole;
        }
    }
    return EH_OK;
}

void eh_h1_space_destroy(eh_h1_space *space) {
    free(space->of_mesh_points);
    free(space->points_before);
    free(space->points);
    free(space->weights);
    *space = (eh_h1_space){0};
}

/* By differences, so that a uniform value comes back exactly, also at the idle quadrature point of
 * a face. */
double eh_h1_at_qpoint(const eh_h1_space *space, const double *values, eh_index qpoint) {
    const eh_index *const points = eh_h1_points(space, qpoint / space->qpoint_count);
    const double *const weights = space->weights + (ptrdiff_t)space->width * qpoint;

    /* A face of second order may lack corner 0, but then it has corner 1. */
    const eh_index first_point = points[0] != EH_NONE ? points[0] : points[1];
    const double first = values[first_point];
    double sum = 0;
    for (int i = 0; i < space->width; i++)
        if (points[i] != EH_NONE) sum += weights[i] * (values[points[i]] - first);
    return first + sum;
}
