#include "mesh/inp/elements.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SETS = 100000, MOST_ELEMENTS = 250000000 };

static const eh_element_kind kinds[] = {
    {"4", true, 4, 4, {{0}}, {3, 0, 1, 2}},
    {"10", true, 4, 10, {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}, {3, 0, 1, 2}},
    {"6", true, 6, 6, {{0}}, {3, 4, 0, 1, 2}},
    {"15",
     true,
     6,
     15,
     {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
     {3, 4, 0, 1, 2}},
    {"8", true, 8, 8, {{0}}, {4, 5, 0, 1, 2, 3}},
    {"20",
     true,
     8,
     20,
     {{0, 1},
      {1, 2},
      {2, 3},
      {3, 0},
      {4, 5},
      {5, 6},
      {6, 7},
      {7, 4},
      {0, 4},
      {1, 5},
      {2, 6},
      {3, 7}},
     {4, 5, 0, 1, 2, 3}},
    {"3", false, 3, 3, {{0}}, {0}},
    {"6", false, 3, 6, {{0, 1}, {1, 2}, {2, 0}}, {0}},
    {"4", false, 4, 4, {{0}}, {0}},
    {"8", false, 4, 8, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {0}},
};

static const char *const set_words[] = {"node", "element", "surface"};

const eh_element_kind *eh_element_kind_of(const char *type) {
    static const char *const families[] = {"C3D", "DC3D", "EMC3D", "S", "DS", "CPS", "M3D"};
    for (int i = 0; i < EH_COUNT(families); i++) {
        if (strncasecmp(type, families[i], strlen(families[i])) != 0) continue;
        const char *const number = type + strlen(families[i]);
        for (const eh_element_kind *kind = kinds; kind < kinds + EH_COUNT(kinds); kind++)
            if (kind->is_solid == (strstr(families[i], "C3D") != NULL) &&
                strspn(number, "0123456789") == strlen(kind->name) &&
                strncmp(number, kind->name, strlen(kind->name)) == 0)
                return kind;
    }
    return NULL;
}

const eh_inp_set *eh_inp_find_set(const eh_inp_mesh *mesh, eh_set_kind kind, const char *name) {
    for (int i = mesh->set_count - 1; i >= 0; i--)
        if (mesh->sets[i].kind == kind && eh_text_equal_any_case(mesh->sets[i].name.text, name))
            return &mesh->sets[i];
    return NULL;
}

/* The position of the set that a parameter names, or EH_NONE if it is absent. */
static eh_status open_set(eh_inp_mesh *mesh, eh_set_kind kind, const eh_card *card,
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

static void join(eh_inp_mesh *mesh, int set, eh_index member) {
    if (set == EH_NONE || member == EH_NONE) return;
    eh_index *const mark = eh_key_map_at(&mesh->memberships, eh_ordered_key(set, member));
    if (*mark == EH_NONE) EH_PUSH(mesh->sets[set].members, mesh->sets[set].count, member);
    *mark = set;
}

static eh_status read_node(eh_inp_mesh *mesh, const eh_row *row, int set) {
    eh_index id = 0;
    eh_vec3 point = {0};
    EH_TRY(eh_row_id(row, 0, &id));
    EH_TRY(eh_row_number(row, 1, &point.x));
    EH_TRY(eh_row_number(row, 2, &point.y));
    EH_TRY(eh_row_number(row, 3, &point.z));
    eh_index *const place = eh_key_map_at(&mesh->places[EH_NODE_SET], (uint64_t)id);
    if (*place == EH_NONE) {
        eh_index count = *place = mesh->node_count;
        EH_PUSH(mesh->node_ids, count, id);
        EH_PUSH(mesh->nodes, mesh->node_count, point);
    }
    mesh->nodes[*place] = point;
    join(mesh, set, *place);
    return EH_OK;
}

static eh_status read_nodes(eh_inp_mesh *mesh, const eh_card *card) {
    if (eh_card_has(card, "SYSTEM") || eh_card_has(card, "INPUT"))
        return EH_REFUSE_ROW(&card->head,
                             "*NODE takes only NSET; give x, y and z here or by *INCLUDE");
    int set = EH_NONE;
    EH_TRY(open_set(mesh, EH_NODE_SET, card, "NSET", &set));
    for (eh_index i = 0; i < card->row_count; i++) EH_TRY(read_node(mesh, &card->rows[i], set));
    return EH_OK;
}

/* An element may go on over several rows. `*next` moves past them. */
static eh_status read_element(const eh_inp_mesh *mesh, const eh_card *card, eh_index *next,
                              eh_element *element) {
    const eh_row *row = &card->rows[(*next)++];
    EH_TRY(eh_row_id(row, 0, &element->id));
    int field = 1, length = eh_row_length(row);
    for (int i = 0; i < element->kind->node_count; i++, field++) {
        if (field == length && *next < card->row_count) {
            row = &card->rows[(*next)++];
            length = eh_row_length(row);
            field = 0;
        }
        eh_index id = 0;
        if (field >= length)
            return EH_REFUSE_ROW(row, "element %d has too few nodes; its type needs %d",
                                 element->id, element->kind->node_count);
        EH_TRY(eh_row_id(row, field, &id));
        element->node[i] = eh_key_map_get(&mesh->places[EH_NODE_SET], (uint64_t)id);
        if (element->node[i] == EH_NONE)
            return EH_REFUSE_ROW(row, "element %d uses node %d, which no *NODE defines; add it",
                                 element->id, id);
    }
    return field == length
               ? EH_OK
               : EH_REFUSE_ROW(
                     row, "element %d does not have the %d nodes that its type needs; check TYPE",
                     element->id, element->kind->node_count);
}

static eh_status read_elements(eh_inp_mesh *mesh, const eh_cards *deck, eh_index position) {
    const eh_card *const card = &deck->cards[position];
    eh_element element = {.card = position,
                          .kind = eh_element_kind_of(eh_card_value(card, "TYPE").text)};
    int set = EH_NONE;
    EH_TRY(open_set(mesh, EH_ELEMENT_SET, card, "ELSET", &set));
    for (eh_index next = 0; element.kind && next < card->row_count;) {
        const eh_row *const row = &card->rows[next];
        EH_TRY(read_element(mesh, card, &next, &element));
        eh_index *const place = eh_key_map_at(&mesh->places[EH_ELEMENT_SET], (uint64_t)element.id);
        if (*place != EH_NONE || mesh->element_count == MOST_ELEMENTS)
            return EH_REFUSE_ROW(
                row, "element %d is defined twice, or there are too many; renumber it", element.id);
        *place = mesh->element_count;
        EH_PUSH(mesh->elements, mesh->element_count, element);
        join(mesh, set, *place);
    }
    return EH_OK;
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
        join(mesh, set, eh_key_map_get(&mesh->places[kind], (uint64_t)id));
    for (eh_index i = 0; !is_short && i < count; i++) {
        const int64_t id = kind == EH_NODE_SET ? mesh->node_ids[i] : mesh->elements[i].id;
        if (id >= first && id <= last && (id - first) % step == 0) join(mesh, set, i);
    }
    return EH_OK;
}

eh_status eh_inp_face(const eh_inp_mesh *mesh, eh_index element, int face, const eh_row *place,
                      eh_index *member) {
    const eh_element_kind *const kind = mesh->elements[element].kind;
    *member = EH_NONE;
    if (!kind->is_solid) return EH_OK;
    if (face < 1 || face > eh_shape_with_corners(kind->corner_count)->side_count)
        return EH_REFUSE_ROW(place, "element %d has no such face; check the label",
                             mesh->elements[element].id);
    *member = element * EH_MOST_SIDES + kind->faces[face - 1];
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
        join(mesh, set, member);
    }
    return EH_OK;
}

static eh_status read_set(eh_inp_mesh *mesh, const eh_card *card, eh_set_kind kind) {
    const char *const parameter = kind == EH_SURFACE_SET ? "NAME" : card->keyword;
    int set = EH_NONE;
    EH_TRY(open_set(mesh, kind, card, parameter, &set));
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

/* CalculiX reads these cards by kind, whatever their order in the deck. */
eh_status eh_inp_mesh_read(eh_inp_mesh *mesh, const eh_cards *deck) {
    for (eh_index i = 0; i < deck->count; i++) {
        if (eh_card_is(&deck->cards[i], "NODE")) EH_TRY(read_nodes(mesh, &deck->cards[i]));
        if (eh_card_is(&deck->cards[i], "INSTANCE") && deck->cards[i].row_count > 0)
            return EH_REFUSE_ROW(&deck->cards[i].head,
                                 "an *INSTANCE that is moved is not supported; write the deck "
                                 "without parts and assemblies");
    }
    for (eh_index i = 0; i < deck->count; i++)
        if (eh_card_is(&deck->cards[i], "ELEMENT")) EH_TRY(read_elements(mesh, deck, i));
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

void eh_inp_mesh_destroy(eh_inp_mesh *mesh) {
    free(mesh->nodes);
    free(mesh->node_ids);
    free(mesh->elements);
    for (int i = 0; i < mesh->set_count; i++) free(mesh->sets[i].members);
    free(mesh->sets);
    eh_key_map_destroy(&mesh->places[EH_NODE_SET]);
    eh_key_map_destroy(&mesh->places[EH_ELEMENT_SET]);
    eh_key_map_destroy(&mesh->memberships);
    *mesh = (eh_inp_mesh){0};
}

eh_cell eh_element_corners(const eh_element *element) {
    eh_cell cell = eh_cell_empty();
    memcpy(cell.node, element->node, (size_t)element->kind->corner_count * sizeof *cell.node);
    return cell;
}
