#include "base/log.h"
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

START_TEST(a_heading_is_never_misread) {
    const char *const clear[] = {"T [degC],rho [1e-8 ohm m]",
                                 "T (ºC),rho (10^-8 ohm m)",
                                 "T (oC),rho [10⁻⁸ Ω·m]",
                                 "TempC,rho (10-8 ohm-m)",
                                 "T°C,rho µΩcm",
                                 "T_C,rho (micro ohm cm)",
                                 "T_C,rho Micro-ohm-cm",
                                 "T_C,rho [µ Ω cm]",
                                 "T （C）,rho【uohm cm】",
                                 "Temp..C.,rho..uohm.cm.",
                                 "Temp-C,rho {uohm cm}",
                                 "T <C>,rho <uohm cm>",
                                 "T_C,rho [0.01 Ohm mm²/m]",
                                 "T ℃,rho (uohm.cm)",
                                 "T (Celsius),AISI 1045 (annealed) [10**-8 Ωm]",
                                 "#T[degC] rho[1e-8 ohm*m]",
                                 "Temp [degC] Specific resistance [1E-8 ohm m]",
                                 "Steel 304, 2021\nT_C,rho_uohm_cm"},
                      *const doubtful[] = {"rho x 10^8 (ohm m)", "rho (x10-8 ohm m)",
                                           "rho*1e8 [ohm m]",    "rho×10⁸",
                                           "rho/1000",           "rho (108 ohm m)",
                                           "rho [1e-8]",         "rho E-8 ohm m",
                                           "rho (µO)",           "rho (uOc)",
                                           "rho mikroohm",       "rho Omega cm",
                                           "rho [m ohm cm]",     "rho u ohm cm"};
    for (int i = 0; i < EH_COUNT(clear); i++) {
        write_file("t.csv", text_of("%s\n0,50\n1000,150\n", clear[i]));
        assert_ok(load("electrical_resistivity: {csv: t.csv}"));
        ck_assert_msg(fabs(eh_curve_at(&material.property[EH_CONDUCTIVITY], 773.15) - 1e6) < 1e-6,
                      "%s", clear[i]);
    }
    for (int i = 0; i < EH_COUNT(doubtful); i++) {
        write_file("t.csv", text_of("T [degC],%s\n0,50\n1000,150\n", doubtful[i]));
        assert_refused(load("electrical_resistivity: {csv: t.csv}"), doubtful[i]);
    }
    ck_assert_int_eq(eh_warning_count(), 0);
    write_file("t.csv", "Temperatures in °C\nT,rho\n20,1e-6\n");
    assert_ok(load("electrical_resistivity: {csv: t.csv}"));
    assert_contains(eh_warning(0), "its title names the unit °C");
    write_file("t.csv", "T [K],mu_r [10^3]\n300,0.2\n");
    assert_ok(load("relative_permeability: {csv: t.csv}"));
    assert_close(eh_curve_at(&material.property[EH_RELATIVE_PERMEABILITY], 300), 200, 1e-13);
    write_file("t.csv", "H (A/m),B (kG)\n0,0\n1000,15\n");
    assert_refused(load("bh_curve: {csv: t.csv}"), "B (kG)");
    assert_refused(load("density: 5 g/cm3 2"), "a second number");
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
                     a_heading_is_never_misread,
                     a_table_is_linear_between_its_rows_and_constant_beyond,
                     faulty_curves_are_refused_with_their_place);
}
