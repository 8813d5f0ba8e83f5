#include "mesh/inp/elements.h"

#include "mesh/inp/sets.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ELEMENTS = 250000000 };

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
    eh_inp_join(mesh, set, *place);
    return EH_OK;
}

static eh_status read_nodes(eh_inp_mesh *mesh, const eh_card *card) {
    if (eh_card_has(card, "SYSTEM") || eh_card_has(card, "INPUT"))
        return EH_REFUSE_ROW(&card->head,
                             "*NODE takes only NSET; give x, y and z here or by *INCLUDE");
    int set = EH_NONE;
    EH_TRY(eh_inp_open_set(mesh, EH_NODE_SET, card, "NSET", &set));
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
    EH_TRY(eh_inp_open_set(mesh, EH_ELEMENT_SET, card, "ELSET", &set));
    for (eh_index next = 0; element.kind && next < card->row_count;) {
        const eh_row *const row = &card->rows[next];
        EH_TRY(read_element(mesh, card, &next, &element));
        eh_index *const place = eh_key_map_at(&mesh->places[EH_ELEMENT_SET], (uint64_t)element.id);
        if (*place != EH_NONE || mesh->element_count == MOST_ELEMENTS)
            return EH_REFUSE_ROW(
                row, "element %d is defined twice, or there are too many; renumber it", element.id);
        *place = mesh->element_count;
        EH_PUSH(mesh->elements, mesh->element_count, element);
        eh_inp_join(mesh, set, *place);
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
    return eh_inp_sets_read(mesh, deck);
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
