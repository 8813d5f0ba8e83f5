/* The coils' voltages and currents, and the heat that the parts' faces lose. */
#include "base/text.h"
#include "decks/calculix/history.h"

enum { MOST_THERMAL_LOADS = 2000 };

static int steps_with(const eh_calculix *deck, const eh_inp_load *load) {
    int count = 0;
    for (int step = 0; step < deck->step_count; step++)
        count += eh_load_in_step(&deck->model->loads, load, step) != NULL;
    return count;
}

static void move_to_load(const eh_calculix *deck, const eh_inp_load *load) {
    const eh_load_setting *const setting = &deck->model->loads.settings[load->last];
    eh_calculix_move(deck, setting->row ? setting->row : &setting->card->head);
}

static void put_drive(const eh_calculix *deck, const eh_inp_coil *coil, eh_node *entry) {
    const char *const key = coil->drive == EH_BY_VOLTAGE ? "voltage" : "current";
    EH_SCOPED(eh_curve_destroy)
    eh_curve history = eh_load_history(deck, coil->terms, coil->term_count, 0);
    for (int step = 0; coil->drive == EH_BY_VOLTAGE && step < deck->step_count; step++)
        if (!eh_load_in_step(&deck->model->loads, coil->terms[0].load, step) !=
            !eh_load_in_step(&deck->model->loads, coil->terms[1].load, step))
            eh_translation_refuse(deck->job,
                                  "in step %d only one end of a coil has a potential; give both, "
                                  "the same for no current",
                                  step + 1);
    if (deck->steps[0].procedure >= EH_TRANSIENT_STEP) {
        eh_put_peak_and_shape(deck->job, entry, key, "waveform", &history);
        return;
    }
    EH_AUTO double *const values = EH_NEW(double, deck->step_count);
    for (int i = 0; i < deck->step_count; i++)
        values[i] = eh_curve_at(&history, deck->steps[i].start + deck->steps[i].period);
    eh_put_numbers(deck->job, entry, key, deck->step_count, values);
}

static void put_coil(const eh_calculix *deck, int number, const eh_section *section) {
    eh_translation *const job = deck->job;
    const eh_inp_model *const model = deck->model;
    const eh_inp_coil *const coil = &model->coils[number];
    eh_translation_keep(job, eh_check_shell(model, coil->first_element));
    eh_node *const entry =
        eh_put_map(job, eh_put_list(job, eh_put_section(job, "source"), "coils"), NULL);
    eh_put_remark(job, entry, "the shells of %s", section->name.text);
    eh_put_text(job, entry, "shape", "mesh");
    eh_put_path(job, entry, "file", job->deck_path);
    eh_put_number(job, entry, "scale", 1);
    for (int i = 0; i < 3; i++) {
        EH_AUTO char *const name =
            eh_format("coil%d%s", number + 1, ((const char *[]){"", "_in", "_out"})[i]);
        eh_put_text(job, i == 0 ? entry : eh_put_list(job, entry, "terminals"),
                    i == 0 ? "region" : NULL, name);
    }
    eh_put_number(job, entry, "thickness",
                  eh_shell_thickness(&model->sections, &model->mesh, coil->first_element));
    eh_put_number(job, entry, "electrical_conductivity",
                  eh_shell_conductivity(model, coil->first_element));
    put_drive(deck, coil, entry);
}

void eh_calculix_coils(const eh_calculix *deck) {
    const eh_inp_model *const model = deck->model;
    for (int i = 0; i < model->coil_count; i++) {
        const eh_section *const section =
            eh_section_of(&model->sections, model->coils[i].first_element);
        const eh_index id = model->mesh.elements[model->coils[i].first_element].id;
        eh_calculix_move(deck, &section->card->head);
        if (model->coils[i].drive == EH_UNDRIVEN)
            eh_translation_ignores(deck->job,
                                   "the shells joined to element %d, which carry no current", id);
        else if (model->coils[i].drive == EH_OVERDRIVEN)
            eh_translation_lacks(deck->job, "a coil with other than two terminals, at element %d",
                                 id);
        else
            put_coil(deck, i, section);
    }
    if (!eh_node_get(eh_put_section(deck->job, "source"), "coils"))
        eh_translation_refuse(deck->job,
                              "no coil carries a current; give shells a *BOUNDARY on degree 11 at "
                              "both ends, or that at one end and a *CFLUX at the other");
}

