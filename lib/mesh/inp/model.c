#include "mesh/inp/model.h"

#include "base/indices.h"
#include "base/key_map.h"
#include "base/text.h"

#include <stdlib.h>

static bool is_coil(const eh_inp_model *model, eh_index element) {
    return !model->mesh.elements[element].kind->is_solid &&
           eh_section_of(&model->sections, element);
}

static void find_coils(eh_inp_model *model) {
    const eh_inp_mesh *const mesh = &model->mesh;
    EH_AUTO eh_index *const pieces = eh_identity(mesh->node_count);
    for (eh_index i = 0; i < mesh->element_count; i++)
        for (int k = 1; is_coil(model, i) && k < mesh->elements[i].kind->node_count; k++)
            eh_set_merge(pieces, mesh->elements[i].node[0], mesh->elements[i].node[k]);
    model->node_coils = eh_none_array(mesh->node_count);
    for (eh_index i = 0; i < mesh->element_count; i++) {
        eh_index *const coil = &model->node_coils[eh_set_root(pieces, mesh->elements[i].node[0])];
        if (!is_coil(model, i) || *coil != EH_NONE) continue;
        *coil = model->coil_count;
        EH_PUSH(model->coils, model->coil_count, (eh_inp_coil){.first_element = i});
    }
    for (eh_index node = 0; node < mesh->node_count; node++)
        model->node_coils[node] = model->node_coils[eh_set_root(pieces, node)];
}

/* Its first value that is not 0. */
static double leading_value(const eh_inp_loads *loads, const eh_inp_load *load) {
    double value = 0;
    for (eh_index at = load->last; at != EH_NONE; at = loads->settings[at].earlier)
        if (loads->settings[at].values[0] != 0) value = loads->settings[at].values[0];
    return value;
}

/* Each load on a coil becomes a term, weighted by its number of nodes there. */
static void collect_terms(const eh_inp_model *model) {
    for (eh_index i = 0; i < model->loads.count; i++) {
        const eh_inp_load *const load = &model->loads.items[i];
        const bool counts = load->kind == EH_HELD_LOAD || (load->kind == EH_NODE_FLUX_LOAD &&
                                                           leading_value(&model->loads, load) != 0);
        for (eh_index k = 0; counts && k < load->count; k++) {
            if (model->node_coils[load->members[k]] == EH_NONE) continue;
            eh_inp_coil *const coil = &model->coils[model->node_coils[load->members[k]]];
            if (coil->term_count == 0 || coil->terms[coil->term_count - 1].load != load)
                EH_PUSH(coil->terms, coil->term_count, (eh_drive_term){load, 0});
            coil->terms[coil->term_count - 1].weight++;
        }
    }
}

static void mark_terminal(const eh_inp_model *model, const eh_inp_coil *coil,
                          const eh_inp_load *load, int terminal) {
    for (eh_index k = 0; k < load->count; k++)
        if (model->node_coils[load->members[k]] == coil - model->coils)
            model->node_terminals[load->members[k]] = terminal;
}

static void drive_by_voltage(const eh_inp_model *model, eh_inp_coil *coil) {
    const int higher = leading_value(&model->loads, coil->terms[1].load) >
                       leading_value(&model->loads, coil->terms[0].load);
    coil->drive = EH_BY_VOLTAGE;
    for (int i = 0; i < 2; i++) {
        coil->terms[i].weight = i == higher ? 1 : -1;
        mark_terminal(model, coil, coil->terms[i].load, i != higher);
    }
}

/* If the fluxes leave the coil as well as enter it, the held nodes only fix its potential. */
static void drive_by_current(const eh_inp_model *model, eh_inp_coil *coil) {
    double flows[2] = {0, 0};
    for (int i = 0; i < coil->term_count; i++) {
        const double flow =
            coil->terms[i].weight * leading_value(&model->loads, coil->terms[i].load);
        if (coil->terms[i].load->kind == EH_NODE_FLUX_LOAD) flows[flow < 0] += fabs(flow);
    }
    const bool is_balanced = fabs(flows[0] - flows[1]) <= 1e-3 * flows[0];
    const bool has_earth = coil->terms[0].load->kind == EH_HELD_LOAD;
    coil->drive = is_balanced || has_earth ? EH_BY_CURRENT : EH_OVERDRIVEN;
    for (int i = 0; i < coil->term_count; i++) {
        eh_drive_term *const term = &coil->terms[i];
        const bool is_earth = term->load->kind == EH_HELD_LOAD,
                   leaves =
                       is_earth || (is_balanced && leading_value(&model->loads, term->load) < 0);
        if (!(is_earth && is_balanced)) mark_terminal(model, coil, term->load, leaves);
        if (leaves) term->weight = 0;
    }
}

static void find_drives(const eh_inp_model *model) {
    collect_terms(model);
    for (int i = 0; i < model->coil_count; i++) {
        eh_inp_coil *const coil = &model->coils[i];
        int held_count = 0;
        for (int k = 0; k < coil->term_count; k++)
            held_count += coil->terms[k].load->kind == EH_HELD_LOAD;
        if (held_count == 2 && coil->term_count == 2)
            drive_by_voltage(model, coil);
        else if (held_count > 1)
            coil->drive = EH_OVERDRIVEN;
        else if (coil->term_count > held_count)
            drive_by_current(model, coil);
    }
}

static eh_status read_temperatures(const eh_inp_model *model, const eh_card *card) {
    for (eh_index i = 0; i < card->row_count; i++) {
        eh_index single = EH_NONE;
        eh_inp_set set;
        double temperature = 0;
        EH_TRY(eh_inp_members(&model->mesh, EH_NODE_SET, eh_row_field(&card->rows[i], 0).text,
                              &card->rows[i], &single, &set));
        EH_TRY(eh_row_number(&card->rows[i], 1, &temperature));
        for (eh_index k = 0; k < set.count; k++) model->temperatures[set.members[k]] = temperature;
    }
    return EH_OK;
}

