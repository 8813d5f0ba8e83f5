/* The steps of the heat equation in a run over time, with the Joule heat that is in force. All
 * calls are collective. */
#pragma once

#include "coupling/heating.h"
#include "source/time_events.h"

/* The tolerance is relative to the rise in temperature, taken as this at least [K]. */
#define EH_LEAST_RISE 1.0

typedef struct {
    eh_heating *heating;
    double fixed_step, longest_step; /* s; 0 and HUGE_VAL if the case gives none */
    double slack;                    /* the error that a single node may have, over the tolerance */
    double foreseen_rise;            /* by the next event [K] */
    double first_time, first_seconds;
    int stalled_steps; /* in a row */
} eh_march;

eh_march eh_march_create(eh_heating *heating);

/* A step to try, with the accuracy that Newton's method needs. */
eh_heat_step eh_march_step_to(const eh_march *run, double end, bool is_output);

/* Try steps of up to `longest` [s] until one has a small enough error. It may bring the event
 * forward, or end before it. */
eh_status eh_march_try(eh_march *run, eh_event *event, double longest, eh_heat_step *step);

/* Make the state that was tried the present one, within its physical bounds. `joule` is the heat
 * that it has taken in [J]. */
eh_status eh_march_accept(eh_march *run, const eh_heat_step *step, double joule);

/* Both, as often as it takes to reach a time. */
eh_status eh_march_to(eh_march *run, eh_event end);

/* The Joule heat [J] from the present time to that of a step. */
double eh_march_joule(const eh_march *run, const eh_heat_step *step);
