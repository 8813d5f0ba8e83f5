/* TEAM problem 7 against its measurements, and other people's meshed coils. */
#include "support/shell.h"
#include "table/csv.h"

/* Reads a table of measurements, and returns our field at 17 points of its line. */
static const char *beside(eh_table *measured, const char *name, const char *field, int height,
                          int interval) {
    assert_ok(eh_table_read(measured, text_of("%s/team7/%s", getenv("EH_REFERENCE_DIR"), name)));
    return run("eh-post probe out/joule.h5 --field %s --line 0,72mm,%dmm:288mm,72mm,%dmm -n 17 "
               "--interval %d",
               field, height, height, interval)
        .output;
}

/* The rms difference of Bz along A1-B1, over the line's peak. The columns at 90° are minus the
 * imaginary part. */
static double difference_from_measurement(int interval, int part) {
    EH_SCOPED(eh_table_destroy) eh_table measured = {0};
    const char *const line = beside(&measured, "bz_A1B1.csv", "B", 34, interval);
    double squares = 0, peak = 0;
    for (int row = 0; row < 17; row++) {
        const double gauss =
            1e4 * (part == 0 ? csv_value(line, row, "Bz_re") : -csv_value(line, row, "Bz_im"));
        squares += eh_square(gauss - eh_table_at(&measured, row, 1 + 2 * interval + part)) / 17;
        peak = eh_max(peak, fabs(eh_table_at(&measured, row, 1 + 2 * interval)));
    }
    return sqrt(squares) / peak;
}

/* The same for the phasor of Jy on the plate's top, with the table's two instants exchanged. */
static double difference_of_current_density(int interval) {
    EH_SCOPED(eh_table_destroy) eh_table measured = {0};
    const char *const line = beside(&measured, "jy_top.csv", "J", 19, interval);
    double squares = 0, peak = 0;
    for (int row = 0; row < 12; row++) {
        const int point = (int)lround(eh_table_at(&measured, row, 0) / 18);
        const double imaginary = 1e6 * eh_table_at(&measured, row, 1 + 2 * interval),
                     real = -1e6 * eh_table_at(&measured, row, 2 + 2 * interval);
        squares += eh_square(csv_value(line, point, "Jy_re") - real) / 12 +
                   eh_square(csv_value(line, point, "Jy_im") - imaginary) / 12;
        peak = eh_max(peak, hypot(real, imaginary));
    }
    return sqrt(squares) / peak;
}

static void assert_coil_supplies_power(json_t *summary) {
    assert_close(eh_square(number_at(summary, "intervals.0.coils.0.current")) *
                     number_at(summary, "intervals.0.coils.0.resistance_change") / 2,
                 power_of(summary), 5e-3);
}

START_TEST(the_worked_example_meets_the_measured_field) {
    run("cp \"$PROJECT\"/pipelines/examples/team7/{case.yaml,team7.geo} .");
    json_t *const stepped = solve_with("-q");
    const double claimed[2][2] = {{0.02, 0.01}, {0.025, 0.03}};
    for (int interval = 0; interval < 2; interval++) {
        for (int part = 0; part < 2; part++) {
            const double difference = difference_from_measurement(interval, part);
            printf("interval %d, part %d: %.2f%%\n", interval, part, 100 * difference);
            ck_assert_double_lt(difference, claimed[interval][part]);
        }
        const double difference = difference_of_current_density(interval);
        printf("interval %d, Jy: %.2f%%\n", interval, 100 * difference);
        ck_assert_double_lt(difference, 0.03);
    }
    assert_coil_supplies_power(stepped);
    run("eh-solve case.yaml out/source.h5 -o direct.h5 --set solver.method=frequency_domain");
    for (int i = 0; i < 2; i++)
        assert_close(number_at(summary_of("direct.h5"), text_of("intervals.%d.power", i)),
                     number_at(stepped, text_of("intervals.%d.power", i)), 1e-3);
}

static json_t *solve_meshed(const char *text) {
    run("ln -sf \"$EH_REFERENCE_DIR\"/meshes/*.msh .");
    write_file("case.yaml",
               text_of("materials: {aluminium: {electrical_conductivity: 3.526e7}}\n%s", text));
    json_t *const direct = solve_with("--set solver.method=frequency_domain");
    json_t *const stepped = solve_with("-q");
    assert_close(power_of(stepped), power_of(direct), 1e-3);
    assert_coil_supplies_power(stepped);
    return stepped;
}

/* The ring's conductance is σ h ∫ dr / (0.4 m + 2πr), from r = 25 to 50 mm. */
START_TEST(a_closed_coil_of_the_mesh_drives_team_7) {
    json_t *const summary = solve_meshed(
        "mesh: {file: team7-tet10.msh, unit: m}\nregions: {Plate: aluminium, Air: vacuum}\n"
        "source: {frequency: 50, coils: [{shape: mesh, region: Coil, electrical_conductivity: "
        "5.8e7, current: 2742}]}\n");
    assert_close(number_at(summary, "intervals.0.coils.0.resistance"),
                 2 * M_PI / (5.8e7 * 0.1 * log((0.4 + 0.1 * M_PI) / (0.4 + 0.05 * M_PI))), 0.05);
    ck_assert_double_lt(difference_from_measurement(0, 0),
                        0.1); /* it has one cell through the plate */
}

START_TEST(a_helix_of_the_mesh_drives_a_tube) {
    json_t *const summary = solve_meshed(
        "mesh: {file: helix-and-tube.msh, unit: m}\nregions: {2: aluminium, 3: vacuum}\n"
        "source: {frequency: 50, coils: [{shape: mesh, region: 1, terminals: [6, 7], "
        "electrical_conductivity: 5.8e7, current: 100}]}\n");
    ck_assert_double_gt(power_of(summary), 0);
    ck_assert_double_lt(number_at(summary, "intervals.0.coils.0.inductance_change"), 0);
}

int main(void) {
    return RUN_REFERENCE_TESTS(the_worked_example_meets_the_measured_field,
                               a_closed_coil_of_the_mesh_drives_team_7,
                               a_helix_of_the_mesh_drives_a_tube);
}
