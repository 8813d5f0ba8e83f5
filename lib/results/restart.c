#include "results/restart.h"

#include "io/store.h"
#include "parallel/parallel.h"
#include "parallel/shared_file.h"
#include "results/wedge_points.h"

#include <stdlib.h>
#include <string.h>

enum { MARK_COUNT = sizeof(eh_progress_marks) / sizeof(double) };

/* The dataset `extremes`. */
typedef struct {
    double peak, peak_time, limited, limited_at_outputs, lag;
} tallies;

static void write_field_restart(const eh_coupling *coupling, eh_hdf *file) {
    const eh_kept_solution *const kept = &coupling->kept[0];
    if (kept->powers)
        eh_store_write(file, "restart/powers", EH_BLOCK(EH_FLOAT64, coupling->solids->qpoint_total),
                       kept->powers);
    if (kept->temperatures)
        eh_store_write(file, "restart/field_temperature",
                       EH_BLOCK(EH_FLOAT64, coupling->space->point_count), kept->temperatures);
}

static void write_forecast(const eh_heating *heating, eh_hdf *file) {
    const eh_forecast *const forecast = &heating->forecast;
    const eh_block block = EH_BLOCK(EH_FLOAT64, heating->solids.qpoint_total);
    if (!forecast->latest) return;

    eh_store_write(file, "restart/forecast_times", EH_BLOCK(EH_FLOAT64, 3),
                   (double[]){forecast->latest_time, forecast->other_time, forecast->spacing});
    eh_store_write(file, "restart/latest_powers", block, forecast->latest);
    if (forecast->other) eh_store_write(file, "restart/earlier_powers", block, forecast->other);
}

/* A range that holds nothing is stored as 0 to 0. */
static void write_extremes(const eh_heating *heating, eh_hdf *file) {
    const eh_extremes *const extremes = &heating->extremes;
    EH_AUTO eh_span *const spans = EH_NEW(eh_span, extremes->span_count);
    for (int i = 0; i < extremes->span_count; i++)
        if (extremes->spans[i].low <= extremes->spans[i].high) spans[i] = extremes->spans[i];

    eh_store_write(file, "restart/source_ranges",
                   EH_BLOCK(EH_FLOAT64, eh_source_range_count(heating), 2), heating->source_ranges);
    eh_store_write(file, "restart/ranges", EH_BLOCK(EH_FLOAT64, extremes->span_count, 2), spans);
    eh_store_write(file, "restart/extremes", EH_BLOCK(EH_FLOAT64, 5),
                   &(tallies){extremes->peak, extremes->peak_time, extremes->limited,
                              extremes->limited_at_outputs, heating->lag});
}

void eh_restart_write(const eh_heating *heating, eh_progress_marks marks, eh_hdf *file) {
    const eh_index_map *const nodes = &heating->thermal.points;
    const eh_distributed_array arrays[] = {
        {eh_in_group("restart", "temperature"), nodes, heating->integrator.now.temperature},
        {eh_in_group("restart", "carry"), nodes, heating->integrator.carry},
        {eh_in_group("restart", "trend"), nodes, heating->integrator.trend},
        {eh_in_group("restart", "peak_temperature"), nodes, heating->extremes.peak_temperatures}};
    eh_store_distributed(file, EH_COUNT(arrays), arrays);
    if (!eh_is_first_rank()) return;

    eh_store_write(file, "restart/marks", EH_BLOCK(EH_FLOAT64, MARK_COUNT), &marks);
    write_field_restart(&heating->coupling, file);
    write_forecast(heating, file);
    write_extremes(heating, file);
}

double *eh_restart_points_read(const eh_heating *heating, eh_hdf *file, const char *name) {
    const eh_sector *const sector = &heating->problem.settings->mesh.sector;
    if (eh_store_version(file) == 1 && sector->is_axisymmetric)
        return eh_wedge_points_read(&heating->space, sector->axis, file, name);
    return eh_hdf_read(file, name, EH_BLOCK(EH_FLOAT64, heating->space.point_count));
}

