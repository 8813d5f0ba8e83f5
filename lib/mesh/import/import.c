#include "mesh/import/import.h"

#include "config/formats.h"
#include "mesh/import/exodus.h"
#include "mesh/import/geometry_file.h"
#include "mesh/import/inp.h"
#include "mesh/import/msh.h"
#include "mesh/import/placement.h"

/* Of a coil that comes as CAD [rad]. */
static const double coil_turn = 0.4;

eh_status eh_mesh_check_file(const eh_case *settings, const eh_node *section) {
    const eh_node *const file = eh_node_get(section, "file");
    EH_AUTO char *const path = eh_case_file(settings, file);
    if (eh_format_of(path) == EH_UNKNOWN_FORMAT)
        return EH_REFUSE_AT(file,
                            "the format of %s is not supported; give a .step, .brep, .geo, .msh, "
                            ".inp or ExodusII file "
                            "(.gen .exo .e .g)",
                            path);
    return eh_node_context(file, eh_file_require(path));
}

static eh_status read_draft(eh_draft *draft, const char *path, const eh_node *section) {
    const eh_file_format format = eh_format_of(path);
    if (draft->is_shell && format != EH_GEO && format != EH_MSH)
        return EH_REFUSE("a shell coil must be a Gmsh file or a deck; export it as .msh");
    if (format == EH_EXODUS) return eh_exodus_read(draft, path);
    if (format == EH_MSH) return eh_msh_read(draft, path);
    EH_SCOPED(eh_gmsh_stop) eh_gmsh gmsh = {0};
    EH_TRY(eh_geometry_open(&gmsh, draft, path, section, false));
    if (eh_is_cad(format)) eh_geometry_follow_curvature(coil_turn);
    return eh_geometry_mesh(draft);
}

static void renumber_regions(eh_mesh *mesh, int modulus) {
    EH_SCOPED(eh_groups_destroy) eh_groups old = mesh->regions;
    mesh->regions = (eh_groups){0};
    EH_AUTO eh_index *const fresh = EH_NEW(eh_index, old.count);
    for (int i = 0; i < old.count; i++) {
        const int32_t id = eh_block_number(old.items[i].id, modulus);
        fresh[i] = eh_groups_find(&mesh->regions, id);
        if (fresh[i] == EH_NONE) fresh[i] = eh_groups_add(&mesh->regions, id, NULL);
    }
    eh_renumber(mesh->cell_regions, mesh->cell_count, fresh);
}

eh_status eh_draft_import(eh_draft *draft, const eh_case *settings, const eh_node *section) {
    EH_TRY(eh_mesh_check_file(settings, section));
    EH_AUTO char *const path = eh_case_file(settings, eh_node_get(section, "file"));
    EH_TRY(eh_format_of(path) == EH_DECK
               ? eh_inp_read(draft, path)
               : eh_error_context(read_draft(draft, path, section), "%s", path));
    if (eh_node_get(section, "exodus_block_modulus"))
        renumber_regions(&draft->mesh, eh_node_integer(section, "exodus_block_modulus"));
    eh_placement placement;
    EH_TRY(eh_placement_create(&placement, section, draft));
    eh_place_draft(&placement, draft);
    return EH_OK;
}

eh_status eh_conductor_import(eh_conductor *conductor, const eh_case *settings,
                              const eh_node *coil) {
    EH_SCOPED(eh_draft_destroy)
    eh_draft draft = {.is_shell = eh_node_get(coil, "thickness") != NULL};
    EH_TRY(eh_mesh_check_file(settings, coil));
    EH_TRY(
        eh_error_context(eh_draft_import(&draft, settings, coil), "%s",
                         draft.is_shell ? "shell coil" : "solid coil (a shell needs a thickness)"));
    const eh_mesh *const mesh = &draft.mesh;
    const eh_conductor_stock stock = {mesh->nodes,      mesh->node_count,   &mesh->regions,
                                      &mesh->face_sets, mesh->cell_count,   draft.tagged_count,
                                      mesh->cells,      mesh->cell_regions, draft.tagged,
                                      draft.gauges};
    return eh_conductor_create(conductor, &stock, coil);
}
