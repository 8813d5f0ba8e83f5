#include "coupling/extremes.h"

#include "base/vector.h"
#include "parallel/parallel.h"

#include <stdlib.h>

/* Times that differ by this fraction do so by rounding. */
static const double same_time = 1e-14;

void eh_extremes_create(eh_extremes *extremes, const eh_thermal_operator *thermal) {
    const int count = thermal->region_count + thermal->conditions->count;
    *extremes = (eh_extremes){.region_count = thermal->region_count,
                              .span_count = count,
                              .spans = EH_NEW(eh_span, count),
                              .peak_temperatures = EH_NEW(double, thermal->points.count)};
    for (int i = 0; i < count; i++) extremes->spans[i] = eh_span_empty();
}

void eh_extremes_copy(eh_extremes *to, const eh_extremes *from,
                      const eh_thermal_operator *thermal) {
    eh_extremes_destroy(to);
    *to = *from;
    to->spans = EH_CLONE(eh_span, from->spans, from->span_count);
    to->peak_temperatures = EH_CLONE(double, from->peak_temperatures, thermal->points.count);
}

void eh_extremes_destroy(eh_extremes *extremes) {
    free(extremes->spans);
    free(extremes->peak_temperatures);
    *extremes = (eh_extremes){0};
}

void eh_extremes_note(eh_extremes *extremes, const eh_thermal_operator *thermal,
                      const eh_thermal_state *state) {
    eh_span *const spans = extremes->spans;
    double hottest = 0;
    for (eh_index i = thermal->site_map.first_owned; i < eh_owned_end(&thermal->site_map); i++) {
        const eh_site site = thermal->sites[i];
        spans[site.region] = eh_span_with(spans[site.region], state->temperature[site.node]);
        hottest = eh_max(hottest, state->temperature[site.node]);
    }

    for (int k = 0; k < thermal->conditions->count; k++) {
        const eh_condition *const condition = &thermal->conditions->items[k];
        eh_span *const span = &spans[extremes->region_count + k];
        for (eh_index i = 0; i < condition->point_count; i++) {
            const eh_index node = eh_index_map_owned(&thermal->points, condition->points[i]);
            if (node != EH_NONE) *span = eh_span_with(*span, state->temperature[node]);
        }
    }
    for (int i = 0; i < extremes->span_count; i++)
        spans[i] = (eh_span){-eh_max_of_ranks(-spans[i].low), eh_max_of_ranks(spans[i].high)};

    /* A second state at the peak's own time is its correction. */
    hottest = eh_max_of_ranks(hottest);
    const bool corrects = fabs(state->time - extremes->peak_time) <= same_time * fabs(state->time);
    if (!(hottest > extremes->peak) && !corrects) return;

    extremes->peak = hottest;
    extremes->peak_time = state->time;
    eh_vector_copy(thermal->points.count, extremes->peak_temperatures, state->temperature);
}

eh_span eh_extremes_span(const eh_extremes *extremes) {
    eh_span whole = eh_span_empty();
    for (int i = 0; i < extremes->region_count; i++)
        whole = eh_span_union(whole, extremes->spans[i]);
    return whole;
}

double eh_fraction_of_rise(const eh_extremes *extremes, const eh_thermal_operator *thermal,
                           const double *changes, double least_rise) {
    double largest = 0;
    for (eh_index i = thermal->site_map.first_owned; i < eh_owned_end(&thermal->site_map); i++) {
        const eh_span span = extremes->spans[thermal->sites[i].region];
        largest = eh_max(largest, fabs(changes[thermal->sites[i].node]) /
                                      eh_max(span.high - span.low, least_rise));
    }
    return eh_max_of_ranks(largest);
}
