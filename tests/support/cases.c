#include "support/cases.h"

const exact_rod test_rod = {0.02, 1e6, 1, 2000, 1e4};

void write_rod_case(void) {
    run("cp \"$PROJECT/pipelines/examples/rod/rod.geo\" .");
    write_file("case.yaml",
               "mesh: {file: rod.geo, unit: mm, parameters: {radius: 20, length: 4, h: 2}}\n"
               "materials:\n"
               "  metal: {electrical_conductivity: 1e6}\n"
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
