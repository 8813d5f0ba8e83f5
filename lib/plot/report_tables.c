#include "plot/report_tables.h"

#include "base/text.h"
#include "mesh/report.h"
#include "post/file_summary.h"
#include "post/headline.h"
#include "post/settings.h"

#include <string.h>

enum { MOST_ROWS = 40, MOST_SETTINGS = 200 };

typedef struct {
    const char *key, *heading;
} column;

static bool is_used(const json_t *items, const char *key) {
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *const value = eh_whole_figure(json_array_get(items, i), key);
        if (value && !json_is_null(value)) return true;
    }
    return false;
}

/* From a list of objects, with the columns that any of them has, and thinned if it is long. The
 * figures are those of the whole model. */
static json_t *tabulate(const json_t *items, const column *columns, int count) {
    const size_t length = json_array_size(items);
    const size_t stride = 1 + length / MOST_ROWS;
    json_t *const rows = json_pack("[[]]");
    for (int i = 0; i < count; i++) {
        if (!is_used(items, columns[i].key)) continue;
        json_array_append_new(json_array_get(rows, 0), json_string(columns[i].heading));

        size_t row = 1;
        for (size_t k = 0; k < length; k++) {
            if (k % stride != 0 && k + 1 < length) continue;
            if (row == json_array_size(rows)) json_array_append_new(rows, json_array());
            json_t *const value = eh_whole_figure(json_array_get(items, k), columns[i].key);
            json_array_append(json_array_get(rows, row), value ? value : json_null());
            row++;
        }
    }
    return rows;
}

/* Show a table's columns that are in kelvin in the chosen scale. */
static json_t *in_scale(json_t *rows, bool is_celsius) {
    json_t *const headings = json_array_get(rows, 0);
    for (size_t i = 0; i < json_array_size(headings); i++) {
        const char *const heading = json_string_value(json_array_get(headings, i));
        if (!eh_text_ends_with(heading, "[K]")) continue;
        json_array_set_new(headings, i,
                           json_sprintf("%.*s[%s]", (int)strcspn(heading, "["), heading,
                                        eh_temperature_unit(is_celsius)));

        for (size_t k = 1; k < json_array_size(rows); k++) {
            json_t *const row = json_array_get(rows, k);
            const json_t *const kelvin = json_array_get(row, i);
            if (!json_is_number(kelvin)) continue;
            const double shown = eh_shown_temperature(json_number_value(kelvin), is_celsius);
            json_array_set_new(row, i, json_real(shown));
        }
    }
    return rows;
}

/* A copy of each member of an object, with its name under "name" and its force by components. */
static void add_named(json_t *list, json_t *members, const json_t *state) {
    static const char *const components[] = {"force_x", "force_y", "force_z"};
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at)) {
        json_t *const item = json_copy(json_object_iter_value(at));
        json_object_set_new(item, "name", json_string(json_object_iter_key(at)));
        json_object_set(item, "start_time", json_object_get(state, "start_time"));
        json_object_set(item, "time", json_object_get(state, "time"));
        if (eh_json_number_at(item, "skin_depth") > 0)
            json_object_set_new(item, "skin_millimetres",
                                json_real(1000 * eh_json_number_at(item, "skin_depth")));
        for (size_t axis = 0; axis < 3; axis++)
            json_object_set(item, components[axis],
                            json_array_get(eh_whole_figure(item, "force"), axis));
        json_array_append_new(list, item);
    }
}

/* Copies of the states, each with its first coil's figures as its own. */
static json_t *with_first_coil(const json_t *states) {
    json_t *const list = json_array();
    for (size_t i = 0; i < json_array_size(states); i++) {
        json_t *const item = json_copy(json_array_get(states, i));
        json_object_update(item, json_array_get(json_object_get(item, "coils"), 0));
        if (eh_json_number_at(item, "uniform_strength") == 0)
            json_object_del(item, "uniform_strength");

        /* Among several coils, a sector's share of an impedance says nothing of the whole. */
        if (json_object_get(item, "whole_power") &&
            !json_object_get(item, "whole_inductance_change")) {
            json_object_del(item, "resistance_change");
            json_object_del(item, "inductance_change");
        }
        json_array_append_new(list, item);
    }
    return list;
}

