/* The open boundary of a section, by mapped infinite elements (Zienkiewicz, Emson and Bettess, Int.
 * J. Numer. Methods Eng. 19, 1983). Each open face moves straight out from a centre on the axis, to
 * ρ times its distance. Along those rays the potential is a polynomial in 1 / ρ that starts with a
 * dipole's 1 / ρ². Its other coefficients are condensed out, which leaves a dense stiffness. */
#pragma once

#include "mesh/section.h"
#include "settings/source.h"

typedef struct {
    eh_index count;
    eh_index *dofs;    /* on the open faces, but for Dirichlet ones */
    double *stiffness; /* over those, for a reluctivity of 1 */
} eh_exterior;

void eh_exterior_create(eh_exterior *exterior, const eh_mesh *mesh, const eh_boundary_type *types,
                        const bool *is_fixed);
void eh_exterior_destroy(eh_exterior *exterior);

/* result += reluctivity × stiffness × vector, on arrays over all DOFs. */
void eh_exterior_add_product(const eh_exterior *exterior, double reluctivity, const double *vector,
                             double *result);
