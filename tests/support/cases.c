#include "support/cases.h"

const exact_rod test_rod = {0.02, 1e6, 1, 2000, 1e4};

void write_rod_case(void) {
    run("cp \"$PROJECT/pipelines/examples/rod/rod.geo\" .");
    write_file("case.yaml",
               "mesh: {file: rod.geo, unit: mm, parameters: {radius: 20, length: 4, h: 2}}\n"
               "materials:\n"
               "  metal: {electrical_conductivity: 1e6, density: 8000, specific_heat: 500, "
               "thermal_conductivity: 20}\n"
               "regions: {rod: metal}\n"
               "source: {frequency: 2 kHz, uniform_strength: 1e4}\n"
               "boundaries:\n"
               "  - {faces: side, type: applied}\n"
               "  - {faces: cuts, type: pec}\n"
               "  - {faces: ends, type: pmc}\n");
}

void write_ball_case(void) {
    run("cp \"$PROJECT/tests/data/ball.geo\" . && cp \"$PROJECT/tests/data/ball.yaml\" case.yaml");
}

void add_heating(const char *keys) {
    write_file("case.yaml",
               text_of("%sheat: {initial_temperature: 300, %s}\n", read_file("case.yaml"), keys));
}

json_t *heat_with(const char *options) {
    json_t *const summary = solve_with("%s", options);
    const double joule = number_at(summary, "energy.joule"),
                 stored = number_at(summary, "energy.stored"),
                 lost = number_at(summary, "energy.lost");
    ck_assert_msg(fabs(stored + lost - joule) <= 1e-7 * (joule > 0 ? joule : fabs(lost)),
                  "%.12g J is not %.12g + %.12g", joule, stored, lost);
    return summary;
}

void write_sphere_case(void) {
    run("cp \"$PROJECT/pipelines/examples/sphere/sphere.geo\" \"$PROJECT/tests/data/torus.geo\" . "
        "&& cp \"$PROJECT/tests/data/sphere.yaml\" case.yaml");
}

double probe_value(const char *field, const char *point, const char *column) {
    return csv_value(run("eh-post probe out/joule.h5 --field %s --point %s", field, point).output,
                     0, column);
}
