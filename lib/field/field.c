#include "field/field.h"

#include "fem/parallel.h"
#include "field/plain.h"
#include "field/reduced.h"
#include "field/resolution.h"

#include <stdlib.h>

eh_status eh_field_create(eh_field *field, const eh_case *settings, const eh_mesh *mesh,
                          const eh_source *source) {
    *field = (eh_field){.controls = eh_controls_of(settings),
                        .source = source,
                        .regions = &mesh->regions,
                        .basis = EH_NEW(eh_basis, 1),
                        .basis_interval = EH_NONE};
    field->solver = (eh_linear_solver){.system = &field->system, .controls = &field->controls};
    field->basis->system = &field->system;
    EH_AUTO bool *const is_fixed = eh_boundary_edges(mesh, source->face_types, EH_PEC);
    return eh_system_create(&field->system, mesh, is_fixed);
}

void eh_field_destroy(eh_field *field) {
    if (field->basis) eh_basis_clear(field->basis);
    free(field->basis);
    eh_linear_destroy(&field->solver);
    eh_system_destroy(&field->system);
    *field = (eh_field){0};
}

eh_properties eh_properties_at(const eh_material *material, double temperature) {
    eh_properties properties;
    for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++)
        properties.of[i] = eh_curve_at(&material->property[i], temperature);
    return properties;
}

eh_properties *eh_field_uniform_properties(const eh_field *field, const eh_material *materials,
                                           double temperature) {
    const eh_subdomain *const domain = &field->system.domain;
    eh_properties *const properties = EH_NEW(eh_properties, domain->cells.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++)
        properties[cell] = eh_properties_at(&materials[domain->cell_regions[cell]], temperature);
    return properties;
}

/* The factor between two values, at least 1. */
static double factor_between(double a, double b) {
    return a == b ? 1 : eh_max(a, b) / eh_min(a, b);
}

void eh_field_set_properties(eh_field *field, const eh_properties *properties) {
    const eh_controls *const controls = &field->controls;
    double change = 1;
    for (eh_index cell = 0; cell < field->system.domain.cells.count; cell++) {
        const double *const given = properties[cell].of;
        const double slowing = given[EH_CONDUCTIVITY] > 0 ? 1 : eh_square(controls->c_ratio);
        const eh_medium old = field->system.media[cell];
        const eh_medium fresh = {
            1 / (controls->vacuum_permeability * given[EH_RELATIVE_PERMEABILITY]),
            given[EH_CONDUCTIVITY],
            controls->vacuum_permittivity * given[EH_RELATIVE_PERMITTIVITY] / slowing};
        change = eh_max(change, eh_max(factor_between(old.reluctivity, fresh.reluctivity),
                                       factor_between(old.conductivity, fresh.conductivity)));
        field->system.media[cell] = fresh;
    }
    eh_linear_note_change(&field->solver, eh_max_of_ranks(change));
    eh_basis_retire(field->basis);
}

static eh_status solve_reduced(eh_field *field, int interval, const eh_periodic_problem *problem,
                               eh_solution *solution) {
    double scale = 0;
    if (field->basis_interval != EH_NONE &&
        !eh_schedule_is_parallel(&field->source->schedule, interval, field->basis_interval, &scale))
        eh_basis_clear(field->basis);
    field->basis_interval = interval;
    return eh_solve_reduced(problem, &field->solver, field->basis, solution);
}

eh_status eh_field_solve(eh_field *field, int interval, const eh_observer *observer,
                         eh_solution *solution) {
    const eh_subdomain *const domain = &field->system.domain;
    const double frequency = field->source->schedule.frequencies[interval];
    EH_AUTO double *const load = EH_NEW(double, domain->edges.count);
    eh_edge_table_add(&field->source->loads, eh_schedule_row(&field->source->schedule, interval),
                      &domain->edges, load);
    const eh_periodic_problem problem = {
        .system = &field->system,
        .controls = &field->controls,
        .clock = eh_clock_create(&field->controls, frequency),
        .load = {{load, NULL}},
        .tolerance =
            field->controls.cg_tol * eh_tolerance_factor(&field->system, field->regions, frequency),
        .observer = observer};
    eh_solution_create(solution, domain->cells.count, domain->edges.count);
    EH_TRY(field->controls.is_reduced ? solve_reduced(field, interval, &problem, solution)
                                      : eh_solve_plain(&problem, &field->solver, solution));
    field->solution_count++;
    eh_warn_of_thin_skin(&field->system, field->regions, frequency, solution->density);
    return EH_OK;
}
