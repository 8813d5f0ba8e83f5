#include "case/read/heat.h"

#include "base/physics.h"
#include "base/text.h"
#include "case/read/curve.h"
#include "case/read/values.h"
#include "units/numeral.h"

const eh_node *eh_condition_value_node(const eh_node *entry, eh_condition_type type) {
    static const char *const keys[] = {"temperature", "flux", "coefficient", "emissivity"};
    return eh_node_get(entry, keys[type]);
}

static eh_status read_condition(eh_condition_settings *condition, const eh_case *case_file,
                                const eh_node *entry) {
    eh_condition_type type = EH_FIXED_TEMPERATURE;
    while (!eh_node_is(entry, "type", eh_condition_type_name(type))) type++;

    *condition =
        (eh_condition_settings){.name = {eh_arena_adopt(case_file->arena, eh_node_path(entry)),
                                         eh_place_of(case_file, entry)},
                                .type = type,
                                .faces = eh_names_of(case_file, eh_node_get(entry, "faces")),
                                .regions = eh_names_of(case_file, eh_node_get(entry, "regions"))};

    /* A temperature or a flux is a curve of time; a coefficient or an emissivity, of temperature.
     */
    EH_TRY(eh_read_curve(&condition->value, case_file, eh_condition_value_node(entry, type),
                         type <= EH_FLUX ? "s" : "K", 0));
    EH_TRY(eh_read_curve(&condition->ambient, case_file, eh_node_get(entry, "ambient_temperature"),
                         "s", 0));
    return eh_read_curve(&condition->factor, case_file, eh_node_get(entry, "factor"), "s", 1);
}

/* They end before the first that cannot be read. */
static void read_conditions(eh_heat_settings *heat, const eh_case *case_file,
                            const eh_node *entries) {
    const int count = eh_node_length(entries);
    eh_condition_settings *const items =
        EH_ARENA_NEW(case_file->arena, eh_condition_settings, count);
    heat->conditions = items;

    for (int i = 0; i < count && !heat->fault; i++) {
        heat->fault =
            eh_fault_of(case_file, read_condition(&items[i], case_file, eh_node_item(entries, i)));
        if (!heat->fault) heat->condition_count++;
    }
}

/* Whether a node, or any within it, is a temperature that is 273.15 K above its numeral. */
static bool has_celsius(const eh_node *node) {
    for (int i = 0; node && i < node->count; i++)
        if (has_celsius(node->children[i])) return true;
    if (!node || !node->has_unit || !node->unit || !eh_text_equal(node->unit, "K")) return false;

    EH_AUTO char *const text = eh_plain_signs(node->text);
    eh_numeral numeral;
    return eh_scan_numeral(text, &numeral) &&
           fabs(node->number - numeral.value - EH_ZERO_CELSIUS) < 1e-6;
}

eh_heat_settings eh_read_heat(const eh_case *case_file, bool has_files) {
    const eh_node *const section = eh_case_section(case_file, "heat");
    const eh_node *const constants = eh_case_section(case_file, "constants");
    const eh_node *const initial = eh_node_get(section, "initial_temperature");
    eh_heat_settings heat = {
        .is_given = section != NULL,
        .place = eh_place_of(case_file, section),
        .is_steady = eh_node_flag(section, "steady"),
        .is_in_celsius = has_celsius(initial ? initial : section),
        .initial_temperature = eh_node_number(section, "initial_temperature"),
        .initial_temperatures =
            eh_named_values_of(case_file, eh_node_get(section, "initial_temperatures")),

        .start_time = eh_node_number(section, "start_time"),
        .has_end_time = eh_node_get(section, "end_time") != NULL,
        .end_time = eh_placed_value_of(case_file, eh_node_get(section, "end_time")),
        .output_interval = eh_placed_value_of(case_file, eh_node_get(section, "output_interval")),
        .time_step = eh_placed_value_of(case_file, eh_node_get(section, "time_step")),
        .max_time_step = eh_placed_value_of(case_file, eh_node_get(section, "max_time_step")),
        .has_output_times = eh_node_get(section, "output_times") != NULL,
        .output_times = eh_values_of(case_file, eh_node_get(section, "output_times")),

        .tolerance = eh_node_number(section, "tolerance"),
        .matl_change_threshold = eh_node_number(section, "matl_change_threshold"),
        .checkpoint_interval = eh_node_number(section, "checkpoint_interval"),
        .stefan_boltzmann = eh_node_number(constants, "stefan_boltzmann")};
    if (has_files) read_conditions(&heat, case_file, eh_node_get(section, "boundaries"));
    return heat;
}
