#include "post/peak.h"

#include "base/text.h"
#include "base/vector.h"
#include "mesh/curved.h"
#include "results/restart.h"

/* A peak that exceeds the stored temperatures by no more than this counts as stored [K]. */
static const double least_missed_rise = 0.01;

double *eh_temperatures_read(eh_hdf *file, const eh_mesh *solids, int step) {
    EH_AUTO char *const group =
        step == EH_NONE ? eh_text_copy("peak") : eh_format("states/%d", step);
    double *values = eh_hdf_read(file, eh_in_group(group, "temperature").text,
                                 EH_BLOCK(EH_FLOAT64, solids->node_count));
    if (!solids->is_quadratic) return values;

    /* The midside values follow those of the nodes. */
    EH_AUTO double *const midsides = eh_hdf_read(file, eh_in_group(group, "edge_temperature").text,
                                                 EH_BLOCK(EH_FLOAT64, solids->edge_count));
    if (!midsides) return values;
    values = eh_reallocate(values, (size_t)eh_point_count(solids), sizeof *values);
    eh_vector_copy(solids->edge_count, values + solids->node_count, midsides);
    return values;
}

static bool cell_has_point(const eh_mesh *mesh, eh_index cell, eh_index point) {
    for (int i = 0; i < eh_cell_shape(&mesh->cells[cell])->corner_count; i++)
        if (mesh->cells[cell].node[i] == point) return true;
    for (int i = 0; mesh->is_quadratic && i < eh_edges_in_cell(mesh); i++)
        if (mesh->node_count + mesh->cell_edges[cell].edge[i] == point) return true;
    return false;
}

static eh_status locate(eh_peak *peak, eh_hdf *file, const eh_mesh *solids) {
    EH_AUTO double *const values = eh_temperatures_read(file, solids, peak->step);
    EH_TRY(file->status);

    eh_index hottest = 0;
    peak->figures.min_temperature = HUGE_VAL;
    for (eh_index i = 0; i < eh_point_count(solids); i++) {
        if (values[i] > values[hottest]) hottest = i;
        peak->figures.min_temperature = eh_min(peak->figures.min_temperature, values[i]);
    }
    peak->figures.max_temperature = values[hottest];
    peak->position = eh_point_position(solids, hottest);

    for (eh_index cell = 0; cell < solids->cell_count; cell++)
        if (cell_has_point(solids, cell, hottest)) peak->region = solids->cell_regions[cell];
    return EH_OK;
}

int eh_hottest_step(const eh_history *history) {
    int hottest = 0;
    for (int i = 1; i < history->count; i++)
        if (history->steps[i].whole.max_temperature > history->steps[hottest].whole.max_temperature)
            hottest = i;
    return hottest;
}

eh_status eh_peak_read(eh_peak *peak, eh_hdf *file, const eh_history *history,
                       const eh_mesh *solids, bool is_steady) {
    const int hottest = eh_hottest_step(history);
    const double stored = history->steps[hottest].whole.max_temperature;
    const double highest = is_steady ? stored : eh_max(eh_hottest_read(file), stored);
    *peak = (eh_peak){.temperature = highest,
                      .is_stored = highest <= stored + least_missed_rise,
                      .time = eh_store_number(file, "peak/time", history->steps[hottest].time),
                      .step = EH_NONE};
    peak->is_known = eh_hdf_has(file, "peak") || peak->is_stored;
    if (!peak->is_known) return file->status;

    /* Rounding alone must not move the peak of a quench away from its start. */
    if (highest - stored <= 1e-9 * stored) peak->time = history->steps[hottest].time;
    for (int i = 0; i < history->count; i++)
        if (history->steps[i].time == peak->time) peak->step = i;
    peak->figures.mean_temperature = peak->step == EH_NONE
                                         ? eh_store_number(file, "peak/mean_temperature", 0)
                                         : history->steps[peak->step].whole.mean_temperature;
    return locate(peak, file, solids);
}
