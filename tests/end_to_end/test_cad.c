/* From CAD and from bare parts to a power, with no sizes given. */
#include "support/cad.h"
#include "support/cases.h"

static void assert_sphere(const char *options, double exact, double skin_depth) {
    json_t *const summary = solve_with("%s", options);
    printf("%.0f cells: %+.2f%%\n", number_at(summary, "cells"),
           100 * (power_of(summary) / exact - 1));
    assert_close(power_of(summary), exact, 0.005);
    assert_close(number_at(summary, "intervals.0.regions.part1.skin_depth"), skin_depth, 0.01);
    ck_assert_str_eq(warnings_of(summary), "");
}

START_TEST(five_spheres_from_step_meet_their_series) {
    write_cad_sphere();
    assert_sphere("", SPHERE_POWER, 7.118e-3);
    assert_sphere("--set source.frequency=200 --set materials.metal.relative_permeability=50",
                  0.772795, 5.033e-3);
    assert_sphere(UNDER_LOOP, 19.4460, 7.118e-3);
    assert_sphere(AS_IMPEDANCE
                  "--set source.frequency=1e5 --set materials.metal.electrical_conductivity=5e6 "
                  "--set materials.metal.relative_permeability=100",
                  746.409, 7.118e-5);
    assert_sphere(AS_IMPEDANCE UNDER_LOOP
                  "--set source.frequency=1e5 --set materials.metal.electrical_conductivity=5.8e7",
                  20.3326, 2.090e-4);
}

START_TEST(a_brep_a_script_and_a_bare_mesh_get_their_air_too) {
    write_cad_sphere();
    run("gmsh part.geo -0 -o part.brep && echo 'Physical Volume(\"part1\") = {1};' | cat part.geo "
        "- >named.geo && gmsh named.geo -3 -order 2 -clmax 5 -o part.msh");
    assert_close(power_of(solve_with("--set 'mesh={file: part.brep, unit: mm}'")), SPHERE_POWER,
                 0.01);
    assert_close(power_of(solve_with("--set 'mesh={file: part.geo, unit: mm, air: auto}'")),
                 SPHERE_POWER, 0.01);
    assert_close(
        power_of(solve_with("--set 'mesh={file: part.msh, unit: mm, air: auto, order: 2}'")),
        SPHERE_POWER, 0.01);
    json_t *const mesh = summary_of("out/mesh.h5");
    assert_close(number_at(mesh, "face_sets.part1_surface.area"), 4 * M_PI * 0.02 * 0.02, 1e-3);
    ck_assert(number_at(mesh, "regions.air.volume") > 20 * number_at(mesh, "regions.part1.volume"));
}

START_TEST(a_script_keeps_its_own_sizes_and_their_first_order) {
    write_cad_sphere();
    run("echo 'MeshSize{PointsOf{Volume{1};}} = 15;' >>part.geo");
    json_t *const coarse =
        solve_with("--set 'mesh={file: part.geo, unit: mm, air: auto}' --set source.frequency=5e4");
    ck_assert_int_eq(number_at(summary_of("out/mesh.h5"), "order"), 1);
    assert_contains(warnings_of(coarse), "its skin is under-resolved");
    ck_assert(number_at(coarse, "intervals.0.regions.part1.cells_across_skin") < 1);
}

START_TEST(cells_that_are_too_large_draw_the_warning_at_second_order_too) {
    write_cad_sphere();
    assert_contains(warnings_of(solve_with("--set 'mesh.size=10 mm' --set source.frequency=1e5")),
                    "its skin is under-resolved");
}

static json_t *mesh_with(const char *options) {
    run("eh-mesh case.yaml -o mesh.h5 %s", options);
    return summary_of("mesh.h5");
}

START_TEST(solids_take_their_names_and_are_joined_where_they_touch) {
    write_cad_sphere();
    write_part("Box(1) = {0, 0, 0, 10, 10, 10}; Box(2) = {10, 2, 2, 5, 5, 5};");
    json_t *const mesh = mesh_with("");
    assert_close(number_at(mesh, "regions.part1.volume"), 1e-6, 1e-9);
    assert_close(number_at(mesh, "regions.part2.volume"), 125e-9, 1e-9);
    assert_close(number_at(mesh, "face_sets.part2_surface.area"), 125e-6, 1e-9);
    run("sed -i -E \"s/'Open CASCADE STEP translator [0-9.]+ 1\\.2'/'pin: 1'/\" part.step");
    assert_close(number_at(mesh_with(""), "regions.pin: 1.volume"), 125e-9, 1e-9);
    write_part("Box(1) = {0, 0, 0, 10, 10, 10}; Box(2) = {8, 2, 2, 5, 5, 5};");
    assert_exit("eh-mesh case.yaml", 2, "\"part1\" and \"part2\" overlap in a volume of 50");
}

