#include "plot/curves.h"

#include "base/log.h"
#include "base/text.h"
#include "post/file_summary.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 18 };

/* A sweep over at least this ratio goes across on a logarithmic scale. */
static const double least_logarithmic_ratio = 20;

void eh_draw_profile(eh_canvas *canvas, const eh_style *style, const eh_evaluator *evaluator,
                     int state, const eh_points *line) {
    static const char *const names[] = {"x", "y", "z"};
    const eh_vec3 from = line->items[0];
    const eh_vec3 way = eh_sub(line->items[line->count - 1], from);
    const int axis = eh_longest_axis(way);
    const bool is_along_axis = fabs(eh_component(way, axis)) == eh_norm(way);

    EH_SCOPED(eh_chart_destroy)
    eh_chart chart = {.across =
                          eh_scale_of(is_along_axis ? names[axis] : "distance along the line", "m"),
                      .up = eh_field_scale(style, evaluator)};
    EH_AUTO double *const sizes = eh_evaluator_sizes(evaluator, line);
    for (eh_index i = 0; i < line->count; i++) {
        const eh_vec3 point = line->items[i];
        eh_chart_add(&chart, "",
                     is_along_axis ? eh_component(point, axis) : eh_distance(from, point),
                     sizes[i]);
    }

    EH_AUTO char *const where =
        eh_format("from (%.4g, %.4g, %.4g) mm", 1000 * from.x, 1000 * from.y, 1000 * from.z);
    EH_AUTO char *const title = eh_state_title(style, evaluator, state, where);
    eh_styled_chart(style, &chart, canvas, title);
}

/* Whether the hottest moment lies between a state and the one before it. */
static bool follows_peak(const eh_result *result, int state) {
    const eh_peak *const peak = &result->peak;
    return peak->is_known && peak->step == EH_NONE && state > 0 &&
           eh_result_time(result, state - 1) < peak->time &&
           peak->time < eh_result_time(result, state);
}

static eh_status add_points_at(eh_chart *chart, eh_evaluator *evaluator, const eh_points *points,
                               int state) {
    EH_TRY(eh_evaluator_select(evaluator, state));
    EH_AUTO double *const sizes = eh_evaluator_sizes(evaluator, points);
    for (const eh_vec3 *point = points->items; point < points->items + points->count; point++) {
        EH_AUTO char *const label =
            eh_format("(%.6g, %.6g, %.6g) mm", 1000 * point->x, 1000 * point->y, 1000 * point->z);
        eh_chart_add(chart, label, eh_result_time(evaluator->result, state),
                     sizes[point - points->items]);
    }
    return EH_OK;
}

eh_status eh_draw_point_histories(eh_canvas *canvas, const eh_style *style, eh_evaluator *evaluator,
                                  const eh_points *points) {
    if (points->count > MOST_POINTS)
        return EH_REFUSE("%d curves would not be legible; give at most %d points", points->count,
                         MOST_POINTS);

    EH_SCOPED(eh_chart_destroy)
    eh_chart chart = {.across = eh_scale_of("time", "s"), .up = eh_field_scale(style, evaluator)};
    for (int state = 0; state < evaluator->result->states.count; state++) {
        if (evaluator->field == EH_TEMPERATURE && follows_peak(evaluator->result, state))
            EH_TRY(add_points_at(&chart, evaluator, points, EH_PEAK_STATE));
        EH_TRY(add_points_at(&chart, evaluator, points, state));
    }

    EH_AUTO char *const title =
        eh_format("%s over time%s%s", eh_field_labels[evaluator->field].title,
                  chart.count == 1 ? " at " : "", chart.count == 1 ? chart.series->label : "");
    eh_styled_chart(style, &chart, canvas, title);
    return EH_OK;
}

static void add_step(eh_chart *chart, const json_t *step, double time, const char *what) {
    static const char *const temperatures[][2] = {{"mean", "mean_temperature"},
                                                  {"hottest", "max_temperature"},
                                                  {"coldest", "min_temperature"}};

    if (eh_text_equal(what, "power")) eh_chart_add(chart, "", time, eh_whole_number(step, "power"));

    if (eh_text_equal(what, "temperature") && json_object_get(step, temperatures[0][1]))
        for (int i = 0; i < EH_COUNT(temperatures); i++)
            eh_chart_add(chart, temperatures[i][0], time,
                         eh_json_number_at(step, temperatures[i][1]));

    if (!eh_text_equal(what, "current")) return;
    const json_t *const coils = json_object_get(step, "coils");
    for (size_t i = 0; i < json_array_size(coils); i++) {
        EH_AUTO char *const label = eh_format("coil %zu", i);
        eh_chart_add(chart, label, time, eh_json_number_at(json_array_get(coils, i), "current"));
    }
}

