#include "coupling/march.h"

#include "base/log.h"
#include "parallel/parallel.h"
#include "thermal/limiter.h"
#include "thermal/timeline.h"

#include <stdlib.h>

enum { MOST_REJECTIONS = 60 };

/* A run fails after more than so many steps in a row that are shorter than this fraction of it. */
enum { MOST_STALLED_STEPS = 1000 };
static const double stalled_step_fraction = 1e-11;

/* The step controller. Bolder values give longer steps, but more rejections. */
static const double safety = 0.9;
static const double most_growth = 5;
static const double most_shrinkage = 0.25;

/* Of the run. The controller soon lengthens it. */
static const double first_step_fraction = 1e-4;

/* Of the initial temperature. Below it, the faces are drawing heat that is not there. */
static const double coldest_fraction = 1e-4;

/* Losses may end a rise long before its first rate says, so no more than this is foreseen [K]. */
static const double most_foreseen_rise = 100;

/* Newton's method may leave this fraction of the error that a step is allowed. */
static const double newton_fraction = 0.1;

/* The error of single nodes soon diffuses away. So they may have as many times what the rms over
 * the volume may as there are steps to the next event, up to this. A latent heat or a Curie front
 * puts a kink in each node's history, and always gets it all. */
static const double most_slack = 10;

static bool has_fronts(const eh_materials *materials) {
    for (int region = 0; region < materials->heat_count; region++) {
        const eh_material *const material = &materials->heat[region];
        if (material->latent_heat_count > 0 ||
            eh_curve_varies(&material->property[EH_MAGNETIC_FACTOR]))
            return true;
    }
    return false;
}

eh_march eh_march_create(eh_heating *heating) {
    const eh_heat_settings *const settings = heating->settings;
    const double longest = settings->max_time_step.value;
    if (heating->marks.next_step == 0)
        heating->marks.next_step =
            first_step_fraction * (settings->end_time.value - heating->integrator.time);

    return (eh_march){.heating = heating,
                      .fixed_step = settings->time_step.value,
                      .longest_step = longest > 0 ? longest : HUGE_VAL,
                      .slack = has_fronts(heating->problem.materials) ? most_slack : 1,
                      .first_time = heating->integrator.time,
                      .first_seconds = eh_seconds()};
}

/* The error that a step may have [K], once the temperatures have reached this far. */
static double allowed_error(const eh_march *run, eh_span reached) {
    const eh_heating *const heating = run->heating;
    const double rise =
        eh_max(eh_max(heating->marks.hottest, reached.high) - heating->initial_temperature,
               heating->initial_temperature - eh_min(heating->marks.coldest, reached.low));
    return heating->settings->tolerance * eh_max(eh_max(rise, run->foreseen_rise), EH_LEAST_RISE);
}

/* What the mean temperature gains by `time` at the present rate. Early steps may go by that. */
static double foresee_rise(const eh_heating *heating, double time) {
    const eh_thermal_operator *const thermal = &heating->thermal;
    const eh_thermal_state *const now = &heating->integrator.now;
    double capacity = 0;
    for (eh_index i = thermal->site_map.first_owned; i < eh_owned_end(&thermal->site_map); i++)
        capacity += thermal->sites[i].volume * now->heat_capacity[i];

    const double power = thermal->has_dirichlet ? 0 : heating->power - eh_sum_of_ranks(now->loss);
    return eh_min(most_foreseen_rise,
                  fabs(power) * (time - heating->integrator.time) / eh_sum_of_ranks(capacity));
}

eh_heat_step eh_march_step_to(const eh_march *run, double end, bool is_output) {
    return (eh_heat_step){.end_time = end,
                          .accuracy =
                              newton_fraction * run->slack * allowed_error(run, eh_span_empty()),
                          .must_balance = is_output};
}

/* Adaptive steps share the time to a near event evenly, which leaves no sliver before it. */
static double end_of_step(const eh_march *run, double length, double event) {
    const double time = run->heating->integrator.time;
    const double left = event - time;
    if (left <= length * (1 + 1e-6)) return event;
    return time + (run->fixed_step == 0 ? left / ceil(left / length) : length);
}

static eh_span span_of(const eh_heating *heating, const eh_thermal_state *state) {
    const eh_index_map *const nodes = &heating->thermal.points;
    eh_span span = eh_span_empty();
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        span = eh_span_with(span, state->temperature[node]);
    return (eh_span){-eh_max_of_ranks(-span.low), eh_max_of_ranks(span.high)};
}

static eh_status fail_to_step(const eh_heating *heating) {
    const eh_span now = span_of(heating, &heating->integrator.now);
    EH_TRY(eh_heating_check_properties(heating, &heating->integrator.now, 0.05));
    return EH_FAIL(
        "the heat equation cannot be stepped past t = %g s, with temperatures from %.5g to %.5g K; "
        "check the boundaries' fluxes and the materials at those temperatures",
        heating->integrator.time, now.low, now.high);
}

/* The factor by which a step's error lets it grow; below 1 if it was too long. The local error of a
 * second-order method goes with the cube of the step (Hairer, Nørsett and Wanner, Solving Ordinary
 * Differential Equations I, Springer, 1993, section II.4). */
