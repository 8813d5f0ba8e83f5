/* eh-heat: materials that change with temperature, two meshes, ranks and checkpoints. */
#include "support/cases.h"

/* The conductivity halves from 300 to 900 K, and the permeability falls from 4 to 1. */
#define VARYING                                                                                    \
    "--set 'materials.metal.electrical_conductivity={table: [[300, 1e6], [900, 5e5]]}' --set "     \
    "'materials.metal.relative_permeability={table: [[300, 4], [1200, 1]]}' "

static void write_heated_rod(void) {
    write_rod_case();
    run("sed -i 's/h: 2/h: 3/; s/2 kHz/500/; s/1e4/2e5/' case.yaml");
    add_heating("end_time: 20, boundaries: [{faces: surface, type: radiation, emissivity: 0.8, "
                "ambient_temperature: 300}]");
}

static double final_rise(json_t *summary) {
    return number_at(summary, "steps.-1.mean_temperature") - 300;
}

START_TEST(the_result_converges_as_the_threshold_shrinks) {
    write_heated_rod();
    double rises[4];
    for (int i = 0; i < EH_COUNT(rises); i++)
        rises[i] = final_rise(
            heat_with(text_of(VARYING "--set heat.matl_change_threshold=%g", 0.2 / pow(3, i))));
    printf("rises: %.2f %.2f %.2f %.2f K\n", rises[0], rises[1], rises[2], rises[3]);
    for (int i = 0; i < 2; i++)
        ck_assert_double_eq_tol((rises[i] - rises[i + 1]) / (rises[i + 1] - rises[i + 2]), 3, 0.7);
}

/* In a rod at one temperature, each solve comes when the property has fallen by a factor of
 * 1 + threshold, or at most a tenth of the threshold more. */
START_TEST(the_field_is_solved_as_often_as_the_rule_says) {
    write_heated_rod();
    const char *const properties[][2] = {
        {"electrical_conductivity={table: [[300, 1e6], [340, 2e5]]}",
         "conductivity has changed by"},
        {"relative_permeability={table: [[300, 5], [340, 1]]}", "permeability has changed by"}};
    const double thresholds[] = {0.3, 0.1, 5};
    for (int i = 0; i < 2 * EH_COUNT(thresholds); i++) {
        const double threshold = thresholds[i / 2];
        const char *const notes =
            run("eh-run case.yaml -o out --set materials.metal.thermal_conductivity=1e6 --set "
                "heat.end_time=60 --set "
                "'materials.metal.%s' --set heat.matl_change_threshold=%g",
                properties[i % 2][0], threshold)
                .errors;
        json_t *const summary = summary_of("out/heat.h5");
        ck_assert_double_gt(final_rise(summary), 40);
        ck_assert_double_le(number_at(summary, "field_solves"),
                            1 + floor(log(5) / log1p(threshold)));
        ck_assert_double_ge(number_at(summary, "field_solves"),
                            1 + floor(log(5) / log1p(1.1 * threshold)));
        if (threshold < 4) assert_contains(notes, properties[i % 2][1]);
    }
}

START_TEST(a_later_field_solve_starts_from_the_earlier_one) {
    write_heated_rod();
    const double first =
        number_at(heat_with(VARYING "--set heat.matl_change_threshold=100"), "iterations");
    json_t *const summary =
        heat_with(VARYING "--set heat.matl_change_threshold=0.01 --set heat.end_time=2");
    ck_assert_double_gt(number_at(summary, "field_solves"), 5);
    ck_assert_double_lt(number_at(summary, "iterations") / number_at(summary, "field_solves"),
                        0.85 * first);
}

START_TEST(eh_solve_takes_the_materials_at_the_stated_temperature) {
    write_heated_rod();
    run("eh-mesh case.yaml | eh-source case.yaml - && eh-solve case.yaml case.source.h5 -o cold.h5 "
        "--set materials.metal.relative_permeability=4 && eh-solve case.yaml case.source.h5 -o "
        "hot.h5 --set materials.metal.electrical_conductivity=5e5");
    run("eh-solve case.yaml case.source.h5 -o a.h5 " VARYING
        "&& eh-solve case.yaml case.source.h5 -o b.h5 " VARYING "--set solver.temperature=1200");
    assert_close(power_of(summary_of("a.h5")), power_of(summary_of("cold.h5")), 1e-9);
    assert_close(power_of(summary_of("b.h5")), power_of(summary_of("hot.h5")), 1e-9);
    assert_exit("eh-solve case.yaml case.source.h5 --set heat=null " VARYING, 2,
                "give solver.temperature");
}

