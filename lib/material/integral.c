#include "material/integral.h"

#include "base/memory.h"
#include "base/vec3.h"

#include <stdlib.h>

/* A latent heat is spread over this range at least [K]. A narrower one is sharper, but harder for
 * Newton's method. */
static const double narrowest_change = 0.01;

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

static bool is_table(const eh_curve *curve) {
    return !curve || (curve->knot_count > 0 && (!curve->is_reciprocal || curve->knot_count == 1));
}

/* The product of two tables is a parabola between knots, and constant beyond them. */
static void fit_pieces(eh_integral *integral) {
    integral->pieces = eh_allocate((size_t)integral->knot_count, sizeof *integral->pieces);
    for (int i = 0; i < integral->knot_count; i++) {
        const double from = integral->knots[i].x;
        const double length = i + 1 < integral->knot_count ? integral->knots[i + 1].x - from : 0;
        double *const piece = integral->pieces[i];
        piece[0] = integrand(integral, from);
        if (length == 0) continue;

        const double half = integrand(integral, from + length / 2) - piece[0];
        const double whole = integrand(integral, from + length) - piece[0];
        piece[1] = (4 * half - whole) / length;
        piece[2] = (2 * whole - 4 * half) / (length * length);
    }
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
    if (is_table(first) && is_table(second)) fit_pieces(integral);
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
}

void eh_kirchhoff_create(eh_integral *potential, const eh_material *material, double reference) {
    create(potential, &material->property[EH_THERMAL_CONDUCTIVITY], NULL, reference);
}

void eh_integral_destroy(eh_integral *integral) {
    free(integral->knots);
    free(integral->pieces);
    free(integral->changes);
    *integral = (eh_integral){0};
}

/* From a knot to a temperature. */
static double beyond_knot(const eh_integral *integral, int knot, double temperature,
                          double *slope) {
    const double from = integral->knots[knot].x;
    if (!integral->pieces) {
        *slope = integrand(integral, temperature);
        return integrate(integral, from, temperature);
    }

    const double *const piece = integral->pieces[knot];
    const double x = eh_max(0, temperature - from);
    *slope = piece[0] + x * (piece[1] + x * piece[2]);
    return (temperature - from) *
           (piece[0] + x * (piece[1] * (1.0 / 2) + x * piece[2] * (1.0 / 3)));
}

double eh_integral_at(const eh_integral *integral, double temperature, double *slope) {
    const int knot = eh_knot_before(integral->knots, integral->knot_count, temperature);
    double value = integral->offset + integral->knots[knot].y +
                   beyond_knot(integral, knot, temperature, slope);

    /* Each latent heat is taken up linearly over its range. */
    for (int i = 0; i < integral->change_count; i++) {
        const eh_phase_change change = integral->changes[i];
        if (temperature >= change.to) {
            value += change.heat;
        } else if (temperature > change.from) {
            const double rate = change.heat / (change.to - change.from);
            value += rate * (temperature - change.from);
            *slope += rate;
        }
    }
    return value;
}
