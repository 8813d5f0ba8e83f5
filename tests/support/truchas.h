/* Truchas's test problems, each written as case.yaml. They need $EH_REFERENCE_DIR. */
#pragma once

#include "support/shell.h"

#define TRUCHAS_SOLVER                                                                             \
    "--set 'solver={time_scheme: trapezoid, steps_per_cycle: 12, max_source_cycles: 4}'"

/* `name` is em1, em3 or em4. */
void write_truchas_case(const char *name);
