#include "decks/truchas/phases.h"

#include "base/text.h"
#include "decks/truchas/function.h"

enum { PIECES_OF_POLYNOMIAL = 24 };

/* The last phase is tabled in spans, each up to this multiple of its lower temperature. */
static const double span_of_last_phase = 1.7, coldest = 200;

void eh_phases_destroy(eh_phases *of) {
    for (int i = 0; i < EH_MOST_PHASES; i++) {
        eh_curve_destroy(&of->solid_shares[i]);
        eh_curve_destroy(&of->curves[i]);
        eh_curve_destroy(&of->enthalpies[i]);
    }
}

static eh_group_reader find_change(const eh_truchas *deck, const char *low, const char *high) {
    for (int i = 0; i < deck->groups.count; i++) {
        const eh_group_reader change = {deck->job, &deck->groups.groups[i]};
        if (eh_text_equal(change.group->name, "PHASE_CHANGE") &&
            (change.group->fault || (eh_text_equal(eh_nml_text(change, "low_temp_phase"), low) &&
                                     eh_text_equal(eh_nml_text(change, "high_temp_phase"), high))))
            return eh_open_group(deck->job, &deck->groups, "PHASE_CHANGE",
                                 i > 0 ? change.group - 1 : NULL);
    }
    eh_translation_refuse(deck->job, "no &PHASE_CHANGE leads from \"%s\" to \"%s\"; add one", low,
                          high);
    return (eh_group_reader){deck->job, NULL};
}

static void read_solid_share(eh_group_reader change, eh_curve *share) {
    if (eh_nml_has(change, "solid_frac_table")) {
        eh_truchas_table(change, "solid_frac_table", share);
        return;
    }
    eh_nml_require(change, "solidus_temp");
    eh_nml_require(change, "liquidus_temp");
    EH_PUSH(share->knots, share->knot_count,
            (eh_knot){eh_nml_number(change, "solidus_temp", 0), 1});
    EH_PUSH(share->knots, share->knot_count,
            (eh_knot){eh_nml_number(change, "liquidus_temp", 0), 0});
}

void eh_phases_read(eh_phases *of) {
    const eh_truchas *const deck = of->deck;
    EH_SCOPED(eh_words_destroy) eh_words names = {0};
    eh_nml_texts(of->whole, "phases", &names);
    if (names.count > EH_MOST_PHASES)
        eh_translation_refuse(deck->job, "&MATERIAL: over %d phases are not supported; merge some",
                              EH_MOST_PHASES);
    for (int i = 0; i < names.count && deck->job->status == EH_OK; i++) {
        of->phases[i] = eh_find_group(deck->job, &deck->groups, "PHASE", names.words[i]);
        if (i == 0) continue;
        of->changes[i - 1] = find_change(deck, names.words[i - 1], names.words[i]);
        read_solid_share(of->changes[i - 1], &of->solid_shares[i - 1]);
        if (deck->job->status == EH_OK) of->phase_count = i + 1;
    }
}

static double liquidus(const eh_phases *of, int change) {
    return of->solid_shares[change].knots[of->solid_shares[change].knot_count - 1].x;
}

static void add_phase(eh_curve *blend, const eh_curve *own, double low, double high) {
    const int pieces = own->term_count > 0 && eh_curve_varies(own) ? PIECES_OF_POLYNOMIAL : 1;
    for (int i = 0, k = 0; i <= pieces; i++) {
        const double x = low + (high - low) * i / pieces;
        for (; k < own->knot_count && own->knots[k].x < x; k++)
            if (own->knots[k].x > low && own->knot_count > 1)
                EH_PUSH(blend->knots, blend->knot_count, own->knots[k]);
        if (blend->knot_count == 0 || x > blend->knots[blend->knot_count - 1].x)
            EH_PUSH(blend->knots, blend->knot_count, (eh_knot){x, eh_curve_at(own, x)});
    }
}

