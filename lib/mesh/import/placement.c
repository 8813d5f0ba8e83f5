#include "mesh/import/placement.h"

#include "base/log.h"
#include "config/mesh_rules.h"

/* OpenCASCADE converts every STEP file to this. */
static const double millimetre = 1e-3;

static double scale_of_step(const eh_node *section, double given, double stated) {
    if (given == 0) return millimetre;
    EH_AUTO char *const place = eh_node_place(section);
    if (fabs(given / stated - 1) > 1e-6)
        eh_warn("%s: the file states a unit of %g m, but its numbers are taken in the case's unit "
                "of %g m; remove the case's, unless the file is wrong",
                place, stated, given);
    return millimetre * given / stated;
}

eh_status eh_placement_create(eh_placement *placement, const eh_node *section,
                              const eh_draft *draft) {
    const eh_node *const turns = eh_node_get(section, "rotation_angles");
    *placement = (eh_placement){0, turns ? eh_node_vec3(turns) : (eh_vec3){0}};
    EH_TRY(eh_mesh_scale(section, &placement->scale));
    if (draft->stated_unit > 0)
        placement->scale = scale_of_step(section, placement->scale, draft->stated_unit);
    if (draft->own_scale == 0 || draft->own_scale == 1) return EH_OK;
    if (placement->scale != 1)
        return EH_REFUSE_AT(section,
                            "the script sets Mesh.ScalingFactor = %g, and the case scales it too; "
                            "give \"unit: m\" here, or remove that line",
                            draft->own_scale);
    placement->scale = draft->own_scale;
    return EH_OK;
}

/* Quarter turns are exact, so that symmetry planes stay where they belong. */
static eh_vec3 rotated(eh_vec3 point, int axis, double degrees) {
    if (degrees == 0) return point;
    const double cosine = eh_cosine_of_degrees(degrees), sine = eh_cosine_of_degrees(degrees - 90);
    const eh_vec3 along = eh_axis(axis), axial = eh_scale(eh_dot(point, along), along);
    return eh_step(eh_step(axial, cosine, eh_sub(point, axial)), sine, eh_cross(along, point));
}

eh_vec3 eh_place(const eh_placement *placement, eh_vec3 point) {
    point = eh_scale(placement->scale, point);
    for (int axis = 0; axis < 3; axis++)
        point = rotated(point, axis, eh_component(placement->angles, axis));
    return point;
}

eh_vec3 eh_unplace(const eh_placement *placement, eh_vec3 point) {
    for (int axis = 2; axis >= 0; axis--)
        point = rotated(point, axis, -eh_component(placement->angles, axis));
    return eh_scale(1 / placement->scale, point);
}

void eh_place_draft(const eh_placement *placement, eh_draft *draft) {
    for (eh_index node = 0; node < draft->mesh.node_count; node++)
        draft->mesh.nodes[node] = eh_place(placement, draft->mesh.nodes[node]);
    for (eh_index i = 0; i < draft->bulges.count; i++)
        draft->bulges.items[i].offset = eh_place(placement, draft->bulges.items[i].offset);
}
