#include "config/columns.h"

#include "base/text.h"
#include "config/units.h"

#include <ctype.h>
#include <string.h>

static bool measures(const char *unit, const char *wanted) {
    double value = 1;
    return eh_convert_unit(unit, wanted, &value) == EH_OK;
}

/* In a heading, C over a temperature is never the coulomb. */
static char *copy_unit(const char *text, size_t length, const char *wanted) {
    EH_AUTO char *const copy = eh_text_copy_part(text, length);
    const char *const unit = eh_text_trim(copy);
    const bool is_degrees = eh_text_equal(wanted, "K") && (eh_text_equal_any_case(unit, "C") ||
                                                           eh_text_equal_any_case(unit, "F"));
    return is_degrees ? eh_format("deg%c", toupper((unsigned char)*unit)) : eh_text_copy(unit);
}

eh_status eh_column_unit(const eh_table *table, int column, const char *path, const char *wanted,
                         char **unit) {
    if (!table->names || !wanted) return EH_OK;
    const char *const heading = table->names[column], *const opening = strpbrk(heading, "[(");
    const char *const closing = opening ? strrchr(opening, *opening == '[' ? ']' : ')') : NULL;
    if (closing) {
        *unit = copy_unit(opening + 1, (size_t)(closing - opening - 1), wanted);
        double value = 1;
        return eh_error_context(eh_convert_unit(*unit, wanted, &value), "%s: the heading \"%s\"",
                                path, heading);
    }
    for (const char *gap = heading; (gap = strpbrk(gap, "_ /")); gap++) {
        EH_AUTO char *const candidate = copy_unit(gap + 1, strlen(gap + 1), wanted);
        for (char *at = candidate; (at = strchr(at, '_'));) *at = ' ';
        if (!measures(candidate, wanted)) continue;
        *unit = eh_text_copy(candidate);
        break;
    }
    return EH_OK;
}

static int find_axis(const eh_table *table, int axis) {
    for (int column = 0; table->names && column < table->column_count; column++) {
        const char *const heading = table->names[column];
        if (tolower((unsigned char)heading[0]) == 'x' + axis && !isalnum((unsigned char)heading[1]))
            return column;
    }
    return EH_NONE;
}

eh_status eh_table_points(const eh_table *table, const char *path, double scale, eh_vec3 **points) {
    const bool is_named = find_axis(table, 0) != EH_NONE && find_axis(table, 1) != EH_NONE &&
                          find_axis(table, 2) != EH_NONE;
    if (!is_named && table->column_count != 3)
        return EH_REFUSE("%s:%d: the rows have %d columns; give three, or head them x, y and z",
                         path, table->lines[0], table->column_count);
    *points = EH_NEW(eh_vec3, table->row_count);
    for (int axis = 0; axis < 3; axis++) {
        const int column = is_named ? find_axis(table, axis) : axis;
        EH_AUTO char *unit = NULL;
        EH_TRY(eh_column_unit(table, column, path, "m", &unit));
        double factor = unit ? 1 : scale;
        if (unit) EH_TRY(eh_convert_unit(unit, "m", &factor));
        for (eh_index row = 0; row < table->row_count; row++)
            (*points)[row] =
                eh_step((*points)[row], factor * eh_table_at(table, row, column), eh_axis(axis));
    }
    return EH_OK;
}
