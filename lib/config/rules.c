#include "config/rules.h"

#include "base/log.h"
#include "base/physics.h"
#include "base/text.h"
#include "config/formats.h"
#include "config/material.h"
#include "config/sector.h"
#include "config/units.h"

#include <string.h>

eh_status eh_mesh_scale(const eh_node *mesh, double *scale) {
    const eh_node *const unit = eh_node_get(mesh, "unit");
    const eh_node *const factor = eh_node_get(mesh, "scale");
    if (unit && factor)
        return EH_REFUSE_AT(factor, "both unit and scale are given; keep one of them");
    *scale = 0;
    if (!unit && !factor && eh_format_of(eh_node_text(mesh, "file")) == EH_STEP) return EH_OK;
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

/* A CAD file holds only the parts, unless the case shows that it has its own air or boundaries. */
bool eh_case_adds_air(const eh_case *settings) {
    const eh_node *const mesh = eh_case_section(settings, "mesh");
    const eh_node *const regions = eh_case_section(settings, "regions");
    if (eh_node_get(mesh, "air")) return eh_node_is(mesh, "air", "auto");
    if (eh_node_get(mesh, "axisymmetric")) return true;
    for (int i = 0; regions && i < regions->count; i++) {
        const eh_node *material = NULL;
        if (!eh_text_equal(regions->children[i]->key, "air") &&
            eh_find_material(settings, regions->children[i], &material) == EH_OK && !material)
            return false;
    }
    return eh_is_cad(eh_format_of(eh_node_text(mesh, "file"))) &&
           !eh_case_section(settings, "boundaries");
}

static eh_status check_cutting(const eh_case *settings) {
    const eh_node *const mesh = eh_case_section(settings, "mesh");
    const eh_node *const for_heat = eh_case_section(settings, "heat_mesh");
    for (int i = 0; for_heat && i < for_heat->count; i++)
        if (eh_text_is_among(for_heat->children[i]->key, "air symmetry wedge axisymmetric"))
            return EH_REFUSE_AT(for_heat->children[i],
                                "only the field's mesh takes this; remove it, and give a heat mesh "
                                "of the same sector");
    EH_TRY(eh_sector_check(mesh));
    const eh_sector sector = eh_sector_of(mesh);
    if (sector.is_axisymmetric && for_heat)
        return EH_REFUSE_AT(for_heat, "an axisymmetric model has the temperatures on its own mesh; "
                                      "remove this, and refine that with mesh.layers");
    if (sector.is_axisymmetric && !eh_case_adds_air(settings))
        return EH_REFUSE_AT(sector.mirrors[0].settings,
                            "this needs \"air: auto\"; give the parts alone");
    if (sector.count > 0 && eh_case_adds_air(settings) &&
        !eh_is_geometry(eh_format_of(eh_node_text(mesh, "file"))))
        return EH_REFUSE_AT(
            sector.mirrors[0].settings,
            "a mesh of the parts cannot be cut; give them as .step, .brep or .geo, or remove this");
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
        const eh_node *const time = eh_node_item(times, i);
        const eh_node *const before = eh_node_item(times, i - 1);
        if (time->number <= before->number)
            return EH_REFUSE_AT(time, "%g does not come after %g; the times must rise",
                                time->number, before->number);
    }
    return EH_OK;
}

/* One kind of entry, with the keys that it needs and those that it may have, split by spaces. */
typedef struct {
    const char *name, *needed, *allowed;
} form;

/* The schema has made sure that the value of `selector` names one of the forms. */
static eh_status check_form(const eh_node *entry, const char *selector, const form *forms,
                            const char *common) {
    while (!eh_node_is(entry, selector, forms->name)) forms++;
    EH_AUTO char *const needed = eh_text_copy(forms->needed);
    for (char *cursor = needed, *key; (key = strsep(&cursor, " ")) && *key;)
        if (!eh_node_get(entry, key))
            return EH_REFUSE_AT(entry, "the %s %s needs the key \"%s\"; add it", selector,
                                forms->name, key);
    for (int i = 0; i < entry->count; i++) {
        const char *const key = entry->children[i]->key;
        if (!eh_text_is_among(key, common) && !eh_text_is_among(key, forms->needed) &&
            !eh_text_is_among(key, forms->allowed))
            return EH_REFUSE_AT(entry->children[i],
                                "the %s %s does not take this key; remove it, or change the %s",
                                selector, forms->name, selector);
    }
    return EH_OK;
}

