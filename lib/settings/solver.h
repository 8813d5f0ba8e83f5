/* The sections `solver` and `constants`. */
#pragma once

#include "settings/values.h"

#include <stdbool.h>

/* Each level logs what those before it do too. */
typedef enum {
    EH_LOG_CYCLES = 1,
    EH_LOG_STEPS,
    EH_LOG_PREDICTOR,
    EH_LOG_ITERATIONS
} eh_output_level;

typedef enum { EH_TIME_DOMAIN, EH_FREQUENCY_DOMAIN, EH_TRANSIENT, EH_MAGNETOSTATIC } eh_method;

/* A member that is named like a key has that key's meaning. */
typedef struct {
    eh_place place;
    eh_method method;
    double temperature;                              /* K, or 0 */
    double vacuum_permittivity, vacuum_permeability; /* F/m and H/m */

    /* Stepping. */
    bool may_skip_steps; /* the case names neither the method nor any of these keys */
    bool is_fitted;      /* the trapezoidal rule's step is fitted to the frequency */
    bool is_euler;       /* time_scheme: backward_euler */
    bool is_reduced;     /* stepping: reduced */
    int steps_per_cycle, max_source_cycles;
    double steady_state_tol, c_ratio, num_etasq;
    eh_values time_step, output_interval; /* s */
    double end_time;                      /* s, or 0 */

    /* The linear and the nonlinear iteration. */
    double cg_tol, nonlinear_tol;
    bool has_nonlinear_tol; /* the case gives it */
    int cg_max_iter, max_nonlinear_iter;
    bool is_adaptive; /* cg_tol is no tighter than its default, so a solve may stop sooner */

    eh_output_level output_level;
    bool graphics_output;
} eh_solver_settings;

static inline bool eh_method_is_periodic(eh_method method) {
    return method <= EH_FREQUENCY_DOMAIN;
}
