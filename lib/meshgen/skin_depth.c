#include "meshgen/skin_depth.h"

#include "base/vector.h"
#include "settings/thermal_depth.h"

enum { MOST_SAMPLES = 300, PASSES = 30 };

/* Where the skin saturates, its inner edge is sharper than its depth says. */
static const double saturated_fraction = 0.8;

/* Below this fraction of its permeability at the start, a material is past its Curie point. */
static const double curie_fraction = 0.2;

/* The relative permeability; for a B-H curve, the secant value at the field `strength` [A/m]. */
static double permeability_at(const eh_material *material, double temperature, double strength) {
    const double susceptibility =
        eh_material_saturates(material) && strength > 0
            ? eh_curve_at(&material->magnetization, strength) / strength /
                  eh_square(saturated_fraction)
            : eh_curve_at(&material->property[EH_RELATIVE_PERMEABILITY], temperature) - 1;
    return 1 + susceptibility * eh_curve_at(&material->property[EH_MAGNETIC_FACTOR], temperature);
}

/* The skin depth δ = √(2 / (ω μ σ)). */
static double depth_at(const eh_sizing_inputs *inputs, const eh_material *material,
                       double temperature, double strength) {
    const double product = inputs->rate * inputs->settings->solver.vacuum_permeability *
                           eh_curve_at(&material->property[EH_CONDUCTIVITY], temperature) *
                           permeability_at(material, temperature, strength);
    return product > 0 ? sqrt(2 / product) : HUGE_VAL;
}

/* The peak of H that gives the highest source.power, if that is spread over the whole surface. It
 * solves P / area = H² / (2 σ δ(H)) by fixed-point iteration. */
static double strength_for_power(const eh_sizing_inputs *inputs, const eh_material *material,
                                 const eh_triangles *surface, double power) {
    const double temperature = eh_start_temperature(inputs->settings);
    double area = 0, strength = 0;
    for (eh_index i = 0; i < surface->count; i++) area += eh_triangle_area(&surface->items[i]);

    for (int pass = 0; pass < PASSES; pass++)
        strength =
            sqrt(2 * power / area * eh_curve_at(&material->property[EH_CONDUCTIVITY], temperature) *
                 depth_at(inputs, material, temperature, strength));
    return isfinite(strength) ? strength : 0;
}

/* An estimate of the peak of H [A/m] on a part. Only a material that saturates needs it. */
static double strength_on(const eh_sizing_inputs *inputs, const eh_material *material,
                          const eh_triangles *surface) {
    if (!eh_material_saturates(material)) return 0;

    const eh_values power = inputs->settings->source.power;
    if (power.count > 0)
        return strength_for_power(inputs, material, surface,
                                  eh_vector_peak(power.count, power.items));

    /* The free-space field of the wires, at a sample of the surface. */
    EH_SCOPED(eh_packed_destroy)
    eh_packed_segments wires = eh_segments_pack(inputs->wires.items, inputs->wires.count);
    double strongest = 0;
    for (eh_index i = 0; i < surface->count; i += 1 + surface->count / MOST_SAMPLES)
        strongest = eh_max(strongest, eh_norm(eh_packed_evaluate(&wires, EH_MAGNETIC_FIELD,
                                                                 surface->items[i].corner[0])));
    return strongest + inputs->strength;
}

static eh_skin_depths depths_of_field(const eh_sizing_inputs *inputs, const eh_material *material,
                                      const eh_triangles *surface) {
    const double start = eh_start_temperature(inputs->settings);
    const double strength = strength_on(inputs, material, surface);
    eh_skin_depths depths = {.least = depth_at(inputs, material, start, strength)};
    if (!inputs->settings->heat.is_given) return depths;

    /* The temperatures tried are the knots of the properties' tables. */
    for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++)
        for (int k = 0; k < material->property[i].knot_count; k++) {
            const double temperature = eh_max(start, material->property[i].knots[k].x);
            const double depth = depth_at(inputs, material, temperature, strength);
            depths.least = eh_min(depths.least, depth);
            if (permeability_at(material, temperature, strength) <
                    curie_fraction * permeability_at(material, start, strength) &&
                depth < HUGE_VAL)
                depths.hot = eh_max(depths.hot, depth);
        }

    /* The material under the front conducts as the hot does, but is still magnetic. */
    depths.front = depths.hot / sqrt(permeability_at(material, start, strength));
    return depths;
}

eh_status eh_find_skin_depths(eh_skin_depths *depths, const eh_sizing_inputs *inputs, int region,
                              const eh_triangles *surface) {
    const eh_material *const material = &inputs->materials[region];
    *depths = material->has_impedance
                  ? (eh_skin_depths){.least = eh_heated_depth(inputs->settings, material)}
                  : depths_of_field(inputs, material, surface);
    const double own = depths->least;

    const eh_heat_settings *const heat = &inputs->settings->heat;
    if (heat->fault) return EH_REFUSE("%s", heat->fault);
    for (int i = 0; i < heat->condition_count; i++)
        depths->least = eh_min(depths->least,
                               eh_boundary_depth(inputs->settings, material, &heat->conditions[i]));
    depths->most = own < HUGE_VAL ? own : depths->least;
    return EH_OK;
}