/* Of a run with no source, where they are all 0. */
static void drop_powers(const json_t *items) {
    for (size_t i = 0; i < json_array_size(items); i++) {
        json_object_del(json_array_get(items, i), "power");
        json_object_del(json_array_get(items, i), "whole_power");
    }
}

void eh_report_intervals(const eh_page *page, const json_t *summary) {
    static const column columns[] = {{"start_time", "from [s]"},
                                     {"frequency", "frequency [Hz]"},
                                     {"uniform_strength", "peak H [A/m]"},
                                     {"current", "coil 0, peak [A]"},
                                     {"power", "power [W]"},
                                     {"max_power_density", "peak density [W/m³]"},
                                     {"resistance_change", "the parts add [Ω]"},
                                     {"inductance_change", "the parts add [H]"},
                                     {"converged", "converged"}};
    EH_AUTO_JSON json_t *const intervals = with_first_coil(json_object_get(summary, "intervals"));
    eh_page_table(page, tabulate(intervals, columns, EH_COUNT(columns)));
}

void eh_report_regions(const eh_page *page, const eh_result *result, const json_t *summary,
                       bool is_celsius) {
    static const column columns[] = {{"name", "region"},
                                     {"time", "time [s]"},
                                     {"start_time", "from [s]"},
                                     {"power", "power [W]"},
                                     {"force_x", "force x [N]"},
                                     {"force_y", "force y [N]"},
                                     {"force_z", "force z [N]"},
                                     {"skin_millimetres", "skin depth [mm]"},
                                     {"min_temperature", "coldest [K]"},
                                     {"mean_temperature", "mean [K]"},
                                     {"max_temperature", "hottest [K]"}};

    /* Each interval of a field; or the first, the hottest and the last step of a run over time. */
    const json_t *const steps = json_object_get(summary, "steps");
    const json_t *const states = steps ? steps : json_object_get(summary, "intervals");
    const size_t hottest = (size_t)eh_hottest_step(&result->history);
    EH_AUTO_JSON json_t *const regions = json_array();
    for (size_t i = 0, count = json_array_size(states); i < count; i++)
        if (!steps || i == 0 || i == hottest || i + 1 == count)
            add_named(regions, json_object_get(json_array_get(states, i), "regions"),
                      json_array_get(states, i));

    if (!eh_result_has_source(result)) drop_powers(regions);
    if (json_array_size(regions) == 0) return;
    eh_page_element(page, "h2", "Parts");
    eh_page_table(page, in_scale(tabulate(regions, columns, EH_COUNT(columns)), is_celsius));
}

/* If it is no output time. */
static void insert_peak(json_t *steps, const eh_peak *peak) {
    if (!peak->is_known || peak->step != EH_NONE) return;

    size_t at = 0;
    while (at < json_array_size(steps) &&
           eh_json_number_at(json_array_get(steps, at), "time") < peak->time)
        at++;
    json_t *const row =
        json_pack("{sf sf sf}", "time", peak->time, "min_temperature",
                  peak->figures.min_temperature, "max_temperature", peak->figures.max_temperature);
    if (peak->figures.mean_temperature > 0)
        json_object_set_new(row, "mean_temperature", json_real(peak->figures.mean_temperature));
    json_array_insert_new(steps, at, row);
}

void eh_report_steps(const eh_page *page, const eh_result *result, const json_t *summary,
                     bool is_celsius) {
    static const column columns[] = {{"time", "time [s]"},
                                     {"power", "power [W]"},
                                     {"current", "coil 0, peak [A]"},
                                     {"uniform_strength", "peak H [A/m]"},
                                     {"min_temperature", "coldest [K]"},
                                     {"mean_temperature", "mean [K]"},
                                     {"max_temperature", "hottest [K]"}};
    EH_AUTO_JSON json_t *const steps = with_first_coil(json_object_get(summary, "steps"));
    if (!eh_result_has_source(result)) drop_powers(steps);
    insert_peak(steps, &result->peak);
    eh_page_table(page, in_scale(tabulate(steps, columns, EH_COUNT(columns)), is_celsius));
}

