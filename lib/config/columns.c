#include "config/columns.h"

#include "base/process.h"
#include "base/text.h"
#include "config/units.h"

#include <ctype.h>
#include <string.h>

static bool measures(const char *unit, const char *wanted) {
    double value = 1;
    return eh_convert_unit(unit, wanted, &value) == EH_OK;
}

/* In a heading, C over a temperature is never the coulomb. */
static void add_token(eh_words *tokens, const char *token, const char *wanted) {
    const size_t length = strlen(token);
    if (length == 0 || eh_text_equal(token, "per")) return;
    const bool is_temperature = eh_text_equal(wanted, "K");
    if (is_temperature && length == 1 && strchr("cCfF", *token))
        eh_words_add(tokens, "deg%c", toupper((unsigned char)*token));
    else if (!is_temperature && length > 1 && token[length - 1] == 'K')
        eh_words_add(tokens, "%.*s K", (int)length - 1, token);
    else
        eh_words_add(tokens, "%s", token);
}

/* Headings write units loosely, as in W/mK, kJ_per_kgK or ohm_m. So the words from some point on
 * are tried as a product, and as the first over the rest. */
static char *read_unit(const eh_words *tokens, int first, const char *wanted) {
    EH_AUTO char *rest = NULL;
    for (int i = first + 1; i < tokens->count; i++)
        eh_text_join(&rest, " ", "%s", tokens->words[i]);
    const char *const head = tokens->words[first];
    EH_AUTO char *const product = eh_format("%s%s%s", head, rest ? " " : "", rest ? rest : "");
    EH_AUTO char *const ratio = eh_format("%s/(%s)", head, rest ? rest : "1");
    if (measures(product, wanted)) return eh_text_copy(product);
    return measures(ratio, wanted) ? eh_text_copy(ratio) : NULL;
}

eh_status eh_column_unit(const eh_table *table, int column, const char *path, const char *wanted,
                         char **unit) {
    if (!table->names || !wanted) return EH_OK;
    const char *const heading = table->names[column];
    EH_AUTO char *const copy = eh_text_copy(heading);
    EH_SCOPED(eh_words_destroy) eh_words tokens = {0};
    for (char *cursor = copy; cursor;) add_token(&tokens, strsep(&cursor, "_ /[]()*"), wanted);
    bool has_unit = strpbrk(heading, "[/") != NULL;
    for (int first = 0; first < tokens.count && !*unit; first++) {
        const bool is_name =
            first == 0 && (tokens.count > 1 ? !strchr(heading, '/')
                                            : strlen(heading) == 1 && !strchr("KCFms", *heading));
        if (!is_name) *unit = read_unit(&tokens, first, wanted);
        has_unit |= first > 0 && !eh_text_equal(tokens.words[first], "at") &&
                    eh_is_unit(tokens.words[first]);
    }
    if (*unit || !has_unit) return EH_OK;
    return EH_REFUSE("%s: the heading \"%s\" seems to give a unit, but not one that converts to "
                     "%s; write it like \"name [%s]\"",
                     path, heading, wanted, wanted);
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
