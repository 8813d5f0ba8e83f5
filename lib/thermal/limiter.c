#include "thermal/limiter.h"

#include "parallel/parallel.h"

#include <stdlib.h>

enum { ROUNDS = 3, MOST_BALANCINGS = 8 };

/* A smaller excess than this fraction of the bound is rounding, and so is such a miss of the
 * enthalpy. */
static const double rounding = 1e-9;
static const double balanced = 1e-13;

/* One bound. `sign` is 1 for a lower one, and −1 for an upper one. */
typedef struct {
    eh_thermal_state *state;
    const eh_thermal_operator *thermal;
    double bound, sign;
} limit;

/* How far a node is within the bound [K]. A Dirichlet node takes no part. */
static double margin_of(const limit *job, eh_index node) {
    return job->thermal->is_dirichlet[node]
               ? 0
               : job->sign * (job->state->temperature[node] - job->bound);
}

static void set_margin(const limit *job, eh_index node, double margin) {
    if (!job->thermal->is_dirichlet[node])
        job->state->temperature[node] = job->bound + job->sign * margin;
}

/* A node's share of the total enthalpy [J], and its derivative. At second order that of a corner
 * may be negative. */
static double enthalpy_of(const limit *job, eh_index node, double *capacity) {
    const eh_thermal_operator *const thermal = job->thermal;
    double enthalpy = 0, slope = 0;
    *capacity = 0;
    for (eh_index site = thermal->site_starts[node]; site < thermal->site_starts[node + 1];
         site++) {
        enthalpy += thermal->sites[site].volume *
                    eh_site_enthalpy(thermal, site, job->state->temperature[node], &slope);
        *capacity += thermal->sites[site].volume * slope;
    }
    return enthalpy;
}

typedef struct {
    double enthalpy, room; /* J; the room is what lies within the bound, roughly */
} totals;

/* `rooms` gets each owned node's, which is negative for one that is out of bounds. */
static totals measure(const limit *job, double *rooms) {
    const eh_index_map *const nodes = &job->thermal->points;
    totals sums = {0};
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++) {
        double capacity = 0;
        sums.enthalpy += enthalpy_of(job, node, &capacity);
        rooms[node] = capacity * margin_of(job, node);
        sums.room += rooms[node];
    }
    eh_sum_over_ranks((double *)&sums, 2);
    return sums;
}

static double sum_over_row(const eh_csr *pattern, eh_index node, const double *values) {
    const eh_index row = node - pattern->rows->first_owned;
    double sum = 0;
    for (eh_index k = pattern->start[row]; k < pattern->start[row + 1]; k++)
        sum += values[pattern->column[k]];
    return sum;
}

/* Each node that is out of bounds takes one fraction of the room of all its neighbours. */
static eh_status borrow(const limit *job, const eh_csr *neighbours, const double *rooms) {
    const eh_index_map *const nodes = &job->thermal->points;
    EH_AUTO double *const spare = EH_NEW(double, nodes->count);
    EH_AUTO double *const fractions = EH_NEW(double, nodes->count);
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        if (margin_of(job, node) > 0) spare[node] = eh_max(0, rooms[node]);
    EH_TRY(eh_update_ghosts(nodes, spare));

    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++) {
        if (margin_of(job, node) >= 0) continue;

        const double near = sum_over_row(neighbours, node, spare);
        if (near > 0) fractions[node] = eh_max(-1, eh_min(-rooms[node] / near, 1));
        set_margin(job, node, 0);
    }
    EH_TRY(eh_update_ghosts(nodes, fractions));

    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        if (spare[node] > 0)
            set_margin(job, node,
                       margin_of(job, node) * (1 - sum_over_row(neighbours, node, fractions)));
    return EH_OK;
}

/* What the neighbours could not give comes from all nodes, in proportion to their margins. */
static void balance(const limit *job, double enthalpy, double *rooms) {
    const eh_index_map *const nodes = &job->thermal->points;
    double factor = 1;
    for (int i = 0; i < MOST_BALANCINGS; i++) {
        for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
            set_margin(job, node, factor * eh_max(0, margin_of(job, node)));

        const totals now = measure(job, rooms);
        if (!(now.room > 0) || fabs(enthalpy - now.enthalpy) <= balanced * now.room) return;
        factor = eh_max(0, 1 + job->sign * (enthalpy - now.enthalpy) / now.room);
    }
}

static eh_status enforce(const limit *job, const eh_csr *neighbours, double *excess) {
    const eh_index_map *const nodes = &job->thermal->points;
    double worst = 0;
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        worst = eh_max(worst, -margin_of(job, node));
    worst = eh_max_of_ranks(worst);
    if (worst <= rounding * fabs(job->bound)) return EH_OK;

    *excess = eh_max(*excess, worst);
    EH_AUTO double *const rooms = EH_NEW(double, nodes->count);
    const double enthalpy = measure(job, rooms).enthalpy;
    for (int round = 0; round < ROUNDS; round++) {
        if (round > 0) measure(job, rooms);
        EH_TRY(borrow(job, neighbours, rooms));
    }
    balance(job, enthalpy, rooms);
    return eh_update_ghosts(nodes, job->state->temperature);
}

eh_status eh_limit_temperatures(eh_thermal_state *state, const eh_thermal_operator *thermal,
                                const eh_csr *neighbours, eh_span bounds, double *excess) {
    *excess = 0;
    EH_TRY(enforce(&(limit){state, thermal, bounds.low, 1}, neighbours, excess));
    EH_TRY(enforce(&(limit){state, thermal, bounds.high, -1}, neighbours, excess));
    if (*excess > 0) eh_thermal_state_evaluate(state, thermal, state->time);
    return EH_OK;
}
