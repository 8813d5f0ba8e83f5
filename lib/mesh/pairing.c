#include "mesh/pairing.h"

#include "base/text.h"
#include "mesh/selection.h"

#include <stdlib.h>

static eh_status assign_entry(const eh_groups *regions, const eh_region_settings *entry,
                              const eh_region_settings **entries) {
    EH_AUTO bool *const chosen = EH_NEW(bool, regions->count);
    EH_TRY(eh_groups_choose(regions, entry->name, "region", chosen));
    for (int region = 0; region < regions->count; region++) {
        if (!chosen[region]) continue;
        if (entries[region])
            return EH_REFUSE_AT(entry->name.place,
                                "this region already has the entry \"%s\"; keep one of them",
                                entries[region]->name.text);
        entries[region] = entry;
    }
    return EH_OK;
}

static eh_status require_entries(const eh_groups *regions, const eh_region_settings *const *entries,
                                 const bool *is_excused, const eh_region_list *section,
                                 const char *mesh) {
    for (int region = 0; region < regions->count; region++) {
        if (entries[region] || is_excused[region]) continue;
        EH_AUTO char *const label = eh_group_label(&regions->items[region]);
        return EH_REFUSE_AT(
            section->place,
            "the %s's region %s has no entry; give it a material, or vacuum for air", mesh, label);
    }
    return EH_OK;
}

/* A number is no name. */
static int find_name(const eh_groups *regions, const char *name) {
    return eh_text_is_digits(name) ? EH_NONE : eh_groups_find_name(regions, name);
}

static bool is_same_material(const eh_region_settings *first, const eh_region_settings *second) {
    return second && first->material.id == second->material.id;
}

/* A region with an entry under its own name pairs by number only with the same material. */
static int find_partner(const eh_pairing *pairing, const eh_groups *field, const eh_groups *heat,
                        int region) {
    const int namesake = find_name(field, heat->items[region].name);
    if (namesake != EH_NONE) return namesake;

    const eh_region_settings *const own = pairing->heat_entries[region];
    for (int i = 0; i < field->count; i++)
        if (field->items[i].id == heat->items[region].id &&
            find_name(heat, field->items[i].name) == EH_NONE &&
            (!own || is_same_material(own, pairing->field_entries[i])))
            return i;
    return EH_NONE;
}

static void pair_up(const eh_pairing *pairing, const eh_groups *field, const eh_groups *heat) {
    for (int i = 0; i < field->count; i++)
        if (find_name(heat, field->items[i].name) != EH_NONE)
            pairing->field_keys[i] = find_name(field, field->items[i].name);
    for (int i = 0; i < heat->count; i++) {
        pairing->heat_keys[i] = find_partner(pairing, field, heat, i);
        if (pairing->heat_keys[i] != EH_NONE)
            pairing->heat_entries[i] = pairing->field_entries[pairing->heat_keys[i]];
    }
}

/* The regions that are solid coils. They carry the source's current only, so the field sees air. */
static eh_status mark_coils(bool *is_coil, const eh_source_settings *source,
                            const eh_groups *regions) {
    for (int i = 0; i < source->coil_count; i++) {
        const eh_coil_settings *const coil = &source->coils[i];
        if (!eh_coil_has_mesh_file(coil) && !eh_coil_is_shell(coil))
            EH_TRY(eh_groups_choose_all(regions, coil->meshed.regions, "region", is_coil));
    }
    return EH_OK;
}

/* With no source, the mesher may leave out the air that it would add. */
static bool is_for_absent_air(const eh_settings *settings, const eh_region_settings *entry,
                              const eh_groups *regions) {
    return eh_is_heat_only(settings) && settings->mesh.adds_air &&
           eh_text_equal(entry->name.text, "air") && !eh_groups_have(regions, "air");
}

eh_status eh_pairing_create(eh_pairing *pairing, const eh_settings *settings,
                            const eh_groups *field, const eh_groups *heat) {
    const eh_region_list *const section = &settings->regions;
    const int heat_count = heat ? heat->count : field->count;
    *pairing = (eh_pairing){EH_NEW(const eh_region_settings *, field->count),
                            EH_NEW(const eh_region_settings *, heat_count),
                            eh_identity(field->count), eh_identity(heat_count)};

    /* An entry is for the field mesh, unless only the heat mesh has its name. */
    for (int i = 0; i < section->count; i++) {
        const eh_region_settings *const entry = &section->items[i];
        if (is_for_absent_air(settings, entry, field)) continue;

        const bool is_for_heat = heat && eh_groups_have(heat, entry->name.text) &&
                                 !eh_groups_have(field, entry->name.text);
        EH_TRY(is_for_heat ? assign_entry(heat, entry, pairing->heat_entries)
                           : assign_entry(field, entry, pairing->field_entries));
    }

    /* Coils, and air that the mesher adds, need no entry. */
    EH_AUTO bool *const is_coil = EH_NEW(bool, field->count);
    EH_TRY(mark_coils(is_coil, &settings->source, field));
    EH_AUTO bool *const is_excused = EH_CLONE(bool, is_coil, field->count);
    if (settings->mesh.adds_air && find_name(field, "air") != EH_NONE)
        is_excused[find_name(field, "air")] = true;
    EH_TRY(require_entries(field, pairing->field_entries, is_excused, section, "mesh"));
    for (int i = 0; i < field->count; i++)
        if (is_coil[i]) pairing->field_entries[i] = NULL;

    if (!heat) {
        for (int i = 0; i < heat_count; i++) pairing->heat_entries[i] = pairing->field_entries[i];
        return EH_OK;
    }

    /* A heat region with a partner takes that one's entry. */
    pair_up(pairing, field, heat);
    EH_AUTO bool *const is_paired = EH_NEW(bool, heat_count);
    for (int i = 0; i < heat_count; i++) is_paired[i] = pairing->heat_keys[i] != EH_NONE;
    return require_entries(heat, pairing->heat_entries, is_paired, section, "heat mesh");
}

void eh_pairing_destroy(eh_pairing *pairing) {
    free((void *)pairing->field_entries);
    free((void *)pairing->heat_entries);
    free(pairing->field_keys);
    free(pairing->heat_keys);
    *pairing = (eh_pairing){0};
}
