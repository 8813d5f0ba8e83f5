/* The groups that set up the field, whose variables have moved and changed names over the years. */
#include "base/text.h"
#include "decks/truchas/deck.h"

#include <ctype.h>

enum { MOST_COILS = 100 };

/* The oldest generation's defaults. Those of the later ones are our own. */
static const double oldest_cg_tol = 1e-5;
static const double oldest_max_source_cycles = 10;

/* Truchas's default of matl_change_threshold. */
static const double usual_threshold = 0.3;

static const struct {
    const char *key, *names[3]; /* in the oldest form, that of 2024, and today's */
} controls[] = {
    {"steps_per_cycle", {NULL, "steps_per_cycle"}},
    {"steady_state_tol", {"ss_stopping_tolerance", "steady_state_tol"}},
    {"max_source_cycles", {"maximum_source_cycles", "max_source_cycles"}},
    {"cg_tol", {"cg_stopping_tolerance", "cg_tol", "rel_tol"}},
    {"cg_max_iter", {"maximum_cg_iterations", "cg_max_iter", "max_iter"}},
    {"c_ratio", {NULL, "c_ratio"}},
    {"num_etasq", {"num_etasq"}},
    {"output_level", {NULL, "output_level"}},
    {"matl_change_threshold",
     {"material_change_threshold", "matl_change_threshold", "prop_change_threshold"}},
};

bool eh_truchas_is_oldest(const eh_truchas *deck) {
    if (eh_truchas_group(deck, "INDUCTION_HEATING").group) return false;

    const eh_group_reader general = eh_truchas_group(deck, "ELECTROMAGNETICS");
    bool has_later = eh_truchas_group(deck, "INDUCTION_SOURCE_FIELD").group ||
                     eh_nml_has(general, "use_legacy_bc");
    for (int i = 0; i < EH_COUNT(controls); i++) {
        if (!controls[i].names[0]) continue;
        if (eh_nml_has(general, controls[i].names[0])) return true;
        has_later |= controls[i].names[1] && eh_nml_has(general, controls[i].names[1]);
    }
    return !has_later;
}

static void put_keyword(eh_group_reader from, const char *name, eh_node *parent, const char *key) {
    EH_AUTO char *const word = eh_text_copy(eh_nml_text(from, name));
    for (char *at = word; *at; at++) *at = (char)tolower((unsigned char)*at);
    if (*word) eh_put_text(from.job, parent, key, eh_text_trim(word));
}

static void put_controls(const eh_truchas *deck, eh_group_reader from, bool is_stepped) {
    eh_translation *const job = deck->job;
    eh_node *const solver = eh_put_section(job, "solver");
    for (int i = 0; i < EH_COUNT(controls); i++) {
        const bool is_thermal = i == EH_COUNT(controls) - 1;
        for (int form = 0; form < EH_COUNT(controls[i].names); form++) {
            const char *const name = controls[i].names[form];
            const double value = name ? eh_nml_number(from, name, NAN) : (double)NAN;
            if (!isnan(value) && (deck->heats || !is_thermal))
                eh_put_number(job, is_thermal ? eh_put_section(job, "heat") : solver,
                              controls[i].key, value);
        }
    }

    const double level = eh_nml_number(from, "print_level", NAN);
    if (!isnan(level))
        eh_put_number(job, solver, "output_level",
                      level >= (is_stepped ? 3 : 2) ? 4 : eh_max(level, 1));
    if (is_stepped && eh_nml_flag(from, "graphics_output"))
        eh_put_text(job, solver, "graphics_output", "true");
}

