/* The field solution against exact ones, and against its own symmetries. */
#include "support/cases.h"

START_TEST(the_power_in_a_rod_converges_at_second_order) {
    write_rod_case();
    double errors[3];
    for (int i = 0; i < 3; i++) {
        const double h = 2.0 / (1 << i);
        const double power =
            power_of(solve_with("--set mesh.parameters.h=%g --set mesh.parameters.length=%g --set "
                                "solver.steady_state_tol=1e-4",
                                h, 2 * h));
        errors[i] = fabs(power / (rod_power_per_length(test_rod) * 2e-3 * h / 4) - 1);
    }
    for (int i = 0; i < 2; i++) ck_assert_double_eq_tol(log2(errors[i] / errors[i + 1]), 2, 0.3);
    ck_assert_double_le(errors[2], 1e-3);
}

static double complex probed(const char *csv, int row, const char *name) {
    return csv_value(csv, row, text_of("%s_re", name)) +
           I * csv_value(csv, row, text_of("%s_im", name));
}

static const char *probe_radius(const char *field) {
    return run("eh-post probe out/joule.h5 --field %s --line 0,0,2mm:0.02,0,2mm -n 5", field)
        .output;
}

START_TEST(probed_phasors_follow_the_bessel_solution) {
    write_rod_case();
    solve_with("--set mesh.parameters.h=1 --set materials.metal.relative_permeability=2 --set "
               "source.frequency=1000");
    const exact_rod rod = {0.02, 1e6, 2, 1000, 1e4};
    const char *const b = probe_radius("B"), *const h = probe_radius("H"),
                      *const e = probe_radius("E"), *const j = probe_radius("J"),
                      *const q = probe_radius("q");
    const double peak = cabs(rod_electric_field(rod, rod.radius));
    for (int row = 0; row < 5; row++) {
        const double r = csv_value(b, row, "x");
        ck_assert_double_le(cabs(probed(h, row, "Hz") - rod_axial_field(rod, r)),
                            0.01 * rod.strength);
        ck_assert_double_le(cabs(probed(b, row, "Bz") / (2 * MU0) - rod_axial_field(rod, r)),
                            0.01 * rod.strength);
        ck_assert_double_le(cabs(probed(e, row, "Ey") - rod_electric_field(rod, r)), 0.02 * peak);
        ck_assert_double_le(cabs(probed(j, row, "Jy") / 1e6 - rod_electric_field(rod, r)),
                            0.02 * peak);
        ck_assert_double_eq_tol(csv_value(q, row, "q"),
                                1e6 * eh_square(cabs(rod_electric_field(rod, r))) / 2,
                                0.04 * 1e6 * peak * peak / 2);
    }
}

START_TEST(displacement_current_counts_at_microwave_frequencies) {
    write_rod_case();
    json_t *const summary =
        solve_with("--set mesh.parameters.h=1 --set materials.metal.electrical_conductivity=0.3 "
                   "--set source.frequency=3GHz");
    assert_close(power_of(summary),
                 rod_power_per_length((exact_rod){0.02, 0.3, 1, 3e9, 1e4}) * TEST_ROD_SHARE, 5e-3);
}

/* The first turn takes (x, y, z) to (z, x, y), and the second to (y, z, x). */
START_TEST(a_problem_turned_to_each_axis_has_the_same_power) {
    write_ball_case();
    const char *const common =
        "--set 'boundaries=[{faces: rest, type: applied}]' --set source.uniform_strength=-2000";
    const double along_z =
        power_of(solve_with("%s --set 'source.coils.0.center=[0.01, 0.012, 0.007]'", common));
    assert_close(power_of(solve_with(
                     "%s --set 'mesh.rotation_angles=[90, 0, 90]' --set source.orientation=x --set "
                     "'source.coils.0.center=[0.007, 0.01, 0.012]'",
                     common)),
                 along_z, 1e-6);
    assert_close(power_of(solve_with(
                     "%s --set 'mesh.rotation_angles=[-90, -90, 0]' --set source.orientation=y "
                     "--set 'source.coils.0.center=[0.012, 0.007, 0.01]'",
                     common)),
                 along_z, 1e-6);
}

START_TEST(a_stack_of_loops_equals_its_single_loops_and_rms_doubles_the_power) {
    write_ball_case();
    const double stack = power_of(solve_with("-q"));
    json_t *const singles =
        solve_with("--set source.amplitude=rms --set 'source.coils=[{radius: 0.05, center: [0, 0, "
                   "0.02], current: 500}, {radius: 0.05, center: [0, 0, -0.02], current: 500}]'");
    assert_close(power_of(singles), 2 * stack, 1e-6);
    ck_assert_ptr_null(strstr(run("eh-post summary out/joule.h5").output, "symmetry"));
}

/* With no conduction to speak of, the field is the coil's own, and P = σ ω² B² π R⁵ / 15 in a
 * uniform one. */
START_TEST(a_poor_conductor_leaves_the_source_field_as_it_is) {
    write_ball_case();
    solve_with("--set materials.metal.electrical_conductivity=0.01 --set mesh.parameters.h=2");
    const char *const field = run("eh-post probe out/joule.h5 --field H --point 0,0,0.01").output;
    assert_close(csv_value(field, 0, "Hz_re"),
                 250 * 0.0025 * (pow(0.0025 + 1e-4, -1.5) + pow(0.0025 + 9e-4, -1.5)), 5e-3);
    json_t *const uniform =
        solve_with("--set materials.metal.electrical_conductivity=0.01 --set source.coils=[] --set "
                   "source.uniform_strength=1 --set mesh.parameters.h=2");
    assert_close(power_of(uniform),
                 0.01 * eh_square(2000 * M_PI * MU0) * M_PI * pow(0.02, 5) / 15 / 8, 0.01);
}

/* In millimetres, tonnes, seconds and amperes: the watt becomes 1000, and so does the henry. */
START_TEST(another_system_of_units_gives_the_same_power) {
    write_rod_case();
    const double watts = power_of(solve_with("-q"));
    json_t *const other = solve_with(
        "--set mesh.unit=null --set mesh.scale=1 --set source.uniform_strength=10 --set "
        "source.frequency=2000 --set materials.metal.electrical_conductivity=1 "
        "--set constants.vacuum_permeability=%.17g --set constants.vacuum_permittivity=%.17g",
        MU0, EPSILON0 / 1e6);
    assert_close(power_of(other), 1000 * watts, 1e-6);
}

START_TEST(c_ratio_divides_the_permittivity_of_air_by_its_square) {
    write_ball_case();
    const double plain = power_of(solve_with("-q")),
                 slowed = power_of(solve_with("--set solver.c_ratio=3e-6"));
    ck_assert_double_gt(fabs(slowed / plain - 1), 1e-3);
    assert_close(
        power_of(solve_with("--set materials.gas.relative_permittivity=%.17g --set regions.air=gas",
                            1 / 9e-12)),
        slowed, 1e-6);
}

int main(void) {
    return RUN_TESTS(the_power_in_a_rod_converges_at_second_order,
                     probed_phasors_follow_the_bessel_solution,
                     displacement_current_counts_at_microwave_frequencies,
                     a_problem_turned_to_each_axis_has_the_same_power,
                     a_stack_of_loops_equals_its_single_loops_and_rms_doubles_the_power,
                     a_poor_conductor_leaves_the_source_field_as_it_is,
                     another_system_of_units_gives_the_same_power,
                     c_ratio_divides_the_permittivity_of_air_by_its_square);
}
