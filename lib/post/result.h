/* A result file opened for post-processing, and the states in it. */
#pragma once

#include "base/options.h"
#include "case/case.h"
#include "post/folding.h"
#include "post/peak.h"
#include "results/history_file.h"
#include "results/instants.h"
#include "results/intervals.h"
#include "results/solution_file.h"

#define EH_INTERVAL_OPTION                                                                         \
    { "interval", 0, "K", "use interval K of the schedule, counted from 0" }
#define EH_TIME_OPTION                                                                             \
    { "time", 0, "T", "use the state at time T; peak is the hottest moment of a heating run" }

typedef struct {
    eh_hdf file;
    eh_case case_file;
    eh_mesh mesh;
    eh_source source;
    eh_folding folding;
    bool *has_impedance; /* each region: it has a surface impedance */

    eh_instants instants; /* none but for a transient field from eh-solve */
    eh_intervals states;  /* none in a mesh or source file */
    eh_history history;   /* none but in a heat file */
    eh_mesh solids;
    eh_peak peak;
} eh_result;

/* In place of a state's number: the hottest moment, if that is no output time. It has only
 * temperatures. */
enum { EH_PEAK_STATE = EH_NONE };

/* `operand` is a path, or - to read one from standard input. */
eh_status eh_result_open(eh_result *result, const char *operand);
void eh_result_destroy(eh_result *result);

/* The state that --interval or --time selects, or else the default one. */
eh_status eh_result_choose(const eh_result *result, const eh_arguments *arguments, int *state);

/* Make sure that there are states, and that `option`, which takes them all, is not contradicted. */
eh_status eh_result_choose_all(const eh_result *result, const eh_arguments *arguments,
                               const char *option);

/* The hottest moment that a heating run has the temperatures of. */
int eh_result_hottest_state(const eh_result *result);

/* Refuse a state that has no electromagnetic fields. */
eh_status eh_result_check_fields(const eh_result *result, int state);

static inline bool eh_result_has_source(const eh_result *result) {
    return !eh_is_heat_only(&result->case_file.settings);
}

/* When a state starts [s]. */
double eh_result_time(const eh_result *result, int state);

static inline bool eh_result_is_periodic(const eh_result *result) {
    return eh_method_is_periodic(result->case_file.settings.solver.method);
}

/* A dataset of a heat file's state, with `count` values. The caller frees it. */
double *eh_result_state_values(eh_result *result, int state, const char *name, eh_index count);
