#include "coupling/checks.h"

#include "base/log.h"

/* Above the highest melting points, those of the carbides of hafnium and tantalum [K]. */
static const double hottest_solid = 4500;

/* As fractions of the rise in temperature: what the limiter may have had to make up for, and what
 * the lag of the field may cost. */
static const double tolerable_limiting = 0.05;
static const double tolerable_lag = 0.01;

static void warn_of_tables(const eh_heating *heating) {
    const eh_extremes *const extremes = &heating->extremes;
    for (int i = 0; i < heating->conditions.count; i++) {
        const eh_span span = extremes->spans[extremes->region_count + i];
        if (heating->conditions.items[i].type >= EH_CONVECTION && span.low <= span.high)
            eh_curve_warn_beyond(&heating->conditions.items[i].value, span.low, span.high);
    }

    for (int region = 0; region < extremes->region_count; region++) {
        const eh_span span = extremes->spans[region];
        for (int i = 0; i < EH_PROPERTY_COUNT && span.low <= span.high; i++)
            eh_curve_warn_beyond(&heating->problem.materials->heat[region].property[i], span.low,
                                 span.high);
    }
}

void eh_check_temperatures(const eh_heating *heating) {
    const eh_span span = eh_extremes_span(&heating->extremes);
    warn_of_tables(heating);
    if (span.high > hottest_solid && heating->problem.settings->is_typed_in_si)
        eh_warn("the temperature reaches %.0f K, far beyond what any solid stands; check the units "
                "of the source and the materials, and the heat that the faces lose",
                span.high);

    if (heating->extremes.limited_at_outputs >
        eh_max(1, tolerable_limiting * (span.high - span.low)))
        eh_warn(
            "the cells are too large for the zone that is heated or cooled, so the temperatures at "
            "its edge may be off by some %.0f K; refine them, as with mesh.accuracy or mesh.size",
            heating->extremes.limited_at_outputs);

    if (heating->lag > tolerable_lag)
        eh_warn("heat.matl_change_threshold: the field lags behind the materials, which puts the "
                "rise in temperature off by about %.2g%%; remove that key to have this error "
                "controlled, or lower it",
                100 * heating->lag);
}
