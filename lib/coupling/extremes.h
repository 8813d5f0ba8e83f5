/* The extremes of a heating run, over all its steps and not only the stored ones. */
#pragma once

#include "thermal/state.h"

/* It owns its arrays. */
typedef struct {
    int region_count, span_count;
    eh_span *spans; /* of each region, and then of the faces of each condition */

    /* The hottest moment. */
    double peak, peak_time;    /* K, s */
    double *peak_temperatures; /* a local array over the nodes */

    /* What the limiter has made up for [K]: the part that has not spread out yet, and the most that
     * this was at an output time. */
    double limited, limited_at_outputs;
} eh_extremes;

/* It has seen nothing yet. */
void eh_extremes_create(eh_extremes *extremes, const eh_thermal_operator *thermal);
void eh_extremes_copy(eh_extremes *to, const eh_extremes *from, const eh_thermal_operator *thermal);
void eh_extremes_destroy(eh_extremes *extremes);

/* Collective. */
void eh_extremes_note(eh_extremes *extremes, const eh_thermal_operator *thermal,
                      const eh_thermal_state *state);

/* Over all regions. */
eh_span eh_extremes_span(const eh_extremes *extremes);

/* The largest of some changes of temperature on the owned nodes, each as a fraction of the range
 * that its own region has covered, or of `least_rise` [K]. Collective. */
double eh_fraction_of_rise(const eh_extremes *extremes, const eh_thermal_operator *thermal,
                           const double *changes, double least_rise);
