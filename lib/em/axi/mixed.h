/* The stiffness of a ferromagnetic cell, by a mixed element in which H is linear (Pian, AIAA J. 2,
 * 1964). With the barycentric coordinates λ,
 *
 *     G = ∫ λ curl w,    M = ∫ μ λ λᵀ,    H = λᵀ M⁻¹ G a,    K = Gᵀ M⁻¹ G.
 *
 * The flux runs along a Curie front, so H is continuous there and B is not. The usual element has a
 * linear B, and takes a cell that the front has entered for one that it has passed. This one
 * averages μ in place of 1 / μ, which puts the front where it is. */
#pragma once

#include "base/kernel.h"
#include "em/em_solver.h"
#include "mesh/section.h"

/* G, for the radial and the axial component. */
typedef struct {
    double of[2][3][EH_RING_POINTS];
} eh_curl_moments;

/* The barycentric coordinates of the quadrature points. */
typedef struct {
    double at[EH_RING_QPOINTS][3];
} eh_ring_rule;

/* M⁻¹, by its rows, from the quadrature points of one cell. */
EH_INLINE void eh_mixed_inverse(const eh_ring_rule *rule, const eh_em_qpoint *qpoints,
                                const eh_medium *media, eh_vec3 inverse[3]) {
    eh_vec3 rows[3] = {{0}};
    for (int q = 0; q < EH_RING_QPOINTS; q++) {
        const double *const at = rule->at[q];
        const eh_vec3 weighted =
            eh_scale(qpoints[q].volume / media[q].reluctivity, (eh_vec3){at[0], at[1], at[2]});
        for (int k = 0; k < 3; k++) rows[k] = eh_axpy(rows[k], at[k], weighted);
    }

    const double factor = 1 / eh_dot(rows[0], eh_cross(rows[1], rows[2]));
    for (int k = 0; k < 3; k++)
        inverse[k] = eh_scale(factor, eh_cross(rows[(k + 1) % 3], rows[(k + 2) % 3]));
}

/* One component of H at the three corners, for a cell's DOFs. */
EH_INLINE void eh_mixed_field(const eh_curl_moments *moments, int component,
                              const eh_vec3 inverse[3], const double values[EH_RING_POINTS],
                              double field[3]) {
    eh_vec3 fluxes = {0};
    for (int i = 0; i < EH_RING_POINTS; i++)
        fluxes = eh_axpy(fluxes, values[i],
                         (eh_vec3){moments->of[component][0][i], moments->of[component][1][i],
                                   moments->of[component][2][i]});
    for (int k = 0; k < 3; k++) field[k] = eh_dot(inverse[k], fluxes);
}
