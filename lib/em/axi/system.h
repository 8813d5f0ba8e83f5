/* The Galerkin discretisation of em/terms.h on a section, with the elements of fem/azimuthal.h.
 *
 * A section is small, so the first rank holds all of it, and the others none. */
#pragma once

#include "em/axi/exterior.h"
#include "em/axi/mixed.h"
#include "em/em_solver.h"

/* The shape functions of a cell at one quadrature point: A and the two components of B. */
typedef struct {
    double value[EH_RING_POINTS], radial[EH_RING_POINTS], axial[EH_RING_POINTS];
} eh_axi_shapes;

/* It borrows the mesh, and owns its arrays. */
typedef struct {
    const eh_mesh *mesh;
    eh_index_map dofs, cells;
    eh_index *cell_dofs;
    bool *is_fixed;   /* the Dirichlet DOFs: on the axis, and on pec faces */
    bool *is_in_part; /* each cell */
    bool *varies;     /* each cell: its material follows the temperature or the field */
    bool *is_mixed;   /* each cell: it is ferromagnetic, and not solved by Newton's method */
    eh_curl_moments *moments; /* of each cell */
    eh_ring_rule rule;
    eh_exterior exterior;
    double vacuum_reluctivity;

    /* Over the quadrature points. */
    eh_index qpoint_count;
    eh_axi_shapes *shapes;
    eh_em_qpoint *qpoints;
    eh_medium *media;
    eh_tangent *tangents; /* in meridian coordinates; NULL unless eh_em_needs_tangents */
} eh_axi_system;

/* Collective. */
eh_status eh_axi_system_create(eh_axi_system *system, const eh_mesh *mesh,
                               const eh_em_problem *problem);
void eh_axi_system_destroy(eh_axi_system *system);

/* A field at a quadrature point: A [Wb/m], and B [T]. */
typedef struct {
    double value, radial, axial;
} eh_axi_value;

EH_INLINE void eh_axi_gather(const eh_axi_system *system, eh_index cell, const double *vector,
                             double values[EH_RING_POINTS]) {
    for (int i = 0; i < EH_RING_POINTS; i++)
        values[i] = vector[system->cell_dofs[EH_RING_POINTS * cell + i]];
}

EH_INLINE eh_axi_value eh_axi_value_at(const eh_axi_shapes *shapes,
                                       const double values[EH_RING_POINTS]) {
    eh_axi_value sum = {0};
    for (int i = 0; i < EH_RING_POINTS; i++) {
        sum.value += shapes->value[i] * values[i];
        sum.radial += shapes->radial[i] * values[i];
        sum.axial += shapes->axial[i] * values[i];
    }
    return sum;
}

/* The factors on the terms of a product. */
typedef struct {
    double stiffness, conduction, displacement; /* on K, Mσ and Mε, with the media */
    double empty_parts, empty_air; /* on the stiffness of empty space, by where it is */
} eh_axi_terms;

/* result += those terms times a vector, but for the Dirichlet DOFs. `vector` may be NULL. */
void eh_axi_add_product(const eh_axi_system *system, const eh_medium *media, eh_axi_terms terms,
                        const double *vector, double *result);
