/* The steady state of the coupled problem, by a fixed-point iteration. */
#include "base/log.h"
#include "base/vector.h"
#include "coupling/drivers.h"

enum { MOST_FIELD_SOLVES = 200 };
/* No later step makes up for a stale field here, so the properties must settle at least this
 * well. */
static const double settled_change = 1e-4;
/* The bounds of the relaxation factor, and of its growth in one iteration. Wider ones are faster at
 * best, but may stall or overshoot. */
static const double least_relaxation = 0.005;
static const double most_relaxation = 2;
static const double relaxation_growth = 1.5;

static eh_status settle(eh_heating *heating) {
    bool converged = false;
    EH_TRY(eh_integrator_settle(&heating->integrator, &heating->marks.lost, &converged));
    EH_TRY(eh_heating_check_properties(heating, &heating->integrator.now, 0));
    if (converged) return EH_OK;
    return EH_FAIL("the steady temperatures did not converge; check that the faces can carry off "
                   "the %.4g W, or run over time instead",
                   heating->power);
}

/* The temperatures that the field is solved at. */
typedef struct {
    const eh_index_map *nodes;
    double *temperature, *last_move;
    double relaxation;
} fixed_point;

/* Aitken's dynamic relaxation (Irons and Tuck, Int. J. Numer. Methods Eng. 1, 1969). With the moves
 * r = result − guess, the factor ω becomes −ω r_old · (r − r_old) / |r − r_old|². */
static void relax(fixed_point *guess, const double *result, bool is_first) {
    const eh_index count = guess->nodes->count;
    EH_AUTO double *const move = EH_CLONE(double, result, count);
    eh_vector_axpy(count, move, -1, guess->temperature);

    const double before = eh_index_map_dot(guess->nodes, guess->last_move, guess->last_move);
    const double overlap = eh_index_map_dot(guess->nodes, guess->last_move, move);
    const double difference = before - 2 * overlap + eh_index_map_dot(guess->nodes, move, move);
    if (!is_first && difference > 0) {
        const double estimate = guess->relaxation * (before - overlap) / difference;
        const double most = eh_min(relaxation_growth * guess->relaxation, most_relaxation);
        guess->relaxation = eh_max(least_relaxation, eh_min(estimate > 0 ? estimate : 1, most));
    }

    /* A temperature may at most halve, so it stays positive. */
    for (eh_index node = 0; node < count; node++)
        guess->temperature[node] =
            eh_max(guess->temperature[node] / 2,
                   guess->temperature[node] + guess->relaxation * move[node]);
    eh_vector_copy(count, guess->last_move, move);
}

eh_status eh_heat_to_steady_state(eh_heating *heating, eh_recorder recorder) {
    const eh_index_map *const nodes = &heating->thermal.points;
    const int interval = heating->coupling.field.schedule->interval_count - 1;
    if (interval > 0)
        eh_warn_at(heating->problem.settings->place,
                   "the source has a schedule, and the steady state is that of its last interval");

    const double given = heating->settings->matl_change_threshold;
    const double threshold = given > 0 ? eh_min(settled_change, given) : settled_change;
    EH_AUTO double *const temperature =
        EH_CLONE(double, heating->integrator.now.temperature, nodes->count);
    EH_AUTO double *const last_move = EH_NEW(double, nodes->count);
    fixed_point guess = {nodes, temperature, last_move, 1};

    for (int i = 0; i < MOST_FIELD_SOLVES; i++) {
        EH_TRY(eh_heating_update_power(heating, interval, 0));
        EH_TRY(settle(heating));

        /* It has converged if the new temperatures give the properties that the field was solved
         * with. */
        eh_heating_sense(heating);
        heating->marks.joule = heating->power;
        if (eh_coupling_change(&heating->coupling) <= threshold) {
            eh_heating_note_extremes(heating);
            return recorder.state(recorder.self);
        }

        relax(&guess, heating->integrator.now.temperature, i == 0);
        eh_coupling_sense(&heating->coupling, nodes, guess.temperature);
    }
    return EH_FAIL("the field and the temperatures did not settle in %d field solves, so there may "
                   "be no stable steady state; run over time instead",
                   MOST_FIELD_SOLVES);
}
