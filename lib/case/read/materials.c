#include "case/read/materials.h"

#include "base/text.h"
#include "case/read/curve.h"
#include "case/read/magnetization.h"
#include "case/read/values.h"
#include "material/magnetization.h"

static const double usual_curie_width = 20; /* [K] */

const char *eh_property_key(eh_property property) {
    static const char *const keys[EH_PROPERTY_COUNT] = {"electrical_conductivity",
                                                        "relative_permeability",
                                                        "relative_permittivity",
                                                        "magnetic_factor",
                                                        "density",
                                                        "specific_heat",
                                                        "thermal_conductivity"};
    return keys[property];
}

const eh_node *eh_property_node(const eh_node *material, eh_property property) {
    const eh_node *const resistivity = eh_node_get(material, "electrical_resistivity");
    if (property == EH_CONDUCTIVITY && resistivity) return resistivity;
    return eh_node_get(material, eh_property_key(property));
}

eh_status eh_find_material(const eh_case *case_file, const eh_node *region,
                           const eh_node **material) {
    const eh_node *const name =
        region->kind == EH_NODE_MAP ? eh_node_get(region, "material") : region;
    const eh_node *const materials = eh_case_section(case_file, "materials");
    *material = eh_node_get(materials, name->text);
    if (*material || eh_text_equal_any_case(name->text, "vacuum")) return EH_OK;

    eh_spelling spelling = {.word = name->text};
    eh_spelling_offer(&spelling, "vacuum");
    for (int i = 0; materials && i < materials->count; i++)
        eh_spelling_offer(&spelling, materials->children[i]->key);
    if (spelling.best)
        return EH_REFUSE_NODE(name, "unknown material \"%s\"; did you mean \"%s\"?", name->text,
                              spelling.best);
    return EH_REFUSE_NODE(
        name, "unknown material \"%s\"; define it under materials, or write vacuum for air",
        name->text);
}

static eh_status check_rivals(const eh_node *entry) {
    static const char *const rivals[][2] = {{"electrical_conductivity", "electrical_resistivity"},
                                            {"bh_curve", "permeability_curve"},
                                            {"curie_temperature", "magnetic_factor"}};
    for (int i = 0; i < EH_COUNT(rivals); i++)
        if (eh_node_get(entry, rivals[i][0]) && eh_node_get(entry, rivals[i][1]))
            return EH_REFUSE_NODE(eh_node_get(entry, rivals[i][1]),
                                  "%s is given too; keep one of them", rivals[i][0]);

    if (eh_node_get(entry, "curie_width") && !eh_node_get(entry, "curie_temperature"))
        return EH_REFUSE_NODE(entry, "curie_width needs a curie_temperature; add it");
    return EH_OK;
}

static eh_status read_magnetism(eh_material *material, const eh_case *case_file,
                                const eh_node *entry) {
    const eh_node *const curie = eh_node_get(entry, "curie_temperature");
    if (curie) {
        const double width = eh_node_number_or(entry, "curie_width", usual_curie_width);
        material->property[EH_MAGNETIC_FACTOR] =
            eh_keep_curve(case_file, eh_curie_factor(curie->number, width));
    }

    const bool has_permeability = eh_material_is_magnetic(material);
    EH_TRY(eh_read_magnetization(&material->magnetization, case_file, entry));
    if (!eh_material_saturates(material)) {
        if (has_permeability || !eh_material_is_ferromagnetic(material)) return EH_OK;
        return EH_REFUSE_NODE(entry, "it has a Curie point but is not magnetic; give it a "
                                     "bh_curve or a relative_permeability");
    }

    /* The permeability of a material that saturates is that of a weak field. */
    eh_curve *const permeability = &material->property[EH_RELATIVE_PERMEABILITY];
    if (has_permeability)
        return EH_REFUSE_AT(permeability->place, "%s is given too; keep one of them",
                            eh_magnetization_node(entry)->key);
    const eh_knot first = material->magnetization.knots[1];
    *permeability = eh_keep_curve(case_file, eh_curve_constant(1 + first.y / first.x));
    return EH_OK;
}