/* Up to the hottest that a deck may get, but a polynomial stops short of changing its sign. */
static void add_last_phase(const eh_phases *of, eh_curve *blend, const eh_curve *own, double low) {
    const eh_value_request range = eh_of_temperature(of->deck, "");
    if (own->term_count == 0) {
        add_phase(blend, own, low, eh_max(range.high[0], own->knots[own->knot_count - 1].x));
        return;
    }
    const int first = blend->knot_count;
    double from = eh_max(low - range.low[0], 1);
    do {
        add_phase(blend, own, range.low[0] + from, range.low[0] + span_of_last_phase * from);
        from *= span_of_last_phase;
    } while (range.low[0] + from < range.high[0]);
    for (int i = first + 1; i < blend->knot_count; i++)
        if (blend->knots[i].y <= 0 && blend->knots[first].y > 0) blend->knot_count = i;
}

static bool is_given(const eh_curve *curve) {
    return curve->knot_count + curve->term_count > 0;
}

/* What a change takes up beyond a specific heat that runs straight from phase to phase. Truchas
 * adds the latent heat to the lower phase's enthalpy at the liquidus. */
static double heat_of_change(const eh_phases *of, int i) {
    const double start = of->solid_shares[i].knots[0].x, end = liquidus(of, i);
    if (!is_given(&of->enthalpies[i + 1]))
        eh_nml_require(of->changes[i], "latent_heat");
    else if (!is_given(&of->enthalpies[i]))
        eh_translation_refuse(of->deck->job, "a phase with a specific_enthalpy_func follows one "
                                             "with a specific heat; give both phases in one way");
    if (of->deck->job->status != EH_OK) return 0;
    const double latent =
        is_given(&of->enthalpies[i + 1])
            ? eh_curve_at(&of->enthalpies[i + 1], end) - eh_curve_at(&of->enthalpies[i], end)
            : eh_nml_number(of->changes[i], "latent_heat", 0);
    return latent + (end - start) *
                        (eh_curve_at(&of->curves[i], end) - eh_curve_at(&of->curves[i + 1], end)) /
                        2;
}

/* A change that takes up less than that is a dip in the specific heat. */
static void add_dip(const eh_phases *of, int i, eh_curve *blend) {
    const double start = of->solid_shares[i].knots[0].x, end = liquidus(of, i),
                 heat = heat_of_change(of, i);
    if (heat >= 0 || end <= start) return;
    const double straight =
        (eh_curve_at(&of->curves[i], start) + eh_curve_at(&of->curves[i + 1], end)) / 2;
    EH_PUSH(blend->knots, blend->knot_count,
            (eh_knot){(start + end) / 2, straight + 2 * heat / (end - start)});
}

void eh_phases_blend(const eh_phases *of, bool is_specific_heat, eh_curve *blend) {
    const double zero = of->deck->job->absolute_zero;
    double low = eh_min(zero + coldest,
                        eh_min(of->deck->temperature, (zero + of->solid_shares[0].knots[0].x) / 2));
    for (int i = 0; i + 1 < of->phase_count; i++) {
        add_phase(blend, &of->curves[i], low, of->solid_shares[i].knots[0].x);
        if (is_specific_heat) add_dip(of, i, blend);
        low = liquidus(of, i);
    }
    add_last_phase(of, blend, &of->curves[of->phase_count - 1], low);
}

void eh_phases_put_latent_heats(const eh_phases *of, eh_node *entry) {
    eh_translation *const job = of->deck->job;
    for (int i = 0; i + 1 < of->phase_count; i++) {
        const eh_curve *const share = &of->solid_shares[i];
        const double heat = heat_of_change(of, i);
        if (eh_nml_number(of->changes[i], "latent_heat", 0) < 0)
            eh_translation_refuse(
                job,
                "&PHASE_CHANGE: latent_heat is negative; give the heat that the rise takes up");
        for (int k = 1; heat > 0 && k < share->knot_count; k++) {
            eh_node *const piece = eh_put_map(job, eh_put_list(job, entry, "latent_heat"), NULL);
            eh_put_number(job, piece, "heat", heat * (share->knots[k - 1].y - share->knots[k].y));
            eh_put_temperature(job, piece, "from", share->knots[k - 1].x);
            eh_put_temperature(job, piece, "to", share->knots[k].x);
        }
    }
}
