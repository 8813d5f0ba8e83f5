#include "base/log.h"
#include "case/case.h"
#include "case/read/resolve.h"
#include "support/harness.h"

#define MESH "mesh: {file: a.geo, unit: mm}\n"

static eh_case settings;

static eh_status load(const char *text, const char *assignment) {
    eh_case_destroy(&settings);
    write_file("c.yaml", text);
    EH_TRY(eh_case_read(&settings, "c.yaml"));
    if (assignment) EH_TRY(eh_case_override(&settings, assignment));
    return eh_case_resolve(&settings);
}

static const eh_node *section(const char *name) {
    return eh_case_section(&settings, name);
}

START_TEST(defaults_are_those_of_the_truchas_manual) {
    assert_ok(load(MESH, NULL));
    ck_assert_int_eq(eh_node_integer(section("solver"), "steps_per_cycle"), 20);
    ck_assert_int_eq(eh_node_integer(section("solver"), "max_source_cycles"), 5);
    ck_assert_int_eq(eh_node_integer(section("solver"), "cg_max_iter"), 500);
    ck_assert_double_eq(eh_node_number(section("solver"), "steady_state_tol"), 1e-2);
    ck_assert_double_eq(eh_node_number(section("solver"), "cg_tol"), 1e-8);
    ck_assert_double_eq(eh_node_number(section("solver"), "c_ratio"), 1);
}

START_TEST(errors_give_the_line_the_key_and_the_remedy) {
    const char *const rows[][2] = {
        {MESH "solver:\n  step_per_cycle: 8\n",
         "c.yaml:3: solver.step_per_cycle: unknown key \"step_per_cycle\"; did you mean "
         "\"steps_per_cycle\"?"},
        {MESH "materials: {m: {density: {file: a.csv}}}\n",
         "a curve's file is given as {csv: FILE}"},
        {MESH "solver:\n  cg_tol: 1e-6\n  cg_tol: 1e-7\n",
         "c.yaml:4: solver.cg_tol: duplicate key, first given on line 3"},
        {MESH "solver: {cg_tol: 1e-6, CG_TOL: 1e-7}\n", "duplicate key"},
        {MESH "solver: {cg_tol: 0.1}\n", "must be less than 0.1"},
        {MESH "solver: {c_ratio: 2}\n", "must be at most 1"},
        {MESH "solver: {steps_per_cycle: 2.5}\n", "whole number"},
        {MESH "solver: {stepping: plane}\n", "did you mean \"plain\"?"},
        {MESH "source: {frequency: -5}\n", "must be greater than 0"},
        {MESH "source: {frequency: [1, 2]}\n", "2 values are given, but source.times has 0"},
        {MESH "source: {frequency: 1, times: [2, 2]}\n", "source.times.1: 2 does not come after 2"},
        {MESH "source: {frequency: 1, coils: [{num_loops: 2, radius: 1, current: 1}]}\n",
         "needs a \"length\""},
        {MESH "materials: {steel: {}}\nregions: {1: stel}\n",
         "c.yaml:3: regions.1: unknown material \"stel\"; did you mean \"steel\"?"},
        {MESH "solver:\n\tcg_tol: 1\n", "c.yaml:3: not valid YAML"},
        {MESH "---\n" MESH, "second YAML document"},
        {"mesh: {file: a.geo}\n", "unit"},
        {"", "not a case"}};
    for (int i = 0; i < EH_COUNT(rows); i++) assert_refused(load(rows[i][0], NULL), rows[i][1]);
}

START_TEST(keywords_take_any_letter_case_and_names_keep_theirs) {
    assert_ok(load(
        "MESH: {File: A.geo, unit: mm}\nSolver: {Stepping: PLAIN, graphics_output: Yes}\n", NULL));
    ck_assert_str_eq(eh_node_text(section("mesh"), "file"), "A.geo");
    ck_assert(eh_node_is(section("solver"), "stepping", "plain"));
    ck_assert(eh_node_flag(section("solver"), "graphics_output"));
}