static eh_status read_latent_heats(eh_material *material, const eh_case *case_file,
                                   const eh_node *changes) {
    const int count = eh_node_length(changes);
    eh_latent_heat *const heats = EH_ARENA_NEW(case_file->arena, eh_latent_heat, count);
    material->latent_heats = heats;
    material->latent_heat_count = count;

    for (int i = 0; i < count; i++) {
        const eh_node *const change = eh_node_item(changes, i);
        const double from = eh_node_number(change, "from");
        heats[i] = (eh_latent_heat){from, eh_node_number_or(change, "to", from),
                                    eh_node_number(change, "heat")};
        if (heats[i].to < from)
            return EH_REFUSE_NODE(eh_node_get(change, "to"), "it is below \"from\"; swap them");
    }
    return EH_OK;
}

static eh_status read_material(eh_material *material, const eh_case *case_file,
                               const eh_node *entry) {
    material->id = 1 + eh_node_position(entry);
    material->name = eh_key_of(case_file, entry);
    EH_TRY(check_rivals(entry));

    for (int i = 0; i < EH_PROPERTY_COUNT; i++) {
        const eh_node *const node = eh_property_node(entry, (eh_property)i);
        if (node) EH_TRY(eh_read_curve(&material->property[i], case_file, node, "K", 0));
    }
    material->property[EH_CONDUCTIVITY].is_reciprocal =
        eh_node_get(entry, "electrical_resistivity") != NULL;

    EH_TRY(read_magnetism(material, case_file, entry));
    return read_latent_heats(material, case_file, eh_node_get(entry, "latent_heat"));
}

static eh_status check_impedance(const eh_material *material, eh_method method,
                                 const eh_node *skin) {
    if (method == EH_TRANSIENT)
        return EH_REFUSE_NODE(
            skin, "an impedance holds at one frequency; use a periodic method, or skin: resolved");
    if (!eh_material_conducts(material))
        return EH_REFUSE_NODE(skin, "the material does not conduct, so it has no skin; give it an "
                                    "electrical_conductivity, or remove this");
    return EH_OK;
}

/* So that a run with no field neither checks their tables' ranges nor sizes cells for them. */
static void forget_field_properties(eh_material *material) {
    const eh_material vacuum = eh_vacuum();
    for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++) material->property[i] = vacuum.property[i];
    material->magnetization = vacuum.magnetization;
}

static eh_status fill_region(eh_material *material, const eh_case *case_file,
                             const eh_node *region) {
    const eh_node *entry = NULL;
    EH_TRY(eh_find_material(case_file, region, &entry));
    if (entry) EH_TRY(read_material(material, case_file, entry));

    const bool is_left_out = region->kind == EH_NODE_MAP && !eh_node_flag(region, "thermal");
    material->is_thermal = !is_left_out && (eh_material_conducts(material) ||
                                            material->property[EH_THERMAL_CONDUCTIVITY].place);

    if (eh_is_heat_only(&case_file->settings)) forget_field_properties(material);
    if (!material->has_impedance) return EH_OK;
    return check_impedance(material, case_file->settings.solver.method,
                           eh_node_get(region, "skin"));
}

eh_status eh_read_regions(eh_case *case_file, bool has_files) {
    const eh_node *const section = eh_case_section(case_file, "regions");
    const int count = section ? section->count : 0;
    eh_region_settings *const regions = EH_ARENA_NEW(case_file->arena, eh_region_settings, count);
    case_file->settings.regions = (eh_region_list){count, regions, eh_place_of(case_file, section)};

    /* Only a changing field has a skin. */
    const bool has_skins = case_file->settings.solver.method != EH_MAGNETOSTATIC &&
                           !eh_is_heat_only(&case_file->settings);
    for (int i = 0; i < count; i++) {
        const eh_node *const region = section->children[i];
        regions[i] = (eh_region_settings){eh_key_of(case_file, region), eh_vacuum()};
        regions[i].material.has_impedance = has_skins && eh_node_is(region, "skin", "impedance");
        if (has_files) EH_TRY(fill_region(&regions[i].material, case_file, region));
    }
    return EH_OK;
}
