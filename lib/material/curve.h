/* A quantity that may depend on one variable: a constant, a table or a polynomial. */
#pragma once

#include "base/place.h"
#include "material/range.h"

#include <stdbool.h>

typedef struct {
    double x, y;
} eh_knot;

/* Linear between its knots and constant beyond them, or else a polynomial. */
typedef struct {
    eh_place place; /* NULL if the case does not give it */
    eh_range range; /* of its values as given; only with a place */

    int knot_count;
    eh_knot *knots;
    bool has_unit[2]; /* a CSV file gave one for its variable, and for its value */

    int term_count;
    eh_knot *terms; /* the sum of y (variable − origin)^x */
    double origin;
    bool is_reciprocal; /* the quantity is 1 over all that */
} eh_curve;

/* The caller destroys it. */
eh_curve eh_curve_constant(double value);

/* By rising x. */
void eh_sort_knots(eh_knot *knots, int count);

/* The last of some rising knots that is not beyond x, or else the first. */
static inline int eh_knot_before(const eh_knot *knots, int count, double x) {
    int low = 0;
    for (; count > 1; count -= count / 2)
        if (knots[low + count / 2].x <= x) low += count / 2;
    return low;
}

void eh_curve_destroy(eh_curve *curve);

double eh_curve_at(const eh_curve *curve, double x);
bool eh_curve_varies(const eh_curve *curve);
bool eh_curve_is_zero(const eh_curve *curve);

/* The largest size among its knots. */
double eh_curve_peak(const eh_curve *curve);

/* Refuse a polynomial that leaves its key's range somewhere from `low` to `high`. */
eh_status eh_curve_check(const eh_curve *curve, double low, double high);

/* Warn if a table of temperatures is used well beyond its ends. */
void eh_curve_warn_beyond(const eh_curve *curve, double low, double high);