static eh_status require_one_of(const eh_node *entry, const char *first, const char *second) {
    if (!eh_node_get(entry, first) != !eh_node_get(entry, second)) return EH_OK;
    return EH_REFUSE_AT(entry, "give either \"%s\" or \"%s\"", first, second);
}

static eh_status check_racetrack(const eh_node *coil) {
    EH_TRY(require_one_of(coil, "inner_size", "inner_radius"));
    const eh_node *const size = eh_node_get(coil, "inner_size");
    const eh_node *const corner = eh_node_get(coil, "inner_corner_radius");
    if (corner && (!size || 2 * corner->number > (1 + 1e-12) * eh_min(size->children[0]->number,
                                                                      size->children[1]->number)))
        return EH_REFUSE_AT(corner, "it must be at most half of each inner_size");
    return EH_OK;
}

static eh_status check_meshed_coil(const eh_node *coil) {
    if (eh_node_get(coil, "voltage")) EH_TRY(require_one_of(coil, "current", "voltage"));
    if (eh_node_get(coil, "file")) return check_mesh(coil);
    if (!eh_node_get(coil, "region"))
        return EH_REFUSE_AT(coil, "give the coil's own \"file\", or its \"region\" in the mesh");
    for (int i = 0; i < coil->count; i++)
        if (eh_text_is_among(coil->children[i]->key, "unit scale parameters rotation_angles"))
            return EH_REFUSE_AT(coil->children[i], "this goes only with a \"file\"; remove it");
    return EH_OK;
}

static eh_status check_coil(const eh_node *coil, int time_count) {
    static const form forms[] = {
        {"loops", "radius", "num_loops length center axis"},
        {"helix", "turns radius length", "lead_length center axis"},
        {"path", "", "points file unit scale closed"},
        {"racetrack", "thickness length",
         "inner_size inner_corner_radius inner_radius center axis"},
        {"mesh", "electrical_conductivity",
         "file unit scale parameters rotation_angles region terminals thickness voltage "
         "center axis"}};
    EH_TRY(check_form(coil, "shape", forms, "shape phase waveform current"));
    const bool has_drive = eh_node_get(coil, "current") || eh_node_get(coil, "voltage") ||
                           eh_node_get(coil->parent->parent, "power");
    if (!has_drive)
        return EH_REFUSE_AT(
            coil, "the shape %s needs the key \"current\"%s; add it, or give source.power",
            eh_node_text(coil, "shape"),
            eh_node_is(coil, "shape", "mesh") ? " or \"voltage\"" : "");
    const eh_node *const axis = eh_node_get(coil, "axis");
    if (axis && axis->kind == EH_NODE_LIST && eh_norm(eh_node_vec3(axis)) == 0)
        return EH_REFUSE_AT(axis, "it has no direction; give one like [0, 0, 1]");
    if (eh_node_integer(coil, "num_loops") > 1 && !eh_node_get(coil, "length"))
        return EH_REFUSE_AT(
            coil, "a coil of several loops needs a \"length\", from its first loop to its last");
    if (eh_node_is(coil, "shape", "path")) EH_TRY(require_one_of(coil, "points", "file"));
    if (eh_node_is(coil, "shape", "racetrack")) EH_TRY(check_racetrack(coil));
    if (eh_node_is(coil, "shape", "mesh")) EH_TRY(check_meshed_coil(coil));
    EH_TRY(check_scheduled(eh_node_get(coil, "voltage"), time_count));
    return check_scheduled(eh_node_get(coil, "current"), time_count);
}

bool eh_is_periodic(const eh_case *settings) {
    const eh_node *const solver = eh_case_section(settings, "solver");
    return eh_node_is(solver, "method", "time_domain") ||
           eh_node_is(solver, "method", "frequency_domain");
}