static void put_solver(const eh_truchas *deck, eh_group_reader general, bool is_old) {
    eh_translation *const job = deck->job;
    eh_node *const solver = eh_put_section(job, "solver");
    const bool is_new_name = eh_nml_flag(general, "use_fd_solver");
    const bool is_stepped = !eh_nml_flag(general, "use_emfd_solver") && !is_new_name;
    eh_put_text(job, solver, "method", is_stepped ? "time_domain" : "frequency_domain");
    if (is_stepped)
        eh_put_remark(job, eh_put_text(job, solver, "time_scheme", "trapezoid"),
                      "as in Truchas; fitted has no error from the steps");

    /* Each of these replaces what the one before has put. */
    if (is_old) {
        eh_put_number(job, solver, "cg_tol", oldest_cg_tol);
        eh_put_number(job, solver, "max_source_cycles", oldest_max_source_cycles);
    }
    put_controls(deck, general, is_stepped);
    put_controls(deck, eh_truchas_group(deck, is_stepped ? "TDME_JOULE_SOLVER" : "FDME_SOLVER"),
                 is_stepped);

    if (deck->heats && !eh_node_get(eh_put_section(job, "heat"), "matl_change_threshold"))
        eh_put_remark(job,
                      eh_put_number(job, eh_put_section(job, "heat"), "matl_change_threshold",
                                    usual_threshold),
                      "Truchas's default; remove it to have the coupling's error controlled");

    const eh_group_reader owners[] = {general, eh_truchas_group(deck, "EM_MESH"),
                                      eh_truchas_group(deck, "ALTMESH")};
    for (int i = 0; i < EH_COUNT(owners); i++)
        if (*eh_nml_text(owners[i], "data_mapper_kind") && deck->heats)
            put_keyword(owners[i], "data_mapper_kind", eh_put_section(job, "heat"),
                        "data_mapper_kind");
}

static void put_list(eh_group_reader from, const char *name, eh_array_line line, eh_node *parent,
                     const char *key) {
    const eh_numbers values = eh_nml_list(from, name, line);
    eh_put_numbers(from.job, parent, key, values.count, values.at);
}

/* Truchas permutes a point's coordinates so that the coils' axis comes last, and only then
 * subtracts the centre. So with the axis x, it reads the centre as (y, z, x), and with y as (z, x,
 * y). */
static void put_center(eh_translation *job, eh_node *coil, const double given[3]) {
    const eh_node *const axis = eh_node_get(eh_put_section(job, "source"), "orientation");
    int shift = 0;
    if (axis && eh_text_equal(axis->text, "x")) shift = 1;
    if (axis && eh_text_equal(axis->text, "y")) shift = 2;

    double center[3];
    for (int i = 0; i < 3; i++) center[(i + shift) % 3] = given[i];
    eh_put_numbers(job, coil, "center", 3, center);
    if (shift == 0 || (given[0] == given[1] && given[1] == given[2])) return;

    eh_translation_warn(
        job,
        "with the axis %s, Truchas reads a coil's center as %s, so (%g, %g, %g) puts "
        "this coil at (%g, %g, %g), here too; if it belongs at the first, give (%g, "
        "%g, %g)",
        axis->text, shift == 1 ? "(y, z, x)" : "(z, x, y)", given[0], given[1], given[2], center[0],
        center[1], center[2], given[shift], given[(1 + shift) % 3], given[(2 + shift) % 3]);
}

/* Coil `column` of as many `columns`, unless it has no variables. `names` go as `keys` do. */
static void put_coil(eh_group_reader from, const char *const names[5], int column, int columns) {
    static const struct {
        const char *key;
        int length;
    } keys[] = {{"num_loops", 1},
                {"radius", 1},
                {"length", 1},
                {"center", 3},
                {"current", EH_LONGEST_LIST}};

    eh_translation *const job = from.job;
    eh_node *coil = NULL;
    for (int i = 0; i < EH_COUNT(keys); i++) {
        const eh_array_line line = {keys[i].length, columns, EH_NONE, column};
        const eh_numbers values = keys[i].length == 3 ? eh_nml_line(from, names[i], line)
                                                      : eh_nml_list(from, names[i], line);
        if (values.count == 0 || (eh_text_equal(keys[i].key, "length") && values.at[0] == 0))
            continue;

        if (!coil)
            coil = eh_put_map(job, eh_put_list(job, eh_put_section(job, "source"), "coils"), NULL);
        if (keys[i].length == 3)
            put_center(job, coil, values.at);
        else
            eh_put_numbers(job, coil, keys[i].key, values.count, values.at);
    }
}