static void read_local(const eh_heating *heating, eh_hdf *file, const char *name, double *values) {
    EH_AUTO double *const whole = eh_restart_points_read(heating, file, name);
    if (whole) eh_index_map_localize(&heating->thermal.points, whole, values);
}

static void read_forecast(eh_heating *heating, eh_hdf *file) {
    const eh_block block = EH_BLOCK(EH_FLOAT64, heating->solids.qpoint_total);
    EH_AUTO double *const times =
        eh_hdf_read(file, "restart/forecast_times", EH_BLOCK(EH_FLOAT64, 3));
    if (!times) return;

    const bool has_trend = eh_hdf_has(file, "restart/earlier_powers");
    heating->forecast =
        (eh_forecast){eh_hdf_read(file, "restart/latest_powers", block),
                      has_trend ? eh_hdf_read(file, "restart/earlier_powers", block) : NULL,
                      times[0], times[1], times[2]};
}

static void read_extremes(eh_heating *heating, eh_hdf *file) {
    eh_extremes *const extremes = &heating->extremes;
    EH_AUTO eh_span *const spans =
        eh_hdf_read(file, "restart/ranges", EH_BLOCK(EH_FLOAT64, extremes->span_count, 2));
    EH_AUTO tallies *const stored = eh_hdf_read(file, "restart/extremes", EH_BLOCK(EH_FLOAT64, 5));
    EH_AUTO eh_span *const sources = eh_hdf_read(
        file, "restart/source_ranges", EH_BLOCK(EH_FLOAT64, eh_source_range_count(heating), 2));
    if (!spans || !stored || !sources) return;

    for (int i = 0; i < eh_source_range_count(heating); i++) heating->source_ranges[i] = sources[i];
    for (int i = 0; i < extremes->span_count; i++)
        if (spans[i].high > 0) extremes->spans[i] = spans[i];
    extremes->peak = stored->peak;
    extremes->peak_time = stored->peak_time;
    extremes->limited = stored->limited;
    extremes->limited_at_outputs = stored->limited_at_outputs;
    heating->lag = stored->lag;
    read_local(heating, file, "restart/peak_temperature", extremes->peak_temperatures);
}

/* Format version 1 has only the output times, and the value of the peak. That peak's temperatures
 * stay 0. */
static void infer_extremes(eh_heating *heating) {
    const eh_history *const history = &heating->history;
    for (int i = 0; i < history->count * history->region_count; i++) {
        const eh_heat_figures figures = history->regions[i];
        eh_span *const span = &heating->extremes.spans[i % history->region_count];
        if (figures.max_temperature > 0)
            *span =
                eh_span_union(*span, (eh_span){figures.min_temperature, figures.max_temperature});
    }
    heating->extremes.peak = heating->marks.hottest;
}

eh_status eh_restart_read(eh_heating *heating, eh_hdf *file) {
    EH_AUTO eh_progress_marks *const marks = eh_marks_read(file);
    if (!marks) return file->status;
    if (!(marks->interval >= 0 &&
          marks->interval < heating->problem.source->schedule.interval_count))
        eh_hdf_reject(file, "restart/marks");

    heating->marks = *marks;
    heating->integrator.time = marks->time;
    read_local(heating, file, "restart/temperature", heating->integrator.now.temperature);
    eh_thermal_state_evaluate(&heating->integrator.now, &heating->thermal, marks->time);
    if (eh_store_version(file) == 1) {
        infer_extremes(heating);
        return file->status;
    }

    read_local(heating, file, "restart/carry", heating->integrator.carry);
    read_local(heating, file, "restart/trend", heating->integrator.trend);
    read_extremes(heating, file);
    if (eh_hdf_has(file, "restart/forecast_times")) read_forecast(heating, file);
    return file->status;
}

eh_progress_marks *eh_marks_read(eh_hdf *file) {
    return eh_hdf_read(file, "restart/marks", EH_BLOCK(EH_FLOAT64, MARK_COUNT));
}

double eh_hottest_read(eh_hdf *file) {
    EH_AUTO eh_progress_marks *const marks = eh_marks_read(file);
    return marks ? marks->hottest : 0;
}
