/* Parts from several files, from profiles, and by the names and units that CAD gives them. */
#include "support/cad.h"

static json_t *mesh_with(const char *keys) {
    write_file("m.yaml", text_of("mesh: {%s}\n", keys));
    run("eh-mesh m.yaml -o m.h5");
    return summary_of("m.h5");
}

static double volume_of(json_t *mesh, const char *region) {
    return number_at(mesh, text_of("regions.%s.volume", region));
}

START_TEST(a_solid_answers_to_its_body_and_to_its_released_name) {
    write_cad_sphere();
    write_part("Box(1) = {0, 0, 0, 10, 10, 10}; Box(2) = {20, 0, 0, 10, 10, 10};");
    run("sed -i \"0,/BREP(''/s//BREP('left_1'/; s/BREP(''/BREP('right'/\" part.step");
    write_file("case.yaml", "mesh: {file: part.step, accuracy: draft}\n"
                            "materials: {a: {electrical_conductivity: 1e6}}\n"
                            "regions: {part1: vacuum, right: a}\n"
                            "source: {frequency: 50, uniform_strength: 1e4}\n");
    ck_assert(number_at(solve_with("--set mesh.air=auto"), "intervals.0.regions.right.power") > 0);
    ck_assert(
        csv_value(run("eh-post probe out/joule.h5 -f q --point 22mm,2mm,2mm").output, 0, "q") > 0);
    json_t *const mesh = summary_of("out/mesh.h5");
    ck_assert_str_eq(json_string_value(value_at(mesh, "regions.part1.aliases.0")), "left_1");
    ck_assert_str_eq(json_string_value(value_at(mesh, "regions.right.aliases.0")), "part2");
}

START_TEST(the_unit_is_that_of_the_geometry) {
    write_part("Box(1) = {0, 0, 0, 10, 10, 10};");
    run("sed -i 's/^DATA;/&#9000=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));/' part.step");
    json_t *const mesh = mesh_with("file: part.step, unit: mm, air: none");
    assert_close(volume_of(mesh, "part1"), 1e-6, 1e-9);
    ck_assert_str_eq(warnings_of(mesh), "");
}

/* The second box is emptied, and refers to a file with a smaller one in centimetres. */
START_TEST(an_assembly_takes_its_parts_from_their_files) {
    write_part("Box(1) = {5, 0, 0, 1, 1, 1};");
    run("sed 's/.MILLI./.CENTI./' part.step > Pin.STEP");
    write_part("Box(1) = {0, 0, 0, 10, 10, 10}; Box(2) = {20, 0, 0, 5, 5, 5};");
    run("body=$(grep -o '^#[0-9]* = MANIFOLD' part.step | tail -1 | cut -d' ' -f1);"
        "product=$(grep -o '^#[0-9]* = PRODUCT_DEFINITION(' part.step | tail -1 | cut -d' ' -f1);"
        "sed -i \"s/,$body)/)/; s/^DATA;/&#9000=DOCUMENT_TYPE('');"
        "#9001=DOCUMENT_FILE('pin.step','',\\$,#9000,'',\\$);"
        "#9002=APPLIED_DOCUMENT_REFERENCE(#9001,'',($product));/\" part.step");
    json_t *const mesh = mesh_with("file: part.step, air: none");
    assert_close(volume_of(mesh, "part2"), 1e-6, 1e-9);
    assert_close(number_at(mesh, "bounds.max.0"), 0.06, 1e-9);

    assert_exit("echo >> Pin.STEP; eh-source m.yaml m.h5", 2, "part.step has changed");
    assert_exit("rm Pin.STEP; eh-mesh m.yaml", 2, "in the file pin.step, which is missing");
}

