#include "mesh/import/inp.h"

#include "base/indices.h"
#include "base/text.h"
#include "mesh/import/inp_shells.h"

static int group_named(eh_groups *groups, const char *name) {
    for (int i = 0; i < groups->count; i++)
        if (eh_text_equal_any_case(groups->items[i].name, name)) return i;
    return eh_groups_add(groups, groups->count + 1, name);
}

static eh_status find_region(eh_draft *draft, const eh_inp_model *model, eh_index element,
                             eh_index *region) {
    const eh_card *const card = &model->deck.cards[model->mesh.elements[element].card];
    const eh_section *const section = eh_section_of(&model->sections, element);
    const eh_field_text name = section ? section->name : eh_card_value(card, "ELSET");
    if (!section && (model->sections.count > 0 || !*name.text))
        return EH_REFUSE_ROW(&card->head, "element %d is in no region; give it a *SOLID SECTION",
                             model->mesh.elements[element].id);
    *region = group_named(&draft->mesh.regions, section && section->is_air ? "air" : name.text);
    if (section && section->is_air) {
        draft->has_loose_air = true;
        draft->air_region = *region;
    }
    return EH_OK;
}

static eh_status add_solids(eh_draft *draft, const eh_inp_model *model) {
    const eh_inp_mesh *const mesh = &model->mesh;
    EH_TRY(eh_draft_reserve_cells(draft, (size_t)mesh->element_count));
    EH_AUTO eh_index *const regions = eh_none_array(model->sections.count + model->deck.count);
    for (eh_index i = 0; i < mesh->element_count; i++) {
        const eh_element *const element = &mesh->elements[i];
        if (!element->kind->is_solid) continue;
        const eh_index section = model->sections.of_elements[i];
        eh_index *const region =
            &regions[section != EH_NONE ? section : model->sections.count + element->card];
        if (*region == EH_NONE) EH_TRY(find_region(draft, model, i, region));
        eh_draft_add_cell(draft, eh_element_corners(element), element->id, *region);
    }
    return EH_OK;
}

static void add_faces(eh_draft *draft, const eh_inp_model *model, const char *name,
                      const eh_index *members, eh_index count) {
    for (eh_index i = 0, set = EH_NONE; i < count; i++) {
        if (!eh_inp_is_part(model, members[i] / EH_MOST_SIDES)) continue;
        if (set == EH_NONE) set = group_named(&draft->mesh.face_sets, name);
        eh_draft_tag(draft, eh_inp_face_corners(model, members[i]), set);
    }
}

/* As Gmsh writes its physical surfaces. */
static void add_sheets(eh_draft *draft, const eh_inp_model *model, const eh_inp_set *elements) {
    for (eh_index i = 0; i < elements->count; i++)
        if (model->mesh.elements[elements->members[i]].kind->is_solid ||
            eh_section_of(&model->sections, elements->members[i]))
            return;
    for (eh_index i = 0, set = EH_NONE; i < elements->count; i++) {
        const eh_cell sheet = eh_element_corners(&model->mesh.elements[elements->members[i]]);
        if (set == EH_NONE) set = group_named(&draft->mesh.face_sets, elements->name.text);
        eh_draft_tag(draft, (eh_face){{sheet.node[0], sheet.node[1], sheet.node[2], sheet.node[3]}},
                     set);
    }
}

static void add_face_sets(eh_draft *draft, const eh_inp_model *model) {
    for (eh_index i = 0; i < model->loads.count; i++) {
        eh_index count = 0;
        EH_AUTO eh_index *const faces = eh_inp_loaded_faces(model, &model->loads.items[i], &count);
        add_faces(draft, model, model->loads.items[i].name.text, faces, count);
    }
    for (int i = 0; i < model->mesh.set_count; i++) {
        const eh_inp_set *const set = &model->mesh.sets[i];
        if (set->kind == EH_SURFACE_SET && !draft->has_loose_air)
            add_faces(draft, model, set->name.text, set->members, set->count);
        if (set->kind == EH_ELEMENT_SET && !draft->has_loose_air) add_sheets(draft, model, set);
    }
}

eh_status eh_inp_draft(eh_draft *draft, const eh_inp_model *model) {
    const eh_inp_mesh *const mesh = &model->mesh;
    for (eh_index node = 0; node < mesh->node_count; node++)
        eh_draft_add_node(draft, mesh->nodes[node], mesh->node_ids[node]);
    for (eh_index i = 0; i < mesh->element_count; i++) {
        const eh_element *const element = &mesh->elements[i];
        if (element->kind->is_solid != draft->is_shell)
            eh_bulges_add_element(&draft->bulges, mesh->nodes, element->node,
                                  element->kind->corner_count, element->kind->node_count,
                                  element->kind->middles);
    }
    if (draft->is_shell) return eh_inp_add_coils(draft, model);
    draft->may_be_cut = true;
    EH_TRY(add_solids(draft, model));
    add_face_sets(draft, model);
    return EH_OK;
}

eh_status eh_inp_read(eh_draft *draft, const char *path) {
    EH_SCOPED(eh_inp_model_destroy) eh_inp_model model = {0};
    EH_TRY(eh_inp_model_read(&model, path));
    return eh_inp_draft(draft, &model);
}