START_TEST(overrides_reach_list_items_dotted_names_and_new_keys) {
    const char *const text = MESH "materials: {1.4301: {relative_permeability: 2}}\nsource: "
                                  "{frequency: 1, coils: [{radius: 1, current: 1}]}\n";
    assert_ok(load(text, "source.coils.0.radius=5 cm"));
    assert_close(eh_node_number(eh_node_item(eh_node_get(section("source"), "coils"), 0), "radius"),
                 0.05, 1e-15);
    assert_ok(load(text, "source.coils[1]={radius: 2, current: 3}"));
    ck_assert_int_eq(eh_node_length(eh_node_get(section("source"), "coils")), 2);
    assert_ok(load(text, "materials.1.4301.relative_permeability=7"));
    ck_assert_double_eq(
        eh_node_number(eh_node_get(section("materials"), "1.4301"), "relative_permeability"), 7);
    assert_ok(load(text, "solver.cg_tol=1e-5"));
    ck_assert_double_eq(eh_node_number(section("solver"), "cg_tol"), 1e-5);
    assert_ok(load(text, "source=null"));
    ck_assert_ptr_null(section("source"));
    const int warned = eh_warning_count();
    assert_ok(load(text, "heat=null"));
    ck_assert_int_eq(eh_warning_count(), warned);
    assert_ok(load(text, "source.coil=null"));
    assert_contains(eh_warning(warned), "there is no \"coil\"; did you mean \"coils\"?");
    assert_refused(load(text, "source.coils.3.radius=1"), "list of 1 items");
    assert_refused(load(text, "source.frequncy=1"),
                   "--set source.frequncy=1: source.frequncy: unknown key");
    assert_refused(load(text, "source.frequency"), "path.to.key=VALUE");
}

START_TEST(aliases_and_merge_keys_expand) {
    assert_ok(load(MESH "materials:\n  a: &a {electrical_conductivity: 5, relative_permeability: "
                        "2}\n  b: {<<: *a, relative_permeability: 3}\n",
                   NULL));
    const eh_node *const merged = eh_node_get(section("materials"), "b");
    ck_assert_double_eq(eh_node_number(merged, "electrical_conductivity"), 5);
    ck_assert_double_eq(eh_node_number(merged, "relative_permeability"), 3);
}

START_TEST(runaway_aliases_and_nesting_are_refused) {
    const char *laughs = "a0: &a0 [x, x, x, x]\n", *nested = "";
    for (int i = 1; i < 30; i++)
        laughs = text_of("%sa%d: &a%d [*a%d, *a%d, *a%d, *a%d]\n", laughs, i, i, i - 1, i - 1,
                         i - 1, i - 1);
    for (int i = 0; i < 100; i++) nested = text_of("[%s]", nested);
    assert_refused(load(laughs, NULL), "aliases expand beyond the limit");
    assert_refused(load(nested, NULL), "nested deeper");
}

START_TEST(a_damaged_case_is_refused_or_survives_storage) {
    const char *const text = read_file(text_of("%s/tests/data/ball.yaml", getenv("PROJECT")));
    for (int trial = 0; trial < 1500; trial++) {
        const eh_status status = load(mutated(text), NULL);
        if (status != EH_OK) {
            assert_refused(status, "c.yaml");
            continue;
        }
        EH_AUTO_JSON json_t *const stored = eh_node_to_json(settings.root);
        EH_SCOPED(eh_case_destroy) eh_case again = {0};
        assert_ok(eh_case_from_json(&again, stored, "stored"));
        ck_assert_ptr_null(eh_node_difference(settings.root, again.root));
    }
}

int main(void) {
    return RUN_TESTS(
        defaults_are_those_of_the_truchas_manual, errors_give_the_line_the_key_and_the_remedy,
        keywords_take_any_letter_case_and_names_keep_theirs,
        overrides_reach_list_items_dotted_names_and_new_keys, aliases_and_merge_keys_expand,
        runaway_aliases_and_nesting_are_refused, a_damaged_case_is_refused_or_survives_storage);
}
