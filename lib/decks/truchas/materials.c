/* MATERIAL, PHASE and PHASE_CHANGE. */
#include "base/text.h"
#include "decks/truchas/function.h"

enum { MOST_PHASES = 8, PIECES_OF_POLYNOMIAL = 24 };

/* The last phase is tabled in spans, each up to this multiple of its lower temperature. */
static const double span_of_last_phase = 1.7, coldest = 200;

static const struct {
    const char *name, *key;
    double offset, fallback;
} properties[] = {
    {"electrical_conductivity", "electrical_conductivity", 0, 0},
    {"relative_permeability", "relative_permeability", 0, 1},
    {"magnetic_susceptibility", "relative_permeability", 1, 0},
    {"relative_permittivity", "relative_permittivity", 0, 1},
    {"electric_susceptibility", "relative_permittivity", 1, 0},
    {"density", "density", 0, NAN},
    {"specific_heat", "specific_heat", 0, NAN},
    {"conductivity", "thermal_conductivity", 0, NAN},
};

/* A material of one phase has no PHASE. changes[i] leads from phase i to the next. */
typedef struct {
    const eh_truchas *deck;
    eh_group_reader whole, phases[MOST_PHASES], changes[MOST_PHASES];
    int phase_count;
    eh_curve solid_shares[MOST_PHASES], curves[MOST_PHASES], enthalpies[MOST_PHASES];
} material;

