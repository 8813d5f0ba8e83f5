#include "em/axi/exterior.h"

#include "base/gauss.h"
#include "base/indices.h"
#include "base/vector.h"
#include "fem/azimuthal.h"

#include <stdlib.h>

/* The terms along a ray, and the Gauss points along it and along a face. */
enum { TERMS = 5, RAY_POINTS = TERMS + 1, FACE_POINTS = 4, FACE_DOFS = 3 };

/* The stiffness over each term of each DOF. Term 0 alone is not 0 on the faces. */
typedef struct {
    eh_index count; /* of the DOFs */
    size_t size;
    double *matrix;
} ray_system;

/* In the middle, or else in the plane of symmetry that the mesh ends at. */
static eh_vec3 find_center(const eh_mesh *mesh, const eh_boundary_type *types) {
    const eh_box box = eh_mesh_box(mesh);
    double height = eh_component(eh_between(box.low, box.high, 0.5), mesh->axis);
    for (eh_index face = 0; face < mesh->face_count; face++)
        if (types[face] == EH_PEC || types[face] == EH_PMC)
            height = eh_component(mesh->nodes[mesh->faces[face].node[0]], mesh->axis);
    return (eh_vec3){0, height, 0};
}

/* With t = 1 / ρ, a term goes as R = t² (1 − t)^j. The curl of R φ is t (R `along` + ρ R′
 * `across`), and the volume ρ² dρ is dt / t⁴. */
static void add_ray(const ray_system *system, const eh_index places[FACE_DOFS],
                    const eh_vec3 along[FACE_DOFS], const eh_vec3 across[FACE_DOFS],
                    double volume) {
    const eh_gauss_rule *const rule = eh_gauss(RAY_POINTS);
    for (int k = 0; k < RAY_POINTS; k++) {
        const double t = rule->point[k];
        eh_vec3 curls[FACE_DOFS * TERMS];
        size_t rows[FACE_DOFS * TERMS];
        int count = 0;
        for (int j = 0; j < TERMS; j++)
            for (int i = 0; i < FACE_DOFS; i++) {
                if (places[i] == EH_NONE) continue;

                const double value = t * pow(1 - t, j);
                curls[count] = eh_scale(value, eh_axpy(along[i], j * t / (1 - t) - 2, across[i]));
                rows[count++] = (size_t)j * (size_t)system->count + (size_t)places[i];
            }

        for (int a = 0; a < count; a++)
            for (int b = 0; b < count; b++)
                system->matrix[rows[a] * system->size + rows[b]] +=
                    volume * rule->weight[k] * eh_dot(curls[a], curls[b]);
    }
}

static void add_face(const ray_system *system, const eh_mesh *mesh, eh_index face, eh_vec3 center,
                     const eh_index *place_of) {
    const eh_index cell = mesh->face_cells[face].inner;
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    const int side = eh_ring_side(mesh, face, cell);
    const int own[FACE_DOFS] = {side, (side + 1) % 3, 3 + side};
    eh_index dofs[EH_RING_POINTS];
    eh_ring_points(mesh, cell, dofs);
    const eh_index places[FACE_DOFS] = {place_of[dofs[own[0]]], place_of[dofs[own[1]]],
                                        place_of[dofs[own[2]]]};

    const eh_gauss_rule *const rule = eh_gauss(FACE_POINTS);
    for (int k = 0; k < FACE_POINTS; k++) {
        const eh_side_point on = eh_ring_side_point(&ring, side, rule->point[k]);
        const eh_ring_shapes shapes = eh_azimuthal_shapes_at(mesh, cell, on.at);
        const eh_vec3 ray = eh_sub(on.position, center);
        const double jacobian = eh_cross(ray, on.tangent).z;

        /* The gradients of ρ and of the place along the face, turned as the curl turns them. */
        eh_vec3 along[FACE_DOFS], across[FACE_DOFS];
        for (int i = 0; i < FACE_DOFS; i++) {
            const double value = shapes.value[own[i]];
            across[i] = eh_scale(value / jacobian, on.tangent);
            along[i] = eh_scale(-eh_dot(shapes.gradient[own[i]], on.tangent) / jacobian, ray);
            along[i].y += value / on.position.x;
        }
        add_ray(system, places, along, across,
                rule->weight[k] * mesh->angle * on.position.x * jacobian);
    }
}

/* Gaussian elimination from the last unknown back, as far as term 0. Most entries are 0. */
static void condense(const ray_system *system) {
    const size_t size = system->size;
    for (size_t pivot = size; pivot-- > (size_t)system->count;) {
        const double *const own = system->matrix + pivot * size;
        for (size_t row = 0; row < pivot; row++) {
            const double factor = own[row] / own[pivot];
            if (factor != 0)
                eh_vector_axpy((eh_index)row + 1, system->matrix + row * size, -factor, own);
        }
    }
}

void eh_exterior_create(eh_exterior *exterior, const eh_mesh *mesh, const eh_boundary_type *types,
                        const bool *is_fixed) {
    *exterior = (eh_exterior){0};
    EH_AUTO eh_index *const place_of = eh_none_array(mesh->dof_count);
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (types[face] != EH_OPEN) continue;

        const eh_index *const ends = mesh->faces[face].node;
        const eh_index edge =
            eh_cell_edge_between(mesh, mesh->face_cells[face].inner, ends[0], ends[1]);
        const eh_index dofs[FACE_DOFS] = {ends[0], ends[1], mesh->node_count + edge};
        for (int i = 0; i < FACE_DOFS; i++) {
            if (is_fixed[dofs[i]] || place_of[dofs[i]] != EH_NONE) continue;
            place_of[dofs[i]] = exterior->count;
            EH_PUSH(exterior->dofs, exterior->count, dofs[i]);
        }
    }

    const size_t count = (size_t)exterior->count, size = TERMS * count;
    EH_AUTO double *const matrix = EH_NEW(double, size *size);
    const ray_system system = {exterior->count, size, matrix};
    const eh_vec3 center = find_center(mesh, types);
    for (eh_index face = 0; face < mesh->face_count; face++)
        if (types[face] == EH_OPEN) add_face(&system, mesh, face, center, place_of);
    condense(&system);

    exterior->stiffness = EH_NEW(double, count *count);
    for (size_t row = 0; row < count; row++)
        for (size_t column = 0; column <= row; column++) {
            exterior->stiffness[row * count + column] = matrix[row * size + column];
            exterior->stiffness[column * count + row] = matrix[row * size + column];
        }
}

void eh_exterior_destroy(eh_exterior *exterior) {
    free(exterior->dofs);
    free(exterior->stiffness);
}

void eh_exterior_add_product(const eh_exterior *exterior, double reluctivity, const double *vector,
                             double *result) {
    if (reluctivity == 0) return;

    const double *entry = exterior->stiffness;
    for (eh_index row = 0; row < exterior->count; row++) {
        double sum = 0;
        for (eh_index column = 0; column < exterior->count; column++, entry++)
            sum += *entry * vector[exterior->dofs[column]];
        result[exterior->dofs[row]] += reluctivity * sum;
    }
}
