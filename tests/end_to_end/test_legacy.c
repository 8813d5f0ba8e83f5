/* Truchas's legacy boundaries against the same ones by face set. */
#include "support/shell.h"

static void write_case(const char *parameters, int axis) {
    static const char *const turns[] = {"[90, 0, 90]", "[-90, -90, 0]", "[0, 0, 0]"};
    run("cp \"$PROJECT/tests/data/cone.geo\" .");
    write_file("case.yaml",
               text_of("mesh: {file: cone.geo, unit: mm, parameters: {%s}, rotation_angles: %s}\n"
                       "materials: {metal: {electrical_conductivity: 1e6}}\n"
                       "regions: {part: metal}\n"
                       "source: {frequency: 500, orientation: %c, coils: [{radius: 0.04, current: "
                       "100}]}\n"
                       "boundaries: [{faces: outside, type: applied}, {faces: rest, type: pec}]\n",
                       parameters, turns[axis], 'x' + axis));
}

static const char *legacy(const char *type, int axis) {
    return text_of(
        "--set 'boundaries={use_legacy_bc: true, em_domain_type: %s, symmetry_axis: %c}'", type,
        'x' + axis);
}

/* The solver sees no more of the boundaries than these types. */
START_TEST(each_domain_on_each_axis_equals_its_explicit_boundaries) {
    const char *const domains[][2] = {{"full_cylinder", "span: 360"},
                                      {"half_cylinder", "start: -90, span: 180"},
                                      {"quarter_cylinder", "span: 90"},
                                      {"frustum", "top: 12"},
                                      {"frustum", "top: 12, start: 60, span: 30"},
                                      {"frustum", "top: 26, start: 30, span: 210"}};
    for (int i = 0; i < 3 * EH_COUNT(domains); i++) {
        write_case(domains[i / 3][1], i % 3);
        run("eh-mesh case.yaml -o m.h5 && eh-source case.yaml m.h5 -o listed.h5 && eh-source "
            "case.yaml m.h5 -o inferred.h5 %s && h5diff listed.h5 inferred.h5 /source",
            legacy(domains[i / 3][0], i % 3));
    }
    assert_close(power_of(solve_with("%s", legacy("frustum", 2))), power_of(solve_with("-q")),
                 1e-9);
}

START_TEST(a_mesh_of_another_shape_is_refused) {
    const char *const wrong[][3] = {{"span: 90", "half_cylinder", "use quarter_cylinder"},
                                    {"top: 12", "full_cylinder", "not a full_cylinder"},
                                    {"top: 12, span: 45", "frustum", "not a frustum"}};
    for (int i = 0; i < EH_COUNT(wrong); i++) {
        write_case(wrong[i][0], 2);
        assert_exit(text_of("eh-run case.yaml %s", legacy(wrong[i][1], 2)), 2, wrong[i][2]);
    }
    write_case("span: 360", 2);
    assert_exit(text_of("eh-run case.yaml %s", legacy("full_cylinder", 0)), 2, "about the x axis");
}

int main(void) {
    return RUN_TESTS(each_domain_on_each_axis_equals_its_explicit_boundaries,
                     a_mesh_of_another_shape_is_refused);
}
