#include "case/read/resolve.h"

#include "base/log.h"
#include "base/physics.h"
#include "base/text.h"
#include "case/heat_rules.h"
#include "case/read/heat.h"
#include "case/read/materials.h"
#include "case/read/mesh.h"
#include "case/read/plausible.h"
#include "case/read/sector.h"
#include "case/read/solver.h"
#include "case/read/source.h"
#include "case/schema.h"
#include "case/source_rules.h"

static eh_status check_material_names(const eh_node *materials) {
    for (int i = 0; materials && i < materials->count; i++)
        if (eh_text_equal_any_case(materials->children[i]->key, "vacuum"))
            return EH_REFUSE_NODE(materials->children[i],
                                  "\"vacuum\" is built in; choose another name");
    return EH_OK;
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

static eh_status warn_of_mixed_systems(const eh_case *case_file) {
    if (eh_is_si_permeability(case_file->settings.solver.vacuum_permeability)) return EH_OK;
    bool warned = false;
    return eh_node_walk(case_file->root, warn_of_unit, &warned);
}

static eh_status begin(eh_case *case_file) {
    EH_TRY(eh_schema_resolve(case_file->root));
    if (!case_file->arena) case_file->arena = EH_NEW(eh_arena, 1);
    case_file->settings = (eh_settings){.place = case_file->path,
                                        .is_typed_in_si = eh_case_is_typed_in_si(case_file),
                                        .solver = eh_read_solver(case_file)};
    eh_settings *const settings = &case_file->settings;
    settings->source.is_given = eh_case_section(case_file, "source") != NULL;
    settings->heat.is_given = eh_case_section(case_file, "heat") != NULL;

    /* With no field, the method that the case names has no bearing on the time steps. */
    if (eh_is_heat_only(settings)) settings->solver.method = EH_FREQUENCY_DOMAIN;
    return EH_OK;
}

eh_status eh_case_resolve(eh_case *case_file) {
    eh_settings *const settings = &case_file->settings;
    EH_TRY(begin(case_file));
    EH_TRY(eh_read_meshes(case_file));

    EH_TRY(eh_check_source(case_file));
    EH_TRY(eh_read_source(&settings->source, case_file));
    EH_TRY(eh_read_boundaries(&settings->boundaries, case_file, settings->source.orientation));

    EH_TRY(eh_check_heat_keys(case_file));
    EH_TRY(check_material_names(eh_case_section(case_file, "materials")));
    EH_TRY(eh_read_regions(case_file, true));
    settings->heat = eh_read_heat(case_file, true);

    EH_TRY(eh_question_values(case_file));
    return warn_of_mixed_systems(case_file);
}

eh_status eh_case_from_json(eh_case *case_file, json_t *stored, const char *path) {
    case_file->path = eh_text_copy(path);
    case_file->root = eh_node_from_json(stored, case_file->path, 0);
    EH_TRY(begin(case_file));

    case_file->settings.mesh.sector = eh_read_sector(case_file, eh_case_section(case_file, "mesh"));
    case_file->settings.heat = eh_read_heat(case_file, false);
    return eh_read_regions(case_file, false);
}

static eh_status check_thermal_properties(const eh_material *material, bool is_steady) {
    const int first = is_steady ? EH_THERMAL_CONDUCTIVITY : EH_DENSITY;
    if (!material->is_thermal) return EH_OK;
    for (int i = first; i < EH_PROPERTY_COUNT; i++)
        if (!material->property[i].place)
            return EH_REFUSE_AT(
                material->name.place,
                "heating needs its \"%s\"; add it, or leave its region out with {material: "
                "%s, thermal: false}",
                eh_property_key((eh_property)i), material->name.text);
    return EH_OK;
}

eh_status eh_check_heating(const eh_case *case_file) {
    const eh_settings *const settings = &case_file->settings;
    const eh_heat_settings *const heat = &settings->heat;
    EH_TRY(eh_case_require(case_file, "heat"));
    if (heat->fault) return EH_REFUSE("%s", heat->fault);
    for (int i = 0; i < settings->regions.count; i++)
        EH_TRY(check_thermal_properties(&settings->regions.items[i].material, heat->is_steady));

    const eh_node *const method = eh_node_get(eh_case_section(case_file, "solver"), "method");
    if (settings->solver.method == EH_MAGNETOSTATIC)
        return EH_REFUSE_NODE(
            method,
            "a static field heats nothing; choose another method, or remove the section heat");
    if (heat->is_steady && settings->solver.method == EH_TRANSIENT)
        return EH_REFUSE_NODE(method, "a steady temperature needs a periodic field; use "
                                      "time_domain or frequency_domain");
    if (heat->is_steady) return EH_OK;

    if (!heat->has_end_time)
        return EH_REFUSE_AT(heat->place, "give an \"end_time\", or \"steady: true\"");
    if (heat->initial_temperature == 0)
        return EH_REFUSE_AT(heat->place, "the key \"initial_temperature\" is missing; add it");
    return EH_OK;
}