START_TEST(a_step_file_brings_its_own_unit) {
    write_cad_sphere();
    write_part("Box(1) = {0, 0, 0, 1, 1, 1};");
    run("sed -i 's/SI_UNIT(.MILLI.,.METRE.)/SI_UNIT(.CENTI.,.METRE.)/' part.step");
    assert_close(number_at(mesh_with(""), "regions.part1.volume"), 1e-6, 1e-9);
    ck_assert_str_eq(warnings_of(mesh_with("--set mesh.unit=cm")), "");
    json_t *const overruled = mesh_with("--set mesh.unit=mm");
    assert_close(number_at(overruled, "regions.part1.volume"), 1e-9, 1e-9);
    assert_contains(warnings_of(overruled), "the file states a unit of 0.01 m");
}

START_TEST(a_thin_curved_wall_keeps_its_volume) {
    write_cad_sphere();
    write_part("Cylinder(1) = {0, 0, 0, 0, 0, 20, 20}; Cylinder(2) = {0, 0, 0, 0, 0, 20, 19.7};"
               "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}");
    json_t *const mesh = mesh_with("--set source.frequency=50");
    assert_close(number_at(mesh, "regions.part1.volume"), M_PI * (400 - 19.7 * 19.7) * 20e-9, 3e-3);
    ck_assert_str_eq(warnings_of(mesh), "");
}

START_TEST(a_file_that_is_no_solid_is_refused) {
    write_cad_sphere();
    run("head -c 1500 part.step >cut.step; echo 'System \"touch ran\";' >script.step");
    assert_exit("eh-mesh case.yaml --set mesh.file=cut.step", 2, "cut.step: the file is cut off");
    assert_exit("eh-mesh case.yaml --set mesh.file=script.step", 2, "not a STEP file");
    run("test ! -e ran");
    write_part("Disk(1) = {0, 0, 0, 20};");
    assert_exit("eh-mesh case.yaml", 2, "holds no solid");
}

START_TEST(a_mesh_goes_stale_with_what_its_sizes_follow) {
    write_cad_sphere();
    run("eh-mesh case.yaml -o mesh.h5 && sed -i 's/1e4/2e4/; s/8000/7000/' case.yaml");
    run("eh-source case.yaml mesh.h5 -o source.h5 --set source.frequency=4000");
    run("sed -i 's/1e6/5e7/' case.yaml");
    assert_exit("eh-solve case.yaml source.h5", 2,
                "sized for a different \"materials\" in case.yaml; rerun eh-mesh, then eh-source");
}

START_TEST(an_applied_boundary_near_the_part_draws_a_warning) {
    write_sphere_case();
    const char *const options = "--set boundaries.2.type=applied --set mesh.parameters.h=2.5";
    assert_contains(warnings_of(solve_with("%s --set mesh.parameters.air=30", options)),
                    "applied faces are so near");
    ck_assert_str_eq(warnings_of(solve_with("%s --set mesh.parameters.air=200", options)), "");
}

/* A half-space cools at its surface to exp(β²) erfc β of the difference, with β = h √(α t) / k. */
START_TEST(the_sizes_follow_a_quench) {
    write_cad_sphere();
    write_part("Cylinder(1) = {0, 0, -10, 0, 0, 20, 20};");
    add_heating("end_time: 1.05, boundaries: [{faces: surface, type: convection, coefficient: 2e4, "
                "ambient_temperature: 200, factor: {table: [[1, 0], [1.000001, 1]]}}]");
    const char *const options = "--set mesh.axisymmetric=z --set source.uniform_strength=3e3";
    ck_assert_str_eq(warnings_of(heat_with(options)), "");
    const double beta = 2e4 * sqrt(5e-6 * 0.05) / 20;
    assert_close(
        300 - csv_value(run("eh-post probe out/heat.h5 -f T --point 5mm,0,10mm").output, 0, "T"),
        100 * (1 - exp(beta * beta) * erfc(beta)), 0.01);
    assert_contains(
        warnings_of(heat_with(
            text_of("%s --set mesh.layers=none --set 'mesh.size=4 mm' --set heat.end_time=1.005",
                    options))),
        "heat.boundaries.0 acts on a layer of 0.00016 m");
}

START_TEST(a_short_pulse_is_among_the_stored_states) {
    write_cad_sphere();
    add_heating("end_time: 10");
    json_t *const summary = heat_with("--set mesh.axisymmetric=z --set 'source.times=[0.2, 0.8]' "
                                      "--set 'source.uniform_strength=[0, 1e4, 0]'");
    ck_assert(number_at(summary, "steps.1.time") == 0.2 &&
              number_at(summary, "steps.2.time") == 0.8);
    assert_close(number_at(summary, "steps.1.whole_power"), SPHERE_POWER, 0.005);
}

int main(void) {
    return RUN_TESTS(
        five_spheres_from_step_meet_their_series, a_brep_a_script_and_a_bare_mesh_get_their_air_too,
        a_script_keeps_its_own_sizes_and_their_first_order,
        cells_that_are_too_large_draw_the_warning_at_second_order_too,
        solids_take_their_names_and_are_joined_where_they_touch, a_step_file_brings_its_own_unit,
        a_thin_curved_wall_keeps_its_volume, a_file_that_is_no_solid_is_refused,
        a_mesh_goes_stale_with_what_its_sizes_follow,
        an_applied_boundary_near_the_part_draws_a_warning, the_sizes_follow_a_quench,
        a_short_pulse_is_among_the_stored_states);
}
