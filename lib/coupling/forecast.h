/* The Joule heat between field solves, by linear extrapolation from the last two. With the
 * correction of coupling/predicted.h, that is the Adams-Bashforth-Moulton pair of second order. */
#pragma once

#include "base/memory.h"

/* Powers [W] are at the solids' quadrature points, and it owns them. It starts zeroed. */
typedef struct {
    double *latest, *other; /* the latter is NULL until there is a trend */
    double latest_time, other_time;
    double spacing; /* from the latest solve to the next [s] */
} eh_forecast;

void eh_forecast_destroy(eh_forecast *forecast);

/* Both take over `powers`. The first forgets the trend, and the second makes the latest solve the
 * other one. */
void eh_forecast_restart(eh_forecast *forecast, double time, double *powers);
void eh_forecast_advance(eh_forecast *forecast, double time, double *powers);

/* A power that falls nears 0 without passing it. The caller frees them. */
double *eh_forecast_at(const eh_forecast *forecast, eh_index count, double time);