eh_status eh_inp_model_create(eh_inp_model *model) {
    EH_TRY(eh_inp_mesh_read(&model->mesh, &model->deck));
    EH_TRY(eh_sections_read(&model->sections, &model->deck, &model->mesh));
    EH_TRY(eh_inp_loads_read(&model->loads, &model->deck, &model->mesh));
    model->node_terminals = eh_none_array(model->mesh.node_count);
    find_coils(model);
    find_drives(model);
    model->temperatures = EH_NEW(double, model->mesh.node_count);
    for (eh_index node = 0; node < model->mesh.node_count; node++)
        model->temperatures[node] = (double)NAN;
    for (eh_index i = 0; i < model->deck.count; i++) {
        const eh_card *const card = &model->deck.cards[i];
        if (eh_card_is(card, "INITIALCONDITIONS") &&
            eh_text_equal_any_case(eh_card_value(card, "TYPE").text, "TEMPERATURE"))
            EH_TRY(read_temperatures(model, card));
    }
    return EH_OK;
}

eh_status eh_inp_model_read(eh_inp_model *model, const char *path) {
    EH_TRY(eh_cards_read(&model->deck, path));
    return eh_inp_model_create(model);
}

void eh_inp_model_destroy(eh_inp_model *model) {
    for (int i = 0; i < model->coil_count; i++) free(model->coils[i].terms);
    free(model->coils);
    free(model->node_coils);
    free(model->node_terminals);
    free(model->temperatures);
    eh_inp_loads_destroy(&model->loads);
    eh_sections_destroy(&model->sections);
    eh_inp_mesh_destroy(&model->mesh);
    eh_cards_destroy(&model->deck);
    *model = (eh_inp_model){0};
}

bool eh_inp_is_part(const eh_inp_model *model, eh_index element) {
    const eh_section *const section = eh_section_of(&model->sections, element);
    return model->mesh.elements[element].kind->is_solid && !(section && section->is_air);
}

eh_face eh_inp_face_corners(const eh_inp_model *model, eh_index member) {
    const eh_cell cell = eh_element_corners(&model->mesh.elements[member / EH_MOST_SIDES]);
    return eh_cell_side(&cell, member % EH_MOST_SIDES);
}

/* Those whose corners are all held, or all for NULL. A face that two elements share drops out when
 * the second one comes. */
static void find_outer_faces(const eh_inp_model *model, const bool *is_held, eh_index **faces,
                             eh_index *count) {
    EH_SCOPED(eh_key_map_destroy) eh_key_map seen = {0};
    for (eh_index member = 0; member < EH_MOST_SIDES * model->mesh.element_count; member++) {
        const eh_index element = member / EH_MOST_SIDES;
        if (!eh_inp_is_part(model, element) ||
            member % EH_MOST_SIDES >=
                eh_shape_with_corners(model->mesh.elements[element].kind->corner_count)->side_count)
            continue;
        const eh_face face = eh_inp_face_corners(model, member);
        uint64_t key = 0;
        bool is_whole = true;
        for (int i = 0; i < eh_face_corner_count(&face); i++) {
            is_whole &= !is_held || is_held[face.node[i]];
            key += eh_mix_bits((uint64_t)face.node[i] + 1);
        }
        eh_index *const twin = is_whole ? eh_key_map_at(&seen, key) : NULL;
        if (twin && *twin != EH_NONE && *faces) (*faces)[*twin] = EH_NONE;
        if (!twin || *twin != EH_NONE) continue;
        *twin = *count;
        EH_PUSH(*faces, *count, member);
    }
}

bool *eh_inp_outer_faces(const eh_inp_model *model) {
    EH_AUTO eh_index *faces = NULL;
    eh_index count = 0;
    find_outer_faces(model, NULL, &faces, &count);
    bool *const is_outer = EH_NEW(bool, EH_MOST_SIDES * model->mesh.element_count);
    for (eh_index i = 0; i < count; i++)
        if (faces[i] != EH_NONE) is_outer[faces[i]] = true;
    return is_outer;
}

eh_index *eh_inp_loaded_faces(const eh_inp_model *model, const eh_inp_load *load, eh_index *count) {
    eh_index *faces = NULL, found = 0;
    if (load->kind == EH_HELD_LOAD) {
        EH_AUTO bool *const is_held = EH_NEW(bool, model->mesh.node_count);
        for (eh_index i = 0; i < load->count; i++) is_held[load->members[i]] = true;
        find_outer_faces(model, is_held, &faces, &found);
    }
    for (eh_index i = 0; load->kind >= EH_FILM_LOAD && i < load->count; i++)
        if (eh_inp_is_part(model, load->members[i] / EH_MOST_SIDES))
            EH_PUSH(faces, found, load->members[i]);
    *count = 0;
    for (eh_index i = 0; i < found; i++)
        if (faces[i] != EH_NONE) faces[(*count)++] = faces[i];
    return faces;
}

double eh_shell_conductivity(const eh_inp_model *model, eh_index element) {
    const eh_inp_material *const material = eh_section_of(&model->sections, element)->material;
    if (!material || material->curves[EH_INP_CONDUCTIVITY].knot_count == 0) return 0;
    const double temperature = model->temperatures[model->mesh.elements[element].node[0]];
    return eh_curve_at(&material->curves[EH_INP_CONDUCTIVITY],
                       isnan(temperature) ? -HUGE_VAL : temperature);
}
