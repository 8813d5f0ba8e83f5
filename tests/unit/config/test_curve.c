#include "config/material.h"
#include "support/harness.h"

static eh_case settings;
static eh_material material;

static eh_status load(const char *properties) {
    eh_material_destroy(&material);
    eh_case_destroy(&settings);
    write_file("c.yaml",
               text_of("mesh: {file: a.geo, unit: m}\nmaterials: {m: {%s}}\nregions: {1: m}\n",
                       properties));
    EH_TRY(eh_case_read(&settings, "c.yaml"));
    EH_TRY(eh_case_resolve(&settings));
    return eh_material_load(&material, &settings,
                            eh_case_section(&settings, "regions")->children[0]);
}

START_TEST(every_form_gives_the_same_line) {
    write_file("plain.csv", "273.15,400\n1273.15,900\n");
    write_file("headed.csv", "T_C;cp [kJ/kg/K]\n1000;0,9\n0;0,4\n");
    write_file("bare.csv", "0 0.4\n1000 0.9\n");
    const char *const forms[] = {"{table: [[0 degC, 0.4 kJ/kg/K], [1273.15, 900]]}",
                                 "{polynomial: [400, 0.5], about: 0 degC}",
                                 "{polynomial: [0.5, 263.425], exponents: [1, 0]}",
                                 "{csv: plain.csv}",
                                 "{csv: headed.csv}",
                                 "{csv: bare.csv, units: [degC, J/g/K]}"};
    for (int i = 0; i < EH_COUNT(forms); i++) {
        assert_ok(load(text_of("specific_heat: %s", forms[i])));
        assert_close(eh_curve_at(&material.property[EH_SPECIFIC_HEAT], 473.15), 500, 1e-13);
    }
}

START_TEST(units_in_headings_are_used_or_refused) {
    const char *const headings[] = {"T [degC] cp [kJ/(kg K)]\n0 0.4\n1000 0.9",
                                    "# T (C), cp (kJ/kg/K)\n0,0.4\n1000,0.9",
                                    "T,cp\ndegC,kJ/kg/K\n0,0.4\n1000,0.9",
                                    "Celsius,cp kJ/kgK\n0,0.4\n1000,0.9",
                                    "T_C,cp_kJ_per_kgK\n0,0.4\n1000,0.9",
                                    "T_C,cp_J_kgK\n0,400\n1000,900",
                                    "temperature,specific heat\n273.15,400\n1273.15,900",
                                    "T in K,cp in kJ/(kg K)\n273.15,0.4\n1273.15,0.9"};
    for (int i = 0; i < EH_COUNT(headings); i++) {
        write_file("t.csv", headings[i]);
        assert_ok(load("specific_heat: {csv: t.csv}"));
        assert_close(eh_curve_at(&material.property[EH_SPECIFIC_HEAT], 473.15), 500, 1e-13);
    }
    write_file("t.csv", "T,rho_ohm_m\n300,1e-6\n");
    assert_refused(load("electrical_conductivity: {csv: t.csv}"), "seems to give a unit");
}

START_TEST(a_table_is_linear_between_its_rows_and_constant_beyond) {
    for (int count = 1; count < 40; count++) {
        const char *rows = "";
        for (int i = 1; i <= count; i++) rows = text_of("%s[%d, %d], ", rows, 100 * i, i * i);
        assert_ok(load(text_of("electrical_resistivity: {table: [%s]}", rows)));
        const double at = random_between(0, count + 2), held = eh_max(1, eh_min(at, count)),
                     below = floor(held);
        assert_close(1 / eh_curve_at(&material.property[EH_CONDUCTIVITY], 100 * at),
                     below * below + (2 * below + 1) * (held - below), 1e-13);
    }
}

START_TEST(faulty_curves_are_refused_with_their_place) {
    write_file("t.csv", "T,k\n300,5\n400,-1\n");
    assert_refused(load("density: {table: [[400, 1], [300, 2]]}"),
                   "density.table.1: 300 does not come after 400");
    assert_refused(load("density: {table: [[400, -1]]}"), "density.table.0.1: -1 is out of range");
    assert_refused(load("density: {csv: t.csv}"), "t.csv:3: -1 is out of range");
    assert_refused(load("density: {csv: t.csv, polynomial: [1]}"), "exactly one of");
    assert_ok(load("density: {polynomial: [1000, -1]}"));
    assert_ok(eh_curve_check(&material.property[EH_DENSITY], 300, 999));
    assert_refused(eh_curve_check(&material.property[EH_DENSITY], 300, 1001),
                   "materials.m.density: the polynomial fails at 1001");
}

int main(void) {
    return RUN_TESTS(every_form_gives_the_same_line, units_in_headings_are_used_or_refused,
                     a_table_is_linear_between_its_rows_and_constant_beyond,
                     faulty_curves_are_refused_with_their_place);
}
