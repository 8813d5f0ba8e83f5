/* A heating run: the solids, their conduction, and the field that heats them.
 *
 * The Joule heat reaches the heat equation in four steps:
 *
 *     eh_coupling_update             solves the field, for the power density [W/m^3]
 *     eh_solids_take_power           within that, moves it to the solids' quadrature points [W]
 *     eh_thermal_operator_spread     spreads that over the temperature DOFs
 *     eh_thermal_state_evaluate      adds it to the flow, as the source term
 *
 * eh_heating_update_power does the first three, or eh_heating_step_field for a transient field. The
 * temperatures go back to the field as material properties, through eh_coupling_sense.
 *
 * A run must stay where it was created. All calls are collective. */
#pragma once

#include "coupling/coupling.h"
#include "coupling/extremes.h"
#include "coupling/forecast.h"
#include "coupling/history.h"
#include "thermal/integrator.h"

/* With the temperatures and the last field solution, all that a resumed run needs. */
typedef struct {
    double time, next_step;
    double joule, lost;      /* J since the start */
    double coldest, hottest; /* K, at any node so far */
    double step_count, stored_solutions;
    double solution, interval; /* of the field solution in use */
} eh_progress_marks;

typedef struct {
    eh_coupled_problem problem;
    const eh_heat_settings *settings;
    double initial_temperature, initial_enthalpy; /* K, J */
    eh_solids solids;
    eh_h1_space space;
    eh_conditions conditions;
    eh_thermal_operator thermal;
    eh_integrator integrator;
    eh_coupling coupling;
    eh_forecast forecast;

    /* The Joule heat in force [W]: at the solids' quadrature points, and in all. The total changes
     * by `power_slope` [W/s] from the thermal operator's `power_time` on. */
    double *powers;
    double power, power_slope;

    eh_extremes extremes;
    /* Of the periodic fields that have been in force: the range of the power [W], and then that of
     * each source term's amplitude. A range that holds nothing is 0 to 0. */
    eh_span *source_ranges;
    double lag; /* what heat.matl_change_threshold has cost, as a fraction of the rise */
    eh_progress_marks marks;
    eh_history history;
    eh_work earlier_work; /* before a resumption */
} eh_heating;

/* The solids and their conduction, from the whole meshes, which are not needed afterwards. `heat`
 * is NULL if there is no heat mesh. */
eh_status eh_heating_create(eh_heating *heating, eh_coupled_problem problem, const eh_mesh *field,
                            const eh_mesh *heat);

static inline int eh_source_range_count(const eh_heating *heating) {
    return 1 + heating->problem.source->schedule.term_count;
}

/* Take the field solution in use into the source's ranges. */
void eh_heating_note_source(const eh_heating *heating);

/* Then give it the field's solver, which it borrows. */
eh_status eh_heating_couple(eh_heating *heating, eh_em_solver *solver);
void eh_heating_destroy(eh_heating *heating);

/* Of the present state [J]. */
double eh_heating_enthalpy(const eh_heating *heating);

/* Give the field's materials the present temperatures, and add those to the extremes. */
void eh_heating_sense(eh_heating *heating);
void eh_heating_note_extremes(eh_heating *heating);

/* The powers of the field solution in use. The caller frees them. */
double *eh_heating_solved_powers(const eh_heating *heating);

/* Heat the solids with these powers from now on. Then maybe let them run linearly to others. */
void eh_heating_set_power(eh_heating *heating, const double *powers);
void eh_heating_ramp_power(eh_heating *heating, double time, const double *powers);

/* Bring the Joule heat up to date for an interval, with the properties as last sensed. */
eh_status eh_heating_update_power(eh_heating *heating, int interval, double threshold);

/* Take a transient field one step ahead, and heat the solids with its mean over that step. */
eh_status eh_heating_step_field(eh_heating *heating, double end);

/* The temperatures of a state, over all the solids and in each region. */
void eh_heating_figures(const eh_heating *heating, const eh_thermal_state *state,
                        eh_heat_figures *whole, eh_heat_figures *regions);

/* Refuse a property that leaves its range at a state's temperatures, widened by the fraction
 * `margin`. */
eh_status eh_heating_check_properties(const eh_heating *heating, const eh_thermal_state *state,
                                      double margin);
