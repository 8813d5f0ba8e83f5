/* The materials of the regions of the field mesh and of the heat mesh. */
#pragma once

#include "mesh/pairing.h"

typedef struct {
    eh_pairing pairing;
    int field_count, heat_count;
    eh_material *field, *heat; /* with no heat mesh, the two lists are alike */
} eh_materials;

/* `heat` is NULL if there is no heat mesh. `settings` must outlive them. */
eh_status eh_materials_create(eh_materials *materials, const eh_settings *settings,
                              const eh_groups *field, const eh_groups *heat);
void eh_materials_destroy(eh_materials *materials);

/* The cell whose side carries a surface impedance (SIBC) on this face, or EH_NONE. A plane of
 * symmetry has none. `materials` are those of the mesh's regions. */
eh_index eh_sibc_cell(const eh_mesh *mesh, eh_index face, eh_boundary_type type,
                      const eh_material *materials);

/* For a section, where a resolved skin costs little and is right at edges too: clear each
 * `has_impedance`. */
void eh_resolve_skins(eh_material *materials, int count);
