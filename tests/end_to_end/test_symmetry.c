/* Models that are cut down by their symmetry, and thin layers. */
#include "support/cad.h"
#include "support/cases.h"

#include <complex.h>

static double whole_power(const char *options) {
    json_t *const summary = solve_with("%s", options);
    ck_assert_str_eq(warnings_of(summary), "");
    return number_at(summary, "intervals.0.whole_power");
}

START_TEST(each_cut_gives_the_whole_power) {
    write_cad_sphere();
    assert_close(whole_power("--set 'mesh.symmetry=[x, y, z]'"), SPHERE_POWER, 0.005);
    assert_close(8 * power_of(summary_of("out/joule.h5")), SPHERE_POWER, 0.005);
    assert_close(whole_power("--set 'mesh.symmetry=[x, z]' --set source.orientation=x"),
                 SPHERE_POWER, 0.005);
    assert_close(whole_power("--set 'mesh.wedge={angle: 20, start: 33, axis: y}' --set "
                             "mesh.symmetry=y --set source.orientation=y"),
                 SPHERE_POWER, 0.005);
    assert_close(whole_power(UNDER_LOOP "--set mesh.axisymmetric=z"), 19.4460, 0.003);
    write_part("Sphere(1) = {7, 0, 0, 20};");
    assert_close(whole_power("--set 'mesh.rotation_angles=[0, -90, 0]' --set mesh.axisymmetric=z "
                             "--set 'mesh.symmetry={z: 7 mm}'"),
                 SPHERE_POWER, 0.003);
}

START_TEST(the_type_of_a_plane_follows_the_source) {
    write_cad_sphere();
    const char *const opposed = "--set source.uniform_strength=0 --set mesh.axisymmetric=z --set "
                                "'source.coils=[{radius: 0.03, center: [0, 0, 0.01], current: "
                                "500}, {radius: 0.03, center: [0, 0, -0.01], current: -500}]'";
    assert_close(whole_power(text_of("%s --set mesh.symmetry=z", opposed)), whole_power(opposed),
                 0.003);
}

/* A poor conductor has E = −iω B₀ × r / 2. */
START_TEST(a_probe_reaches_all_of_the_model) {
    write_cad_sphere();
    const char *const cuts[] = {"'mesh.symmetry=[x, y]'", "mesh.wedge=30", "mesh.axisymmetric=z"};
    const double per_radius = M_PI * 5000 * MU0 * 1e4;
    for (int i = 0; i < EH_COUNT(cuts); i++) {
        solve_with("--set mesh.symmetry=z --set %s --set materials.metal.electrical_conductivity=1",
                   cuts[i]);
        assert_close(probe_value("E", "-0.011,-0.008,-0.005", "Ex_im"), -0.008 * per_radius, 0.002);
        assert_close(probe_value("E", "-0.011,0.003,0.005", "Ey_im"), 0.011 * per_radius, 0.002);
        assert_close(probe_value("B", "0.002,-0.03,-0.005", "Bz_re"), MU0 * 1e4, 0.002);
    }
}

/* In the middle of a sphere, B = μ₀ H k a / sinh(k a), with k² = iω μ₀ σ. */
START_TEST(a_probe_on_the_axis_is_fitted_from_both_sides) {
    write_cad_sphere();
    solve_with("--set mesh.axisymmetric=z --set mesh.accuracy=finest");
    const double complex ka = 0.02 * csqrt(I * 2 * M_PI * 5000 * MU0 * 1e6),
                         exact = MU0 * 1e4 * ka / csinh(ka),
                         found = probe_value("B", "0,0,0", "Bz_re") +
                                 I * probe_value("B", "0,0,0", "Bz_im");
    ck_assert_double_lt(cabs(found - exact), 0.01 * cabs(exact));
    ck_assert_double_lt(fabs(probe_value("B", "0,0,0.01", "Bx_im")), 1e-6 * cabs(exact));
}

START_TEST(a_symmetry_that_is_not_there_is_refused) {
    write_cad_sphere();
    assert_exit("eh-run case.yaml --set mesh.symmetry=z" UNDER_LOOP, 2,
                "the source does not have this symmetry");
    assert_exit("eh-run case.yaml --set mesh.axisymmetric=z" UNDER_LOOP
                "--set 'source.coils.0.center=[0.003, 0, 0]'",
                2, "the source does not have this symmetry");
    assert_exit("eh-run case.yaml --set mesh.wedge=50", 2, "must divide 180 degrees, like 45");
    write_part("Sphere(1) = {0.5, 0, 0, 20};");
    assert_exit("eh-mesh case.yaml --set mesh.symmetry=x", 2,
                "the parts do not have this symmetry");
    write_part("Box(1) = {-9, -9, 0, 18, 18, 9};");
    assert_exit("eh-mesh case.yaml --set mesh.axisymmetric=z", 2,
                "the parts do not have this symmetry");
    assert_exit("eh-mesh case.yaml --set 'mesh.wedge={angle: 90, start: 10}'", 2,
                "the parts do not have this symmetry");
    assert_contains(run("eh-mesh case.yaml --set mesh.wedge=45 --set mesh.symmetry=z").errors,
                    "lie on one side of the plane symmetry_z");
}

