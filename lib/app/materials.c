#include "app/materials.h"

#include "mesh/mesh_file.h"

eh_status eh_stage_materials(eh_materials *materials, eh_stage *stage) {
    eh_hdf *const file = &stage->input;
    const bool has_heat_mesh = eh_has_two_meshes(file);
    EH_SCOPED(eh_groups_destroy) eh_groups field = {0};
    EH_SCOPED(eh_groups_destroy) eh_groups heat = {0};
    eh_regions_read(&field, file, eh_main_mesh(file));
    if (has_heat_mesh) eh_regions_read(&heat, file, "heat_mesh");
    EH_TRY(file->status);
    EH_TRY(eh_materials_create(materials, &stage->case_file.settings, &field,
                               has_heat_mesh ? &heat : NULL));
    if (!eh_hdf_has(file, "mesh/section")) return EH_OK;

    eh_resolve_skins(materials->field, materials->field_count);
    eh_resolve_skins(materials->heat, materials->heat_count);
    return EH_OK;
}
