#include "config/rules.h"

#include "base/log.h"
#include "base/text.h"
#include "config/material.h"
#include "config/units.h"

static const double si_vacuum_permeability = 4e-7 * M_PI;

eh_status eh_mesh_scale(const eh_node *mesh, double *scale) {
    const eh_node *const unit = eh_node_get(mesh, "unit"), *const factor =
                                                               eh_node_get(mesh, "scale");
    if (unit && factor)
        return EH_REFUSE_AT(factor, "both unit and scale are given; keep one of them");
    if (!unit && !factor)
        return EH_REFUSE_AT(mesh, "the file does not state its unit of length; add one like "
                                  "\"unit: mm\", or \"scale: 0.001\"");
    *scale = factor ? factor->number : 1;
    return unit ? eh_node_context(unit, eh_convert_unit(unit->text, "m", scale)) : EH_OK;
}

static eh_status check_mesh(const eh_node *mesh) {
    if (!mesh) return EH_OK;
    double scale = 0;
    EH_TRY(eh_mesh_scale(mesh, &scale));
    const eh_node *const parameters = eh_node_get(mesh, "parameters");
    if (parameters && parameters->count > 0 &&
        !eh_text_ends_with(eh_node_text(mesh, "file"), ".geo"))
        return EH_REFUSE_AT(parameters, "only a .geo file has parameters; remove them");
    return EH_OK;
}

static eh_status check_scheduled(const eh_node *values, int time_count) {
    const int count = eh_node_length(values);
    if (count <= 1 || count == time_count + 1) return EH_OK;
    return EH_REFUSE_AT(values,
                        "%d values are given, but source.times has %d times; give %d, one for each "
                        "interval, or one that holds throughout",
                        count, time_count, time_count + 1);
}

static eh_status check_times(const eh_node *times) {
    for (int i = 1; i < eh_node_length(times); i++) {
        const eh_node *const time = eh_node_item(times, i), *const before =
                                                                eh_node_item(times, i - 1);
        if (time->number <= before->number)
            return EH_REFUSE_AT(time, "%g does not come after %g; the times must rise",
                                time->number, before->number);
    }
    return EH_OK;
}

static eh_status check_coil(const eh_node *coil, int time_count) {
    if (eh_node_integer(coil, "num_loops") > 1 && !eh_node_get(coil, "length"))
        return EH_REFUSE_AT(
            coil, "a coil of several loops needs a \"length\", from its first loop to its last");
    return check_scheduled(eh_node_get(coil, "current"), time_count);
}

static eh_status check_source(const eh_node *source) {
    if (!source) return EH_OK;
    const eh_node *const times = eh_node_get(source, "times"), *const coils =
                                                                   eh_node_get(source, "coils");
    const int time_count = eh_node_length(times);
    EH_TRY(check_times(times));
    EH_TRY(check_scheduled(eh_node_get(source, "frequency"), time_count));
    EH_TRY(check_scheduled(eh_node_get(source, "uniform_strength"), time_count));
    for (int i = 0; i < eh_node_length(coils); i++)
        EH_TRY(check_coil(eh_node_item(coils, i), time_count));
    return EH_OK;
}

static eh_status check_materials(const eh_case *settings) {
    const eh_node *const materials = eh_case_section(settings, "materials"), *const regions =
                                                                                 eh_case_section(
                                                                                     settings,
                                                                                     "regions");
    for (int i = 0; materials && i < materials->count; i++)
        if (eh_text_equal_any_case(materials->children[i]->key, "vacuum"))
            return EH_REFUSE_AT(materials->children[i],
                                "\"vacuum\" is built in; choose another name");
    for (int i = 0; regions && i < regions->count; i++) {
        EH_SCOPED(eh_material_destroy) eh_material material = {0};
        EH_TRY(eh_material_load(&material, settings, regions->children[i]));
    }
    return EH_OK;
}

