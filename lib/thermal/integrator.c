#include "thermal/integrator.h"

#include "base/vector.h"
#include "parallel/parallel.h"

#include <stdlib.h>

enum { STAGE_COUNT = 3 };

/* The Butcher tableau of TR-BDF2 as an ESDIRK method. Both implicit stages have OWN_WEIGHT on the
 * diagonal, so one Jacobian serves them. */
#define OWN_WEIGHT (1 - M_SQRT1_2)
#define EARLY_WEIGHT (M_SQRT2 / 4)

static const double stage_times[STAGE_COUNT] = {0, 2 * OWN_WEIGHT, 1};
static const double weights[STAGE_COUNT][STAGE_COUNT] = {
    {0}, {OWN_WEIGHT, OWN_WEIGHT}, {EARLY_WEIGHT, EARLY_WEIGHT, OWN_WEIGHT}};
/* The difference from the third-order rule on the same stages. */
static const double error_weights[STAGE_COUNT] = {(4 * EARLY_WEIGHT - 1) / 3, -1.0 / 3,
                                                  2 * OWN_WEIGHT / 3};
/* The error estimate needs few digits, so its linear solve is a rough one. */
static const double estimate_tolerance = 1e-2;

void eh_integrator_create(eh_integrator *integrator, const eh_thermal_operator *thermal,
                          double time, double temperature) {
    *integrator = (eh_integrator){.thermal = thermal, .time = time};
    integrator->carry = EH_NEW(double, thermal->points.count);
    integrator->next_carry = EH_NEW(double, thermal->points.count);
    integrator->trend = EH_NEW(double, thermal->points.count);
    eh_newton_create(&integrator->newton, thermal);
    eh_thermal_state_create(&integrator->now, thermal, temperature);
    for (int i = 0; i < STAGE_COUNT; i++)
        eh_thermal_state_create(&integrator->stages[i], thermal, temperature);
    eh_thermal_state_evaluate(&integrator->now, thermal, time);
}

void eh_integrator_destroy(eh_integrator *integrator) {
    free(integrator->carry);
    free(integrator->next_carry);
    free(integrator->trend);
    eh_newton_destroy(&integrator->newton);
    eh_thermal_state_destroy(&integrator->now);
    for (int i = 0; i < STAGE_COUNT; i++) eh_thermal_state_destroy(&integrator->stages[i]);
}

/* Solve for the last stage, and note what its nodes lack of the equation. */
static eh_status solve_last(eh_integrator *integrator, eh_heat_equation equation,
                            eh_heat_step *step) {
    const eh_thermal_operator *const thermal = integrator->thermal;
    eh_thermal_state *const state = &integrator->stages[STAGE_COUNT - 1];
    if (step->must_balance) equation.accuracy = 0;
    EH_TRY(eh_newton_solve(&integrator->newton, equation, state, &step->converged));

    for (eh_index node = thermal->points.first_owned; node < eh_owned_end(&thermal->points); node++)
        integrator->next_carry[node] =
            thermal->is_dirichlet[node]
                ? 0
                : equation.target[node] + state->flow[node] / equation.rate - state->enthalpy[node];
    return EH_OK;
}

/* Each stage goes on as the temperatures have last been going. */
static void guess_stage(const eh_integrator *integrator, int stage, double length) {
    const eh_thermal_state *const stages = integrator->stages;
    for (eh_index node = 0; node < integrator->thermal->points.count; node++) {
        const double start = stages[0].temperature[node];
        const double change = stage == 1 ? stage_times[1] * length * integrator->trend[node]
                                         : (stages[1].temperature[node] - start) / stage_times[1];
        stages[stage].temperature[node] = eh_max(start / 2, start + change);
    }
}

/* Solves enthalpy = target + OWN_WEIGHT × length × flow, where `target` has the explicit terms. */
static eh_status solve_stage(eh_integrator *integrator, int stage, eh_heat_step *step) {
    const eh_index count = integrator->thermal->points.count;
    const double length = step->end_time - integrator->time;
    eh_thermal_state *const stages = integrator->stages;
    EH_AUTO double *const target = EH_CLONE(double, integrator->now.enthalpy, count);
    eh_vector_axpy(count, target, 1, integrator->carry);
    for (int i = 0; i < stage; i++)
        eh_vector_axpy(count, target, length * weights[stage][i], stages[i].flow);

    guess_stage(integrator, stage, length);
    const eh_heat_equation equation = {integrator->time + stage_times[stage] * length,
                                       1 / (OWN_WEIGHT * length), target, step->accuracy};
    return stage == STAGE_COUNT - 1
               ? solve_last(integrator, equation, step)
               : eh_newton_solve(&integrator->newton, equation, &stages[stage], &step->converged);
}

/* The embedded estimate of the local error [K]. Passing it through the Jacobian, as Hosea and
 * Shampine do, leaves out the stiff modes, which the step has damped. */