START_TEST(a_steady_state_is_where_a_long_run_ends) {
    write_heated_rod();
    const char *const cooled =
        VARYING "--set 'heat.boundaries.1={faces: side, type: convection, coefficient: 2000, "
                "ambient_temperature: 300}' --set heat.matl_change_threshold=0.002";
    assert_close(final_rise(heat_with(text_of("%s --set heat.steady=true", cooled))),
                 final_rise(heat_with(text_of("%s --set heat.end_time=1000", cooled))), 3e-3);
}

#define OWN_MESH                                                                                   \
    "--set 'heat_mesh={file: rod.geo, unit: mm, parameters: {radius: 20, length: 4, h: 2.2}}' "

START_TEST(another_heat_mesh_gets_all_the_power_on_any_ranks) {
    write_heated_rod();
    json_t *const same = heat_with(VARYING "--set heat.matl_change_threshold=0.05");
    json_t *const other =
        heat_with(VARYING OWN_MESH
                  "--set heat.matl_change_threshold=0.05 --set heat.data_mapper_kind=portage");
    const dataset alone = read_dataset("out/heat.h5", "restart/temperature");
    assert_close(number_at(other, "steps.0.power"), number_at(same, "steps.0.power"), 1e-12);
    assert_close(final_rise(other), final_rise(same), 0.01);
    heat_with(VARYING OWN_MESH "--set heat.matl_change_threshold=0.05 -n 2");
    ck_assert_double_le(share_of_peak(read_dataset("out/heat.h5", "restart/temperature"), alone),
                        1e-5);
}

START_TEST(a_killed_run_resumes_to_the_same_end) {
    write_heated_rod();
    const char *const options =
        VARYING "--set heat.matl_change_threshold=0.01 --set heat.checkpoint_interval=0";
    json_t *const unbroken = heat_with(options);
    run("eh-heat case.yaml out/source.h5 -o out/again.h5 %s 2>log &\n"
        "until grep -q 'field solve 25,' log; do sleep 0.01; done; kill -KILL $!; wait; test ! -e "
        "out/again.h5",
        options);
    ck_assert(json_is_false(value_at(summary_of("out/again.h5.checkpoint"), "finished")));
    const char *const log =
        run("mpirun -n 2 eh-heat case.yaml out/source.h5 -o out/again.h5 --resume %s", options)
            .errors;
    ck_assert_ptr_null(strstr(log, "field solve 1,"));
    json_t *const resumed = summary_of("out/again.h5");
    ck_assert_double_le(share_of_peak(read_dataset("out/again.h5", "steps/max_temperature"),
                                      read_dataset("out/heat.h5", "steps/max_temperature")),
                        1e-4);
    assert_close(number_at(resumed, "energy.stored") + number_at(resumed, "energy.lost"),
                 number_at(resumed, "energy.joule"), 1e-7);
    assert_close(number_at(resumed, "field_solves"), number_at(unbroken, "field_solves"), 0.02);
    ck_assert_str_eq(run("ls -A out | grep -v checkpoint.draft").output,
                     "again.h5\nheat.h5\nmesh.h5\nsource.h5\n");
}

START_TEST(a_finished_run_extends_without_a_new_field_solve) {
    write_heated_rod();
    const double unbroken = final_rise(heat_with("--set heat.output_interval=5"));
    heat_with("--set heat.output_interval=5 --set heat.end_time=10");
    ck_assert_ptr_null(strstr(
        run("eh-run case.yaml -o out --set heat.output_interval=5 --resume").errors, "cycle 1"));
    json_t *const extended = summary_of("out/heat.h5");
    assert_close(final_rise(extended), unbroken, 1e-4);
    assert_close(number_at(extended, "steps.4.time"), 20, 0);
    assert_exit("eh-run case.yaml -o out --resume --set heat.end_time=1", 2,
                "has already reached 20 s");
    assert_exit("eh-run case.yaml -o out --resume --set materials.metal.density=1", 2,
                "rerun eh-heat without --resume");
}

int main(void) {
    return RUN_TESTS(
        the_result_converges_as_the_threshold_shrinks,
        the_field_is_solved_as_often_as_the_rule_says,
        a_later_field_solve_starts_from_the_earlier_one,
        eh_solve_takes_the_materials_at_the_stated_temperature,
        a_steady_state_is_where_a_long_run_ends, another_heat_mesh_gets_all_the_power_on_any_ranks,
        a_killed_run_resumes_to_the_same_end, a_finished_run_extends_without_a_new_field_solve);
}