/* The corners of the parts' elements that a load on nodes has, but that `faces` do not. */
static bool has_stray_nodes(const eh_inp_model *model, const eh_inp_load *load,
                            const eh_index *faces, eh_index face_count) {
    EH_AUTO bool *const is_left = EH_NEW(bool, model->mesh.node_count);
    for (eh_index i = 0; i < load->count; i++) is_left[load->members[i]] = true;
    for (eh_index i = 0; i < face_count; i++) {
        const eh_face face = eh_inp_face_corners(model, faces[i]);
        for (int k = 0; k < eh_face_corner_count(&face); k++) is_left[face.node[k]] = false;
    }
    for (eh_index i = 0; i < model->mesh.element_count; i++)
        for (int k = 0; eh_inp_is_part(model, i) && k < model->mesh.elements[i].kind->corner_count;
             k++)
            if (is_left[model->mesh.elements[i].node[k]]) return true;
    return false;
}

static void put_thermal_load(const eh_calculix *deck, const eh_inp_load *load) {
    static const char *const keys[][3] = {
        [EH_HELD_LOAD] = {"temperature", "temperature"},
        [EH_FILM_LOAD] = {"convection", "ambient_temperature", "coefficient"},
        [EH_RADIATE_LOAD] = {"radiation", "ambient_temperature", "emissivity"},
        [EH_FACE_FLUX_LOAD] = {"flux", "flux"}};
    eh_translation *const job = deck->job;
    EH_SCOPED(eh_curve_destroy)
    eh_curve value = eh_load_history(deck, &(eh_drive_term){load, 1}, 1, 0);
    EH_SCOPED(eh_curve_destroy)
    eh_curve strength = keys[load->kind][2] ? eh_load_history(deck, &(eh_drive_term){load, 1}, 1, 1)
                                            : (eh_curve){0};
    move_to_load(deck, load);
    eh_node *const entry =
        eh_put_map(job, eh_put_list(job, eh_put_section(job, "heat"), "boundaries"), NULL);
    eh_put_text(job, entry, "faces", load->name.text);
    eh_put_text(job, entry, "type", keys[load->kind][0]);
    if (keys[load->kind][2])
        eh_put_peak_and_shape(job, entry, keys[load->kind][2], "factor", &strength);
    eh_put_curve(job, entry, keys[load->kind][1], &value,
                 load->kind == EH_FACE_FLUX_LOAD ? EH_NO_TEMPERATURES : EH_GIVES_TEMPERATURE);
    if (load->kind == EH_RADIATE_LOAD &&
        !eh_node_get(eh_put_section(job, "constants"), "stefan_boltzmann"))
        eh_translation_refuse(
            job,
            "*RADIATE needs *PHYSICAL CONSTANTS with ABSOLUTE ZERO and STEFAN BOLTZMANN; add it");
}

static bool are_all(const bool *is_marked, const eh_index *items, eh_index count) {
    for (eh_index i = 0; i < count; i++)
        if (!is_marked[items[i]]) return false;
    return true;
}

static void read_thermal_load(const eh_calculix *deck, const eh_inp_load *load) {
    eh_index count = 0;
    EH_AUTO eh_index *const faces = eh_inp_loaded_faces(deck->model, load, &count);
    const bool is_on_nodes = load->kind < EH_FILM_LOAD,
               is_stray = is_on_nodes && has_stray_nodes(deck->model, load, faces, count);
    const char *const keyword = deck->model->loads.settings[load->last].card->keyword;
    move_to_load(deck, load);
    if (is_on_nodes && count == 0 && !is_stray) return;
    if (eh_calculix_heats(deck) && !are_all(deck->model->is_outer, faces, count))
        eh_translation_lacks(deck->job, "*%s on faces inside the parts (only outer ones take it)",
                             keyword);
    if (!eh_calculix_heats(deck))
        eh_translation_ignores(deck->job, "*%s on the parts, as no heat is conducted", keyword);
    else if (is_stray)
        eh_translation_lacks(deck->job,
                             "*%s on single nodes of a part (only whole outer faces can be held)",
                             keyword);
    else if (count == 0)
        eh_translation_ignores(deck->job, "*%s on the air", keyword);
    else if (load->kind == EH_HELD_LOAD && steps_with(deck, load) < deck->step_count)
        eh_translation_lacks(deck->job, "a temperature that is held in only some steps");
    else
        put_thermal_load(deck, load);
}

void eh_calculix_thermal_loads(const eh_calculix *deck) {
    const eh_inp_loads *const loads = &deck->model->loads;
    if (loads->count > MOST_THERMAL_LOADS) {
        eh_translation_refuse(
            deck->job,
            "the loads take over %d different values; round them, so that faces share them",
            MOST_THERMAL_LOADS);
        return;
    }
    for (eh_index i = 0; i < loads->count; i++)
        if (steps_with(deck, &loads->items[i]) > 0) read_thermal_load(deck, &loads->items[i]);
}
