/* MATERIAL, PHASE and PHASE_CHANGE. */
#include "base/text.h"
#include "decks/truchas/function.h"

enum { MOST_PHASES = 8, PIECES_OF_POLYNOMIAL = 24 };

/* Beyond the last change of phase, a polynomial is tabled up to this multiple of its
 * temperature. */
static const double reach_of_last_phase = 1.5, coldest = 200;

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
    eh_curve solid_shares[MOST_PHASES], curves[MOST_PHASES];
} material;

static void destroy_material(material *of) {
    for (int i = 0; i < MOST_PHASES; i++) {
        eh_curve_destroy(&of->solid_shares[i]);
        eh_curve_destroy(&of->curves[i]);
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

/* Each phase has its own curve up to its solidus, and a straight line leads on to the next. */
static void blend_phases(const material *of, eh_curve *blend) {
    const double zero = of->deck->job->absolute_zero;
    for (int i = 0; i < of->phase_count; i++) {
        const double low =
            i > 0 ? liquidus(of, i - 1)
                  : eh_min(zero + coldest, eh_min(of->deck->temperature,
                                                  (zero + of->solid_shares[0].knots[0].x) / 2));
        const double last_row = of->curves[i].knot_count > 1
                                    ? of->curves[i].knots[of->curves[i].knot_count - 1].x
                                    : low;
        add_phase(blend, &of->curves[i], low,
                  i + 1 < of->phase_count
                      ? of->solid_shares[i].knots[0].x
                      : eh_max(last_row, zero + reach_of_last_phase * (low - zero)));
    }
}

/* Truchas adds the latent heat to the lower phase's enthalpy at the liquidus. */
static void put_latent_heats(const material *of, eh_node *entry) {
    eh_translation *const job = of->deck->job;
    for (int i = 0; i + 1 < of->phase_count; i++) {
        eh_nml_require(of->changes[i], "latent_heat");
        const eh_curve *const share = &of->solid_shares[i];
        const double end = liquidus(of, i), heat = eh_nml_number(of->changes[i], "latent_heat", 0) +
                                                   (end - share->knots[0].x) *
                                                       (eh_curve_at(&of->curves[i], end) -
                                                        eh_curve_at(&of->curves[i + 1], end)) /
                                                       2;
        for (int k = 1; heat != 0 && k < share->knot_count; k++) {
            eh_node *const piece = eh_put_map(job, eh_put_list(job, entry, "latent_heat"), NULL);
            eh_put_number(job, piece, "heat", heat * (share->knots[k - 1].y - share->knots[k].y));
            eh_put_temperature(job, piece, "from", share->knots[k - 1].x);
            eh_put_temperature(job, piece, "to", share->knots[k].x);
        }
    }
}

static void put_property(material *of, eh_node *entry, int index) {
    eh_translation *const job = of->deck->job;
    const eh_value_request request = eh_of_temperature(of->deck, properties[index].name);
    int given_count = 0;
    bool differs = false;
    for (int i = 0; i < of->phase_count; i++) {
        eh_curve_destroy(&of->curves[i]);
        const bool is_shared =
                       eh_truchas_value(of->deck, of->whole, request, &of->curves[i]) != EH_NONE,
                   is_own = eh_truchas_value(of->deck, of->phases[i], request, &of->curves[i]) !=
                            EH_NONE;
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
    if (differs && of->phase_count > 1) blend_phases(of, &blend);
    eh_curve *const curve = blend.knot_count > 0 ? &blend : &of->curves[0];
    eh_curve_transform(curve, 1, properties[index].offset);
    const eh_node *const node =
        eh_put_curve(job, entry, properties[index].key, curve, EH_OF_TEMPERATURE);
    if (properties[index].offset != 0) eh_put_remark(job, node, "1 + %s", properties[index].name);
    if (eh_text_equal(properties[index].key, "specific_heat")) put_latent_heats(of, entry);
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
