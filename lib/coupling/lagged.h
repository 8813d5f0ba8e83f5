/* The coupling of a periodic field under heat.matl_change_threshold, as in Truchas: the Joule heat
 * stays what it is until the materials have changed by that much. The error is of first order, so
 * it is estimated as the run goes. All calls are collective. */
#pragma once

#include "coupling/march.h"

/* It starts zeroed but for `run`. */
typedef struct {
    eh_march *run;
    double change, change_rate; /* of the materials, since the field was solved */
    double *missed;             /* the heat that the lag has cost each node [J] */
    double missed_time;         /* as of then [s] */
    double *worst;              /* the most that it has put each node off [K] */
} eh_lagged;

/* Make the Joule heat fit the present time and temperatures. */
eh_status eh_lagged_start(eh_lagged *lagged);
void eh_lagged_destroy(const eh_lagged *lagged);

/* Take one step, which may bring the event forward or end before it. */
eh_status eh_lagged_advance(eh_lagged *lagged, eh_event *event);

/* What the lag has cost so far, as a fraction of a region's rise in temperature. */
double eh_lagged_cost(const eh_lagged *lagged);
