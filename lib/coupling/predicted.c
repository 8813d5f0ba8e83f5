#include "coupling/predicted.h"

#include "base/vector.h"

#include <stdlib.h>

/* In units of heat.tolerance: the correction that the spacing aims at, which is several times the
 * error that it leaves, and the change of the materials that needs no solve. */
static const double aimed_correction = 20;
static const double negligible_change = 20;

/* The change of the permeability that ends a solve's passes: in the same units, and at most. */
static const double permeability_error = 100;
static const double roughest_permeability = 0.01;

/* While the forecast holds, an output time needs a solve only after this many times that change.
 * The stored fields are then no further off. */
static const double stale_at_output = 10;

/* A stretch is taken again if its correction is this many times the aim, unless it has been so
 * often. */
static const double most_overshoot = 4;
enum { MOST_RETRIES = 8 };

/* The controller of the spacing, which starts as a fraction of the time that the source stays. */
static const double most_growth = 3;
static const double most_shrinkage = 0.1;
static const double first_fraction = 0.01;

/* The heat that the forecast missed has spread for about this fraction of the spacing. */
static const double spreading_fraction = 0.25;
static const double near_factor = 2;

double eh_negligible_change(const eh_heat_settings *settings) {
    return negligible_change * settings->tolerance;
}

static int interval_now(const eh_heating *heating) {
    return eh_schedule_interval_at(&heating->problem.source->schedule, heating->integrator.time);
}

static void set_present_power(eh_heating *heating) {
    EH_AUTO double *const present =
        eh_forecast_at(&heating->forecast, heating->solids.qpoint_total, heating->integrator.time);
    eh_heating_set_power(heating, present);
}

/* Each solve starts from the last, so what one leaves of the permeability's error the next takes
 * up. An iterative solver's rough passes would add their own error. */
static void suit_nonlinear_tolerance(eh_heating *heating) {
    eh_field *const field = &heating->coupling.field;
    if (heating->coupling.varies && !field->controls->has_nonlinear_tol &&
        eh_em_layout_of(field->solver)->is_direct)
        field->rough_nonlinear_tol =
            eh_min(roughest_permeability, permeability_error * heating->settings->tolerance);
}

eh_status eh_predicted_start(const eh_march *run) {
    eh_heating *const heating = run->heating;
    const double time = heating->integrator.time;
    suit_nonlinear_tolerance(heating);
    eh_heating_sense(heating);
    EH_TRY(eh_heating_update_power(heating, interval_now(heating),
                                   eh_negligible_change(heating->settings)));
    eh_forecast_restart(&heating->forecast, time,
                        EH_CLONE(double, heating->powers, heating->solids.qpoint_total));

    eh_event change = {heating->settings->end_time.value, false};
    eh_event_at_change(&change, time, &heating->problem.source->schedule);
    if (heating->forecast.spacing == 0 && heating->power > 0)
        heating->forecast.spacing = first_fraction * (change.time - time);
    return EH_OK;
}

eh_status eh_predicted_resume(const eh_march *run) {
    eh_heating *const heating = run->heating;
    suit_nonlinear_tolerance(heating);
    eh_heating_sense(heating);
    EH_TRY(eh_coupling_update(&heating->coupling, heating->integrator.time, interval_now(heating),
                              HUGE_VAL));
    set_present_power(heating);
    return EH_OK;
}

/* All that a stretch changes of the solids. */
typedef struct {
    double time;
    double *temperature, *carry;
    eh_progress_marks marks;
    eh_extremes extremes;
} snapshot;

static snapshot take_snapshot(const eh_heating *heating) {
    const eh_index count = heating->thermal.points.count;
    snapshot taken = {heating->integrator.time,
                      EH_CLONE(double, heating->integrator.now.temperature, count),
                      EH_CLONE(double, heating->integrator.carry, count),
                      heating->marks,
                      {0}};
    eh_extremes_copy(&taken.extremes, &heating->extremes, &heating->thermal);
    return taken;
}

static void destroy_snapshot(snapshot *taken) {
    free(taken->temperature);
    free(taken->carry);
    eh_extremes_destroy(&taken->extremes);
}

static void roll_back(eh_heating *heating, const snapshot *taken) {
    eh_integrator *const integrator = &heating->integrator;
    integrator->time = taken->time;
    eh_vector_copy(heating->thermal.points.count, integrator->now.temperature, taken->temperature);
    eh_vector_copy(heating->thermal.points.count, integrator->carry, taken->carry);
    eh_thermal_state_evaluate(&integrator->now, &heating->thermal, taken->time);
    heating->marks = taken->marks;
    eh_extremes_copy(&heating->extremes, &taken->extremes, &heating->thermal);
    set_present_power(heating);
}

/* Stretches share the time to the event evenly. With fixed steps, each is a whole number of them.
 */
static eh_event end_of_stretch(const eh_march *run, eh_event event) {
    const eh_forecast *const forecast = &run->heating->forecast;
    const double time = run->heating->integrator.time;
    const double left = event.time - time;
    const double length = eh_max(forecast->latest_time + forecast->spacing - time,
                                 most_shrinkage * forecast->spacing);
    const double taken = run->fixed_step > 0
                             ? run->fixed_step * eh_max(1, floor(length / run->fixed_step))
                             : left / ceil(left / length - 0.1);
    return taken > 0 && taken < left * (1 - 1e-6) ? (eh_event){time + taken, false} : event;
}

/* Heat with the forecast until `end`. Gives its powers there, which the caller frees. */
static eh_status run_on_forecast(eh_march *run, eh_event end, double **expected) {
    eh_heating *const heating = run->heating;
    const eh_index count = heating->solids.qpoint_total;
    *expected = eh_forecast_at(&heating->forecast, count, end.time);
    eh_heating_ramp_power(heating, end.time, *expected);
    return eh_march_to(run, end);
}