/* A source that does not oscillate has no phase and no rms value. */
static eh_status check_oscillation(const eh_case *settings) {
    const eh_node *const source = eh_case_section(settings, "source");
    const eh_node *const coils = eh_node_get(source, "coils");
    const bool is_sine = eh_node_is(eh_case_section(settings, "solver"), "method", "transient") &&
                         eh_node_is(source, "waveform", "sine");
    if (eh_is_periodic(settings) || is_sine)
        return eh_node_get(source, "frequency")
                   ? EH_OK
                   : EH_REFUSE_AT(source, "the key \"frequency\" is missing; add it");
    if (eh_node_is(source, "amplitude", "rms"))
        return EH_REFUSE_AT(eh_node_get(source, "amplitude"),
                            "only a sine has an rms value; give the values themselves");
    for (int i = 0; i < eh_node_length(coils); i++)
        if (eh_node_number(eh_node_item(coils, i), "phase") != 0)
            return EH_REFUSE_AT(eh_node_item(coils, i), "only a sine has a phase; remove it");
    return EH_OK;
}

static eh_status check_coil_waveforms(const eh_node *source, bool is_transient) {
    const eh_node *const coils = eh_node_get(source, "coils");
    for (int i = 0; i < eh_node_length(coils); i++) {
        const eh_node *const coil = eh_node_item(coils, i);
        const eh_node *const waveform = eh_node_get(coil, "waveform");
        if (waveform && !is_transient)
            return EH_REFUSE_AT(
                waveform, "this is for the method transient; set solver.method, or remove it");
        if (waveform &&
            (eh_node_number(coil, "phase") != 0 || eh_node_is(source, "amplitude", "rms")))
            return EH_REFUSE_AT(waveform,
                                "only a sine has a phase or an rms value; remove them, or this");
    }
    return EH_OK;
}

static eh_status check_power(const eh_case *settings) {
    const eh_node *const source = eh_case_section(settings, "source"),
                         *const power = eh_node_get(source, "power"),
                         *const limit = eh_node_get(source, "current_limit");
    if (limit && (!power || eh_node_length(eh_node_get(source, "coils")) == 0))
        return EH_REFUSE_AT(limit, "this goes only with source.power and coils; remove it");
    if (power && !eh_is_periodic(settings))
        return EH_REFUSE_AT(power, "this needs a periodic field; use time_domain or "
                                   "frequency_domain, or give the current");
    return check_scheduled(power, eh_node_length(eh_node_get(source, "times")));
}

static eh_status check_method(const eh_case *settings) {
    const eh_node *const solver = eh_case_section(settings, "solver");
    const eh_node *const source = eh_case_section(settings, "source");
    const bool is_transient = eh_node_is(solver, "method", "transient");
    if (!source) return EH_OK;
    if (is_transient && !eh_node_get(solver, "time_step"))
        return EH_REFUSE_AT(solver, "the method transient needs a \"time_step\"; add it");
    if (is_transient && !eh_node_get(solver, "end_time") && !eh_case_section(settings, "heat"))
        return EH_REFUSE_AT(solver, "the method transient needs an \"end_time\"; add it");
    if (eh_node_is(solver, "method", "time_domain") &&
        eh_node_is(solver, "time_scheme", "backward_euler"))
        return EH_REFUSE_AT(eh_node_get(solver, "time_scheme"),
                            "this is for the method transient; use fitted or trapezoid");
    if (eh_is_periodic(settings) && eh_node_get(source, "waveform") &&
        !eh_node_is(source, "waveform", "sine"))
        return EH_REFUSE_AT(eh_node_get(source, "waveform"),
                            "a periodic method takes only a sine; set solver.method to transient");
    const int time_count = eh_node_length(eh_node_get(source, "times"));
    EH_TRY(check_scheduled(eh_node_get(solver, "time_step"), time_count));
    EH_TRY(check_scheduled(eh_node_get(solver, "output_interval"), time_count));
    EH_TRY(check_power(settings));
    EH_TRY(check_coil_waveforms(source, is_transient));
    return check_oscillation(settings);
}

