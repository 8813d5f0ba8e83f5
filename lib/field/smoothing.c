#include "field/smoothing.h"

#include "fem/parallel.h"

static const double notable_permeability = 1.5;

static bool is_magnetic(const eh_material *material) {
    const eh_curve *const curve = &material->property[EH_RELATIVE_PERMEABILITY];
    return eh_curve_varies(curve) || eh_curve_at(curve, 1) > notable_permeability;
}

bool *eh_find_unsmoothed_edges(const eh_system *system, const eh_material *materials) {
    const eh_subdomain *const domain = &system->domain;
    EH_AUTO double *const is_outside = EH_NEW(double, domain->edges.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++)
        if (system->is_at_rim[cell] || !is_magnetic(&materials[domain->cell_regions[cell]]))
            for (int i = 0; i < 6; i++) is_outside[domain->cell_edges[cell].edge[i]] = 1;
    (void)eh_numbering_share(&domain->edges, is_outside);
    EH_AUTO bool *const marked = EH_NEW(bool, domain->edges.count);
    bool has_any = false;
    for (eh_index edge = 0; edge < domain->edges.count; edge++) {
        marked[edge] = is_outside[edge] > 0 || system->is_fixed[edge];
        has_any |= !marked[edge];
    }
    return eh_max_of_ranks(has_any) > 0 ? EH_CLONE(bool, marked, domain->edges.count) : NULL;
}

eh_status eh_solve_excess(const eh_system *empty, const eh_controls *controls, bool *is_unsmoothed,
                          const double *load, double negligible, double *excess) {
    eh_system inside = *empty;
    inside.is_fixed = is_unsmoothed;
    inside.exterior = NULL;
    EH_AUTO double *const inner_load = EH_NEW(double, inside.domain.edges.count);
    for (eh_index edge = 0; edge < inside.domain.edges.count; edge++)
        inner_load[edge] = is_unsmoothed[edge] ? 0 : load[edge];
    EH_SCOPED(eh_linear_destroy)
    eh_linear_solver solver = {.system = &inside, .controls = controls};
    EH_TRY(eh_linear_prepare(&solver, (eh_shift){EH_REAL_SHIFT, 0}));
    return eh_linear_solve(&solver, inner_load,
                           (eh_tolerance){.relative = 1e-7, .absolute = negligible}, excess,
                           &(eh_solve_report){0});
}
