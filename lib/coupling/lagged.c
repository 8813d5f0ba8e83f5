#include "coupling/lagged.h"

#include "base/vector.h"

#include <stdlib.h>

/* A step aims just past the threshold. It is taken again if it overshoots by more, up to so often,
 * and then no shorter than this fraction of itself. */
static const double aimed_change = 1.03;
static const double greatest_change = 1.1;
enum { MOST_AIMS = 6 };
static const double shortest_aim = 0.05;

/* A solution that goes out of use is checked by one more solve, if its lag could have cost this
 * fraction of the Joule heat. */
static const double notable_lag = 0.004;

/* The estimate needs few digits: this many times the accuracy of a step will do. */
static const double estimate_accuracy = 10;

/* The lack grows steadily between two solves, so its heat is on average this fraction of that time
 * old. */
static const double mean_age = 1.0 / 3;

static eh_status update_power(eh_lagged *lagged) {
    eh_heating *const heating = lagged->run->heating;
    const int interval =
        eh_schedule_interval_at(&heating->problem.source->schedule, heating->integrator.time);
    EH_TRY(eh_heating_update_power(heating, interval, heating->settings->matl_change_threshold));
    lagged->change = eh_coupling_change(&heating->coupling);
    return EH_OK;
}

eh_status eh_lagged_start(eh_lagged *lagged) {
    eh_heating *const heating = lagged->run->heating;
    lagged->missed = EH_NEW(double, heating->thermal.points.count);
    lagged->worst = EH_NEW(double, heating->thermal.points.count);
    lagged->missed_time = heating->integrator.time;
    eh_heating_sense(heating);
    return update_power(lagged);
}

void eh_lagged_destroy(const eh_lagged *lagged) {
    free(lagged->missed);
    free(lagged->worst);
}

/* Let the missed heat spread by the heat equation for `duration` [s]. */
static eh_status spread_missed(const eh_lagged *lagged, double duration) {
    eh_integrator *const integrator = &lagged->run->heating->integrator;
    eh_heat_step step = eh_march_step_to(lagged->run, integrator->time, false);
    step.accuracy *= estimate_accuracy;
    EH_TRY(eh_integrator_try_adding(integrator, lagged->missed, duration, &step));

    const double *const shifted = eh_integrator_tried(integrator)->enthalpy;
    for (eh_index node = 0; step.converged && node < integrator->thermal->points.count; node++)
        lagged->missed[node] = shifted[node] - integrator->now.enthalpy[node];
    return EH_OK;
}

/* The Joule heat would have moved from `stale` to `fresh` in step with the change of the materials.
 * What it lacked is added to the earlier errors. */
static eh_status add_lag(eh_lagged *lagged, const double *stale, const double *fresh,
                         double duration) {
    const eh_heating *const heating = lagged->run->heating;
    const eh_integrator *const integrator = &heating->integrator;
    const eh_index count = heating->thermal.points.count;
    const double elapsed = integrator->time - lagged->missed_time;
    lagged->missed_time = integrator->time;
    EH_TRY(spread_missed(lagged, (1 - mean_age) * elapsed));

    /* The missed heat puts the materials behind as well, by the time that it would have taken. */
    double missed = 0;
    for (eh_index node = heating->thermal.points.first_owned;
         node < eh_owned_end(&heating->thermal.points); node++)
        missed += lagged->missed[node];
    missed = eh_sum_of_ranks(missed);
    if (heating->power > 0) duration += eh_max(-duration, eh_min(missed / heating->power, elapsed));

    EH_AUTO double *const lacking = EH_CLONE(double, fresh, heating->solids.qpoint_total);
    EH_AUTO double *const on_nodes = EH_NEW(double, count);
    eh_vector_axpy(heating->solids.qpoint_total, lacking, -1, stale);
    eh_thermal_operator_spread(&heating->thermal, lacking, on_nodes);
    eh_vector_axpy(count, lagged->missed, duration, on_nodes);
    EH_TRY(spread_missed(lagged, mean_age * elapsed));

    const double *const shifted = eh_integrator_tried(integrator)->temperature;
    for (eh_index node = 0; node < count; node++)
        lagged->worst[node] =
            eh_max(lagged->worst[node], fabs(shifted[node] - integrator->now.temperature[node]));
    return EH_OK;
}

/* Bring the Joule heat up to date, and count the lag of the solution that it came from. */
static eh_status catch_up(eh_lagged *lagged, int interval) {
    eh_heating *const heating = lagged->run->heating;
    eh_coupling *const coupling = &heating->coupling;
    const double time = heating->integrator.time;
    const double change = lagged->change, exposure = coupling->kept[0].exposure;
    const bool stays =
        eh_schedule_interval_at(&heating->problem.source->schedule, time) == interval;
    const bool is_replaced = stays && change > heating->settings->matl_change_threshold;
    const bool is_left = !stays || time == heating->settings->end_time.value;
    const bool is_notable =
        change > 0 &&
        exposure * heating->power > notable_lag * eh_square(coupling->scale) * heating->marks.joule;
    if (!is_replaced && !(is_left && is_notable)) return update_power(lagged);

    EH_AUTO double *const stale =
        EH_CLONE(double, coupling->kept[0].powers, heating->solids.qpoint_total);
    const double scale = coupling->scale;
    if (is_replaced) {
        EH_TRY(update_power(lagged));
        eh_vector_scale(heating->solids.qpoint_total, stale, eh_square(scale));
        return add_lag(lagged, stale, heating->powers, exposure / (change * eh_square(scale)));
    }

    EH_AUTO double *fresh = NULL;
    EH_TRY(eh_coupling_probe(coupling, &fresh));
    coupling->kept[0].exposure = 0;
    EH_TRY(add_lag(lagged, stale, fresh, exposure / change));
    return update_power(lagged);
}

eh_status eh_lagged_advance(eh_lagged *lagged, eh_event *event) {
    eh_march *const run = lagged->run;
    eh_heating *const heating = run->heating;
    const double time = heating->integrator.time,
                 threshold = heating->settings->matl_change_threshold;
    const double to_aim = aimed_change * threshold - lagged->change;
    double longest = lagged->change_rate > 0 ? to_aim / lagged->change_rate : HUGE_VAL;

    /* If the materials overshoot the threshold, aim at it again by linear interpolation. */
    eh_heat_step step;
    double change = 0;
    for (int aims = 0; aims <= MOST_AIMS; aims++) {
        EH_TRY(eh_march_try(run, event, longest, &step));
        eh_coupling_sense(&heating->coupling, &heating->thermal.points,
                          eh_integrator_tried(&heating->integrator)->temperature);
        change = eh_coupling_change(&heating->coupling);
        if (run->fixed_step > 0 || change <= eh_max(lagged->change, greatest_change * threshold))
            break;
        longest = (step.end_time - time) * eh_max(shortest_aim, to_aim / (change - lagged->change));
    }
    EH_TRY(eh_march_accept(run, &step, eh_march_joule(run, &step)));

    const double length = step.end_time - time;
    heating->coupling.kept[0].exposure +=
        eh_square(heating->coupling.scale) * length * (lagged->change + change) / 2;
    lagged->change_rate = (change - lagged->change) / length;
    lagged->change = change;
    return catch_up(lagged, eh_schedule_interval_at(&heating->problem.source->schedule, time));
}

double eh_lagged_cost(const eh_lagged *lagged) {
    const eh_heating *const heating = lagged->run->heating;
    return eh_fraction_of_rise(&heating->extremes, &heating->thermal, lagged->worst, EH_LEAST_RISE);
}
