#include "mesh/inp/sets.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SETS = 100000 };

static const char *const set_words[] = {"node", "element", "surface"};

const eh_inp_set *eh_inp_find_set(const eh_inp_mesh *mesh, eh_set_kind kind, const char *name) {
    for (int i = mesh->set_count - 1; i >= 0; i--)
        if (mesh->sets[i].kind == kind && eh_text_equal_any_case(mesh->sets[i].name.text, name))
            return &mesh->sets[i];
    return NULL;
}

eh_status eh_inp_open_set(eh_inp_mesh *mesh, eh_set_kind kind, const eh_card *card,
                          const char *parameter, int *set) {
    const eh_field_text name = eh_card_value(card, parameter);
    const eh_inp_set *const found = eh_inp_find_set(mesh, kind, name.text);
    *set = found ? (int)(found - mesh->sets) : EH_NONE;
    if (found || !*name.text) return EH_OK;
    if (mesh->set_count == MOST_SETS)
        return EH_REFUSE_ROW(&card->head, "there are over %d sets; merge some", MOST_SETS);
    *set = mesh->set_count;
    EH_PUSH(mesh->sets, mesh->set_count, (eh_inp_set){.name = name, .kind = kind});
    return EH_OK;
}

void eh_inp_join(eh_inp_mesh *mesh, int set, eh_index member) {
    if (set == EH_NONE || member == EH_NONE) return;
    eh_index *const mark = eh_key_map_at(&mesh->memberships, eh_ordered_key(set, member));
    if (*mark == EH_NONE) EH_PUSH(mesh->sets[set].members, mesh->sets[set].count, member);
    *mark = set;
}

eh_status eh_inp_members(const eh_inp_mesh *mesh, eh_set_kind kind, const char *word,
                         const eh_row *place, eh_index *single, eh_inp_set *found) {
    const eh_inp_set *const set = eh_inp_find_set(mesh, kind, word);
    *single = eh_text_is_digits(word)
                  ? eh_key_map_get(&mesh->places[kind], strtoull(word, NULL, 10))
                  : EH_NONE;
    *found = set && *single == EH_NONE ? *set : (eh_inp_set){.count = 1, .members = single};
    if (set || *single != EH_NONE) return EH_OK;
    eh_spelling spelling = {.word = word};
    for (int i = 0; i < mesh->set_count; i++)
        if (mesh->sets[i].kind == kind) eh_spelling_offer(&spelling, mesh->sets[i].name.text);
    return EH_REFUSE_ROW(
        place, "there is no %s or %s set \"%s\"; %s%s", set_words[kind], set_words[kind], word,
        spelling.best ? "the nearest name is " : "define it", spelling.best ? spelling.best : "");
}

static eh_status generate(eh_inp_mesh *mesh, int set, const eh_row *row) {
    const eh_set_kind kind = mesh->sets[set].kind;
    eh_index first = 0, last = 0, step = 1;
    EH_TRY(eh_row_id(row, 0, &first));
    EH_TRY(eh_row_id(row, 1, &last));
    if (eh_row_length(row) > 2) EH_TRY(eh_row_id(row, 2, &step));
    const eh_index count = kind == EH_NODE_SET ? mesh->node_count : mesh->element_count;
    const bool is_short = (last - first) / step < count;
    for (int64_t id = first; is_short && id <= last; id += step)
        eh_inp_join(mesh, set, eh_key_map_get(&mesh->places[kind], (uint64_t)id));
    for (eh_index i = 0; !is_short && i < count; i++) {
        const int64_t id = kind == EH_NODE_SET ? mesh->node_ids[i] : mesh->elements[i].id;
        if (id >= first && id <= last && (id - first) % step == 0) eh_inp_join(mesh, set, i);
    }
    return EH_OK;
}

/* A number that nothing has is passed over: it may be an element of a type that is not read. */
static eh_status add_named(eh_inp_mesh *mesh, int set, const eh_row *row, int field) {
    const bool is_surface = mesh->sets[set].kind == EH_SURFACE_SET;
    const eh_field_text word = eh_row_field(row, field), label = eh_row_field(row, 1);
    eh_index single = EH_NONE;
    eh_inp_set named;
    const eh_status status = eh_inp_members(
        mesh, is_surface ? EH_ELEMENT_SET : mesh->sets[set].kind, word.text, row, &single, &named);
    if (status != EH_OK) return !*word.text || eh_text_is_digits(word.text) ? EH_OK : status;
    for (eh_index i = 0; i < named.count; i++) {
        eh_index member = named.members[i];
        if (is_surface) EH_TRY(eh_inp_face(mesh, member, label.text[1] - '0', row, &member));
        eh_inp_join(mesh, set, member);
    }
    return EH_OK;
}

static eh_status read_set(eh_inp_mesh *mesh, const eh_card *card, eh_set_kind kind) {
    const char *const parameter = kind == EH_SURFACE_SET ? "NAME" : card->keyword;
    int set = EH_NONE;
    EH_TRY(eh_inp_open_set(mesh, kind, card, parameter, &set));
    if (set == EH_NONE)
        return EH_REFUSE_ROW(&card->head, "the set has no name; add %s=NAME", parameter);
    const bool is_range = kind != EH_SURFACE_SET && eh_card_has(card, "GENERATE");
    for (const eh_row *row = card->rows; card->rows && row < card->rows + card->row_count; row++) {
        if (is_range) EH_TRY(generate(mesh, set, row));
        const int length = kind == EH_SURFACE_SET ? 1 : eh_row_length(row);
        for (int field = 0; !is_range && field < length; field++)
            EH_TRY(add_named(mesh, set, row, field));
    }
    return EH_OK;
}

eh_status eh_inp_sets_read(eh_inp_mesh *mesh, const eh_cards *deck) {
    for (eh_index i = 0; i < deck->count; i++) {
        if (eh_card_is(&deck->cards[i], "NSET"))
            EH_TRY(read_set(mesh, &deck->cards[i], EH_NODE_SET));
        if (eh_card_is(&deck->cards[i], "ELSET"))
            EH_TRY(read_set(mesh, &deck->cards[i], EH_ELEMENT_SET));
    }
    for (eh_index i = 0; i < deck->count; i++)
        if (eh_card_is(&deck->cards[i], "SURFACE") &&
            !eh_text_equal_any_case(eh_card_value(&deck->cards[i], "TYPE").text, "NODE"))
            EH_TRY(read_set(mesh, &deck->cards[i], EH_SURFACE_SET));
    return EH_OK;
}

eh_status eh_inp_node_values(const eh_inp_mesh *mesh, const eh_card *card, double *values) {
    for (eh_index i = 0; i < card->row_count; i++) {
        eh_index single = EH_NONE;
        eh_inp_set set;
        double value = 0;
        EH_TRY(eh_inp_members(mesh, EH_NODE_SET, eh_row_field(&card->rows[i], 0).text,
                              &card->rows[i], &single, &set));
        EH_TRY(eh_row_number(&card->rows[i], 1, &value));
        for (eh_index k = 0; k < set.count; k++) values[set.members[k]] = value;
    }
    return EH_OK;
}