static void put_source(const eh_truchas *deck, eh_group_reader general) {
    static const char *const keys[] = {"times", "frequency", "uniform_strength"};
    static const char *const old_names[] = {"source_times", "source_frequency", "uniform_source"};
    const eh_group_reader own = eh_truchas_group(deck, "INDUCTION_SOURCE_FIELD");
    const eh_group_reader from = own.group ? own : general;

    eh_node *const source = eh_put_section(deck->job, "source");
    eh_nml_require(from, own.group ? "frequency" : "source_frequency");
    put_keyword(from, own.group ? "orientation" : "symmetry_axis", source, "orientation");
    for (int i = 0; i < EH_COUNT(keys); i++)
        put_list(from, own.group ? keys[i] : old_names[i], EH_LIST_OF(EH_LONGEST_LIST), source,
                 keys[i]);

    /* The later forms have an array of coils, and the oldest a group for each. */
    if (own.group) {
        static const char *const names[] = {"coils%num_loops", "coils%radius", "coils%length",
                                            "coils%center", "coils%current"};
        for (int i = 0; i < MOST_COILS; i++) put_coil(own, names, i, MOST_COILS);
        return;
    }
    EH_EACH_GROUP (coil, deck->job, &deck->groups, "INDUCTION_COIL") {
        eh_nml_require(coil, "nturns");
        put_coil(coil, (const char *const[]){"nturns", "radius", "length", "center", "current"}, 0,
                 1);
    }
}

static void put_boundary(eh_group_reader from, eh_node *list) {
    static const char *const types[][2] = {
        {"pec", "pec"}, {"ih-hfield", "applied"}, {"pmc", "pmc"}};
    eh_nml_require(from, "face_set_ids");
    eh_nml_require(from, "type");
    const char *const name = eh_nml_text(from, "name");
    const char *const type = eh_nml_text(from, "type");

    for (int i = 0; i < EH_COUNT(types); i++) {
        if (!eh_text_equal_any_case(type, types[i][0])) continue;
        eh_node *const entry = eh_put_map(from.job, list, NULL);
        put_list(from, "face_set_ids", EH_LIST_OF(EH_LONGEST_LIST), entry, "faces");
        eh_put_text(from.job, entry, "type", types[i][1]);
        eh_put_remark(from.job, entry, "%s", name);
        return;
    }

    eh_translation_lacks(from.job, "&ELECTROMAGNETIC_BC of the type \"%s\"", type);
    eh_nml_pass_over(from);
}

static void put_boundaries(const eh_truchas *deck, eh_group_reader general, bool is_old) {
    eh_translation *const job = deck->job;
    if (eh_nml_flag(general, "use_legacy_bc") || (is_old && !eh_nml_has(general, "use_legacy_bc") &&
                                                  eh_nml_has(general, "em_domain_type"))) {
        eh_nml_require(general, "em_domain_type");
        eh_node *const section = eh_put_section(job, "boundaries");
        eh_put_text(job, section, "use_legacy_bc", "true");
        put_keyword(general, "em_domain_type", section, "em_domain_type");
        eh_put_text(job, section, "symmetry_axis", "z");
        put_keyword(general, "symmetry_axis", section, "symmetry_axis");
        return;
    }

    if (*eh_nml_text(general, "em_domain_type"))
        eh_translation_ignores(job, "&%s em_domain_type, as use_legacy_bc is off",
                               general.group->name);
    if (*eh_nml_text(general, "symmetry_axis") &&
        eh_truchas_group(deck, "INDUCTION_SOURCE_FIELD").group)
        eh_translation_ignores(job, "&%s symmetry_axis, as use_legacy_bc is off",
                               general.group->name);

    eh_node *const list = eh_put_list(job, job->root, "boundaries");
    if (!eh_truchas_group(deck, "ELECTROMAGNETIC_BC").group)
        eh_translation_refuse(job, "the field has no boundary conditions; add &ELECTROMAGNETIC_BC "
                                   "groups, or em_domain_type with use_legacy_bc");
    EH_EACH_GROUP (condition, job, &deck->groups, "ELECTROMAGNETIC_BC")
        put_boundary(condition, list);

    eh_node *const rest = eh_put_map(job, list, NULL);
    eh_put_text(job, rest, "faces", "rest");
    eh_put_text(job, rest, "type", "pmc");
    eh_put_remark(job, rest, "Truchas's default");
}

void eh_truchas_field(const eh_truchas *deck) {
    eh_group_reader general = eh_truchas_group(deck, "INDUCTION_HEATING");
    if (!general.group) general = eh_truchas_group(deck, "ELECTROMAGNETICS");
    if (!general.group)
        eh_translation_refuse(
            deck->job, "the deck has neither &INDUCTION_HEATING nor &ELECTROMAGNETICS; add one");

    const bool is_old = eh_truchas_is_oldest(deck);
    put_source(deck, general);
    put_boundaries(deck, general, is_old);
    put_solver(deck, general, is_old);
}
