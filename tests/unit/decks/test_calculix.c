#include <ctype.h>

#include "base/log.h"
#include "support/imports.h"
#include "support/trees.h"

static eh_case settings;

#define assert_setting(path, value) assert_close(setting(&settings, path), value, 1e-12)

static const char *deck(void) {
    return read_file(text_of("%s/tests/data/calculix.inp", getenv("PROJECT")));
}

static eh_status import_edited(const char *part, const char *by) {
    return import_calculix(replaced(deck(), part, by), false, &settings);
}

static eh_status import_steps(const char *steps) {
    const char *const text = deck();
    return import_calculix(text_of("%.*s%s", (int)(strstr(text, "*STEP") - text), text, steps),
                           false, &settings);
}

static double voltage_at(double time) {
    return setting(&settings, "source.coils.0.voltage") *
           setting_at(&settings, "source.coils.0.waveform", time);
}

START_TEST(a_heating_step_has_its_materials_and_loads) {
    assert_ok(import_calculix(deck(), false, &settings));
    ck_assert_str_eq(setting_text(&settings, "solver.time_scheme"), "backward_euler");
    assert_setting("solver.time_step", 0.5);
    assert_setting("heat.end_time", 4);
    assert_setting("heat.initial_temperature", 293.15);
    assert_setting("materials.Steel.relative_permeability", 100);
    assert_close(setting_at(&settings, "materials.Steel.electrical_conductivity", 693.15), 3e6,
                 1e-12);
    assert_setting("source.coils.0.thickness", 0.002);
    assert_setting("source.coils.0.electrical_conductivity", 5e6);
    assert_close(voltage_at(0.5), 3, 1e-12);
    assert_close(voltage_at(3), 12, 1e-12);
    assert_setting("heat.boundaries.0.coefficient", 15);
    assert_setting("heat.boundaries.0.ambient_temperature", 303.15);
    assert_setting("heat.boundaries.1.emissivity", 0.8);
    assert_setting("constants.stefan_boltzmann", 5.67e-8);
}

#define DRIVE "*BOUNDARY\nMinus, 11, 11\nPlus, 11, 11, "

START_TEST(each_procedure_has_its_method) {
    assert_ok(import_steps("*STEP\n*ELECTROMAGNETICS, MAGNETOSTATICS\n" DRIVE "2.\n*END STEP"));
    ck_assert_str_eq(setting_text(&settings, "solver.method"), "magnetostatic");
    assert_ok(import_steps("*STEP\n*ELECTROMAGNETICS, FREQUENCY, OMEGA=314.\n" DRIVE "2.\n*END "
                           "STEP\n*STEP\n*ELECTROMAGNETICS, FREQUENCY, OMEGA=628.\n*END STEP"));
    ck_assert_str_eq(setting_text(&settings, "solver.method"), "frequency_domain");
    assert_setting("source.frequency.1", 314 / M_PI);
    assert_setting("source.coils.0.voltage.1", 2);
    assert_ok(import_edited("DIRECT", "NO HEAT TRANSFER"));
    ck_assert_ptr_null(node_at(&settings, "heat"));
    assert_setting("solver.end_time", 4);
}

START_TEST(a_flux_is_a_current) {
    assert_ok(import_steps("*STEP\n*ELECTROMAGNETICS, MAGNETOSTATICS\n*BOUNDARY\nMinus, 11, 11\n"
                           "*CFLUX\nPlus, 11, 7.\n*END STEP"));
    assert_setting("source.coils.0.current", 3 * 7);
}

START_TEST(amplitudes_run_in_the_time_of_their_step) {
    const char *const steps = "*STEP\n*ELECTROMAGNETICS, NO HEAT TRANSFER\n0.1, 1.\n" DRIVE
                              "2.\n*END STEP\n*STEP\n*ELECTROMAGNETICS, NO HEAT TRANSFER\n0.1, "
                              "4.\n*BOUNDARY, AMPLITUDE=Ramp\nPlus, 11, 11, 8.\n*END STEP";
    assert_ok(import_steps(steps));
    assert_close(voltage_at(0.7), 2, 1e-12);
    assert_close(voltage_at(1.5), 2, 1e-12);
    assert_close(voltage_at(2.5), 6, 1e-12);
    assert_ok(
        import_steps(text_of("*AMPLITUDE, NAME=Ramp, TIME=TOTAL TIME\n0, 0, 4, 1\n%s", steps)));
    assert_close(voltage_at(2.5), 5, 1e-12);
}

START_TEST(missing_physics_is_refused_or_skipped_on_request) {
    const char *const edits[][3] = {{"Top, R,", "Brick, R2CR,", "73: *RADIATE"},
                                    {"*NODE FILE", "*EQUATION", "74: *EQUATION"},
                                    {"*NODE FILE\nNT", "*DFLUX\nBrick, BF, 1.", "75: *DFLUX"}};
    for (int i = 0; i < EH_COUNT(edits); i++) {
        assert_refused(import_edited(edits[i][0], edits[i][1]),
                       text_of("deck.inp:%s", edits[i][2]));
        assert_ok(import_calculix(replaced(deck(), edits[i][0], edits[i][1]), true, &settings));
        assert_contains(setting_text(&settings, "omitted.0"), edits[i][2]);
    }
}

START_TEST(faults_name_their_line) {
    assert_refused(import_edited("5, 6, 7, 8", "5, 6, 7, 9"), "deck.inp:26: element 1 uses node 9");
    assert_refused(import_edited("Minus, 11", "Minos, 11"), "the nearest name is Minus");
    assert_refused(import_edited("7800.", "78oo."), "deck.inp:46");
    assert_refused(import_edited("AMPLITUDE=Ramp", "AMPLITUDE=Up"), "deck.inp:66");
    assert_refused(import_edited("DIRECT", "FREQUENCY"), "OMEGA");
}

START_TEST(letter_case_and_blanks_do_not_change_the_numbers) {
    for (int i = 0; i < 100; i++) {
        const char *text = deck();
        char *const copy = (char *)text_of("%*s", 2 * (int)strlen(text), ""), *at = copy;
        for (; *text; text++) {
            *at++ = (char)(random_below(2) ? toupper(*text) : tolower(*text));
            if (strchr(",=", *text) && random_below(2)) *at++ = " \t"[random_below(2)];
        }
        assert_ok(import_calculix(copy, false, &settings));
        assert_close(voltage_at(0.5), 3, 1e-12);
        assert_setting("heat.boundaries.1.emissivity", 0.8);
    }
}

START_TEST(a_damaged_deck_gives_a_valid_case_or_names_its_file) {
    eh_log_set_muted(true);
    const char *const text = deck();
    for (int i = 0; i < 3000; i++)
        if (import_calculix(mutated(text), i % 2, &settings) != EH_OK)
            assert_contains(eh_error_message(), "deck.inp");
}

int main(void) {
    return RUN_TESTS(a_heating_step_has_its_materials_and_loads, each_procedure_has_its_method,
                     a_flux_is_a_current, amplitudes_run_in_the_time_of_their_step,
                     missing_physics_is_refused_or_skipped_on_request, faults_name_their_line,
                     letter_case_and_blanks_do_not_change_the_numbers,
                     a_damaged_deck_gives_a_valid_case_or_names_its_file);
}
