/* Integrals of material properties over the temperature: the enthalpy H = ∫ ρ c dT with its latent
 * heats, and the Kirchhoff transform Φ = ∫ k dT. */
#pragma once

#include "base/gauss.h"
#include "material/material.h"

typedef struct {
    double from, to, heat; /* K, K, J/m^3 */
} eh_phase_change;

/* An integral between `low` and `high` [K], in powers of T − origin. */
typedef struct {
    double low, high, origin;
    double value, slope, second, third;
} eh_cubic;

/* It is 0 at the reference temperature, and exact for tables and polynomials. It points into the
 * material. */
typedef struct {
    const eh_curve *first, *second; /* the integrand is their product; `second` may be NULL */
    const eh_gauss_rule *rule;
    int knot_count;
    eh_knot *knots;   /* where the integrand has a kink, and the integral there */
    eh_cubic *pieces; /* of tables: one before each knot, and one after the last; else NULL */
    int change_count;
    eh_phase_change *changes;
    double offset;
} eh_integral;

/* In J/m^3, with the latent heats. */
void eh_enthalpy_create(eh_integral *enthalpy, const eh_material *material, double reference);
/* In W/m. */
void eh_kirchhoff_create(eh_integral *potential, const eh_material *material, double reference);
void eh_integral_destroy(eh_integral *integral);

/* The value at a temperature [K], and its derivative in `slope`. */
double eh_integral_at(const eh_integral *integral, double temperature, double *slope);

/* The same for a temperature that is near an earlier one. `*piece` starts as 0, and remembers. */
static inline double eh_integral_near(const eh_integral *integral, double temperature, int *piece,
                                      double *slope) {
    if (!integral->pieces) return eh_integral_at(integral, temperature, slope);

    const eh_cubic *at = &integral->pieces[*piece];
    while (temperature < at->low) at--;
    while (temperature > at->high) at++;
    *piece = (int)(at - integral->pieces);

    const double x = temperature - at->origin;
    *slope = at->slope + x * (2 * at->second + 3 * x * at->third);
    return at->value + x * (at->slope + x * (at->second + x * at->third));
}
