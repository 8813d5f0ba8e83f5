/* Can the mesh, and the arithmetic, resolve each conductor's currents? All calls are collective.
 */
#pragma once

#include "algebra/pair.h"
#include "field/system.h"

/* The factor, at most 1, by which solves must be tighter than usual to see the currents of the
 * poorest conductor. Warns of one whose currents are lost in rounding. */
double eh_tolerance_factor(const eh_system *system, const eh_groups *regions, double frequency);

/* Warn of each conductor whose cells are too thick for its skin where `density` has the heat. */
void eh_warn_of_thin_skin(const eh_system *system, const eh_groups *regions, double frequency,
                          const double *density);

/* The least ∫ σ |a|² of any conducting region, or HUGE_VAL if there is none. */
double eh_least_region_heat(const eh_system *system, const eh_pair *potential);
