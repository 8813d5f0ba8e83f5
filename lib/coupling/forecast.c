#include "coupling/forecast.h"

#include "base/vector.h"

#include <stdlib.h>

void eh_forecast_destroy(eh_forecast *forecast) {
    free(forecast->latest);
    free(forecast->other);
    *forecast = (eh_forecast){0};
}

void eh_forecast_restart(eh_forecast *forecast, double time, double *powers) {
    eh_forecast_advance(forecast, time, powers);
    free(forecast->other);
    forecast->other = NULL;
}

void eh_forecast_advance(eh_forecast *forecast, double time, double *powers) {
    free(forecast->other);
    forecast->other = forecast->latest;
    forecast->other_time = forecast->latest_time;
    forecast->latest = powers;
    forecast->latest_time = time;
}

/* `reach` is the time beyond the latest solve, over that between the two. A falling power has its
 * reciprocal extrapolated, which is of the same order. */
static double extrapolate(double latest, double other, double reach) {
    if (reach > 0 && other > latest && latest >= 0)
        return latest * latest / (latest + (other - latest) * reach);
    return latest + reach * (latest - other);
}

double *eh_forecast_at(const eh_forecast *forecast, eh_index count, double time) {
    double *const powers = EH_CLONE(double, forecast->latest, count);
    if (!forecast->other || time == forecast->latest_time) return powers;

    const double reach =
        (time - forecast->latest_time) / (forecast->latest_time - forecast->other_time);
    double latest = 0, other = 0, total = 0;
    for (eh_index i = 0; i < count; i++) {
        powers[i] = extrapolate(forecast->latest[i], forecast->other[i], reach);
        latest += forecast->latest[i];
        other += forecast->other[i];
        total += powers[i];
    }

    /* The total follows its own trend, so that a controlled power stays what it is. */
    if (total > 0) eh_vector_scale(count, powers, extrapolate(latest, other, reach) / total);
    return powers;
}