static eh_status check_source(const eh_node *source) {
    if (!source) return EH_OK;
    const eh_node *const times = eh_node_get(source, "times");
    const eh_node *const coils = eh_node_get(source, "coils");
    const int time_count = eh_node_length(times);
    EH_TRY(check_times(times));
    EH_TRY(check_scheduled(eh_node_get(source, "frequency"), time_count));
    EH_TRY(check_scheduled(eh_node_get(source, "uniform_strength"), time_count));
    for (int i = 0; i < eh_node_length(coils); i++)
        EH_TRY(check_coil(eh_node_item(coils, i), time_count));
    return EH_OK;
}

static eh_status check_materials(const eh_case *settings) {
    const eh_node *const materials = eh_case_section(settings, "materials");
    const eh_node *const regions = eh_case_section(settings, "regions");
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

static eh_status check_boundaries(const eh_node *section) {
    if (!section || section->kind != EH_NODE_MAP || eh_node_flag(section, "use_legacy_bc"))
        return EH_OK;
    return EH_REFUSE_AT(section,
                        "without use_legacy_bc, give a list like [{faces: rest, type: applied}]");
}

static eh_status check_heat_boundary(const eh_node *entry) {
    static const form forms[] = {{"temperature", "temperature", ""},
                                 {"flux", "flux", "factor"},
                                 {"convection", "coefficient ambient_temperature", "factor"},
                                 {"radiation", "emissivity ambient_temperature", "factor"}};
    return check_form(entry, "type", forms, "faces regions type");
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
    if (eh_node_get(heat, "initial_temperatures") && !eh_node_get(heat, "initial_temperature"))
        return EH_REFUSE_AT(
            heat, "the key \"initial_temperature\" is missing; add it, for the other regions");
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
    if (fabs(permeability / EH_SI_PERMEABILITY - 1) < 1e-2) return EH_OK;
    bool warned = false;
    return eh_node_walk(settings->root, warn_of_unit, &warned);
}

eh_status eh_check_rules(const eh_case *settings) {
    EH_TRY(check_mesh(eh_case_section(settings, "mesh")));
    EH_TRY(check_mesh(eh_case_section(settings, "heat_mesh")));
    EH_TRY(check_cutting(settings));
    EH_TRY(check_source(eh_case_section(settings, "source")));
    EH_TRY(check_boundaries(eh_case_section(settings, "boundaries")));
    EH_TRY(check_method(settings));
    EH_TRY(check_heat(settings));
    EH_TRY(check_materials(settings));
    return warn_of_mixed_systems(settings);
}

static eh_status check_thermal_properties(const eh_case *settings, bool is_steady) {
    const eh_node *const regions = eh_case_section(settings, "regions");
    for (int i = 0; regions && i < regions->count; i++) {
        EH_SCOPED(eh_material_destroy) eh_material material = {0};
        EH_TRY(eh_material_load(&material, settings, regions->children[i]));
        for (int k = is_steady ? EH_THERMAL_CONDUCTIVITY : EH_DENSITY;
             material.is_thermal && k < EH_PROPERTY_COUNT; k++)
            EH_TRY(eh_material_require(&material, (eh_property)k));
    }
    return EH_OK;
}

eh_status eh_check_heating(const eh_case *settings) {
    EH_TRY(eh_case_require(settings, "heat"));
    const eh_node *const heat = eh_case_section(settings, "heat");
    EH_TRY(check_thermal_properties(settings, eh_node_flag(heat, "steady")));
    const eh_node *const method = eh_node_get(eh_case_section(settings, "solver"), "method");
    if (eh_text_equal(method->text, "magnetostatic"))
        return EH_REFUSE_AT(
            method,
            "a static field heats nothing; choose another method, or remove the section heat");
    if (eh_node_flag(heat, "steady"))
        return eh_is_periodic(settings)
                   ? EH_OK
                   : EH_REFUSE_AT(method, "a steady temperature needs a periodic field; use "
                                          "time_domain or frequency_domain");
    if (!eh_node_get(heat, "end_time"))
        return EH_REFUSE_AT(heat, "give an \"end_time\", or \"steady: true\"");
    if (!eh_node_get(heat, "initial_temperature"))
        return EH_REFUSE_AT(heat, "the key \"initial_temperature\" is missing; add it");
    return EH_OK;
}
