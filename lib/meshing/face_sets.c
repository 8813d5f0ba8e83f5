#include "meshing/face_sets.h"

#include "base/text.h"
#include "mesh/geometry.h"
#include "mesh/selection.h"
#include "meshing/outline.h"
#include "meshing/triangles.h"

#include <string.h>

/* The sets before `first_own` came with the file. */
static void add_face(eh_draft *draft, const eh_face *face, const char *name, int first_own) {
    eh_groups *const sets = &draft->mesh.face_sets;
    int set = 0;
    while (set < sets->count && !eh_text_equal(sets->items[set].name, name)) set++;
    if (set == sets->count) eh_groups_add_fresh(sets, name);
    if (set >= first_own) eh_draft_tag(draft, *face, set);
}

eh_status eh_name_faces(eh_draft *draft, const eh_sector *sector, int air) {
    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    EH_TRY(eh_outline_create(&outline, draft));
    const int first_own = draft->mesh.face_sets.count;
    const double tolerance = eh_plane_tolerance(&draft->mesh);
    for (const eh_facet *facet = outline.facets; facet < outline.facets + outline.count; facet++) {
        const int mirror = facet->outer == EH_NONE
                               ? eh_find_mirror(sector, draft->mesh.nodes, &facet->face, tolerance)
                               : EH_NONE;
        const eh_index part = facet->inner == air ? facet->outer : facet->inner;
        if (mirror != EH_NONE || part == EH_NONE) {
            add_face(draft, &facet->face,
                     mirror == EH_NONE ? "outside" : sector->mirrors[mirror].name, first_own);
        } else if (facet->inner == air || facet->outer == air || facet->outer == EH_NONE) {
            EH_AUTO char *const name =
                eh_format("%s_surface", draft->mesh.regions.items[part].name);
            add_face(draft, &facet->face, name, first_own);
        }
    }
    return EH_OK;
}

static eh_face sorted(eh_face face) {
    eh_sort_indices(face.node, 3);
    return face;
}

/* Add the sets of the face `like` of another draft, whose tagged faces are filed by their first
 * corner. */
static void tag_like(eh_draft *draft, const eh_face *face, const eh_draft *from,
                     const eh_lists *tagged, eh_face like) {
    like = sorted(like);
    for (int i = 0; i < 3; i++)
        for (size_t k = tagged->start[like.node[i]]; k < tagged->start[like.node[i] + 1]; k++) {
            const eh_tagged_face *const other = &from->tagged[tagged->items[k]];
            const eh_face key = sorted(other->face);
            if (memcmp(&key, &like, sizeof key) == 0) eh_draft_tag(draft, *face, other->set);
        }
}

eh_status eh_copy_face_sets(eh_draft *draft, const eh_draft *from, const eh_sector *sector,
                            int air) {
    if (from->tagged_count == 0) return EH_OK;
    EH_SCOPED(eh_outline_destroy) eh_outline old = {0};
    EH_SCOPED(eh_outline_destroy) eh_outline fresh = {0};
    EH_TRY(eh_outline_create(&old, from));
    EH_TRY(eh_outline_create(&fresh, draft));
    EH_SCOPED(eh_triangles_destroy) eh_triangles surfaces = {0};
    for (eh_index i = 0; i < old.count; i++)
        eh_triangles_add_curved(&surfaces, from, &old.facets[i].face, i);
    eh_triangles_finish(&surfaces);
    EH_SCOPED(eh_lists_destroy)
    eh_lists tagged = eh_lists_invert((const eh_index *)from->tagged, from->tagged_count, 1,
                                      EH_SIDE_CORNERS + 1, from->mesh.node_count);
    draft->mesh.face_sets = eh_groups_copy(&from->mesh.face_sets);
    const double tolerance = eh_plane_tolerance(&draft->mesh);
    for (const eh_facet *facet = fresh.facets; facet < fresh.facets + fresh.count; facet++) {
        if (facet->outer == EH_NONE &&
            (facet->inner == air ||
             eh_find_mirror(sector, draft->mesh.nodes, &facet->face, tolerance) != EH_NONE))
            continue;
        const eh_nearest nearest = eh_triangles_nearest(
            &surfaces, eh_draft_face_point(draft, &facet->face, 1.0 / 3, 1.0 / 3), HUGE_VAL);
        tag_like(draft, &facet->face, from, &tagged,
                 old.facets[surfaces.items[nearest.id].label].face);
    }
    return EH_OK;
}
