/* The periodic state of a field, with its saturation and its control of power. Collective. */
#pragma once

#include "em/cycles.h"
#include "em/field.h"

/* `observer` may be NULL. Fills a solution that is already created. */
eh_status eh_solve_periodic(eh_field *field, int interval, eh_load load,
                            const eh_observer *observer, eh_solution *solution);

/* Start the next solve from where the peaks of H are heading. `reach` is the time from the last
 * solve to that one, over the time between the last two. Call it before each solve of a run. */
void eh_extrapolate_strengths(eh_field *field, double reach);

/* How far other properties would change a solution in ferromagnetic parts: the mean relative change
 * of μ and σ, where the heat and the magnetic energy are. */
double eh_ferromagnetic_change(const eh_field *field, const eh_solution *solution,
                               const eh_properties *then, const eh_properties *now);
