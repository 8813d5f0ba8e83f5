/* The meaning of a table's columns, from its headings. */
#pragma once

#include "base/csv.h"
#include "base/vec3.h"

/* The unit of the same kind as `wanted` that a column's heading gives, as in "x [mm]", "x_mm" or
 * just "mm". NULL if there is none; one that does not fit is refused. The caller frees it. */
eh_status eh_column_unit(const eh_table *table, int column, const char *path, const char *wanted,
                         char **unit);

/* Which of a curve's two columns is its variable, of this SI unit: the first, unless the headings
 * say otherwise. */
int eh_variable_column(const eh_table *table, const char *unit);

/* The rows as points in metres: the columns headed x, y and z, or else the only three.
 * A column that names no unit is multiplied by `scale`. The caller frees them. */
eh_status eh_table_points(const eh_table *table, const char *path, double scale, eh_vec3 **points);
