#include "support/exact.h"

#include <math.h>

/* The modified Bessel function of order 0 or 1, by its series. */
static double complex bessel_i(int order, double complex z) {
    double complex term = order == 0 ? 1 : z / 2, sum = 0;
    for (int n = 1; n < 200; n++) {
        sum += term;
        term *= z * z / (4.0 * n * (n + order));
    }
    return sum;
}

static double complex admittivity(exact_rod rod) {
    return rod.conductivity + I * 2 * M_PI * rod.frequency * EPSILON0;
}

static double complex wavenumber(exact_rod rod) {
    return csqrt(I * 2 * M_PI * rod.frequency * MU0 * rod.relative_permeability * admittivity(rod));
}

double complex rod_axial_field(exact_rod rod, double r) {
    return rod.strength * bessel_i(0, wavenumber(rod) * r) /
           bessel_i(0, wavenumber(rod) * rod.radius);
}

double complex rod_electric_field(exact_rod rod, double r) {
    const double complex k = wavenumber(rod);
    return -rod.strength * k / admittivity(rod) * bessel_i(1, k * r) / bessel_i(0, k * rod.radius);
}

/* Poynting's flux through the surface. */
double rod_power_per_length(exact_rod rod) {
    return -M_PI * rod.radius * rod.strength * creal(rod_electric_field(rod, rod.radius));
}
