/* The coupled problem over time: the output times, the checkpoints, and the choice of scheme. */
#include "base/log.h"
#include "base/resources.h"
#include "base/vector.h"
#include "coupling/drivers.h"
#include "coupling/lagged.h"
#include "coupling/predicted.h"
#include "parallel/parallel.h"
#include "thermal/timeline.h"

#include <stdlib.h>

/* Writing checkpoints may take this fraction of the run. */
static const double checkpoint_fraction = 0.1;

typedef enum { PREDICTED, LAGGED, WITH_FIELD } scheme;

typedef struct {
    scheme kind;
    eh_march march;
    eh_lagged lagged;
    double earlier_lag; /* before a resumption */
    double next_checkpoint_seconds;
} driver;

static void destroy_driver(const driver *run) {
    eh_lagged_destroy(&run->lagged);
}

/* A transient field's power lags by about half the change of its materials. */
static eh_status update_transient_field(eh_heating *heating) {
    const double given = heating->settings->matl_change_threshold;
    const int interval =
        eh_schedule_interval_at(&heating->problem.source->schedule, heating->integrator.time);
    if (given > 0) heating->lag = eh_max(heating->lag, eh_coupling_change(&heating->coupling) / 2);
    return eh_heating_update_power(heating, interval,
                                   given > 0 ? given : eh_negligible_change(heating->settings));
}

/* One step of a transient field, and as many of the heat as it takes to catch up. By default the
 * next takes the materials that are foreseen for its middle, which is of second order. */
static eh_status follow_field(eh_march *march, eh_event *event) {
    eh_heating *const heating = march->heating;
    const eh_schedule *const schedule = &heating->problem.source->schedule;
    const eh_index_map *const nodes = &heating->thermal.points;
    eh_event_at_period(event, heating->integrator.time, heating->settings->start_time,
                       heating->coupling.transient.steps, schedule, false);
    eh_event_at_change(event, heating->integrator.time, schedule);

    EH_AUTO double *const foreseen =
        EH_CLONE(double, heating->integrator.now.temperature, nodes->count);
    EH_TRY(eh_heating_step_field(heating, event->time));
    EH_TRY(eh_march_to(march, *event));

    const double reach = heating->settings->matl_change_threshold > 0 ? 0 : 0.5;
    eh_vector_scale(nodes->count, foreseen, -reach);
    eh_vector_axpy(nodes->count, foreseen, 1 + reach, heating->integrator.now.temperature);
    eh_coupling_sense(&heating->coupling, nodes, foreseen);
    return update_transient_field(heating);
}

static eh_status start(driver *run) {
    eh_heating *const heating = run->march.heating;
    if (eh_coupling_is_transient(&heating->coupling)) {
        run->kind = WITH_FIELD;
        eh_heating_sense(heating);
        return update_transient_field(heating);
    }

    run->kind = heating->settings->matl_change_threshold > 0 ? LAGGED : PREDICTED;
    run->lagged.run = &run->march;
    if (run->kind == LAGGED) return eh_lagged_start(&run->lagged);
    if (!heating->forecast.latest) return eh_predicted_start(&run->march);
    return eh_predicted_resume(&run->march);
}

static eh_status advance(driver *run, eh_event *event) {
    if (run->kind == PREDICTED) return eh_predicted_advance(&run->march, event);
    if (run->kind == WITH_FIELD) return follow_field(&run->march, event);

    EH_TRY(eh_lagged_advance(&run->lagged, event));
    run->march.heating->lag = run->earlier_lag + eh_lagged_cost(&run->lagged);
    return EH_OK;
}

static eh_status checkpoint_if_due(driver *run, eh_recorder recorder) {
    const double begun = eh_seconds();
    if (eh_max_of_ranks(begun - run->next_checkpoint_seconds) < 0) return EH_OK;

    EH_TRY(recorder.checkpoint(recorder.self));
    const double least = run->march.heating->settings->checkpoint_interval;
    run->next_checkpoint_seconds =
        eh_seconds() + eh_max(least, (eh_seconds() - begun) / checkpoint_fraction);
    return EH_OK;
}

eh_status eh_heat_over_time(eh_heating *heating, eh_recorder recorder) {
    const eh_integrator *const integrator = &heating->integrator;
    const double end = heating->settings->end_time.value;
    EH_TRY(eh_timeline_check(heating->settings));
    EH_SCOPED(destroy_driver)
    driver run = {.march = eh_march_create(heating),
                  .earlier_lag = heating->lag,
                  .next_checkpoint_seconds = eh_seconds() + heating->settings->checkpoint_interval};
    eh_heating_note_extremes(heating);
    EH_TRY(start(&run));
    eh_keep_freed_memory();

    /* Record the start, or the end if a resumed run is already there and has not stored it. */
    const eh_history *const history = &heating->history;
    if (history->count == 0 ||
        (integrator->time == end && history->steps[history->count - 1].time < end))
        EH_TRY(recorder.state(recorder.self));

    while (integrator->time < end) {
        EH_TRY(checkpoint_if_due(&run, recorder));
        eh_event event =
            eh_next_output(heating->settings, &heating->problem.source->schedule, integrator->time);
        EH_TRY(advance(&run, &event));
        if (integrator->time != event.time || !event.is_output) continue;

        eh_extremes *const extremes = &heating->extremes;
        extremes->limited_at_outputs = eh_max(extremes->limited_at_outputs, extremes->limited);
        EH_TRY(recorder.state(recorder.self));
    }

    eh_note("%.0f time steps and %d field solves in all", heating->marks.step_count,
            heating->coupling.solve_count);
    return EH_OK;
}
