/* *STEP and *ELECTROMAGNETICS. */
#include "base/text.h"
#include "decks/calculix/history.h"

/* Without DIRECT, CalculiX chooses its increments. Ours then lie between these shares of a step. */
static const double longest_increment = 1.0 / 40, shortest_increment = 1.0 / 400;
static const double most_outputs = 50;

/* They are shorter where a drive swings by this share of its peak and turns back. */
static const double least_swing = 0.1, increments_in_swing = 10;

/* CalculiX takes up the materials' change at every increment. */
static const double change_threshold = 0.01;

static eh_procedure procedure_of(const eh_card *card) {
    if (eh_card_has(card, "MAGNETOSTATICS")) return EH_STATIC_STEP;
    if (eh_card_has(card, "FREQUENCY")) return EH_FREQUENCY_STEP;
    return eh_card_has(card, "NOHEATTRANSFER") ? EH_TRANSIENT_STEP : EH_HEATING_STEP;
}

static void check_parameters(const eh_calculix *deck, const eh_card *card) {
    static const char *const known[] = {"MAGNETOSTATICS", "FREQUENCY", "NOHEATTRANSFER", "DIRECT",
                                        "OMEGA",          "SOLVER",    "DELTMX"};
    int count = 1;
    for (int i = 0; i < EH_COUNT(known); i++) count += eh_card_has(card, known[i]);
    if (count < eh_row_length(&card->head))
        eh_translation_lacks(deck->job, "a parameter of %s", card->head.text);
    if (eh_card_has(card, "SOLVER")) eh_translation_ignores(deck->job, "*ELECTROMAGNETICS, SOLVER");
    if (eh_card_has(card, "DELTMX")) eh_translation_ignores(deck->job, "*ELECTROMAGNETICS, DELTMX");
}

static eh_deck_step read_step(const eh_calculix *deck, const eh_card *card) {
    eh_deck_step step = {.card = card,
                         .procedure = procedure_of(card),
                         .is_direct =
                             eh_card_has(card, "DIRECT") &&
                             !eh_text_equal_any_case(eh_card_value(card, "DIRECT").text, "NO")};
    double times[4] = {1, 1, 0, 0};
    for (int i = 0; card->row_count > 0 && step.procedure != EH_FREQUENCY_STEP && i < 4; i++)
        eh_translation_keep(deck->job, eh_row_number(card->rows, i, &times[i]));
    eh_translation_keep(deck->job, eh_card_number(card, "OMEGA", &step.angular_frequency));
    if (step.procedure == EH_FREQUENCY_STEP && step.angular_frequency <= 0)
        eh_translation_refuse(deck->job, "FREQUENCY needs a positive OMEGA, in rad/s; add it");
    if (times[0] <= 0 || times[1] <= 0)
        eh_translation_refuse(
            deck->job,
            "the increment and the length of the step must be positive; check the next line");
    step.period = times[1];
    step.increment = step.is_direct ? eh_min(times[0], step.period)
                                    : eh_max(eh_min(times[0], longest_increment * step.period),
                                             shortest_increment * step.period);
    if (!step.is_direct && times[3] > 0) step.increment = eh_min(step.increment, times[3]);
    if (deck->step_count > 0)
        step.start =
            deck->steps[deck->step_count - 1].start + deck->steps[deck->step_count - 1].period;
    check_parameters(deck, card);
    return step;
}

void eh_calculix_read_steps(eh_calculix *deck) {
    const eh_cards *const cards = &deck->model->deck;
    int number = 0;
    for (eh_index i = 0; i < cards->count; i++) {
        const eh_card *const card = &cards->cards[i];
        number += eh_card_is(card, "ENDSTEP");
        if (!eh_card_is(card, "ELECTROMAGNETICS")) continue;
        eh_calculix_move(deck, &card->head);
        const eh_deck_step step = read_step(deck, card);
        if (number == deck->step_count &&
            (number == 0 || step.procedure == deck->steps[0].procedure))
            EH_PUSH(deck->steps, deck->step_count, step);
        else
            eh_translation_lacks(deck->job, "an *ELECTROMAGNETICS step after one of another kind");
    }
    if (deck->step_count == 0)
        eh_translation_refuse(
            deck->job,
            "the first step must be *ELECTROMAGNETICS; other analyses are not supported");
}