/* Gmsh cannot write IGES, so these are the six faces of a cube of 1 inch, as bilinear patches. */
static void write_iges_cube(int face_count) {
    const char *directory = "", *data = "";
    for (int face = 0; face < face_count; face++) {
        const char *points = "";
        for (int corner = 0; corner < 4; corner++) {
            int at[3];
            at[face / 2] = face % 2;
            at[(face / 2 + 1) % 3] = corner % 2;
            at[(face / 2 + 2) % 3] = corner / 2;
            points = text_of("%s%d.,%d.,%d.,", points, at[0], at[1], at[2]);
        }
        const int line = 2 * face + 1;
        directory = text_of("%s%8d%8d%48s00000000D%7d\n%8d%24d%8d%32sD%7d\n", directory, 128, line,
                            "", line, 128, 2, 0, "", line + 1);
        data = text_of("%s%-64s%8dP%7d\n%-64s%8dP%7d\n", data,
                       "128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,", line, line,
                       text_of("%s0.,1.,0.,1.;", points), line, line + 1);
    }
    write_file("cube.igs",
               text_of("%-72sS      1\n%-72sG      1\n%s%sS      1G      1D%7dP%7d%40sT      1\n",
                       "", ",,,,,,32,38,6,308,15,,1.,1,4HINCH,1,1.,,1.E-6,2.,,,11,0,;", directory,
                       data, 2 * face_count, 2 * face_count, ""));
}

START_TEST(the_loose_faces_of_iges_are_sewn_into_a_solid) {
    write_iges_cube(6);
    assert_close(volume_of(mesh_with("file: cube.igs, air: none"), "part1"), pow(0.0254, 3), 1e-9);
    write_iges_cube(5);
    assert_exit("eh-mesh m.yaml", 2, "only open surfaces");
}

START_TEST(solids_keep_their_units_and_take_their_places) {
    write_part("Box(1) = {0, 0, 0, 10, 20, 30};");
    write_file("b.geo", "SetFactory(\"OpenCASCADE\"); DefineConstant[a = 1];\n"
                        "Box(1) = {0, 0, 0, a, 1, 1};\n");
    json_t *const mesh =
        mesh_with("unit: cm, air: none, file: part.step, solids: {"
                  "turned: {file: part.step, rotation_angles: [90, 0, 0], move: [0, -1 cm, 0.05]},"
                  "script: {file: b.geo, parameters: {a: 2}, move: [1 cm, 0, 0]},"
                  "inch: {file: b.geo, unit: in, move: [-2 in, 0, 0]}}");
    assert_close(volume_of(mesh, "part1"), 6e-6, 1e-9);
    assert_close(volume_of(mesh, "script"), 2e-6, 1e-9);
    assert_close(volume_of(mesh, "inch"), pow(0.0254, 3), 1e-9);
    assert_close(number_at(mesh, "face_sets.script_surface.area"), 9e-4, 1e-9);
    assert_close(number_at(mesh, "bounds.min.1"), -0.04, 1e-9);
    assert_close(number_at(mesh, "bounds.max.2"), 0.07, 1e-9);
    ck_assert_str_eq(warnings_of(mesh), "");

    assert_exit("eh-mesh m.yaml --set mesh.solids.script.move=null", 2,
                "\"part1\" and \"script\" overlap in a volume of 1e+03 mm^3");
    assert_exit("eh-mesh m.yaml --set mesh.solids.inch.file=no.step", 2, "no.step: cannot read");
    assert_contains(run("eh-mesh m.yaml --check --set 'mesh.solids.inch.move=[0, 0, 5]'").errors,
                    "5 has no unit, so it is taken in metres");
}

START_TEST(a_profile_is_the_solid_that_cad_would_give) {
    write_cad_sphere();
    write_part("Cylinder(1) = {0, 0, -10, 0, 0, 20, 20}; Cylinder(2) = {0, 0, -5, 0, 0, 20, 15};"
               "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}");
    const double expected = power_of(solve_with("--set mesh.axisymmetric=z"));
    const char *const cup =
        "--set 'mesh={unit: mm, solids: {part1: {profile: [[0, -10], [20, -10], "
        "[20, 10], [15, 10], [15, -5], [0, -5]]}}}'";
    assert_close(power_of(solve_with("%s --set mesh.axisymmetric=z", cup)), expected, 2e-3);
    assert_close(power_of(solve_with("%s", cup)), 720 * expected, 0.01);
    assert_close(volume_of(summary_of("out/mesh.h5"), "part1"), M_PI * (8000 - 225 * 15) * 1e-9,
                 1e-3);
    assert_close(number_at(summary_of("out/mesh.h5"), "regions.part1.bounds.min.2"), -0.01, 1e-9);
}

