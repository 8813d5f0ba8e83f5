#include "mesh/selection.h"

#include "base/text.h"
#include "mesh/geometry.h"

#include <stdlib.h>

enum { MOST_LISTED = 24 };

/* Of the mesh's size. */
static const double plane_tolerance = 1e-5;

/* The cosine of the largest angle between a face and a mirror that it lies in, about 2.6°. */
static const double least_alignment = 0.999;

bool eh_group_goes_by(const eh_group *group, const char *word) {
    for (int i = 0; i < group->aliases.count; i++)
        if (eh_text_equal(group->aliases.words[i], word)) return true;
    return eh_text_equal(group->name, word) ||
           (eh_text_is_digits(word) && strtoll(word, NULL, 10) == group->id);
}

bool eh_groups_have(const eh_groups *groups, const char *word) {
    for (int i = 0; i < groups->count; i++)
        if (eh_group_goes_by(&groups->items[i], word)) return true;
    return false;
}

static eh_status refuse_unknown(const eh_groups *groups, const char *word, const char *what,
                                eh_place place) {
    EH_AUTO char *all = NULL;
    eh_spelling spelling = {.word = word};
    for (int i = 0; i < groups->count; i++) {
        EH_AUTO char *const label = eh_group_label(&groups->items[i]);
        if (i < MOST_LISTED)
            eh_text_join(&all, i + 1 == groups->count ? " and " : ", ", "%s", label);
        if (!eh_text_is_digits(word)) eh_spelling_offer(&spelling, groups->items[i].name);
    }

    if (groups->count > MOST_LISTED)
        eh_text_join(&all, " ", "and %d more", groups->count - MOST_LISTED);
    if (all && spelling.best) eh_text_join(&all, "; ", "did you mean \"%s\"?", spelling.best);
    return EH_REFUSE_AT(place, "the mesh has no %s \"%s\"; it has %s", what, word,
                        all ? all : "none, so define them in the mesh file");
}

eh_status eh_groups_choose(const eh_groups *groups, eh_name name, const char *what, bool *chosen) {
    const char *const word = name.text;
    if (!eh_groups_have(groups, word)) return refuse_unknown(groups, word, what, name.place);

    bool is_name = false, is_number = false;
    for (int i = 0; i < groups->count; i++) {
        if (!eh_group_goes_by(&groups->items[i], word)) continue;
        chosen[i] = true;
        const bool has_number =
            eh_text_is_digits(word) && strtoll(word, NULL, 10) == groups->items[i].id;
        is_number |= has_number;
        is_name |= !has_number;
    }

    if (!is_name || !is_number) return EH_OK;
    return EH_REFUSE_AT(
        name.place,
        "%s is the name of one %s and the number of another; rename it in the mesh file", word,
        what);
}

eh_status eh_groups_choose_all(const eh_groups *groups, eh_names names, const char *what,
                               bool *chosen) {
    for (int i = 0; i < names.count; i++)
        EH_TRY(eh_groups_choose(groups, (eh_name){names.items[i].text, names.place}, what, chosen));
    return EH_OK;
}

eh_status eh_faces_choose(const eh_mesh *mesh, eh_name name, bool *faces) {
    EH_AUTO bool *const sets = EH_NEW(bool, mesh->face_sets.count);
    EH_TRY(eh_groups_choose(&mesh->face_sets, name, "face set", sets));
    for (eh_index i = 0; i < mesh->member_count; i++)
        if (sets[mesh->members[i].set]) faces[mesh->members[i].face] = true;
    return EH_OK;
}

char *eh_face_label(const eh_mesh *mesh, eh_index face) {
    EH_AUTO char *sets = NULL;
    for (eh_index i = 0; i < mesh->member_count; i++) {
        if (mesh->members[i].face != face) continue;
        EH_AUTO char *const label = eh_group_label(&mesh->face_sets.items[mesh->members[i].set]);
        eh_text_join(&sets, " and ", "face set %s", label);
    }
    const eh_vec3 at = eh_face_center(mesh->nodes, &mesh->faces[face]);
    return eh_format("the face at (%.4g, %.4g, %.4g) m, in %s", at.x, at.y, at.z,
                     sets ? sets : "no face set");
}

double eh_plane_tolerance(const eh_mesh *mesh) {
    return plane_tolerance * eh_box_diagonal(eh_mesh_box(mesh));
}

/* The sides of a thin wedge lie within the tolerance of each other, so the normal decides. */
int eh_find_mirror(const eh_sector *sector, const eh_mesh *mesh, const eh_face *face,
                   double tolerance) {
    const eh_vec3 normal = eh_unit(eh_mesh_face_vector(mesh, face));
    const eh_vec3 center = eh_face_center(mesh->nodes, face);
    for (int i = 0; i < sector->count; i++)
        if (eh_dot(normal, sector->mirrors[i].normal) < -least_alignment &&
            fabs(eh_mirror_height(&sector->mirrors[i], center)) <= tolerance)
            return i;
    return EH_NONE;
}
