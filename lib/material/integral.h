/* Integrals of material properties over the temperature: the enthalpy H = ∫ ρ c dT with its latent
 * heats, and the Kirchhoff transform Φ = ∫ k dT. */
#pragma once

#include "base/gauss.h"
#include "material/material.h"

typedef struct {
    double from, to, heat; /* K, K, J/m^3 */
} eh_phase_change;

/* It is 0 at the reference temperature, and exact for tables and polynomials. It points into the
 * material. */
typedef struct {
    const eh_curve *first, *second; /* the integrand is their product; `second` may be NULL */
    const eh_gauss_rule *rule;
    int knot_count;
    eh_knot *knots;      /* where the integrand has a kink, and the integral there */
    double (*pieces)[3]; /* for tables: the integrand's coefficients from each knot on; else NULL */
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