static void add_peak(eh_chart *chart, const eh_peak *peak) {
    if (peak->figures.mean_temperature > 0)
        eh_chart_add(chart, "mean", peak->time, peak->figures.mean_temperature);
    eh_chart_add(chart, "hottest", peak->time, peak->figures.max_temperature);
    eh_chart_add(chart, "coldest", peak->time, peak->figures.min_temperature);
}

/* The source jumps where its schedule says. Nothing is known of an interval with no stored
 * state. */
static void add_jumps(eh_chart *chart, const eh_schedule *schedule, const json_t *before,
                      const json_t *after, const char *what) {
    const int first = eh_schedule_interval_at(schedule, eh_json_number_at(before, "time"));
    const int last = eh_schedule_interval_at(schedule, eh_json_number_at(after, "time"));
    if (last == first) return;

    add_step(chart, before, schedule->times[first], what);
    if (last > first + 1) {
        eh_warn("no state is stored from %g to %g s, while the source changes, so the curve has a "
                "gap there; add those times to heat.output_times",
                schedule->times[first], schedule->times[last - 1]);
        for (int i = 0; i < chart->count; i++)
            eh_chart_add(chart, chart->series[i].label, schedule->times[first], NAN);
    }
    add_step(chart, after, schedule->times[last - 1], what);
}

eh_status eh_draw_history(eh_canvas *canvas, const eh_style *style, const eh_result *result,
                          const json_t *summary, const char *what) {
    static const char *const kinds[][3] = {{"temperature", "K", "Temperature over time"},
                                           {"power", "W", "Power over time"},
                                           {"current", "A", "Peak current over time"}};
    int kind = 0;
    while (kind < EH_COUNT(kinds) && !eh_text_equal_any_case(what, kinds[kind][0])) kind++;
    if (kind == EH_COUNT(kinds))
        return EH_REFUSE("--y %s: give temperature, power or current", what);
    if (kind > 0 && !eh_result_has_source(result))
        return EH_REFUSE("its case has no source, so it has no %s", kinds[kind][0]);

    /* The power and the current are drawn from 0, and jump with the schedule. */
    const json_t *const steps = json_object_get(summary, "steps");
    EH_SCOPED(eh_chart_destroy)
    eh_chart chart = {.across = eh_scale_of("time", "s"),
                      .up = eh_styled_scale(style, kinds[kind][0], kinds[kind][1])};
    if (kind > 0) eh_scale_include(&chart.up, 0);
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *const step = json_array_get(steps, i);
        if (i > 0 && kind > 0 && eh_result_is_periodic(result))
            add_jumps(&chart, &result->source.schedule, json_array_get(steps, i - 1), step,
                      kinds[kind][0]);
        if (kind == 0 && follows_peak(result, (int)i)) add_peak(&chart, &result->peak);
        add_step(&chart, step, eh_json_number_at(step, "time"), kinds[kind][0]);
    }

    if (chart.count == 0)
        return EH_REFUSE("this file holds no %s over time; give the output of eh-heat%s",
                         kinds[kind][0],
                         eh_text_equal(kinds[kind][0], "current") ? " for a case with coils" : "");
    eh_styled_chart(style, &chart, canvas, kinds[kind][2]);
    return EH_OK;
}

void eh_draw_cycles(eh_canvas *canvas, const json_t *summary) {
    const json_t *const intervals = json_object_get(summary, "intervals");
    EH_SCOPED(eh_chart_destroy)
    eh_chart chart = {.across = eh_scale_of("cycle", ""), .up = eh_scale_of("power", "W")};
    const double copies = eh_max(1, eh_json_number_at(summary, "symmetry_factor"));
    for (size_t i = 0; i < json_array_size(intervals); i++) {
        const json_t *const cycles = json_object_get(json_array_get(intervals, i), "cycles");
        EH_AUTO char *const label = eh_format("interval %zu", i);
        for (size_t k = 0; k < json_array_size(cycles); k++)
            eh_chart_add(&chart, label, (double)k + 1,
                         copies * eh_json_number_at(json_array_get(cycles, k), "power"));
    }

    eh_styled_chart(&(eh_style){0}, &chart, canvas, "The way to the periodic state");
}

