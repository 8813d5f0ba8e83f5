#include "source/source.h"

#include "base/log.h"
#include "source/applied.h"
#include "source/divergence.h"
#include "source/symmetry.h"

#include <stdlib.h>

static eh_status check_coils_outside(const eh_emitters *emitters, const eh_schedule *schedule,
                                     const eh_mesh *mesh) {
    for (int i = 0; i < emitters->count; i++) {
        const eh_index cell = eh_schedule_uses(schedule, i)
                                  ? eh_emitter_find_cell(&emitters->items[i], mesh)
                                  : EH_NONE;
        if (cell == EH_NONE) continue;
        EH_AUTO char *const label = eh_cell_label(mesh, cell);
        return EH_REFUSE_AT(
            emitters->items[i].settings,
            "the coil lies inside the mesh, in %s, but a mesh that is driven from its boundary "
            "needs its coils outside; check the units, or end the mesh within the coil",
            label);
    }
    return EH_OK;
}

static eh_status check_driven(const eh_case *settings, const eh_mesh *mesh,
                              const eh_source *source) {
    bool is_used = false;
    for (int i = 0; i < source->schedule.emitter_count; i++)
        is_used |= eh_schedule_uses(&source->schedule, i);
    EH_AUTO char *const place = eh_node_place(eh_case_section(settings, "source"));
    if (!is_used)
        eh_warn("%s: the source is zero at all times; give it a uniform_strength or coils", place);
    for (eh_index face = 0; face < mesh->face_count; face++)
        if (source->face_types[face] == EH_APPLIED) return EH_OK;
    return EH_REFUSE_AT(eh_case_section(settings, "boundaries"),
                        "no face has the type applied, so the source cannot reach the mesh; give "
                        "that type to the faces that lie in the source's field");
}

static void compute_loads(eh_source *source, const eh_mesh *mesh, const eh_emitters *emitters) {
    EH_AUTO bool *const is_fixed = eh_boundary_edges(mesh, source->face_types, EH_PEC);
    for (int i = 0; i < emitters->count; i++) {
        EH_AUTO double *const load = EH_NEW(double, mesh->edge_count);
        if (eh_schedule_uses(&source->schedule, i)) {
            eh_add_surface_load(mesh, source->face_types, EH_APPLIED, &emitters->items[i], load);
            eh_remove_divergence(mesh, is_fixed, load);
        }
        eh_edge_table_append(&source->loads, load, mesh->edge_count);
    }
}

eh_status eh_source_create(eh_source *source, const eh_case *settings, const eh_mesh *mesh) {
    EH_SCOPED(eh_boundaries_destroy) eh_boundaries boundaries = {0};
    EH_TRY(eh_boundaries_create(&boundaries, settings, mesh));
    source->face_types = EH_CLONE(eh_boundary_type, boundaries.types, mesh->face_count);
    eh_schedule_create(&source->schedule, eh_case_section(settings, "source"));
    EH_SCOPED(eh_emitters_destroy) eh_emitters emitters = {0};
    eh_emitters_create(&emitters, eh_case_section(settings, "source"));
    EH_TRY(check_coils_outside(&emitters, &source->schedule, mesh));
    EH_TRY(check_driven(settings, mesh, source));
    eh_warn_of_asymmetry(mesh, &boundaries, &emitters, &source->schedule);
    compute_loads(source, mesh, &emitters);
    return EH_OK;
}

void eh_source_destroy(eh_source *source) {
    eh_schedule_destroy(&source->schedule);
    free(source->face_types);
    eh_edge_table_destroy(&source->loads);
    *source = (eh_source){0};
}
