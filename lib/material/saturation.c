#include "material/saturation.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vec3.h"

/* The sizes of the tables. Larger ones interpolate better, and take longer to make. */
enum {
    STEPS_IN_OCTAVE = 24, /* of the peak of H */
    OCTAVES_BEYOND = 10,  /* the last knot of M(H) */
    ANGLES = 96,          /* in a quarter of a cycle */
    LEVELS = 17           /* of the factor f */
};

static double peak_at(const eh_saturation *law, double place) {
    return law->magnetization->knots[1].x * exp2(place / STEPS_IN_OCTAVE);
}

/* One entry of `moments`, by the midpoint rule in u, with the phase angle π u² / 2. So the angles
 * crowd where H is small, as M may jump there. */
static eh_complex average_over_cycle(const eh_curve *magnetization, double peak) {
    eh_complex sums = {0};
    double squares = 0;
    for (int i = 0; i < ANGLES; i++) {
        const double u = (i + 0.5) / ANGLES;
        const double field = peak * sin(M_PI_2 * u * u);
        const double value = eh_curve_at(magnetization, field);
        sums += u * value * (eh_complex){field, value};
        squares += u * field * field;
    }
    return sums / squares;
}

static eh_complex look_up(const eh_saturation *law, const eh_complex *table, double peak) {
    const double ratio = eh_max(1, peak / law->magnetization->knots[1].x);
    const double place = eh_min(STEPS_IN_OCTAVE * log2(ratio), law->count - 1);
    const int before = (int)eh_min(place, law->count - 2);
    return table[before] + (place - before) * (table[before + 1] - table[before]);
}

double eh_effective_permeability(const eh_saturation *law, double factor, double peak) {
    if (factor == 0) return 1;

    const eh_complex moments = look_up(law, law->moments, peak);
    return sqrt(1 + factor * (2 * moments[0] + factor * moments[1]));
}

/* With z = −H′ / H at the depth where ln |H| is s, the diffusion equation H″ = i μ H gives this
 * Riccati equation for dz / ds. */
static eh_complex impedance_slope(eh_complex impedance, double permeability) {
    return ((eh_complex){0, permeability} - eh_multiply(impedance, impedance)) / impedance[0];
}

/* Heun's method, from the depths outwards. The row holds z / √μ, which varies little, and is √i
 * where the field is weak. */
static void integrate_impedance(const eh_saturation *law, double factor, eh_complex *row) {
    const double step = M_LN2 / STEPS_IN_OCTAVE;
    row[0] = (eh_complex){M_SQRT1_2, M_SQRT1_2};
    for (int i = 1; i < law->count; i++) {
        const double inner = eh_effective_permeability(law, factor, peak_at(law, i - 1));
        const double outer = eh_effective_permeability(law, factor, peak_at(law, i));
        const eh_complex start = sqrt(inner) * row[i - 1];
        const eh_complex slope = impedance_slope(start, inner);
        row[i] = (start + step / 2 * (slope + impedance_slope(start + step * slope, outer))) /
                 sqrt(outer);
    }
}

void eh_saturation_create(eh_saturation *law, const eh_curve *magnetization) {
    const eh_knot *const knots = magnetization->knots;
    const eh_knot last = knots[magnetization->knot_count - 1];
    *law = (eh_saturation){
        .magnetization = magnetization,
        .steepest = 1,
        .count = (int)(STEPS_IN_OCTAVE * (log2(last.x / knots[1].x) + OCTAVES_BEYOND))};

    for (int i = 1; i < magnetization->knot_count; i++)
        law->steepest = eh_max(law->steepest, knots[i].y / knots[i].x);
    law->knee = eh_max(knots[1].x, last.y / law->steepest / 4);

    law->moments = EH_NEW(eh_complex, law->count);
    for (int i = 0; i < law->count; i++)
        law->moments[i] = average_over_cycle(magnetization, peak_at(law, i));

    /* The levels of f are evenly spaced in the logarithm of 1 + f × steepest. */
    law->impedances = EH_NEW(eh_complex, LEVELS * law->count);
    for (int level = 0; level < LEVELS; level++)
        integrate_impedance(law, expm1(log1p(law->steepest) * level / (LEVELS - 1)) / law->steepest,
                            law->impedances + level * law->count);
}

void eh_saturation_destroy(eh_saturation *law) {
    free(law->moments);
    free(law->impedances);
    *law = (eh_saturation){0};
}

eh_complex eh_saturated_impedance(const eh_saturation *law, double factor, double peak) {
    const double place = (LEVELS - 1) * log1p(factor * law->steepest) / log1p(law->steepest);
    const int level = (int)eh_max(0, eh_min(place, LEVELS - 2));
    const eh_complex low = look_up(law, law->impedances + level * law->count, peak);
    const eh_complex high = look_up(law, law->impedances + (level + 1) * law->count, peak);
    return sqrt(eh_effective_permeability(law, factor, peak)) *
           (low + (place - level) * (high - low));
}

eh_permeabilities eh_bh_permeabilities(const eh_saturation *law, double factor, double flux) {
    /* Bisect for the segment of the curve that holds this flux. */
    const eh_knot *at = law->magnetization->knots;
    const eh_knot *const last = at + law->magnetization->knot_count - 1;
    for (int count = law->magnetization->knot_count; count > 1; count -= count / 2)
        if (at[count / 2].x + factor * at[count / 2].y <= flux) at += count / 2;

    /* Beyond the last knot M is constant, so the slope is that of vacuum. */
    const double tangent = at < last ? 1 + factor * (at[1].y - at->y) / (at[1].x - at->x) : 1;
    const double field = at->x + (flux - at->x - factor * at->y) / tangent;
    return (eh_permeabilities){field > 0 ? flux / field : tangent, tangent};
}