static double room_for_error(const eh_march *run, const eh_heat_step *step, double event) {
    if (!step->converged) return 0;

    const eh_heating *const heating = run->heating;
    const double steps_left =
        (event - step->end_time) / (step->end_time - heating->integrator.time);
    const double slack = eh_max(run->slack, eh_min(steps_left, most_slack));
    const double error = eh_max(step->mean_error, step->error / slack);
    const eh_span reached = span_of(heating, eh_integrator_tried(&heating->integrator));
    return cbrt(allowed_error(run, reached) / eh_max(error, 1e-300));
}

eh_status eh_march_try(eh_march *run, eh_event *event, double longest, eh_heat_step *step) {
    eh_heating *const heating = run->heating;
    eh_integrator *const integrator = &heating->integrator;
    const bool adapts = run->fixed_step == 0;
    if (run->stalled_steps > MOST_STALLED_STEPS ||
        heating->marks.coldest < coldest_fraction * heating->initial_temperature)
        return fail_to_step(heating);

    eh_event_at_corners(event, integrator->time, &heating->conditions);
    eh_event_at_change(event, integrator->time, &heating->problem.source->schedule);
    run->foreseen_rise = foresee_rise(heating, event->time);
    double length = adapts ? eh_min(heating->marks.next_step, eh_min(run->longest_step, longest))
                           : run->fixed_step;

    for (int rejections = 0; rejections < MOST_REJECTIONS; rejections++) {
        const double end = end_of_step(run, length, event->time);
        if (end < event->time && end - integrator->time <= 1e-14 * fabs(end)) break;

        *step = eh_march_step_to(run, end, event->is_output && end == event->time);
        EH_TRY(eh_integrator_try(integrator, step));
        const double tried = end - integrator->time;
        const double room = room_for_error(run, step, event->time);
        if (step->converged && (!adapts || room >= 1)) {
            const double growth = rejections > 0 ? 1 : most_growth;
            heating->marks.next_step =
                eh_min(safety * room * tried, eh_max(heating->marks.next_step, growth * tried));
            return EH_OK;
        }

        length = tried * eh_max(most_shrinkage, safety * room);
        heating->marks.next_step = length;
    }
    return fail_to_step(heating);
}

/* By the maximum principle nothing gets colder than it has been, or than its surroundings. With no
 * Joule heat the same holds for getting hotter. */
static eh_span physical_bounds(const eh_heating *heating, double from, double to, bool is_heated) {
    eh_span bounds = eh_extremes_span(&heating->extremes);
    for (int i = 0; i <= 2; i++)
        bounds = eh_span_union(
            bounds, eh_conditions_span(&heating->conditions, from + (to - from) * i / 2));
    return is_heated ? eh_span_with(bounds, HUGE_VAL) : bounds;
}

static void show_progress(const eh_march *run) {
    const double time = run->heating->integrator.time, end = run->heating->settings->end_time.value;
    const double fraction = (time - run->first_time) / (end - run->first_time);
    const double left = (eh_seconds() - run->first_seconds) * (1 - fraction) / fraction;
    eh_progress("t = %.4g of %g s, up to %.0f K, about %.0f:%02.0f remaining", time, end,
                run->heating->marks.hottest, floor(left / 60), floor(fmod(left, 60)));
}

/* The error from a layer that is thinner than its cells fades as 1 / t, as the layer grows. */
static void note_limiting(eh_heating *heating, double excess, double step_length) {
    const double elapsed = heating->integrator.time - heating->settings->start_time;
    if (step_length > 0) heating->extremes.limited *= 1 - step_length / elapsed;
    heating->extremes.limited += excess;
}

eh_status eh_march_accept(eh_march *run, const eh_heat_step *step, double joule) {
    eh_heating *const heating = run->heating;
    eh_integrator *const integrator = &heating->integrator;
    eh_progress_marks *const marks = &heating->marks;
    const double length = step->end_time - integrator->time;
    const eh_span bounds = physical_bounds(heating, integrator->time, step->end_time, joule != 0);

    double excess = 0;
    eh_integrator_accept(integrator, step);
    EH_TRY(eh_limit_temperatures(&integrator->now, &heating->thermal,
                                 &integrator->newton.jacobian.matrix, bounds, &excess));
    note_limiting(heating, excess, length);
    eh_heating_note_extremes(heating);
    marks->joule += joule;
    marks->lost += step->lost;
    if (length == 0) return EH_OK;

    marks->step_count++;
    const bool has_stalled =
        length < stalled_step_fraction * (heating->settings->end_time.value - run->first_time);
    run->stalled_steps = has_stalled ? run->stalled_steps + 1 : 0;
    show_progress(run);
    return eh_heating_check_properties(heating, &integrator->now, 0);
}

double eh_march_joule(const eh_march *run, const eh_heat_step *step) {
    const eh_heating *const heating = run->heating;
    const double time = heating->integrator.time;
    const double middle = (time + step->end_time) / 2 - heating->thermal.power_time;
    return (step->end_time - time) * (heating->power + middle * heating->power_slope);
}

eh_status eh_march_to(eh_march *run, eh_event end) {
    while (run->heating->integrator.time < end.time) {
        eh_event event = end;
        eh_heat_step step;
        EH_TRY(eh_march_try(run, &event, HUGE_VAL, &step));
        EH_TRY(eh_march_accept(run, &step, eh_march_joule(run, &step)));
    }
    return EH_OK;
}