static const struct {
    const char *type, *keys[2];
} heat_boundaries[] = {{"temperature", {"temperature"}},
                       {"flux", {"flux"}},
                       {"convection", {"coefficient", "ambient_temperature"}},
                       {"radiation", {"emissivity", "ambient_temperature"}}};

static bool is_among(const char *key, const char *const *keys, int count) {
    for (int i = 0; i < count; i++)
        if (keys[i] && eh_text_equal(keys[i], key)) return true;
    return false;
}

static eh_status check_heat_boundary(const eh_node *entry) {
    static const char *const common[] = {"faces", "regions", "type"};
    int kind = 0;
    while (!eh_node_is(entry, "type", heat_boundaries[kind].type)) kind++;
    const char *const type = heat_boundaries[kind].type, *const *const keys =
                                                             heat_boundaries[kind].keys;
    for (int i = 0; i < 2 && keys[i]; i++)
        if (!eh_node_get(entry, keys[i]))
            return EH_REFUSE_AT(entry, "the type %s needs the key \"%s\"; add it", type, keys[i]);
    for (int i = 0; i < entry->count; i++)
        if (!is_among(entry->children[i]->key, common, EH_COUNT(common)) &&
            !is_among(entry->children[i]->key, keys, 2))
            return EH_REFUSE_AT(
                entry->children[i],
                "the type %s does not take this key; give each condition its own entry", type);
    return EH_OK;
}

static eh_status check_heat(const eh_case *settings) {
    const eh_node *const heat = eh_case_section(settings, "heat"),
                         *const boundaries = eh_node_get(heat, "boundaries"),
                         *const end = eh_node_get(heat, "end_time");
    for (int i = 0; i < eh_node_length(boundaries); i++)
        EH_TRY(check_heat_boundary(eh_node_item(boundaries, i)));
    if (end && end->number <= eh_node_number(heat, "start_time"))
        return EH_REFUSE_AT(end, "it must come after the start_time of %g",
                            eh_node_number(heat, "start_time"));
    return check_times(eh_node_get(heat, "output_times"));
}

static eh_status warn_of_unit(const eh_node *node, void *warned) {
    const bool is_mesh_unit = node->key && eh_text_equal(node->key, "unit");
    if (*(bool *)warned || !(node->has_unit || is_mesh_unit)) return EH_OK;
    EH_AUTO char *const place = eh_node_place(node);
    eh_warn("%s: units are converted to SI, but constants.vacuum_permeability is not the SI value; "
            "in another system of units use bare numbers and mesh.scale",
            place);
    *(bool *)warned = true;
    return EH_OK;
}

static eh_status warn_of_mixed_systems(const eh_case *settings) {
    const double permeability =
        eh_node_number(eh_case_section(settings, "constants"), "vacuum_permeability");
    if (fabs(permeability / si_vacuum_permeability - 1) < 1e-2) return EH_OK;
    bool warned = false;
    return eh_node_walk(settings->root, warn_of_unit, &warned);
}

eh_status eh_check_rules(const eh_case *settings) {
    EH_TRY(check_mesh(eh_case_section(settings, "mesh")));
    EH_TRY(check_mesh(eh_case_section(settings, "heat_mesh")));
    EH_TRY(check_source(eh_case_section(settings, "source")));
    EH_TRY(check_heat(settings));
    EH_TRY(check_materials(settings));
    return warn_of_mixed_systems(settings);
}

eh_status eh_check_heating(const eh_case *settings) {
    EH_TRY(eh_case_require(settings, "heat"));
    const eh_node *const heat = eh_case_section(settings, "heat");
    if (eh_node_flag(heat, "steady")) return EH_OK;
    if (!eh_node_get(heat, "end_time"))
        return EH_REFUSE_AT(heat, "give an \"end_time\", or \"steady: true\"");
    if (!eh_node_get(heat, "initial_temperature"))
        return EH_REFUSE_AT(heat, "the key \"initial_temperature\" is missing; add it");
    return EH_OK;
}
