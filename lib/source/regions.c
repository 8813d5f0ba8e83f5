#include "source/regions.h"

#include "mesh/selection.h"

#include <stdlib.h>

eh_status eh_materials_create(eh_materials *materials, const eh_case *settings,
                              const eh_mesh *mesh) {
    EH_AUTO const eh_node **entries = NULL;
    EH_TRY(eh_region_entries(mesh, eh_case_section(settings, "regions"), &entries));
    *materials = (eh_materials){mesh->regions.count, EH_NEW(eh_material, mesh->regions.count)};
    for (int region = 0; region < materials->count; region++)
        EH_TRY(eh_material_load(&materials->items[region], settings, entries[region]));
    return EH_OK;
}

void eh_materials_destroy(eh_materials *materials) {
    free(materials->items);
    *materials = (eh_materials){0};
}
