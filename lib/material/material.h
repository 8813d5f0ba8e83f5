/* The material of a region. */
#pragma once

#include "material/curve.h"

#define EH_ROOM_TEMPERATURE 293.0

typedef enum {
    EH_CONDUCTIVITY,
    EH_RELATIVE_PERMEABILITY,
    EH_RELATIVE_PERMITTIVITY,
    EH_MAGNETIC_FACTOR,
    EH_DENSITY,
    EH_SPECIFIC_HEAT,
    EH_THERMAL_CONDUCTIVITY,
    EH_PROPERTY_COUNT
} eh_property;

/* Those that the field depends on come first. */
enum { EH_FIELD_PROPERTY_COUNT = EH_DENSITY };

/* The heat that a change of phase takes up evenly between two temperatures [K]. */
typedef struct {
    double from, to;
    double heat; /* J/kg */
} eh_latent_heat;

/* Each property is a curve over the temperature [K], in SI units. A thermal one that is not given
 * is 0. A material borrows its curves and lists, so it may be copied. */
typedef struct {
    int id; /* the same for all regions of one material; 0 for vacuum */
    eh_name name;
    eh_curve property[EH_PROPERTY_COUNT];
    eh_curve magnetization; /* as in magnetization.h; no knots unless it saturates */
    int latent_heat_count;
    const eh_latent_heat *latent_heats;
    bool has_impedance; /* a surface impedance (SIBC) stands for its inside */
    bool is_thermal;    /* the region takes part in heat conduction */
} eh_material;

/* Its properties are also those of a material that does not give them. */
eh_material eh_vacuum(void);

static inline bool eh_material_conducts(const eh_material *material) {
    return !eh_curve_is_zero(&material->property[EH_CONDUCTIVITY]);
}

static inline bool eh_material_saturates(const eh_material *material) {
    return material->magnetization.knot_count > 0;
}

/* It saturates, or has a Curie point. */
static inline bool eh_material_is_ferromagnetic(const eh_material *material) {
    return eh_material_saturates(material) ||
           eh_curve_varies(&material->property[EH_MAGNETIC_FACTOR]);
}

static inline bool eh_material_is_magnetic(const eh_material *material) {
    const eh_curve *const curve = &material->property[EH_RELATIVE_PERMEABILITY];
    return eh_material_saturates(material) || eh_curve_varies(curve) ||
           eh_curve_at(curve, curve->origin + 1) != 1;
}

/* Whether the field finds it changed by its temperature, or by saturation. */
static inline bool eh_material_varies(const eh_material *material) {
    for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++)
        if (eh_curve_varies(&material->property[i])) return true;
    return eh_material_saturates(material);
}

/* Whether it has a field of its own in answer to the source's. */
static inline bool eh_material_reacts(const eh_material *material) {
    return eh_material_conducts(material) || eh_material_is_magnetic(material);
}