static eh_status find_column(const eh_sweep_table *table, const char *option, const char *name,
                             int *column) {
    EH_AUTO char *all = NULL;
    for (*column = 0; *column < table->column_count; ++*column) {
        if (!eh_sweep_is_numeric(table, *column)) continue;
        if (eh_text_equal_any_case(table->columns[*column].name, name)) return EH_OK;
        eh_text_join(&all, ", ", "%s", table->columns[*column].name);
    }
    return EH_REFUSE("%s %s: these files have no such column of numbers; use one of: %s", option,
                     name, all ? all : "");
}

/* The numeric setting with the most values, or NULL if none varies. */
static const char *widest_setting(const eh_sweep_table *table) {
    const char *widest = NULL;
    int most = 1;
    for (int i = 0; i < table->column_count; i++) {
        if (!table->columns[i].is_setting || !eh_sweep_is_numeric(table, i) ||
            eh_sweep_value_count(table, i) <= most)
            continue;
        most = eh_sweep_value_count(table, i);
        widest = table->columns[i].name;
    }
    return widest;
}

/* A setting may be a figure too, like source.frequency. */
static bool are_alike(const eh_sweep_table *table, int first, int second) {
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        const json_t *const row = json_array_get(table->rows, i);
        if (eh_json_number_at(row, table->columns[first].name) !=
            eh_json_number_at(row, table->columns[second].name))
            return false;
    }
    return true;
}

/* A row's curve is named for its other swept settings. The caller frees the name. */
static char *label_of(const eh_sweep_table *table, const json_t *row, int across) {
    char *label = NULL;
    for (int i = 0; i < table->column_count; i++) {
        const eh_sweep_column *const column = &table->columns[i];
        if (!column->is_setting || are_alike(table, i, across) ||
            eh_sweep_value_count(table, i) < 2)
            continue;

        EH_AUTO char *const value = eh_json_plain(json_object_get(row, column->name));
        const char *const dot = strrchr(column->name, '.');
        eh_text_join(&label, ", ", "%s %s%s%s", dot ? dot + 1 : column->name, value,
                     *column->unit ? " " : "", column->unit);
    }
    return label ? label : eh_text_copy("");
}

static int compare_points(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

eh_status eh_draw_sweep(eh_canvas *canvas, const eh_style *style, const eh_sweep_table *table,
                        const char *across, const char *up) {
    if (!across) across = widest_setting(table);
    if (!across)
        return EH_REFUSE(
            "no number of the settings differs among these files, so there is no sweep to draw");
    if (!up)
        up = json_object_get(json_array_get(table->rows, 0), "whole_power") ? "whole_power"
                                                                            : "power";

    int x = 0;
    int y = 0;
    EH_TRY(find_column(table, "--x", across, &x));
    EH_TRY(find_column(table, "--y", up, &y));

    EH_SCOPED(eh_chart_destroy)
    eh_chart chart = {.across = eh_scale_of(table->columns[x].name, table->columns[x].unit),
                      .up = eh_styled_scale(style, table->columns[y].name, table->columns[y].unit)};
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        const json_t *const row = json_array_get(table->rows, i);
        const json_t *const place = json_object_get(row, table->columns[x].name);
        const json_t *const value = json_object_get(row, table->columns[y].name);
        EH_AUTO char *const label = label_of(table, row, x);
        if (json_is_number(place) && json_is_number(value))
            eh_chart_add(&chart, label, json_number_value(place), json_number_value(value));
    }

    for (int i = 0; i < chart.count; i++)
        qsort(chart.series[i].points, (size_t)chart.series[i].count, sizeof *chart.series[i].points,
              compare_points);
    chart.across.is_logarithmic =
        chart.across.low > 0 && chart.across.high >= least_logarithmic_ratio * chart.across.low;
    eh_styled_chart(style, &chart, canvas, "Sweep");
    return EH_OK;
}