static eh_status estimate_error(eh_integrator *integrator, eh_heat_step *step) {
    const eh_thermal_operator *const thermal = integrator->thermal;
    const eh_index count = thermal->points.count;
    EH_AUTO double *const flow = EH_NEW(double, count);
    EH_AUTO double *const change = EH_NEW(double, count);
    for (int i = 0; i < STAGE_COUNT; i++)
        eh_vector_axpy(count, flow, error_weights[i] / OWN_WEIGHT, integrator->stages[i].flow);
    for (eh_index node = 0; node < count; node++)
        if (thermal->is_dirichlet[node]) flow[node] = 0;

    EH_TRY(eh_jacobian_solve(&integrator->newton.jacobian, flow, estimate_tolerance, change));
    step->error = eh_max_of_ranks(eh_vector_peak(count, change));

    double sums[2] = {0};
    for (eh_index i = thermal->site_map.first_owned; i < eh_owned_end(&thermal->site_map); i++) {
        sums[0] += thermal->sites[i].own_volume;
        sums[1] += thermal->sites[i].own_volume * eh_square(change[thermal->sites[i].node]);
    }
    eh_sum_over_ranks(sums, 2);
    step->mean_error = sqrt(sums[1] / sums[0]);
    return EH_OK;
}

/* What leaves through the faces' conditions, and what flows to the Dirichlet nodes. */
static double power_lost(const eh_thermal_operator *thermal, const eh_thermal_state *state) {
    double lost = state->loss;
    for (eh_index node = thermal->points.first_owned; node < eh_owned_end(&thermal->points); node++)
        if (thermal->is_dirichlet[node]) lost += state->flow[node];
    return lost;
}

/* The faces' losses at the stages, each over its fraction of the step. By the step's own weights,
 * the energy balance closes. */
static double energy_lost(const eh_integrator *integrator, double length,
                          const double fractions[STAGE_COUNT]) {
    const eh_thermal_operator *const thermal = integrator->thermal;
    double lost = 0;
    for (int i = 0; i < STAGE_COUNT; i++)
        if (fractions[i] != 0)
            lost += length * fractions[i] * power_lost(thermal, &integrator->stages[i]);

    /* What the Dirichlet nodes have stored has not left. */
    for (eh_index node = thermal->points.first_owned; node < eh_owned_end(&thermal->points); node++)
        if (thermal->is_dirichlet[node])
            lost -=
                integrator->stages[STAGE_COUNT - 1].enthalpy[node] - integrator->now.enthalpy[node];
    return eh_sum_of_ranks(lost);
}

/* The first stage is explicit: the present temperatures, with the present Joule heat. */
static void start_stages(eh_integrator *integrator) {
    const eh_thermal_operator *const thermal = integrator->thermal;
    eh_vector_copy(thermal->points.count, integrator->stages[0].temperature,
                   integrator->now.temperature);
    eh_thermal_state_impose(&integrator->stages[0], thermal, integrator->time);
    eh_thermal_state_evaluate(&integrator->stages[0], thermal, integrator->time);
}

eh_status eh_integrator_try(eh_integrator *integrator, eh_heat_step *step) {
    start_stages(integrator);
    for (int stage = 1; stage < STAGE_COUNT; stage++) {
        EH_TRY(solve_stage(integrator, stage, step));
        if (!step->converged) return EH_OK;
    }

    step->lost =
        energy_lost(integrator, step->end_time - integrator->time, weights[STAGE_COUNT - 1]);
    return estimate_error(integrator, step);
}

/* A step of backward Euler for the difference from the present state. */
eh_status eh_integrator_try_adding(eh_integrator *integrator, const double *heat, double duration,
                                   eh_heat_step *step) {
    const eh_thermal_operator *const thermal = integrator->thermal;
    const eh_index count = thermal->points.count;
    start_stages(integrator);
    EH_AUTO double *const target = EH_CLONE(double, integrator->now.enthalpy, count);
    eh_vector_axpy(count, target, 1, integrator->carry);
    eh_vector_axpy(count, target, 1, heat);
    eh_vector_axpy(count, target, -duration, integrator->stages[0].flow);

    eh_vector_copy(count, integrator->stages[STAGE_COUNT - 1].temperature,
                   integrator->now.temperature);
    EH_TRY(solve_last(integrator,
                      (eh_heat_equation){integrator->time, 1 / duration, target, step->accuracy},
                      step));

    /* The heat of a Dirichlet node leaves at once. */
    double drained = 0;
    for (eh_index node = thermal->points.first_owned; node < eh_owned_end(&thermal->points); node++)
        if (thermal->is_dirichlet[node]) drained += heat[node];
    step->lost = eh_sum_of_ranks(drained) + energy_lost(integrator, duration, (double[]){-1, 0, 1});
    return EH_OK;
}

void eh_integrator_accept(eh_integrator *integrator, const eh_heat_step *step) {
    const eh_thermal_state *const stages = integrator->stages;
    const double last_part = (1 - stage_times[1]) * (step->end_time - integrator->time);
    for (eh_index node = 0; last_part > 0 && node < integrator->thermal->points.count; node++)
        integrator->trend[node] =
            (stages[2].temperature[node] - stages[1].temperature[node]) / last_part;

    const eh_thermal_state before = integrator->now;
    integrator->now = integrator->stages[STAGE_COUNT - 1];
    integrator->stages[STAGE_COUNT - 1] = before;
    integrator->time = step->end_time;
    eh_vector_copy(integrator->thermal->points.count, integrator->carry, integrator->next_carry);
}

eh_status eh_integrator_settle(eh_integrator *integrator, double *lost, bool *converged) {
    EH_TRY(eh_newton_solve(&integrator->newton, (eh_heat_equation){.time = integrator->time},
                           &integrator->now, converged));
    *lost = eh_sum_of_ranks(power_lost(integrator->thermal, &integrator->now));
    return EH_OK;
}
