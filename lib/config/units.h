/* Numbers with units, through UDUNITS-2. */
#pragma once

#include "base/status.h"

#include <stdbool.h>

bool eh_is_unit(const char *text);

/* Convert `*value` from `unit` to `wanted`. */
eh_status eh_convert_unit(const char *unit, const char *wanted, double *value);

/* Read text like "12 cm" as a number of `wanted`. A bare number is taken as it is.
 * With `wanted` NULL no unit is allowed. `has_unit` may be NULL. */
eh_status eh_parse_quantity(const char *text, const char *wanted, double *value, bool *has_unit);
