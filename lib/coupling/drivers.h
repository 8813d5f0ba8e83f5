/* Whole heating runs, from the present state to their last record. Collective. */
#pragma once

#include "coupling/heating.h"

/* What is done with the states that a run reaches. */
typedef struct {
    void *self;
    /* Store the present state as the next output time, and add it to the history. */
    eh_status (*state)(void *self);
    /* Store all that the run needs to be resumed. */
    eh_status (*checkpoint)(void *self);
} eh_recorder;

/* Adaptive steps of the heat equation, coupled to the field as in coupling/predicted.h or
 * coupling/lagged.h, or in step with a transient one. */
eh_status eh_heat_over_time(eh_heating *heating, eh_recorder recorder);

/* A fixed-point (Picard) iteration between the field and the steady temperatures. */
eh_status eh_heat_to_steady_state(eh_heating *heating, eh_recorder recorder);
