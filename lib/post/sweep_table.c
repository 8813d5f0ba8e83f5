#include "post/sweep_table.h"

#include "base/memory.h"
#include "base/text.h"
#include "io/store.h"
#include "post/file_summary.h"
#include "post/settings.h"
#include "stage/provenance.h"
#include "table/csv.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The name and the unit of each column that is not a setting. */
static const char *const figures[][2] = {{"time", "s"},
                                         {"frequency", "Hz"},
                                         {"current", "A"},
                                         {"power", "W"},
                                         {"whole_power", "W"},
                                         {"max_power_density", "W/m³"},
                                         {"resistance_change", "ohm"},
                                         {"inductance_change", "H"},
                                         {"whole_resistance_change", "ohm"},
                                         {"whole_inductance_change", "H"},
                                         {"min_temperature", "K"},
                                         {"mean_temperature", "K"},
                                         {"max_temperature", "K"},
                                         {"converged", ""},
                                         {"finished", ""},
                                         {"cells", ""},
                                         {"warnings", ""},
                                         {"peak_temperature", "K"},
                                         {"peak_time", "s"},
                                         {"peak_region", ""}};

/* What all the files say: the rows with every setting in them, the settings' units, and which of
 * them a --set has given. `components` has the unit of each column that is part of a vector. */
typedef struct {
    json_t *rows, *units, *components;
    eh_words overrides;
} survey;

static void destroy_survey(survey *all) {
    json_decref(all->units);
    json_decref(all->components);
    eh_words_destroy(&all->overrides);
}

/* As NAME_x, NAME_y and NAME_z. */
static void add_vector(const survey *all, json_t *row, const char *name, const json_t *vector,
                       const char *unit) {
    for (size_t axis = 0; axis < json_array_size(vector); axis++) {
        EH_AUTO char *const column = eh_format("%s_%c", name, (int)('x' + axis));
        json_object_set(row, column, json_array_get(vector, axis));
        json_object_set_new(all->components, column, json_string(unit));
    }
}

/* Each region's is that on the whole model. */
static void add_forces(const survey *all, json_t *row, json_t *regions) {
    for (void *at = json_object_iter(regions); at; at = json_object_iter_next(regions, at)) {
        const json_t *const region = json_object_iter_value(at);
        const char *const key = json_object_get(region, "whole_force") ? "whole_force" : "force";
        EH_AUTO char *const name = eh_format("%s.%s", json_object_iter_key(at), key);
        add_vector(all, row, name, json_object_get(region, key), "N");
    }
}

static void add_row(const survey *all, const json_t *summary, const json_t *state, json_t *common) {
    json_t *const row = json_copy(common);

    /* A figure comes from the last of these that has it. */
    const json_t *const owners[] = {summary, json_array_get(json_object_get(state, "coils"), 0),
                                    state};
    for (int i = 0; i < EH_COUNT(figures); i++)
        for (int k = 0; k < EH_COUNT(owners); k++)
            if (json_object_get(owners[k], figures[i][0]))
                json_object_set(row, figures[i][0], json_object_get(owners[k], figures[i][0]));

    json_object_set_new(
        row, "warnings",
        json_integer((json_int_t)json_array_size(json_object_get(summary, "warnings"))));
    add_vector(all, row, "peak_position", json_object_get(summary, "peak_position"), "m");
    add_forces(all, row, json_object_get(state, "regions"));
    json_array_append_new(all->rows, row);
}

static eh_status add_settings(survey *all, const eh_hdf *file, json_t *row) {
    EH_SCOPED(eh_case_destroy) eh_case case_file = {0};
    EH_TRY(eh_provenance_settings(&case_file, file));

    EH_AUTO_JSON json_t *const flat = eh_flat_settings(case_file.root, true);
    for (void *at = json_object_iter(flat); at; at = json_object_iter_next(flat, at)) {
        json_object_set(row, json_object_iter_key(at),
                        json_object_get(json_object_iter_value(at), "value"));
        json_object_set(all->units, json_object_iter_key(at),
                        json_object_get(json_object_iter_value(at), "unit"));
    }

    EH_AUTO_JSON json_t *const overrides = eh_store_json(file, "overrides");
    for (size_t i = 0; i < json_array_size(overrides); i++) {
        const char *const assignment = eh_json_text_at(json_array_get(overrides, i), "set");
        EH_AUTO char *const key = eh_text_copy_part(assignment, strcspn(assignment, "="));
        eh_words_add_once(&all->overrides, key);
    }
    return EH_OK;
}