typedef struct {
    eh_heat_step step;
    double joule;     /* that the forecast missed [J] */
    double overshoot; /* its effect on the temperatures, over the aim */
} correction;

/* The last step's own time does as well if it is near, and then its Jacobian serves again. */
static double spreading_time(const eh_integrator *integrator, double spacing) {
    const double wanted = spreading_fraction * spacing;
    const double at_hand = 1 / integrator->newton.jacobian.rate;
    return at_hand > wanted / near_factor && at_hand < wanted * near_factor ? at_hand : wanted;
}

/* By the trapezoidal rule, the forecast missed half of its last error over the whole spacing. */
static eh_status try_correction(const eh_march *run, const double *expected, const double *solved,
                                bool is_output, correction *made) {
    eh_heating *const heating = run->heating;
    eh_integrator *const integrator = &heating->integrator;
    const eh_thermal_operator *const thermal = &heating->thermal;
    const double spacing = integrator->time - heating->forecast.latest_time;
    *made = (correction){.step = eh_march_step_to(run, integrator->time, is_output)};

    EH_AUTO double *const missed = EH_NEW(double, heating->solids.qpoint_total);
    for (eh_index i = 0; i < heating->solids.qpoint_total; i++) {
        missed[i] = (solved[i] - expected[i]) * spacing / 2;
        made->joule += missed[i];
    }
    EH_AUTO double *const on_nodes = EH_NEW(double, thermal->points.count);
    eh_thermal_operator_spread(thermal, missed, on_nodes);
    EH_TRY(eh_integrator_try_adding(integrator, on_nodes, spreading_time(integrator, spacing),
                                    &made->step));

    eh_vector_copy(thermal->points.count, on_nodes, eh_integrator_tried(integrator)->temperature);
    eh_vector_axpy(thermal->points.count, on_nodes, -1, integrator->now.temperature);
    const double fraction =
        eh_fraction_of_rise(&heating->extremes, thermal, on_nodes, EH_LEAST_RISE);
    made->overshoot = made->step.converged
                          ? fraction / (aimed_correction * heating->settings->tolerance)
                          : HUGE_VAL;
    return EH_OK;
}

/* Solve the field at the end of a stretch, and either correct the temperatures or turn it down. */
static eh_status close_stretch(eh_march *run, int interval, eh_event end, const double *expected,
                               bool may_refuse, bool *is_taken) {
    eh_heating *const heating = run->heating;
    eh_forecast *const forecast = &heating->forecast;
    EH_TRY(eh_coupling_solve_ahead(&heating->coupling, end.time, interval));
    EH_AUTO double *solved = eh_heating_solved_powers(heating);
    correction made;
    EH_TRY(try_correction(run, expected, solved, end.is_output, &made));

    /* The correction goes with the cube of the spacing, or with its square if there was no trend.
     */
    const double spacing = end.time - forecast->latest_time;
    const double room = pow(eh_max(made.overshoot, 1e-30), forecast->other ? -1.0 / 3 : -0.5);
    forecast->spacing = eh_min(spacing * eh_max(room, most_shrinkage),
                               eh_max(forecast->spacing, most_growth * spacing));

    *is_taken = made.overshoot <= most_overshoot || !may_refuse;
    if (*is_taken) {
        eh_forecast_advance(forecast, end.time, solved);
        eh_heating_note_source(heating);
    } else {
        /* The shorter stretch heads for what this one has found. */
        free(forecast->other);
        forecast->other = solved;
        forecast->other_time = end.time;
    }
    solved = NULL;
    return *is_taken && made.step.converged ? eh_march_accept(run, &made.step, made.joule) : EH_OK;
}

static bool needs_solve(const eh_heating *heating, eh_event end, bool is_at_change) {
    const bool forecast_holds =
        heating->forecast.other && end.is_output && !is_at_change &&
        end.time < heating->forecast.latest_time + heating->forecast.spacing / 2;
    return eh_coupling_change(&heating->coupling) >
           (forecast_holds ? stale_at_output : 1) * eh_negligible_change(heating->settings);
}

static eh_status take_stretch(eh_march *run, eh_event event, int interval) {
    eh_heating *const heating = run->heating;
    EH_SCOPED(destroy_snapshot) snapshot start = take_snapshot(heating);
    for (int retries = 0;; retries++) {
        const eh_event end = end_of_stretch(run, event);
        EH_AUTO double *expected = NULL;
        EH_TRY(run_on_forecast(run, end, &expected));
        eh_heating_sense(heating);
        if (retries == 0 && !needs_solve(heating, end, interval_now(heating) != interval)) {
            if (end.time < event.time) heating->forecast.spacing *= most_growth;
            return EH_OK;
        }

        const bool may_refuse =
            retries < MOST_RETRIES && end.time - start.time > 1.5 * run->fixed_step;
        bool is_taken = false;
        EH_TRY(close_stretch(run, interval, end, expected, may_refuse, &is_taken));
        if (is_taken) return EH_OK;
        roll_back(heating, &start);
    }
}

eh_status eh_predicted_advance(eh_march *run, eh_event *event) {
    eh_heating *const heating = run->heating;
    const int interval = interval_now(heating);
    if (heating->coupling.varies && heating->power > 0) {
        eh_event_at_change(event, heating->integrator.time, &heating->problem.source->schedule);
        EH_TRY(take_stretch(run, *event, interval));
        set_present_power(heating);
    } else {
        eh_heat_step step;
        EH_TRY(eh_march_try(run, event, HUGE_VAL, &step));
        EH_TRY(eh_march_accept(run, &step, eh_march_joule(run, &step)));
    }
    return interval_now(heating) == interval ? EH_OK : eh_predicted_start(run);
}
