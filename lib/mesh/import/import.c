#include "mesh/import/import.h"

#include "base/text.h"
#include "config/rules.h"
#include "config/script.h"
#include "mesh/import/exodus.h"
#include "mesh/import/geo.h"
#include "mesh/import/inp.h"
#include "mesh/import/msh.h"

static bool is_exodus(const char *path) {
    static const char *const endings[] = {".gen", ".exo", ".e", ".g", ".ex2", ".exii"};
    for (int i = 0; i < EH_COUNT(endings); i++)
        if (eh_text_ends_with(path, endings[i])) return true;
    return false;
}

eh_status eh_mesh_check_file(const eh_case *settings, const eh_node *section) {
    const eh_node *const file = eh_node_get(section, "file");
    EH_AUTO char *const path = eh_case_file(settings, file);
    if (!is_exodus(path) && !eh_is_deck_path(path) && !eh_text_ends_with(path, ".geo") &&
        !eh_text_ends_with(path, ".msh"))
        return EH_REFUSE_AT(
            file,
            "the format of %s is not supported; give a .geo, .msh, .inp or ExodusII file "
            "(.gen .exo .e .g)",
            path);
    return eh_node_context(file, eh_file_require(path));
}

static eh_status read_draft(eh_draft *draft, const char *path, const eh_node *section) {
    if (is_exodus(path) && draft->is_shell)
        return EH_REFUSE("a shell coil must be a Gmsh file or a deck; export it as .msh");
    if (is_exodus(path)) return eh_exodus_read(draft, path);
    if (eh_text_ends_with(path, ".msh")) return eh_msh_read(draft, path);
    return eh_geo_read(draft, path, eh_node_get(section, "parameters"));
}

/* Quarter turns are exact, so that symmetry planes stay where they belong. */
static eh_vec3 rotated(eh_vec3 point, int axis, double degrees) {
    const double cosine = eh_cosine_of_degrees(degrees), sine = eh_cosine_of_degrees(degrees - 90);
    const eh_vec3 along = eh_axis(axis);
    const eh_vec3 axial = eh_scale(eh_dot(point, along), along);
    return eh_step(eh_step(axial, cosine, eh_sub(point, axial)), sine, eh_cross(along, point));
}

static void move(eh_vec3 *point, double scale, eh_vec3 angles) {
    *point = eh_scale(scale, *point);
    for (int axis = 0; axis < 3; axis++)
        if (eh_component(angles, axis) != 0)
            *point = rotated(*point, axis, eh_component(angles, axis));
}

static eh_status place(eh_draft *draft, const eh_node *section) {
    eh_mesh *const mesh = &draft->mesh;
    double scale = 1;
    EH_TRY(eh_mesh_scale(section, &scale));
    if (draft->own_scale != 0 && draft->own_scale != 1) {
        if (scale != 1)
            return EH_REFUSE_AT(section,
                                "the script sets Mesh.ScalingFactor = %g, and the case scales it "
                                "too; give \"unit: m\" here, or remove that line",
                                draft->own_scale);
        scale = draft->own_scale;
    }

    const eh_node *const turns = eh_node_get(section, "rotation_angles");
    const eh_vec3 angles = turns ? eh_node_vec3(turns) : (eh_vec3){0};
    for (eh_index node = 0; node < mesh->node_count; node++)
        move(&mesh->nodes[node], scale, angles);
    for (eh_index i = 0; i < draft->bulges.count; i++)
        move(&draft->bulges.items[i].offset, scale, angles);
    return EH_OK;
}

static void renumber_regions(eh_mesh *mesh, int modulus) {
    EH_SCOPED(eh_groups_destroy) eh_groups old = mesh->regions;
    mesh->regions = (eh_groups){0};
    EH_AUTO eh_index *const fresh = EH_NEW(eh_index, old.count);
    for (int i = 0; i < old.count; i++) {
        const int32_t id = eh_block_number(old.items[i].id, modulus);
        while (fresh[i] < mesh->regions.count && mesh->regions.items[fresh[i]].id != id) fresh[i]++;
        if (fresh[i] == mesh->regions.count) eh_groups_add(&mesh->regions, id, NULL);
    }
    eh_renumber(mesh->cell_regions, mesh->cell_count, fresh);
}

eh_status eh_draft_import(eh_draft *draft, const eh_case *settings, const eh_node *section) {
    EH_TRY(eh_mesh_check_file(settings, section));
    EH_AUTO char *const path = eh_case_file(settings, eh_node_get(section, "file"));
    EH_TRY(eh_is_deck_path(path) ? eh_inp_read(draft, path)
                                 : eh_error_context(read_draft(draft, path, section), "%s", path));
    if (eh_node_get(section, "exodus_block_modulus"))
        renumber_regions(&draft->mesh, eh_node_integer(section, "exodus_block_modulus"));
    return place(draft, section);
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
