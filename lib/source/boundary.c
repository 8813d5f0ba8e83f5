#include "source/boundary.h"

#include "base/text.h"
#include "mesh/selection.h"
#include "source/legacy.h"
#include "source/mirrors.h"

#include <stdlib.h>

static const char *const type_names[] = {"", "pec", "pmc", "applied", "open"};

static eh_boundary_type type_of(const eh_node *entry) {
    int type = EH_PEC;
    while (type + 1 < EH_BOUNDARY_TYPE_COUNT && !eh_node_is(entry, "type", type_names[type]))
        type++;
    return (eh_boundary_type)type;
}

static eh_status assign_set(eh_boundaries *boundaries, const eh_mesh *mesh, const eh_node *name,
                            eh_boundary_type type) {
    EH_AUTO bool *const chosen = EH_NEW(bool, mesh->face_count);
    EH_TRY(eh_faces_choose(mesh, name, chosen));
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (!chosen[face]) continue;
        const bool is_taken = boundaries->names[face] && boundaries->types[face] != type;
        EH_AUTO char *const label =
            is_taken || !eh_face_is_outer(mesh, face) ? eh_face_label(mesh, face) : NULL;
        if (is_taken)
            return EH_REFUSE_AT(name, "%s, is already %s; give each face one type", label,
                                type_names[boundaries->types[face]]);
        if (label)
            return EH_REFUSE_AT(
                name, "%s, lies inside the mesh; list only faces of the outer boundary", label);
        boundaries->types[face] = type;
        boundaries->names[face] = name;
    }
    return EH_OK;
}

static eh_status assign_rest(eh_boundaries *boundaries, const eh_mesh *mesh, const eh_node *section,
                             const eh_node *rest, eh_boundary_type type) {
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (boundaries->types[face] != EH_INNER_FACE || !eh_face_is_outer(mesh, face)) continue;
        EH_AUTO char *const label = type != EH_INNER_FACE ? NULL : eh_face_label(mesh, face);
        if (label)
            return EH_REFUSE_AT(
                section,
                "no entry covers %s; list its face set, or add an entry with \"faces: rest\"",
                label);
        boundaries->types[face] = type;
        boundaries->names[face] = rest;
    }
    return EH_OK;
}

eh_status eh_boundaries_create(eh_boundaries *boundaries, const eh_case *settings,
                               const eh_mesh *mesh) {
    *boundaries = (eh_boundaries){EH_NEW(eh_boundary_type, mesh->face_count),
                                  EH_NEW(const eh_node *, mesh->face_count)};
    const eh_node *const section = eh_case_section(settings, "boundaries");
    if (section && section->kind == EH_NODE_MAP)
        return eh_infer_boundaries(boundaries, section,
                                   eh_node_text(eh_case_section(settings, "source"), "orientation"),
                                   mesh);
    const eh_node *rest = NULL;
    eh_boundary_type rest_type = eh_node_length(section) == 0 ? EH_OPEN : EH_INNER_FACE;
    for (int i = 0; i < eh_node_length(section); i++) {
        const eh_node *const entry = eh_node_item(section, i);
        const eh_node *const names = eh_node_get(entry, "faces");
        for (int k = 0; k < eh_node_length(names); k++) {
            const eh_node *const name = eh_node_item(names, k);
            if (!eh_text_equal_any_case(name->text, "rest")) {
                EH_TRY(assign_set(boundaries, mesh, name, type_of(entry)));
                continue;
            }
            if (rest) return EH_REFUSE_AT(name, "\"rest\" is given twice; keep one");
            rest = name;
            rest_type = type_of(entry);
        }
    }
    eh_guess_mirror_types(boundaries, settings, mesh);
    return assign_rest(boundaries, mesh, section, rest, rest_type);
}

void eh_boundaries_destroy(eh_boundaries *boundaries) {
    free(boundaries->types);
    free((void *)boundaries->names);
    *boundaries = (eh_boundaries){0};
}

void eh_face_edges(const eh_mesh *mesh, eh_index face, eh_index edges[3], double senses[3]) {
    const eh_index *const nodes = mesh->faces[face].node;
    for (int i = 0; i < 3; i++) {
        const eh_index from = nodes[i], to = nodes[(i + 1) % 3];
        edges[i] = eh_cell_edge_between(mesh, mesh->face_cells[face].inner, from, to);
        senses[i] = from < to ? 1 : -1;
    }
}

bool *eh_boundary_edges(const eh_mesh *mesh, const eh_boundary_type *types, eh_boundary_type type) {
    bool *const marked = EH_NEW(bool, mesh->edge_count);
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (types[face] != type) continue;
        eh_index edges[3];
        double senses[3];
        eh_face_edges(mesh, face, edges, senses);
        for (int i = 0; i < 3; i++) marked[edges[i]] = true;
    }
    return marked;
}
