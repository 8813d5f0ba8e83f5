#include "config/columns.h"

#include "base/text.h"
#include "base/words.h"
#include "config/units.h"

#include <ctype.h>
#include <string.h>

static bool measures(const char *unit, const char *wanted) {
    double value = 1;
    return eh_convert_unit(unit, wanted, &value) == EH_OK;
}

/* For a heading that has lost its letter case. MS is not here, as it may be mega or milli. */
static const char *usual_spelling(const char *token, const char *wanted) {
    static const char *const units[] = {
        "degC", "degF", "°C", "°F",  "K",   "m", "mm", "cm", "um",  "inch", "ohm",
        "W",    "kW",   "J",  "kJ",  "kg",  "g", "m2", "m3", "cm3", "m^2",  "m^3",
        "m²",   "m³",   "mK", "m2K", "kgK", "A", "kA", "T",  "mT",  "S",    "per"};
    if (eh_text_equal(wanted, "s") && eh_text_equal_any_case(token, "s")) return "s";
    for (int i = 0; i < EH_COUNT(units); i++)
        if (eh_text_equal_any_case(token, units[i])) return units[i];
    return token;
}

static bool has_one_case(const char *text) {
    bool has[2] = {false, false};
    for (; *text; text++)
        if (isalpha((unsigned char)*text)) has[isupper((unsigned char)*text) != 0] = true;
    return has[0] != has[1];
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

/* Returns whether the heading seems to give a unit, of any kind. */
static bool find_unit(const char *heading, const char *wanted, bool mends_case, char **unit) {
    EH_AUTO char *const copy = eh_text_copy(heading);
    EH_SCOPED(eh_words_destroy) eh_words tokens = {0};
    for (char *cursor = copy; cursor;) {
        const char *const token = strsep(&cursor, "_ /[]()*");
        add_token(&tokens, mends_case ? usual_spelling(token, wanted) : token, wanted);
    }
    bool has_unit = strpbrk(heading, "[/") != NULL;
    for (int first = 0; first < tokens.count && !*unit; first++) {
        const bool is_name =
            first == 0 && (tokens.count > 1 ? !strchr(heading, '/')
                                            : strlen(heading) == 1 && !strchr("KCFms", *heading));
        if (!is_name) *unit = read_unit(&tokens, first, wanted);
        has_unit |= first > 0 && !eh_text_equal(tokens.words[first], "at") &&
                    eh_is_unit(tokens.words[first]);
    }
    if (!*unit && tokens.count > 1) *unit = read_unit(&tokens, 0, wanted);
    return has_unit;
}

static const char *heading_of(const eh_table *table, int column, int line) {
    char *const *const names = line == 0 ? table->names : table->upper_names;
    return names ? names[column] : "";
}

eh_status eh_column_unit(const eh_table *table, int column, const char *path, const char *wanted,
                         char **unit) {
    for (int line = 0; wanted && line < 2 && !*unit; line++) {
        const char *const heading = heading_of(table, column, line);
        bool has_unit = find_unit(heading, wanted, false, unit);
        if (!*unit && has_one_case(heading)) has_unit |= find_unit(heading, wanted, true, unit);
        if (!*unit && has_unit && (line == 0 || strchr(heading, '[')))
            return EH_REFUSE("%s: the heading \"%s\" seems to give a unit, but not one that "
                             "converts to %s; write it like \"name [%s]\"",
                             path, heading, wanted, wanted);
    }
    return EH_OK;
}

/* `names` is a list for eh_text_is_among, in lower case. */
static bool is_headed(const eh_table *table, int column, const char *names) {
    for (int line = 0; line < 2; line++) {
        EH_AUTO char *const word = eh_text_copy(heading_of(table, column, line));
        char *end = word;
        for (; isalnum((unsigned char)*end); end++) *end = (char)tolower((unsigned char)*end);
        *end = '\0';
        if (*word && eh_text_is_among(word, names)) return true;
    }
    return false;
}

static bool holds_variable(const eh_table *table, int column, const char *unit) {
    EH_AUTO char *given = NULL;
    if (eh_column_unit(table, column, "", unit, &given) != EH_OK) return false;
    return given || is_headed(table, column,
                              eh_text_equal(unit, "K")   ? "t temp*"
                              : eh_text_equal(unit, "s") ? "time"
                                                         : "h");
}

int eh_variable_column(const eh_table *table, const char *unit) {
    return holds_variable(table, 1, unit) && !holds_variable(table, 0, unit);
}

static int find_axis(const eh_table *table, int axis) {
    static const char *const names[] = {"x", "y", "z"};
    for (int column = 0; column < table->column_count; column++)
        if (is_headed(table, column, names[axis])) return column;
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