START_TEST(a_step_record_that_cannot_be_read_is_reported_in_the_result) {
    write_cad_sphere();
    run("sed -i '/= PRODUCT(/s/$/ stray words/' part.step && eh-mesh case.yaml -o mesh.h5");
    assert_contains(warnings_of(summary_of("mesh.h5")), "faulty syntax");
}

/* A thin ring carries its current as the loop along its middle does. */
START_TEST(a_coil_has_a_file_of_its_own_beside_automatic_air) {
    write_part("Torus(1) = {0, 0, 10, 30, 2};");
    run("mv part.geo ring.geo && mv part.step ring.step && gmsh -3 -clmax 2 ring.geo -o ring.msh");
    write_cad_sphere();
    const char *const files[] = {"ring.step", "ring.geo", "ring.msh"};
    for (int i = 0; i < EH_COUNT(files); i++)
        assert_close(power_of(solve_with("--set source.uniform_strength=0 --set 'source.coils=[{"
                                         "shape: mesh, file: %s, unit: mm, current: 500, "
                                         "electrical_conductivity: 5.8e7}]'",
                                         files[i])),
                     19.4460, 0.01);
}

/* Nothing cools the bar, so by the maximum principle no point of it falls below the start. */
START_TEST(a_coarse_mesh_makes_no_false_cold_and_is_warned_of) {
    write_file("case.yaml",
               "mesh: {unit: mm, accuracy: draft, solids: {bar: {profile: "
               "[[0, -100], [15, -100], [15, 100], [0, 100]]}}}\n"
               "materials: {steel: {electrical_resistivity: 7.2e-7, density: 7900, "
               "specific_heat: 500, thermal_conductivity: 16}}\n"
               "regions: {bar: steel}\n"
               "source: {frequency: 3 kHz, power: 20 kW, coils: [{radius: 20 mm, current: 100}]}\n"
               "heat: {initial_temperature: 300, end_time: 0.05}\n");
    json_t *const coarse = solve_with("%s", "");
    const double fall = 300 - number_at(coarse, "steps.-1.min_temperature");
    const double rise = number_at(coarse, "steps.-1.max_temperature") - 300;
    ck_assert_double_le(fall, 1e-3 * rise);
    assert_close(
        rise, number_at(solve_with("--set mesh.axisymmetric=z"), "steps.-1.max_temperature") - 300,
        0.03);
    ck_assert_ptr_null(strstr(warnings_of(coarse), "the cells are too large"));
    assert_contains(
        warnings_of(solve_with(
            "--set 'mesh.size=15 mm' --set mesh.layers=none --set source.frequency=3e4")),
        "the cells are too large");

    const char *const cooled = "--set 'heat.boundaries=[{faces: surface, type: convection, "
                               "coefficient: 1e5, ambient_temperature: 100}]'";
    json_t *const fine =
        solve_with("--set mesh.axisymmetric=z --set mesh.accuracy=fine %s", cooled);
    ck_assert_double_lt(number_at(fine, "steps.-1.min_temperature"), 250);
    ck_assert_ptr_null(strstr(warnings_of(fine), "the cells are too large"));
}

int main(void) {
    return RUN_TESTS(
        a_solid_answers_to_its_body_and_to_its_released_name, the_unit_is_that_of_the_geometry,
        an_assembly_takes_its_parts_from_their_files, the_loose_faces_of_iges_are_sewn_into_a_solid,
        solids_keep_their_units_and_take_their_places, a_profile_is_the_solid_that_cad_would_give,
        a_coil_has_a_file_of_its_own_beside_automatic_air,
        a_step_record_that_cannot_be_read_is_reported_in_the_result,
        a_coarse_mesh_makes_no_false_cold_and_is_warned_of);
}
