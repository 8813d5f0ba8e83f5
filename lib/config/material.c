#include "config/material.h"

#include "base/text.h"

static const struct {
    const char *key;
    double fallback;
} properties[EH_PROPERTY_COUNT] = {{"electrical_conductivity", 0}, {"relative_permeability", 1},
                                   {"relative_permittivity", 1},   {"density", 0},
                                   {"specific_heat", 0},           {"thermal_conductivity", 0}};

eh_status eh_find_material(const eh_case *settings, const eh_node *region,
                           const eh_node **material) {
    const eh_node *const name =
        region->kind == EH_NODE_MAP ? eh_node_get(region, "material") : region;
    const eh_node *const materials = eh_case_section(settings, "materials");
    *material = eh_node_get(materials, name->text);
    if (*material || eh_text_equal_any_case(name->text, "vacuum")) return EH_OK;
    eh_spelling spelling = {.word = name->text};
    eh_spelling_offer(&spelling, "vacuum");
    for (int i = 0; materials && i < materials->count; i++)
        eh_spelling_offer(&spelling, materials->children[i]->key);
    if (spelling.best)
        return EH_REFUSE_AT(name, "unknown material \"%s\"; did you mean \"%s\"?", name->text,
                            spelling.best);
    return EH_REFUSE_AT(
        name, "unknown material \"%s\"; define it under materials, or write vacuum for air",
        name->text);
}

static eh_status load_resistivity(eh_material *material, const eh_case *settings) {
    const eh_node *const resistivity = eh_node_get(material->settings, "electrical_resistivity");
    if (!resistivity) return EH_OK;
    eh_curve *const conductivity = &material->property[EH_CONDUCTIVITY];
    if (conductivity->settings)
        return EH_REFUSE_AT(resistivity, "electrical_conductivity is given too; keep one of them");
    eh_curve_destroy(conductivity);
    EH_TRY(eh_curve_load(conductivity, settings, resistivity, "K", 0));
    conductivity->is_reciprocal = true;
    return EH_OK;
}

eh_status eh_material_load(eh_material *material, const eh_case *settings, const eh_node *region) {
    if (region) EH_TRY(eh_find_material(settings, region, &material->settings));
    for (int i = 0; i < EH_PROPERTY_COUNT; i++)
        EH_TRY(eh_curve_load(&material->property[i], settings,
                             eh_node_get(material->settings, properties[i].key), "K",
                             properties[i].fallback));
    EH_TRY(load_resistivity(material, settings));
    const bool is_left_out =
        region && region->kind == EH_NODE_MAP && !eh_node_flag(region, "thermal");
    material->is_thermal = !is_left_out && (eh_material_conducts(material) ||
                                            material->property[EH_THERMAL_CONDUCTIVITY].settings);
    return EH_OK;
}

void eh_material_destroy(eh_material *material) {
    for (int i = 0; i < EH_PROPERTY_COUNT; i++) eh_curve_destroy(&material->property[i]);
}

eh_status eh_material_require(const eh_material *material, eh_property property) {
    if (material->property[property].settings) return EH_OK;
    return EH_REFUSE_AT(material->settings,
                        "heating needs its \"%s\"; add it, or leave its region out with {material: "
                        "%s, thermal: false}",
                        properties[property].key, material->settings->key);
}