static eh_status add_file(survey *all, const char *path) {
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_AUTO_JSON json_t *summary = NULL;
    EH_AUTO_JSON json_t *const common = json_pack("{so}", "file", eh_json_text(path));
    EH_TRY(eh_store_open(&file, path, NULL));
    if (!eh_store_is(&file, "joule") && !eh_store_is(&file, "heat"))
        return EH_REFUSE("%s: this file holds no result; give the output of eh-solve or eh-heat",
                         path);

    EH_TRY(eh_file_summary(&file, &summary));
    EH_TRY(add_settings(all, &file, common));

    /* A run over time gives its last step, and a field each of its intervals. */
    const json_t *const steps = json_object_get(summary, "steps");
    const json_t *const intervals = json_object_get(summary, "intervals");
    if (steps) {
        add_row(all, summary, json_array_get(steps, json_array_size(steps) - 1), common);
        return EH_OK;
    }
    for (size_t i = 0; i < json_array_size(intervals); i++) {
        if (json_array_size(intervals) > 1)
            json_object_set_new(common, "interval", json_integer((json_int_t)i));
        add_row(all, summary, json_array_get(intervals, i), common);
    }
    return EH_OK;
}

static bool is_same(const json_t *a, const json_t *b) {
    return a == b || json_equal(a, b);
}

static bool varies(const json_t *rows, const char *name) {
    for (size_t i = 1; i < json_array_size(rows); i++)
        if (!is_same(json_object_get(json_array_get(rows, i), name),
                     json_object_get(json_array_get(rows, 0), name)))
            return true;
    return false;
}

static bool lies_within(const char *path, const char *owner) {
    const size_t length = strlen(owner);
    return strncmp(path, owner, length) == 0 && (path[length] == '\0' || path[length] == '.');
}

/* Unless no row has a value for it. */
static void add_column(eh_sweep_table *table, const char *name, const char *unit, bool is_setting) {
    if (varies(table->rows, name) || json_object_get(json_array_get(table->rows, 0), name))
        EH_PUSH(table->columns, table->column_count,
                (eh_sweep_column){eh_text_copy(name), eh_text_copy(unit), is_setting});
}

eh_status eh_sweep_table_create(eh_sweep_table *table, const eh_words *paths) {
    table->rows = json_array();
    EH_SCOPED(destroy_survey) survey all = {table->rows, json_object(), json_object(), {0}};
    for (int i = 0; i < paths->count; i++) EH_TRY(add_file(&all, paths->words[i]));

    /* A setting has a column if it varies, or if a --set gave it. */
    add_column(table, "file", "", false);
    for (void *at = json_object_iter(all.units); at; at = json_object_iter_next(all.units, at)) {
        bool is_swept = varies(table->rows, json_object_iter_key(at));
        for (int i = 0; i < all.overrides.count; i++)
            is_swept |= lies_within(json_object_iter_key(at), all.overrides.words[i]);
        if (is_swept)
            add_column(table, json_object_iter_key(at),
                       json_string_value(json_object_iter_value(at)), true);
    }

    add_column(table, "interval", "", true);
    for (int i = 0; i < EH_COUNT(figures); i++)
        add_column(table, figures[i][0], figures[i][1], false);
    for (void *at = json_object_iter(all.components); at;
         at = json_object_iter_next(all.components, at))
        add_column(table, json_object_iter_key(at), json_string_value(json_object_iter_value(at)),
                   false);
    return EH_OK;
}

void eh_sweep_table_destroy(eh_sweep_table *table) {
    for (int i = 0; i < table->column_count; i++) {
        free(table->columns[i].name);
        free(table->columns[i].unit);
    }
    free(table->columns);
    json_decref(table->rows);
}

static const json_t *cell(const eh_sweep_table *table, size_t row, int column) {
    return json_object_get(json_array_get(table->rows, row), table->columns[column].name);
}

bool eh_sweep_is_numeric(const eh_sweep_table *table, int column) {
    for (size_t row = 0; row < json_array_size(table->rows); row++)
        if (json_is_number(cell(table, row, column))) return true;
    return false;
}

int eh_sweep_value_count(const eh_sweep_table *table, int column) {
    EH_AUTO_JSON json_t *const seen = json_object();
    for (size_t row = 0; row < json_array_size(table->rows); row++) {
        EH_AUTO char *const text = eh_json_plain(cell(table, row, column));
        json_object_set(seen, text, json_true());
    }
    return (int)json_object_size(seen);
}

static void print_field(const eh_sweep_table *table, int column, const char *text, bool is_number) {
    EH_AUTO char *const field = is_number ? eh_text_copy(text) : eh_csv_text(text);
    printf("%s%c", field, column + 1 < table->column_count ? ',' : '\n');
}

void eh_sweep_table_print(const eh_sweep_table *table) {
    for (int column = 0; column < table->column_count; column++)
        print_field(table, column, table->columns[column].name, false);

    for (size_t row = 0; row < json_array_size(table->rows); row++)
        for (int column = 0; column < table->column_count; column++) {
            const json_t *const value = cell(table, row, column);
            EH_AUTO char *const text = eh_json_plain(value);
            print_field(table, column, text, json_is_number(value));
        }
}