static void destroy_material(material *of) {
    for (int i = 0; i < MOST_PHASES; i++) {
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

static void read_phases(material *of) {
    const eh_truchas *const deck = of->deck;
    EH_SCOPED(eh_words_destroy) eh_words names = {0};
    eh_nml_texts(of->whole, "phases", &names);
    if (names.count > MOST_PHASES)
        eh_translation_refuse(deck->job, "&MATERIAL: over %d phases are not supported; merge some",
                              MOST_PHASES);
    for (int i = 0; i < names.count && deck->job->status == EH_OK; i++) {
        of->phases[i] = eh_find_group(deck->job, &deck->groups, "PHASE", names.words[i]);
        if (i == 0) continue;
        of->changes[i - 1] = find_change(deck, names.words[i - 1], names.words[i]);
        read_solid_share(of->changes[i - 1], &of->solid_shares[i - 1]);
        if (deck->job->status == EH_OK) of->phase_count = i + 1;
    }
}

static double liquidus(const material *of, int change) {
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
static void add_last_phase(const material *of, eh_curve *blend, const eh_curve *own, double low) {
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
static double heat_of_change(const material *of, int i) {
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
static void add_dip(const material *of, int i, eh_curve *blend) {
    const double start = of->solid_shares[i].knots[0].x, end = liquidus(of, i),
                 heat = heat_of_change(of, i);
    if (heat >= 0 || end <= start) return;
    const double straight =
        (eh_curve_at(&of->curves[i], start) + eh_curve_at(&of->curves[i + 1], end)) / 2;
    EH_PUSH(blend->knots, blend->knot_count,
            (eh_knot){(start + end) / 2, straight + 2 * heat / (end - start)});
}

/* Each phase has its own curve up to its solidus, and a straight line leads on to the next. */
static void blend_phases(const material *of, bool is_specific_heat, eh_curve *blend) {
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

static void put_latent_heats(const material *of, eh_node *entry) {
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

/* Whether a group gives a property of a phase. A specific heat may come as its enthalpy. */
static bool read_property(material *of, eh_group_reader from, const char *name, int phase) {
    const eh_truchas *const deck = of->deck;
    eh_curve *const enthalpy = &of->enthalpies[phase];
    const bool is_direct =
        eh_truchas_value(deck, from, eh_of_temperature(deck, name), &of->curves[phase]) != EH_NONE;
    if (!eh_text_equal(name, "specific_heat")) return is_direct;
    if (is_direct) eh_curve_destroy(enthalpy);
    if (!eh_nml_has(from, "specific_enthalpy_func")) return is_direct;
    if (is_direct)
        eh_translation_refuse(deck->job, "&%s has both a specific heat and an enthalpy; keep one",
                              from.group->name);
    eh_value_request request = eh_of_temperature(deck, "specific_enthalpy");
    request.is_property = false; /* it may change its sign */
    if (eh_truchas_value(deck, from, request, enthalpy) == EH_NONE) return false;
    eh_curve_destroy(&of->curves[phase]);
    of->curves[phase] = eh_derivative_of(enthalpy);
    return true;
}

static void put_property(material *of, eh_node *entry, int index) {
    eh_translation *const job = of->deck->job;
    const bool is_specific_heat = eh_text_equal(properties[index].key, "specific_heat");
    int given_count = 0;
    bool differs = false;
    for (int i = 0; i < of->phase_count; i++) {
        eh_curve_destroy(&of->curves[i]);
        const bool is_shared = read_property(of, of->whole, properties[index].name, i),
                   is_own = read_property(of, of->phases[i], properties[index].name, i);
        if (!is_shared && !is_own) eh_curve_destroy(&of->curves[i]);
        if (!is_shared && !is_own) of->curves[i] = eh_curve_constant(properties[index].fallback);
        given_count += is_shared || is_own;
        differs |= is_own;
    }
    if (given_count == 0 || job->status != EH_OK) return;
    if (given_count < of->phase_count && isnan(properties[index].fallback))
        eh_translation_refuse(job, "some phases have no %s; give it for all",
                              properties[index].name);
    if (eh_node_get(entry, properties[index].key))
        eh_translation_refuse(job, "&MATERIAL: %s is given in two ways; keep one",
                              properties[index].key);
    if (job->status != EH_OK) return;
    EH_SCOPED(eh_curve_destroy) eh_curve blend = {0};
    if (differs && of->phase_count > 1) blend_phases(of, is_specific_heat, &blend);
    eh_curve *const curve = blend.knot_count > 0 ? &blend : &of->curves[0];
    eh_curve_transform(curve, 1, properties[index].offset);
    const eh_node *const node =
        eh_put_curve(job, entry, properties[index].key, curve, EH_OF_TEMPERATURE);
    if (properties[index].offset != 0) eh_put_remark(job, node, "1 + %s", properties[index].name);
    if (is_specific_heat) put_latent_heats(of, entry);
}

static eh_group_reader find_material(const eh_truchas *deck, const char *name) {
    const int line = deck->job->line;
    const eh_group_reader own = eh_find_group(deck->job, &deck->groups, "MATERIAL", name);
    for (int i = 0; !own.group && i < deck->groups.count; i++) {
        const eh_group_reader candidate = {deck->job, &deck->groups.groups[i]};
        EH_SCOPED(eh_words_destroy) eh_words phases = {0};
        if (eh_text_equal(candidate.group->name, "MATERIAL"))
            eh_nml_texts(candidate, "phases", &phases);
        for (int k = 0; k < phases.count; k++)
            if (eh_text_equal(phases.words[k], name))
                return eh_find_group(deck->job, &deck->groups, "MATERIAL",
                                     eh_nml_text(candidate, "name"));
    }
    if (!own.group) eh_translation_move(deck->job, deck->job->deck_path, line);
    if (!own.group)
        eh_translation_refuse(
            deck->job, "&BODY: no &MATERIAL or phase has the name \"%.64s\"; check its letter case",
            name);
    return own;
}

const char *eh_truchas_material(const eh_truchas *deck, const char *name) {
    EH_SCOPED(destroy_material)
    material of = {.deck = deck,
                   .whole = find_material(deck, name),
                   .phases = {{deck->job, NULL}},
                   .phase_count = 1};
    EH_AUTO char *const key = eh_material_name(eh_nml_text(of.whole, "name"));
    eh_node *const materials = eh_put_section(deck->job, "materials");
    if (eh_node_get(materials, key)) return eh_node_get(materials, key)->key;
    eh_node *const entry = eh_put_map(deck->job, materials, key);
    read_phases(&of);
    for (int i = 0; i < EH_COUNT(properties); i++) put_property(&of, entry, i);
    if (eh_nml_number(of.whole, "dielectric_loss_tangent", 0) != 0)
        eh_translation_lacks(deck->job, "&MATERIAL dielectric_loss_tangent");
    return entry->key;
}