/* The least time within a step from the start of one swing to that of the next, the other way. */
static double shortest_swing(const eh_curve *drive, eh_deck_step step) {
    const double least = least_swing * eh_curve_peak(drive);
    double shortest = HUGE_VAL, way = 0, began = -HUGE_VAL;
    eh_knot turn = {step.start, eh_curve_at(drive, step.start)};
    for (int i = 0; i < drive->knot_count; i++) {
        const eh_knot knot = drive->knots[i];
        if (knot.x <= step.start || knot.x > step.start + step.period) continue;
        const double change = knot.y - turn.y;
        if (way * change <= 0 && fabs(change) > least) {
            shortest = eh_min(shortest, turn.x - began);
            began = turn.x;
            way = change;
        }
        if (way * change >= 0 && (way != 0 || change == 0)) turn = knot;
    }
    return shortest;
}

static double increment_of(const eh_calculix *deck, eh_deck_step step) {
    double increment = step.increment;
    for (int i = 0; !step.is_direct && i < deck->model->coil_count; i++) {
        const eh_inp_coil *const coil = &deck->model->coils[i];
        EH_SCOPED(eh_curve_destroy)
        eh_curve drive = eh_load_history(deck, coil->terms, coil->term_count, 0);
        increment = eh_min(increment, shortest_swing(&drive, step) / increments_in_swing);
    }
    return increment;
}

/* Steps with the same increment are stored as one run, and others each by itself. */
static void put_outputs(const eh_calculix *deck, const double *increments, int count, double end) {
    eh_translation *const job = deck->job;
    eh_node *const owner = eh_put_section(job, eh_calculix_heats(deck) ? "heat" : "solver");
    eh_put_number(job, owner, "end_time", end);
    EH_AUTO double *const intervals = EH_NEW(double, count);
    for (int i = 0; i < count; i++) {
        const double length = count > 1 ? deck->steps[i].period : end;
        intervals[i] = eh_min(
            length, increments[i] * ceil(length * count / increments[i] / most_outputs - 1e-9));
    }
    if (count == 1 || !eh_calculix_heats(deck)) {
        eh_put_numbers(job, owner, "output_interval", count, intervals);
        return;
    }
    eh_node *const times = eh_put_list(job, owner, "output_times");
    for (int i = 0; i < count; i++) {
        const eh_deck_step step = deck->steps[i];
        for (int k = 1; k < most_outputs && (k + 1e-6) * intervals[i] < step.period; k++)
            eh_put_number(job, times, NULL, step.start + k * intervals[i]);
        eh_put_number(job, times, NULL, step.start + step.period);
    }
}

static void put_transient(const eh_calculix *deck, eh_node *solver) {
    eh_translation *const job = deck->job;
    EH_AUTO double *const increments = EH_NEW(double, deck->step_count);
    bool is_direct = true, is_even = true;
    for (int i = 0; i < deck->step_count; i++) {
        increments[i] = increment_of(deck, deck->steps[i]);
        is_direct &= deck->steps[i].is_direct;
        is_even &= increments[i] == increments[0];
    }
    const int count = is_even ? 1 : deck->step_count;
    eh_calculix_move(deck, &deck->steps[0].card->head);
    if (is_direct)
        eh_put_remark(job, eh_put_text(job, solver, "time_scheme", "backward_euler"),
                      "as in CalculiX; without this, second order");
    eh_put_numbers(job, solver, "time_step", count, increments);
    if (!is_direct)
        eh_put_remark(job, eh_node_get(solver, "time_step"),
                      "fixed, where CalculiX would choose its own");
    const eh_deck_step last = deck->steps[deck->step_count - 1];
    put_outputs(deck, increments, count, last.start + last.period);
    if (eh_calculix_heats(deck))
        eh_put_number(job, eh_put_section(job, "heat"), "matl_change_threshold", change_threshold);
}

void eh_calculix_solver(const eh_calculix *deck) {
    static const char *const methods[] = {"magnetostatic", "frequency_domain", "transient",
                                          "transient"};
    eh_translation *const job = deck->job;
    eh_calculix_move(deck, &deck->steps[0].card->head);
    eh_node *const solver = eh_put_section(job, "solver");
    eh_node *const source = eh_put_section(job, "source");
    eh_put_text(job, solver, "method", methods[deck->steps[0].procedure]);
    if (deck->steps[0].procedure >= EH_TRANSIENT_STEP) put_transient(deck, solver);
    EH_AUTO double *const values = EH_NEW(double, deck->step_count);
    for (int i = 0; i < deck->step_count; i++) values[i] = deck->steps[i].start;
    eh_put_numbers(job, source, "times", deck->step_count - 1, values + 1);
    if (deck->steps[0].procedure != EH_FREQUENCY_STEP) return;
    for (int i = 0; i < deck->step_count; i++)
        values[i] = deck->steps[i].angular_frequency / (2 * M_PI);
    eh_put_numbers(job, source, "frequency", deck->step_count, values);
    eh_put_remark(job, eh_node_get(source, "frequency"), "OMEGA / 2 pi");
}
