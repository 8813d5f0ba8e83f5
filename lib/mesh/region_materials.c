#include "mesh/region_materials.h"

#include "mesh/orbits.h"

#include <stdlib.h>

static eh_material *materials_of(const eh_region_settings *const *entries, int count) {
    eh_material *const list = EH_NEW(eh_material, count);
    for (int i = 0; i < count; i++) list[i] = entries[i] ? entries[i]->material : eh_vacuum();
    return list;
}

/* Regions that are each other's mirror images must be alike. */
static eh_status check_images(const eh_material *materials, const eh_groups *regions,
                              eh_place place) {
    for (int i = 0; i < regions->count; i++) {
        const eh_material *const own = &materials[i];
        const eh_material *const head = &materials[eh_orbit_head(regions, i)];
        if (own->id != head->id || own->has_impedance != head->has_impedance ||
            own->is_thermal != head->is_thermal)
            return eh_refuse_lopsided(regions, i, place);
    }
    return EH_OK;
}

eh_status eh_materials_create(eh_materials *materials, const eh_settings *settings,
                              const eh_groups *field, const eh_groups *heat) {
    EH_TRY(eh_pairing_create(&materials->pairing, settings, field, heat));
    materials->field_count = field->count;
    materials->heat_count = heat ? heat->count : field->count;
    materials->field = materials_of(materials->pairing.field_entries, materials->field_count);
    materials->heat = materials_of(materials->pairing.heat_entries, materials->heat_count);
    return check_images(materials->field, field, settings->regions.place);
}

void eh_materials_destroy(eh_materials *materials) {
    free(materials->field);
    free(materials->heat);
    eh_pairing_destroy(&materials->pairing);
    *materials = (eh_materials){0};
}

eh_index eh_sibc_cell(const eh_mesh *mesh, eh_index face, eh_boundary_type type,
                      const eh_material *materials) {
    const eh_face_cells cells = mesh->face_cells[face];
    const bool is_inner = materials[mesh->cell_regions[cells.inner]].has_impedance;
    const bool is_outer =
        cells.outer != EH_NONE && materials[mesh->cell_regions[cells.outer]].has_impedance;
    if (is_inner == is_outer || type == EH_PEC || type == EH_PMC) return EH_NONE;
    return is_inner ? cells.inner : cells.outer;
}

void eh_resolve_skins(eh_material *materials, int count) {
    for (int i = 0; i < count; i++) materials[i].has_impedance = false;
}
