/* What a field on a section comes to at its quadrature points. Each does what its namesake in
 * em/em_solver.h says. */
#pragma once

#include "em/axi/system.h"

void eh_axi_add_joule_density(const eh_axi_system *system, double weight, const double *rate,
                              double *density);
double *eh_axi_measure_strengths(const eh_axi_system *system, const eh_solution *solution);

/* B in the parts, in meridian coordinates. */
void eh_axi_flux_densities(const eh_axi_system *system, const double *potential,
                           eh_vec3 *flux_densities);

/* The force on a sector has a radial component, which cancels in the whole ring. Collective. */
eh_vec3 *eh_axi_forces(const eh_axi_system *system, const eh_solution *solution);
eh_skin_figures *eh_axi_measure_skins(const eh_axi_system *system, const eh_solution *solution,
                                      double frequency);