START_TEST(a_mesh_of_a_sector_can_say_so) {
    write_sphere_case();
    assert_close(whole_power("--set 'mesh.symmetry=[x, y, z]' --set boundaries=null"), SPHERE_POWER,
                 0.01);
    assert_exit("eh-mesh case.yaml --set 'mesh.symmetry={x: 0.01}'", 2,
                "reaches beyond the plane symmetry_x");
}

START_TEST(layers_resolve_a_skin_of_a_hundredth_of_the_radius) {
    write_cad_sphere();
    const char *const copper =
        UNDER_LOOP "--set source.frequency=1e5 --set materials.metal.electrical_conductivity=5.8e7 "
                   "--set mesh.axisymmetric=z";
    assert_close(whole_power(copper), 20.3326, 0.003);
    ck_assert(number_at(summary_of("out/joule.h5"), "cells") < 3000);
    assert_close(whole_power(text_of(
                     "%s --set 'mesh.layers={first: 0.1 mm, growth: 1.5, depth: 2 mm}'", copper)),
                 20.3326, 0.003);
    assert_close(whole_power("--set mesh.wedge=30 --set mesh.symmetry=z --set 'mesh.layers={first: "
                             "1 mm, depth: 4 mm}'"),
                 SPHERE_POWER, 0.005);
}

/* The resolved skin of a section is a model of its own. */
START_TEST(an_impedance_serves_a_part_with_a_hole_and_heats_it) {
    write_cad_sphere();
    write_part("Torus(1) = {0, 0, 0, 15, 5};");
    add_heating("end_time: 2");
    const char *const common =
        UNDER_LOOP "--set source.frequency=2e5 --set materials.metal.electrical_conductivity=5e7";
    json_t *const resolved = heat_with(text_of("%s --set mesh.axisymmetric=z", common)),
                  *const hollow = heat_with(text_of("%s" AS_IMPEDANCE, common));
    ck_assert_str_eq(warnings_of(hollow), "");
    assert_close(number_at(hollow, "steps.0.power"), number_at(resolved, "steps.0.whole_power"),
                 0.02);
    assert_close(number_at(hollow, "steps.-1.max_temperature") - 300,
                 number_at(resolved, "steps.-1.max_temperature") - 300, 0.04);
    assert_contains(warnings_of(solve_with(AS_IMPEDANCE "--set heat=null --set mesh.wedge=30")),
                    "skin: impedance does not hold");
}

START_TEST(named_faces_survive_the_cut) {
    write_cad_sphere();
    write_part("Cylinder(1) = {0, 0, -10, 0, 0, 20, 5}; Physical Volume(\"part1\") = {1}; Physical "
               "Surface(\"side\") = {1};");
    add_heating("end_time: 3, boundaries: [{faces: side, type: flux, flux: 1e5}]");
    const char *const cuts[] = {"axisymmetric: z", "axisymmetric: z, order: 1", "wedge: 45"};
    for (int i = 0; i < EH_COUNT(cuts); i++) {
        json_t *const summary =
            heat_with(text_of("-n 2 --set 'mesh={file: part.geo, unit: mm, air: auto, symmetry: z, "
                              "%s}' --set source.uniform_strength=0",
                              cuts[i]));
        assert_close(number_at(summary, "steps.-1.mean_temperature") - 300,
                     3 * 1e5 * 2 / 0.005 / 4e6, 1e-3);
    }
}

#define CUT_BAR                                                                                    \
    " --set 'mesh={file: part.geo, unit: mm, air: auto, axisymmetric: z, symmetry: z}' --set "     \
    "source.uniform_strength=0 "

