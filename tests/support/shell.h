/* Running the tools as a user does. Results live until the test ends. */
#pragma once

#include "support/harness.h"

typedef struct {
    int status;
    const char *output, *errors;
} outcome;

/* Run a line of bash, with pipefail. */
outcome shell(const char *format, ...) EH_PRINTF(1);
/* The same, for a line that must succeed. */
outcome run(const char *format, ...) EH_PRINTF(1);

/* The line ends with this status, prints nothing on standard output, and has `part` in its
 * errors. */
#define assert_exit(line, status, part) check_exit((line), (status), (part), __FILE__, __LINE__)
void check_exit(const char *command, int status, const char *part, const char *file, int line);

json_t *summary_of(const char *path);

/* All of a summary's warnings, as one text. */
const char *warnings_of(json_t *summary);

/* The summary of `eh-run case.yaml -o out OPTIONS`. */
json_t *solve_with(const char *format, ...) EH_PRINTF(1);

/* A value by a path like "intervals.0.power". The last item of a list is -1. */
json_t *value_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);

static inline double power_of(json_t *summary) {
    return number_at(summary, "intervals.0.power");
}

/* A number of CSV output, by its row after the header and its heading. */
double csv_value(const char *text, int row, const char *heading);

/* A dataset of numbers with one axis. */
typedef struct {
    eh_index count;
    double *at;
} dataset;

dataset read_dataset(const char *path, const char *name);
/* The largest difference, as a share of the largest value of `expected`. */
double share_of_peak(dataset found, dataset expected);
