#include "material/integral.h"

#include "base/memory.h"
#include "base/vec3.h"

#include <stdlib.h>

/* A latent heat is spread over this range at least [K]. A narrower one is sharper, but harder for
 * Newton's method. */
static const double narrowest_change = 0.01;

/* A piece that is narrower than this fraction of its temperature is taken as straight. */
static const double least_fitted = 1e-9;

/* Negative powers are not integrated exactly, and get a high order on short intervals. */
enum { DEGREE_OF_FRACTION = 11, INTERVALS_EACH_WAY = 16 };
static const double interval_ratio = 1.25;

static int degree_of(const eh_curve *curve) {
    if (!curve) return 0;

    int degree = curve->knot_count > 1;
    for (int i = 0; i < curve->term_count; i++)
        degree =
            (int)eh_max(degree, curve->terms[i].x < 0 ? DEGREE_OF_FRACTION : curve->terms[i].x);
    return degree;
}

static double integrand(const eh_integral *integral, double temperature) {
    return eh_curve_at(integral->first, temperature) *
           (integral->second ? eh_curve_at(integral->second, temperature) : 1);
}

/* Gauss-Legendre quadrature, over an interval with no kink. */
static double integrate(const eh_integral *integral, double from, double to) {
    double sum = 0;
    for (int i = 0; i < integral->rule->count; i++)
        sum += integral->rule->weight[i] *
               integrand(integral, from + (to - from) * integral->rule->point[i]);
    return (to - from) * sum;
}

static void add_knots(eh_integral *integral, const eh_curve *curve, double reference) {
    if (curve && curve->knot_count > 1)
        for (int i = 0; i < curve->knot_count; i++)
            EH_PUSH(integral->knots, integral->knot_count, (eh_knot){curve->knots[i].x, 0});

    if (degree_of(curve) >= DEGREE_OF_FRACTION)
        for (int i = -INTERVALS_EACH_WAY; i <= INTERVALS_EACH_WAY; i++)
            EH_PUSH(integral->knots, integral->knot_count,
                    (eh_knot){reference * pow(interval_ratio, i), 0});
}

/* The sums run outwards from the reference, so that a fit's nonsense far away does no harm. */
static void create(eh_integral *integral, const eh_curve *first, const eh_curve *second,
                   double reference) {
    /* A rule of n points is exact up to the degree 2 n − 1. */
    const int point_count = (degree_of(first) + degree_of(second)) / 2 + 1;
    *integral = (eh_integral){.first = first,
                              .second = second,
                              .rule = eh_gauss((int)eh_min(point_count, EH_MOST_GAUSS_POINTS))};

    EH_PUSH(integral->knots, integral->knot_count, (eh_knot){reference, 0});
    add_knots(integral, first, reference);
    add_knots(integral, second, reference);
    eh_knot *const knots = integral->knots;
    eh_sort_knots(knots, integral->knot_count);

    const int origin = eh_knot_before(knots, integral->knot_count, reference);
    for (int i = origin + 1; i < integral->knot_count; i++)
        knots[i].y = knots[i - 1].y + integrate(integral, knots[i - 1].x, knots[i].x);
    for (int i = origin - 1; i >= 0; i--)
        knots[i].y = knots[i + 1].y - integrate(integral, knots[i].x, knots[i + 1].x);
}

static bool is_table(const eh_curve *curve) {
    return !curve || (curve->knot_count > 0 && (!curve->is_reciprocal || curve->knot_count == 1));
}

/* From the slopes at three points within it, as a latent heat makes them jump at its ends. */
static eh_cubic fit_piece(const eh_integral *integral, double low, double high) {
    const bool is_bounded = isfinite(low) && isfinite(high);
    const double reach = is_bounded ? (high - low) / 4 : 0.5;
    eh_cubic piece = {
        .low = low, .high = high, .origin = isfinite(low) ? low + 2 * reach : high - 2 * reach};
    piece.value = eh_integral_at(integral, piece.origin, &piece.slope);
    if (!is_bounded || !(reach > least_fitted * high)) return piece;

    double before = 0, after = 0;
    eh_integral_at(integral, piece.origin - reach, &before);
    eh_integral_at(integral, piece.origin + reach, &after);
    piece.second = (after - before) / (4 * reach);
    piece.third = (after - 2 * piece.slope + before) / (6 * reach * reach);
    return piece;
}

/* The product of two tables is a parabola between knots, and constant beyond them. */
static void fit_pieces(eh_integral *integral) {
    if (!is_table(integral->first) || !is_table(integral->second)) return;

    const int count = integral->knot_count + 2 * integral->change_count;
    EH_AUTO eh_knot *const ends = EH_NEW(eh_knot, count);
    for (int i = 0; i < integral->knot_count; i++) ends[i] = integral->knots[i];
    for (int i = 0; i < integral->change_count; i++) {
        ends[integral->knot_count + 2 * i].x = integral->changes[i].from;
        ends[integral->knot_count + 2 * i + 1].x = integral->changes[i].to;
    }
    eh_sort_knots(ends, count);

    eh_cubic *const pieces = EH_NEW(eh_cubic, count + 1);
    for (int i = 0; i <= count; i++)
        pieces[i] = fit_piece(integral, i > 0 ? ends[i - 1].x : -HUGE_VAL,
                              i < count ? ends[i].x : HUGE_VAL);
    integral->pieces = pieces;
}

void eh_enthalpy_create(eh_integral *enthalpy, const eh_material *material, double reference) {
    const eh_curve *const density = &material->property[EH_DENSITY];
    create(enthalpy, density, &material->property[EH_SPECIFIC_HEAT], reference);

    for (int i = 0; i < material->latent_heat_count; i++) {
        const eh_latent_heat latent = material->latent_heats[i];
        const double to = eh_max(latent.to, latent.from + narrowest_change);
        const double heat = latent.heat * eh_curve_at(density, (latent.from + to) / 2);
        EH_PUSH(enthalpy->changes, enthalpy->change_count,
                (eh_phase_change){latent.from, to, heat});
    }

    /* The reference may lie within a change of phase, or above one. */
    double slope = 0;
    enthalpy->offset = -eh_integral_at(enthalpy, reference, &slope);
    fit_pieces(enthalpy);
}

void eh_kirchhoff_create(eh_integral *potential, const eh_material *material, double reference) {
    create(potential, &material->property[EH_THERMAL_CONDUCTIVITY], NULL, reference);
    fit_pieces(potential);
}

void eh_integral_destroy(eh_integral *integral) {
    free(integral->knots);
    free(integral->pieces);
    free(integral->changes);
    *integral = (eh_integral){0};
}

double eh_integral_at(const eh_integral *integral, double temperature, double *slope) {
    const eh_knot knot =
        integral->knots[eh_knot_before(integral->knots, integral->knot_count, temperature)];
    double value = integral->offset + knot.y + integrate(integral, knot.x, temperature);
    *slope = integrand(integral, temperature);

    /* Each latent heat is taken up linearly over its range. */
    for (int i = 0; i < integral->change_count; i++) {
        const eh_phase_change change = integral->changes[i];
        const double fraction = (temperature - change.from) / (change.to - change.from);
        value += change.heat * eh_min(1, eh_max(0, fraction));
        if (fraction > 0 && fraction < 1) *slope += change.heat / (change.to - change.from);
    }
    return value;
}
