/* The files of every format_version so far still open whole. */
#include "io/store.h"
#include "support/cases.h"

static const exact_rod rod = {0.01, 1e6, 1, 5000, 1e5};
static const double length = 0.02 / (2 * M_PI) * 0.3e-3;

static void check_version(int version) {
    run("cp \"$PROJECT\"/tests/data/stored/{case.yaml,sliver.geo,%d/*.h5} .", version);
    const double power = length * rod_power_per_length(rod), capacity = 4e6 * length * M_PI * 1e-4;
    assert_close(number_at(summary_of("mesh.h5"), "regions.rod.volume"), capacity / 4e6, 1e-3);
    assert_close(number_at(summary_of("source.h5"), "intervals.0.frequency"), 5000, 0);
    assert_close(power_of(summary_of("joule.h5")), power, 1e-3);
    assert_close(number_at(summary_of("heat.h5"), "steps.-1.mean_temperature") - 300,
                 power / capacity, 1e-3);
    assert_close(
        csv_value(run("eh-post probe joule.h5 --field H --point 0.009,0,0").output, 0, "Hz_re"),
        creal(rod_axial_field(rod, 0.009)), 0.01);
    run("for file in joule heat; do eh-post report $file.h5 && eh-post vtk $file.h5 || exit; done");

    run("eh-source case.yaml mesh.h5 | eh-solve case.yaml - && eh-solve case.yaml source.h5 -o "
        "again.h5");
    assert_close(power_of(summary_of("case.joule.h5")), power, 1e-3);
    assert_close(power_of(summary_of("again.h5")), power, 1e-3);
    run("eh-heat case.yaml source.h5 -o heat.h5 --resume --set heat.end_time=2");
    assert_close(number_at(summary_of("heat.h5"), "steps.2.mean_temperature") - 300,
                 2 * power / capacity, 1e-3);
}

START_TEST(stored_files_give_their_results_and_feed_the_next_stage) {
    for (int version = 1; version <= EH_FORMAT_VERSION; version++) check_version(version);
}

/* A sphere of 10 mm has the susceptibility −3/2 (1 − 3 / x² + 3 cot(x) / x), with x = k a. */
static double power_of_ball(void) {
    const double omega = 2 * M_PI * 2000;
    const double complex x = 0.01 * csqrt(I * omega * MU0 * 1e6);
    const double loss = fabs(cimag(1.5 * (1 - 3 / (x * x) + 3 / (x * ctan(x)))));
    return omega * MU0 * 1e10 / 2 * loss * 4 * M_PI / 3 * 1e-6;
}

static void check_round_version(int version) {
    run("cp \"$PROJECT\"/tests/data/stored/{round.yaml,round.geo,%d/round/*.h5} .", version);
    const double sector_power = power_of_ball() / 1440;
    assert_close(power_of(summary_of("joule.h5")), sector_power, 1e-3);
    run("for file in joule heat; do eh-post probe $file.h5 -f B --point 0,0.005,-0.002 && eh-post "
        "vtk --whole $file.h5 || exit; done");

    run("eh-source round.yaml mesh.h5 | eh-solve round.yaml -");
    assert_close(power_of(summary_of("round.joule.h5")), sector_power, 1e-3);
    run("eh-heat round.yaml source.h5 -o heat.h5 --resume --set heat.end_time=1.5");
    run("eh-run round.yaml -o . --resume --set heat.end_time=2");
    run("eh-heat round.yaml source.h5 -o unbroken.h5 --set heat.end_time=2");
    json_t *const resumed = summary_of("heat.h5"), *const unbroken = summary_of("unbroken.h5");
    assert_close(number_at(resumed, "steps.-1.mean_temperature") - 300,
                 2 * power_of_ball() / (4e6 * 4 * M_PI / 3 * 1e-6), 1e-3);
    assert_close(number_at(resumed, "steps.-1.max_temperature") - 300,
                 number_at(unbroken, "steps.-1.max_temperature") - 300, 1e-3);
    if (version > 1) return;

    run("eh-mesh round.yaml -o mesh.h5 | eh-source round.yaml - -o source.h5");
    assert_exit("eh-heat round.yaml source.h5 -o heat.h5 --resume --set heat.end_time=3", 2,
                "was made on another mesh");
}

START_TEST(so_do_those_of_an_axisymmetric_model) {
    for (int version = 1; version <= EH_FORMAT_VERSION; version++) check_round_version(version);
}

int main(void) {
    return RUN_TESTS(stored_files_give_their_results_and_feed_the_next_stage,
                     so_do_those_of_an_axisymmetric_model);
}
