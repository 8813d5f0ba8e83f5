/* Curves in a frame. */
#pragma once

#include "draw/axis.h"

typedef struct {
    char *label;
    int count;
    double (*points)[2]; /* a NaN leaves a gap */
} eh_series;

/* It starts zeroed but for its scales. */
typedef struct {
    eh_axis_scale across, up;
    int count;
    eh_series *series;
} eh_chart;

void eh_chart_destroy(eh_chart *chart);

/* Add a point to the curve with this label, which starts if it is new. */
void eh_chart_add(eh_chart *chart, const char *label, double x, double y);

/* Starts the canvas. The scales must be settled. */
void eh_chart_draw(const eh_chart *chart, eh_canvas *canvas, const char *title);
