#include "meshgen/outline.h"

#include "base/indices.h"
#include "mesh/builder/topology.h"
#include "mesh/geometry.h"

#include <stdlib.h>

/* The volume is summed over the cones from the shell's first node to its facets. */
static void add_to_shell(eh_outline *outline, const eh_vec3 *nodes, eh_index facet,
                         eh_index shell) {
    if (shell == outline->shell_count)
        EH_PUSH(outline->shells, outline->shell_count, (eh_closed_shell){facet, 0});
    const eh_index *const at = outline->facets[facet].face.node;
    outline->facets[facet].shell = shell;
    outline->shells[shell].volume +=
        eh_signed_volume(nodes[outline->facets[outline->shells[shell].first_facet].face.node[0]],
                         nodes[at[0]], nodes[at[1]], nodes[at[2]]);
}

/* The connected components of the outer faces, by union-find on their nodes. */
static void find_shells(eh_outline *outline, const eh_mesh *mesh) {
    EH_AUTO eh_index *const pieces = eh_identity(mesh->node_count);
    EH_AUTO eh_index *const shell_of = eh_none_array(mesh->node_count);
    for (eh_index i = 0; i < outline->count; i++) {
        if (outline->facets[i].outer != EH_NONE) continue;
        const eh_index *const at = outline->facets[i].face.node;
        for (int k = 1; k < 3; k++) eh_set_merge(pieces, at[0], at[k]);
    }

    for (eh_index i = 0; i < outline->count; i++) {
        if (outline->facets[i].outer != EH_NONE) continue;
        eh_index *const shell = &shell_of[eh_set_root(pieces, outline->facets[i].face.node[0])];
        if (*shell == EH_NONE) *shell = outline->shell_count;
        add_to_shell(outline, mesh->nodes, i, *shell);
    }
}

eh_status eh_outline_create(eh_outline *outline, const eh_mesh_builder *builder) {
    EH_SCOPED(eh_face_view_destroy) eh_mesh_builder view = {0};
    EH_TRY(eh_face_view_create(&view, builder));

    const eh_mesh *const mesh = &view.mesh;
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const eh_face_cells cells = mesh->face_cells[face];
        EH_PUSH(outline->facets, outline->count,
                (eh_facet){mesh->faces[face], mesh->cell_regions[cells.inner],
                           cells.outer == EH_NONE ? EH_NONE : mesh->cell_regions[cells.outer],
                           EH_NONE});
    }

    if (!mesh->is_section) find_shells(outline, mesh);
    return EH_OK;
}

void eh_outline_destroy(eh_outline *outline) {
    free(outline->facets);
    free(outline->shells);
    *outline = (eh_outline){0};
}

void eh_outline_add_shell(eh_outline *outline, const eh_mesh_builder *builder, int set) {
    const eh_index shell = outline->shell_count;
    for (eh_index i = 0; i < builder->tagged_count; i++) {
        if (builder->tagged[i].set != set) continue;
        EH_PUSH(outline->facets, outline->count,
                (eh_facet){builder->tagged[i].face, EH_NONE, EH_NONE, EH_NONE});
        add_to_shell(outline, builder->mesh.nodes, outline->count - 1, shell);
    }
}

eh_vec3 eh_shell_point(const eh_outline *outline, const eh_vec3 *nodes, eh_index shell) {
    return eh_face_center(nodes, &outline->facets[outline->shells[shell].first_facet].face);
}

/* The solid angles of the facets sum to 4π inside and 0 outside. Each is by Van Oosterom and
 * Strackee, IEEE Trans. Biomed. Eng. 30 (1983). */
bool eh_shell_encloses(const eh_outline *outline, const eh_vec3 *nodes, eh_index shell,
                       eh_vec3 point) {
    double angle = 0;
    for (eh_index i = 0; i < outline->count; i++) {
        if (outline->facets[i].shell != shell) continue;
        const eh_index *const at = outline->facets[i].face.node;
        const eh_vec3 a = eh_unit(eh_sub(nodes[at[0]], point));
        const eh_vec3 b = eh_unit(eh_sub(nodes[at[1]], point));
        const eh_vec3 c = eh_unit(eh_sub(nodes[at[2]], point));
        angle +=
            2 * atan2(eh_dot(a, eh_cross(b, c)), 1 + eh_dot(a, b) + eh_dot(b, c) + eh_dot(c, a));
    }
    return fabs(angle) > 3 * M_PI;
}
