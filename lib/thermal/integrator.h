/* Time steps by TR-BDF2, in enthalpy: second order, L-stable, with an error estimate and no memory
 * of earlier steps (Bank et al., IEEE Trans. Comput.-Aided Des. 4, 1985; Hosea and Shampine, Appl.
 * Numer. Math. 20, 1996). All calls are collective. */
#pragma once

#include "thermal/newton.h"

typedef struct {
    const eh_thermal_operator *thermal;
    eh_newton newton;
    double time;
    eh_thermal_state now;
    eh_thermal_state stages[3]; /* of the step last tried; the last is its end */
    /* The heat [J] that each node still lacks, as Newton's method stopped early. The next step
     * takes it in, so none is lost. */
    double *carry, *next_carry;
    double *trend; /* ∂T/∂t at the end of the last step [K/s], for the first guess of the next */
} eh_integrator;

typedef struct {
    double end_time;
    double accuracy;   /* of Newton's method, as in eh_heat_equation */
    bool must_balance; /* its end is solved in full, and leaves nothing to carry */

    /* The outcome. */
    bool converged;
    double error;      /* the largest at any node [K] */
    double mean_error; /* its rms over the volume [K] */
    double lost;       /* through all faces [J] */
} eh_heat_step;

/* It borrows the operator, and starts at `time` [s] with a uniform `temperature` [K]. */
void eh_integrator_create(eh_integrator *integrator, const eh_thermal_operator *thermal,
                          double time, double temperature);
void eh_integrator_destroy(eh_integrator *integrator);

/* Take a step with the thermal operator's power, but stay at the present state. */
eh_status eh_integrator_try(eh_integrator *integrator, eh_heat_step *step);

/* In place of a step, add `heat` [J] to each node, as if that had spread for `duration` [s]. The
 * step ends at the present time, and its error is not set. */
eh_status eh_integrator_try_adding(eh_integrator *integrator, const double *heat, double duration,
                                   eh_heat_step *step);

/* The state that either has reached. */
static inline const eh_thermal_state *eh_integrator_tried(const eh_integrator *integrator) {
    return &integrator->stages[2];
}

void eh_integrator_accept(eh_integrator *integrator, const eh_heat_step *step);

/* Make the present state the steady one, and give the power [W] that the faces take. */
eh_status eh_integrator_settle(eh_integrator *integrator, double *lost, bool *converged);