void eh_report_work(const eh_page *page, const json_t *summary) {
    static const column columns[] = {
        {"field_solves", "field solves"}, {"linear_solves", "linear solves"},
        {"iterations", "iterations"},     {"joule", "Joule heat [J]"},
        {"stored", "stored [J]"},         {"lost", "lost [J]"}};

    EH_AUTO_JSON json_t *const work = json_pack("[{}]");
    for (int i = 0; i < EH_COUNT(columns); i++) {
        json_t *const own = json_object_get(summary, columns[i].key);
        json_object_set(json_array_get(work, 0), columns[i].key,
                        own ? own
                            : eh_whole_figure(json_object_get(summary, "energy"), columns[i].key));
    }

    eh_page_table(page, tabulate(work, columns, EH_COUNT(columns)));
    if (json_is_true(json_object_get(summary, "steady")))
        eh_page_element(page, "p", "The energies are those of one second.");
}

static void report_mesh(const eh_page *page, const eh_mesh *mesh, const eh_sector *sector) {
    static const column columns[] = {
        {"name", "region"}, {"cells", "cells"}, {"volume", "whole volume [m³]"}};

    eh_page_element(page, "p", "The mesh has %d cells of %s order.%s", mesh->cell_count,
                    mesh->is_quadratic ? "second" : "first",
                    sector->is_axisymmetric ? " The model is axisymmetric." : "");
    if (sector->count > 0 && !sector->is_axisymmetric)
        eh_page_element(page, "p", "By symmetry, the whole model is %g times the mesh.",
                        sector->copies);

    EH_AUTO_JSON json_t *const summary = eh_mesh_summary(mesh);
    EH_AUTO_JSON json_t *const regions = json_array();
    add_named(regions, json_object_get(summary, "regions"), NULL);
    for (size_t i = 0; i < json_array_size(regions); i++) {
        json_t *const region = json_array_get(regions, i);
        json_object_set_new(
            region, "volume",
            eh_json_number(eh_mesh_copies(mesh) * eh_json_number_at(region, "volume")));
    }
    eh_page_table(page, tabulate(regions, columns, EH_COUNT(columns)));
}

/* Only a single temperature changes its scale. A width in kelvin is none. */
static json_t *setting_row(const char *path, const json_t *setting, bool is_celsius) {
    json_t *const value = json_object_get(setting, "value");
    const char *const unit = eh_json_text_at(setting, "unit");
    if (!json_is_number(value) || !eh_text_equal(unit, "K") || eh_text_ends_with(path, "_width"))
        return json_pack("[sOs]", path, value, unit);
    return json_pack("[sos]", path,
                     eh_json_number(eh_shown_temperature(json_number_value(value), is_celsius)),
                     eh_temperature_unit(is_celsius));
}

/* Some defaults take no part in the run, and would only mislead. */
static bool is_unused(const char *path, json_t *all, const eh_settings *settings) {
    static const char permeability[] = ".relative_permeability";
    if (strncmp(path, "solver.", strlen("solver.")) == 0) return eh_is_heat_only(settings);
    if (!eh_text_ends_with(path, permeability)) return false;

    EH_AUTO char *const curve =
        eh_format("%.*s.bh_curve", (int)(strlen(path) - strlen(permeability)), path);
    for (void *at = json_object_iter(all); at; at = json_object_iter_next(all, at))
        if (strncmp(json_object_iter_key(at), curve, strlen(curve)) == 0) return true;
    return false;
}

void eh_report_setup(const eh_page *page, const eh_result *result, bool is_celsius) {
    report_mesh(page, &result->mesh, &result->case_file.settings.mesh.sector);
    eh_page_element(page, "p",
                    "These are the settings, with their defaults. Tables are in SI "
                    "units, with temperatures in kelvin.");

    EH_AUTO_JSON json_t *const settings = eh_flat_settings(result->case_file.root, false);
    json_t *const rows = json_pack("[[sss]]", "setting", "value", "unit");
    for (void *at = json_object_iter(settings); at && json_array_size(rows) <= MOST_SETTINGS;
         at = json_object_iter_next(settings, at))
        if (!is_unused(json_object_iter_key(at), settings, &result->case_file.settings))
            json_array_append_new(rows, setting_row(json_object_iter_key(at),
                                                    json_object_iter_value(at), is_celsius));
    eh_page_table(page, rows);
    if (json_object_size(settings) > MOST_SETTINGS)
        eh_page_element(page, "p", "%zu more are in the file's attribute \"settings\".",
                        json_object_size(settings) - MOST_SETTINGS);
}
