#include "meshgen/face_sets.h"

#include "base/text.h"
#include "mesh/selection.h"
#include "meshgen/triangles.h"

#include <string.h>

/* The sets before `first_own` came with the file. */
static void add_face(eh_mesh_builder *builder, const eh_face *face, const char *name,
                     int first_own) {
    eh_groups *const sets = &builder->mesh.face_sets;
    int set = eh_groups_find_name(sets, name);
    if (set == EH_NONE) set = eh_groups_add_fresh(sets, name);
    if (set >= first_own) eh_builder_tag(builder, *face, set);
}

char *eh_surface_name(const eh_group *region) {
    return eh_format("%s_surface", region->name);
}

void eh_alias_surfaces(eh_mesh *mesh) {
    for (int i = 0; i < mesh->regions.count; i++) {
        const eh_group *const region = &mesh->regions.items[i];
        EH_AUTO char *const name = eh_surface_name(region);
        const int set = eh_groups_find_name(&mesh->face_sets, name);
        for (int k = 0; set != EH_NONE && k < region->aliases.count; k++) {
            EH_AUTO char *const alias = eh_format("%s_surface", region->aliases.words[k]);
            eh_groups_add_alias(&mesh->face_sets, set, alias);
        }
    }
}

eh_status eh_name_faces(eh_mesh_builder *builder, const eh_sector *sector, int air) {
    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    EH_TRY(eh_outline_create(&outline, builder));
    const int first_own = builder->mesh.face_sets.count;
    const double tolerance = eh_plane_tolerance(&builder->mesh);

    /* A section has no faces in the two sides of its sector, but a case may name them. */
    for (int i = 0; builder->mesh.is_section && i < 2; i++)
        if (eh_groups_find_name(&builder->mesh.face_sets, sector->mirrors[i].name) == EH_NONE)
            eh_groups_add_fresh(&builder->mesh.face_sets, sector->mirrors[i].name);

    for (const eh_facet *facet = outline.facets; facet < outline.facets + outline.count; facet++) {
        const int mirror = facet->outer == EH_NONE
                               ? eh_find_mirror(sector, &builder->mesh, &facet->face, tolerance)
                               : EH_NONE;
        const eh_index part = facet->inner == air ? facet->outer : facet->inner;

        if (mirror != EH_NONE || part == EH_NONE) {
            add_face(builder, &facet->face,
                     mirror == EH_NONE ? "outside" : sector->mirrors[mirror].name, first_own);
        } else if (facet->inner == air || facet->outer == air || facet->outer == EH_NONE) {
            EH_AUTO char *const name = eh_surface_name(&builder->mesh.regions.items[part]);
            add_face(builder, &facet->face, name, first_own);
        }
    }
    return EH_OK;
}

bool *eh_sets_of_facets(const eh_mesh_builder *builder, const eh_outline *outline) {
    const size_t width = (size_t)builder->mesh.face_sets.count;
    bool *const is_in = EH_NEW(bool, (size_t)outline->count *width);
    EH_SCOPED(eh_lists_destroy)
    eh_lists by_corner = eh_tags_by_first_node(builder);

    for (size_t i = 0; i < (size_t)outline->count; i++) {
        const eh_face face = eh_face_sorted(outline->facets[i].face);
        for (int corner = 0; corner < 3; corner++) {
            const eh_index node = face.node[corner];
            for (size_t k = by_corner.start[node]; k < by_corner.start[node + 1]; k++) {
                const eh_tagged_face *const other = &builder->tagged[by_corner.items[k]];
                const eh_face key = eh_face_sorted(other->face);
                if (memcmp(&key, &face, sizeof key) == 0)
                    is_in[i * width + (size_t)other->set] = true;
            }
        }
    }
    return is_in;
}

static eh_vec3 middle_of(const eh_mesh_builder *section, const eh_face *edge) {
    return eh_add(eh_face_center(section->mesh.nodes, edge),
                  eh_midside_of(&section->midsides, edge->node[0], edge->node[1]));
}

eh_status eh_copy_face_sets(eh_mesh_builder *builder, const eh_mesh_builder *from,
                            const eh_sector *sector, int air) {
    if (from->tagged_count == 0) return EH_OK;

    EH_SCOPED(eh_outline_destroy) eh_outline old = {0};
    EH_SCOPED(eh_outline_destroy) eh_outline fresh = {0};
    EH_TRY(eh_outline_create(&old, from));
    EH_TRY(eh_outline_create(&fresh, builder));
    EH_SCOPED(eh_triangles_destroy) eh_triangles surfaces = eh_curved_surfaces(from, &old);
    EH_AUTO bool *const is_in = eh_sets_of_facets(from, &old);

    const int count = from->mesh.face_sets.count;
    builder->mesh.face_sets = eh_groups_copy(&from->mesh.face_sets);
    const double tolerance = eh_plane_tolerance(&builder->mesh);
    for (const eh_facet *facet = fresh.facets; facet < fresh.facets + fresh.count; facet++) {
        /* The air's outside and the mirrors are new surfaces. */
        if (facet->outer == EH_NONE &&
            (facet->inner == air ||
             eh_find_mirror(sector, &builder->mesh, &facet->face, tolerance) != EH_NONE))
            continue;

        /* Any other face takes the sets of the old facet that is nearest to its middle. */
        const eh_nearest nearest =
            eh_triangles_nearest(&surfaces, middle_of(builder, &facet->face), HUGE_VAL);
        for (int set = 0; set < count; set++)
            if (is_in[(ptrdiff_t)count * surfaces.items[nearest.id].label + set])
                eh_builder_tag(builder, facet->face, set);
    }
    return EH_OK;
}
