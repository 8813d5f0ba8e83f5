#include "meshing/mirroring.h"

#include "base/log.h"
#include "config/formats.h"
#include "mesh/geometry.h"
#include "mesh/selection.h"
#include "meshing/outline.h"
#include "meshing/triangles.h"

/* Of a facet's size: what a mirror image may miss it by, beyond its bulge. */
static const double slack = 0.01;

static double lowest_height(const eh_mirror *mirror, const eh_mesh *mesh) {
    double lowest = HUGE_VAL;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        for (int i = 0; i < eh_cell_shape(&mesh->cells[cell])->corner_count; i++)
            lowest =
                eh_min(lowest, eh_mirror_height(mirror, mesh->nodes[mesh->cells[cell].node[i]]));
    return lowest;
}

eh_status eh_check_within_sector(const eh_sector *sector, const eh_draft *draft) {
    for (const eh_mirror *mirror = sector->mirrors; mirror < sector->mirrors + sector->count;
         mirror++) {
        const double lowest = lowest_height(mirror, &draft->mesh);
        if (fabs(lowest) > eh_plane_tolerance(&draft->mesh))
            return EH_REFUSE_AT(mirror->settings,
                                "the mesh %s the plane %s by %.3g m, but must end there; give the "
                                "sector alone, or whole parts as CAD with air: auto",
                                lowest < 0 ? "reaches beyond" : "falls short of", mirror->name,
                                fabs(lowest));
    }
    return EH_OK;
}

static double allowance(const eh_draft *draft, const eh_face *face) {
    double most = 0;
    for (int i = 0; i < 3; i++) {
        const eh_index from = face->node[i], to = face->node[(i + 1) % 3];
        most =
            eh_max(most, 2 * EH_SHARE_OF_BULGE * eh_norm(eh_bulge_of(&draft->bulges, from, to)) +
                             slack * eh_distance(draft->mesh.nodes[from], draft->mesh.nodes[to]));
    }
    return most;
}

typedef struct {
    const eh_draft *draft;
    const eh_demands *demands;
    const eh_outline *outline;
    eh_triangles surface; /* of all regions of one material */
} material_shape;

static void destroy_shape(material_shape *shape) {
    eh_triangles_destroy(&shape->surface);
}

static bool is_of(const eh_demands *demands, eh_index region, int like) {
    return region != EH_NONE &&
           demands->materials[region].settings == demands->materials[like].settings;
}

static eh_status check_image(const material_shape *shape, const eh_mirror *mirror,
                             const char *name) {
    const eh_triangles *const surface = &shape->surface;
    for (eh_index i = 0; i < surface->count; i++) {
        const eh_face *const face = &shape->outline->facets[surface->items[i].label].face;
        const eh_vec3 point = surface->items[i].corner[0];
        const eh_nearest nearest =
            eh_triangles_nearest(surface, eh_mirror_point(mirror, point), HUGE_VAL);
        if (nearest.distance >
            allowance(shape->draft, face) +
                allowance(shape->draft,
                          &shape->outline->facets[surface->items[nearest.id].label].face))
            return EH_REFUSE_AT(mirror->settings,
                                "the parts do not have this symmetry: the image of (%.4g, %.4g, "
                                "%.4g) m misses the surface of \"%s\" by %.2g m; check the axis "
                                "and where the parts lie, or remove this",
                                point.x, point.y, point.z, name, nearest.distance);
    }
    return EH_OK;
}

static eh_status check_material(material_shape *shape, const eh_sector *sector,
                                const bool *is_whole, int region) {
    for (eh_index i = 0; i < shape->outline->count; i++) {
        const eh_facet *const facet = &shape->outline->facets[i];
        if (is_of(shape->demands, facet->inner, region) !=
            is_of(shape->demands, facet->outer, region))
            eh_triangles_add_curved(&shape->surface, shape->draft, &facet->face, i);
    }
    eh_triangles_finish(&shape->surface);
    for (int trial = 0, origin = 0; trial < eh_sector_trial_count(sector); trial++) {
        const eh_mirror mirror = eh_sector_trial(sector, trial, &origin);
        if (is_whole[origin] && (trial < sector->count || (is_whole[0] && is_whole[1])))
            EH_TRY(check_image(shape, &mirror, shape->demands->materials[region].settings->key));
    }
    return EH_OK;
}

/* A whole part that stands on the plane would be doubled without a word. */
static void tell_of_halves(const eh_recipe *recipe, const eh_mirror *mirror) {
    EH_AUTO char *const place = eh_node_place(mirror->settings);
    (eh_is_cad(eh_format_of(recipe->path)) ? eh_warn : eh_note)(
        "%s: the parts lie on one side of the plane %s, so the model is they and their mirror "
        "image; if they are whole, move the plane to their middle",
        place, mirror->name);
}

eh_status eh_check_mirrors(const eh_recipe *recipe, const eh_demands *demands,
                           const eh_draft *draft) {
    const eh_sector *const sector = &recipe->sector;
    bool is_whole[EH_COUNT(sector->mirrors)] = {0};
    for (int i = 0; i < sector->count; i++) {
        is_whole[i] =
            lowest_height(&sector->mirrors[i], &draft->mesh) < -eh_plane_tolerance(&draft->mesh) ||
            (sector->is_axisymmetric && i < 2);
        if (!is_whole[i]) tell_of_halves(recipe, &sector->mirrors[i]);
    }
    EH_SCOPED(eh_outline_destroy) eh_outline outline = {0};
    EH_TRY(eh_outline_create(&outline, draft));
    for (int region = 0; region < draft->mesh.regions.count; region++) {
        int first = 0;
        while (!is_of(demands, first, region)) first++;
        EH_SCOPED(destroy_shape) material_shape shape = {draft, demands, &outline, {0}};
        if (first == region && demands->materials[region].settings)
            EH_TRY(check_material(&shape, sector, is_whole, region));
    }
    return EH_OK;
}