START_TEST(a_thermal_condition_must_have_the_symmetry_too) {
    write_cad_sphere();
    write_part("Cylinder(1) = {0, 0, -10, 0, 0, 20, 5}; Physical Volume(\"part1\") = {1}; Physical "
               "Surface(\"top\") = {2}; Physical Surface(\"bottom\") = {3};");
    add_heating("end_time: 3, boundaries: [{faces: [bottom, top], type: flux, flux: 1e5}]");
    assert_close(number_at(heat_with(CUT_BAR), "steps.-1.mean_temperature") - 300,
                 3 * 1e5 * 2 / 0.02 / 4e6, 1e-3);
    assert_close(number_at(heat_with(CUT_BAR "--set heat.boundaries.0.faces=rest"),
                           "steps.-1.mean_temperature") -
                     300,
                 3 * 1e5 * (2 / 0.02 + 2 / 0.005) / 4e6, 1e-3);
    assert_exit("eh-run case.yaml" CUT_BAR "--set heat.boundaries.0.faces=top", 2,
                "images of each other, but this treats them differently");
    run("sed -i 's/Physical Surface(.bottom.*//' part.geo");
    assert_exit("eh-run case.yaml" CUT_BAR "--set heat.boundaries.0.faces=top", 2,
                "does not have the mesh's symmetry");
}

START_TEST(a_part_that_is_cut_away_counts_with_its_image) {
    write_cad_sphere();
    write_part("Sphere(1) = {0, 0, -15, 10}; Sphere(2) = {0, 0, 15, 10};");
    run("sed -i 's/part1: metal/&, part2: metal/; s/part.step/&, axisymmetric: z/' case.yaml");
    const double uncut = whole_power("");
    assert_close(whole_power("--set mesh.symmetry=z"), uncut, 0.002);
    assert_exit("eh-source case.yaml out/mesh.h5 --set regions.part1=vacuum", 2,
                "images of each other");
    add_heating("end_time: 1, initial_temperatures: {part1: 400}");
    assert_exit("eh-run case.yaml --set mesh.symmetry=z", 2, "images of each other");
}

/* A thin shell is one loop, whose time constant is μ₀ σ R d / 3. */
START_TEST(layers_leave_a_thin_shell_its_shape) {
    write_cad_sphere();
    write_part("Sphere(1) = {0, 0, 0, 10}; Sphere(2) = {0, 0, 0, 9.8}; "
               "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}");
    const double omega = 2 * M_PI * 5000, lag = omega * MU0 * 1e6 * 0.0099 * 2e-4 / 3;
    assert_close(whole_power("--set mesh.axisymmetric=z --set 'mesh.layers={first: 0.02 mm}'"),
                 1e6 * pow(omega * MU0 * 1e4, 2) * M_PI / 15 * (pow(0.01, 5) - pow(0.0098, 5)) /
                     (1 + lag * lag),
                 0.002);
}

START_TEST(the_rim_of_a_foil_is_resolved) {
    write_cad_sphere();
    write_part("Cylinder(1) = {0, 0, -0.025, 0, 0, 0.05, 50};");
    const char *const foil = "--set mesh.axisymmetric=z --set source.frequency=1e5 --set "
                             "materials.metal.electrical_conductivity=5.8e7";
    assert_close(whole_power(foil), whole_power(text_of("%s --set 'mesh.size=0.1 mm'", foil)),
                 0.005);
}

/* On a good conductor H is 3/2 H₀ sin θ, and the heat at the surface is |H|² / δ² σ. */
START_TEST(a_probe_keeps_to_the_surface_of_a_wedge) {
    write_cad_sphere();
    solve_with(AS_IMPEDANCE
               "--set mesh.axisymmetric=z --set source.frequency=1e6 --set "
               "materials.metal.electrical_conductivity=5.8e7 --set mesh.accuracy=fine");
    for (int degrees = 40; degrees <= 90; degrees += 10) {
        const double sine = sin(degrees * M_PI / 180), cosine = cos(degrees * M_PI / 180);
        assert_close(probe_value("q", text_of("%.12g,0,%.12g", 0.02 * sine, 0.02 * cosine), "q"),
                     pow(1.5e4 * sine, 2) * M_PI * 1e6 * MU0, 0.03);
        ck_assert(probe_value("q", text_of("%.12g,0,%.12g", 0.0205 * sine, 0.0205 * cosine), "q") ==
                  0);
    }
}

int main(void) {
    return RUN_TESTS(
        each_cut_gives_the_whole_power, the_type_of_a_plane_follows_the_source,
        a_probe_reaches_all_of_the_model, a_probe_on_the_axis_is_fitted_from_both_sides,
        a_symmetry_that_is_not_there_is_refused, a_mesh_of_a_sector_can_say_so,
        layers_resolve_a_skin_of_a_hundredth_of_the_radius,
        an_impedance_serves_a_part_with_a_hole_and_heats_it, named_faces_survive_the_cut,
        a_thermal_condition_must_have_the_symmetry_too,
        a_part_that_is_cut_away_counts_with_its_image, layers_leave_a_thin_shell_its_shape,
        the_rim_of_a_foil_is_resolved, a_probe_keeps_to_the_surface_of_a_wedge);
}
