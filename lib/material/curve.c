#include "material/curve.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/vec3.h"

#include <stdlib.h>

/* The intervals at whose ends a polynomial's range is checked. */
enum { CHECKED_POINTS = 32 };
/* A table may be overrun by this fraction of its span with no warning. */
static const double tolerated_overrun = 0.05;

eh_curve eh_curve_constant(double value) {
    eh_curve curve = {0};
    EH_PUSH(curve.knots, curve.knot_count, (eh_knot){0, value});
    return curve;
}

void eh_curve_destroy(eh_curve *curve) {
    free(curve->knots);
    free(curve->terms);
    *curve = (eh_curve){0};
}

static int compare_knots(const void *a, const void *b) {
    const double first = ((const eh_knot *)a)->x;
    const double second = ((const eh_knot *)b)->x;
    return (first > second) - (first < second);
}

void eh_sort_knots(eh_knot *knots, int count) {
    qsort(knots, (size_t)count, sizeof *knots, compare_knots);
}

static double interpolate(const eh_knot *knots, int count, double x) {
    if (x <= knots[0].x) return knots[0].y;
    if (x >= knots[count - 1].x) return knots[count - 1].y;
    knots += eh_knot_before(knots, count - 1, x);
    return knots[0].y + (knots[1].y - knots[0].y) * (x - knots[0].x) / (knots[1].x - knots[0].x);
}

static double value_as_given(const eh_curve *curve, double x) {
    if (curve->knot_count > 0) return interpolate(curve->knots, curve->knot_count, x);
    double sum = 0;
    for (int i = 0; i < curve->term_count; i++)
        sum += curve->terms[i].y * __builtin_powi(x - curve->origin, (int)curve->terms[i].x);
    return sum;
}

double eh_curve_at(const eh_curve *curve, double x) {
    return curve->is_reciprocal ? 1 / value_as_given(curve, x) : value_as_given(curve, x);
}

double eh_curve_peak(const eh_curve *curve) {
    double peak = 0;
    for (int i = 0; i < curve->knot_count; i++) peak = eh_max(peak, fabs(curve->knots[i].y));
    return peak;
}

bool eh_curve_varies(const eh_curve *curve) {
    for (int i = 1; i < curve->knot_count; i++)
        if (curve->knots[i].y != curve->knots[0].y) return true;
    for (int i = 0; i < curve->term_count; i++)
        if (curve->terms[i].x != 0 && curve->terms[i].y != 0) return true;
    return false;
}

bool eh_curve_is_zero(const eh_curve *curve) {
    return !eh_curve_varies(curve) && eh_curve_at(curve, curve->origin + 1) == 0;
}

eh_status eh_curve_check(const eh_curve *curve, double low, double high) {
    if (curve->term_count == 0 || !curve->place) return EH_OK;

    for (int i = 0; i <= CHECKED_POINTS; i++) {
        const double x = low + (high - low) * i / CHECKED_POINTS;
        if (eh_range_check(&curve->range, value_as_given(curve, x)) == EH_OK) continue;
        return EH_REFUSE_AT(curve->place,
                            "the polynomial fails at %.6g, which the run needs: %s; use a table, "
                            "or a fit that holds there",
                            x, eh_error_message());
    }
    return EH_OK;
}

void eh_curve_warn_beyond(const eh_curve *curve, double low, double high) {
    if (curve->knot_count < 2 || !curve->place) return;

    const double first = curve->knots[0].x;
    const double last = curve->knots[curve->knot_count - 1].x;
    const double slack = tolerated_overrun * (last - first);
    if (low >= first - slack && high <= last + slack) return;
    eh_warn_at(curve->place,
               "the table runs from %g to %g K, but the temperature from %.5g to %.5g K; its end "
               "values were used beyond it, so extend it",
               first, last, low, high);
}
