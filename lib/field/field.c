#include "field/field.h"

#include "base/log.h"
#include "base/vector.h"
#include "fem/parallel.h"
#include "field/plain.h"
#include "field/reduced.h"
#include "field/resolution.h"
#include "field/smoothing.h"

#include <stdlib.h>

/* Beyond this many radians of a wave across the mesh, the source's field is no longer static. */
static const double most_retardation = 0.3;

/* Amplitudes with one emitter alone switched on. */
static double *amplitudes_of(const eh_field *field, int emitter, double amplitude) {
    double *const amplitudes = EH_NEW(double, field->source->schedule.emitter_count);
    amplitudes[emitter] = amplitude;
    return amplitudes;
}

static void free_emitter_arrays(const eh_field *field, double **arrays) {
    for (int i = 0; arrays && i < field->source->schedule.emitter_count; i++) free(arrays[i]);
    free(arrays);
}

/* Each rank holds the tables of its own edges. */
static void add_table(const eh_edge_table *table, const double *amplitudes,
                      const eh_numbering *edges, double *sum) {
    eh_edge_table_add(table, amplitudes, edges->first_owned - edges->first_global, sum);
    (void)eh_numbering_share(edges, sum);
}

/* The source's potential over μ₀, less each coil's excess in the magnetic parts. */
static double *create_potential(const eh_field *field, const double *amplitudes) {
    const eh_numbering *const edges = &field->system.domain.edges;
    double *const potential = EH_NEW(double, edges->count);
    add_table(&field->source->potentials, amplitudes, edges, potential);
    for (int coil = 1; field->excesses && coil < field->source->schedule.emitter_count; coil++)
        if (field->excesses[coil])
            eh_vector_add(edges->count, potential,
                          -amplitudes[coil] * field->system.vacuum_reluctivity,
                          field->excesses[coil]);
    return potential;
}

double *eh_field_load(const eh_field *field, const double *amplitudes) {
    const eh_numbering *const edges = &field->system.domain.edges;
    double *const load = EH_NEW(double, edges->count);
    if (field->source->is_reaction) {
        EH_AUTO double *const potential = create_potential(field, amplitudes);
        eh_system_apply_empty(&field->system, potential, load);
    }
    add_table(&field->source->loads, amplitudes, edges, load);
    return load;
}

static eh_status smooth_coils(eh_field *field, const eh_material *materials) {
    const int count = field->source->schedule.emitter_count;
    const eh_numbering *const edges = &field->system.domain.edges;
    EH_AUTO bool *const is_unsmoothed = eh_find_unsmoothed_edges(&field->system, materials);
    if (!is_unsmoothed) return EH_OK;
    field->excesses = EH_NEW(double *, count);
    for (int coil = 1; coil < count; coil++) {
        EH_AUTO double *const amplitudes = amplitudes_of(field, coil, 1);
        EH_AUTO double *const potential = create_potential(field, amplitudes);
        EH_AUTO double *const load = eh_field_load(field, amplitudes);
        const double size = sqrt(field->controls.vacuum_permeability *
                                 fabs(eh_numbering_dot(edges, potential, load)));
        field->excesses[coil] = EH_NEW(double, edges->count);
        EH_TRY(eh_solve_excess(&field->system, &field->controls, is_unsmoothed, load, 1e-10 * size,
                               field->excesses[coil]));
    }
    return EH_OK;
}

/* The real or imaginary part of an interval's load, or NULL if that is 0. */
static double *load_part(const eh_field *field, int interval, int part) {
    EH_AUTO double *const amplitudes =
        eh_schedule_phasors(&field->source->schedule, interval, part);
    return eh_vector_peak(field->source->schedule.emitter_count, amplitudes) > 0
               ? eh_field_load(field, amplitudes)
               : NULL;
}

static eh_status solve_static(eh_field *field, const double *load, double *potential) {
    EH_TRY(eh_linear_prepare(&field->solver, (eh_shift){EH_REAL_SHIFT, 0}));
    return eh_linear_solve(&field->solver, load, (eh_tolerance){.relative = field->controls.cg_tol},
                           potential, &(eh_solve_report){0});
}

/* Walls change a coil's field, so its own potential does not tell how it sees the parts. */
static eh_status solve_within_walls(eh_field *field) {
    const int count = field->source->schedule.emitter_count;
    field->potentials_within_walls = EH_NEW(double *, count);

    for (int coil = 1; coil < count; coil++) {
        EH_AUTO double *const amplitudes = amplitudes_of(field, coil, 1);
        EH_AUTO double *const load = eh_field_load(field, amplitudes);
        field->potentials_within_walls[coil] = EH_NEW(double, field->system.domain.edges.count);
        EH_TRY(solve_static(field, load, field->potentials_within_walls[coil]));
    }
    return EH_OK;
}

double *eh_field_coil_potential(const eh_field *field, int emitter) {
    const eh_numbering *const edges = &field->system.domain.edges;
    if (field->potentials_within_walls)
        return EH_CLONE(double, field->potentials_within_walls[emitter], edges->count);
    EH_AUTO double *const amplitudes =
        amplitudes_of(field, emitter, field->controls.vacuum_permeability);
    return create_potential(field, amplitudes);
}

eh_status eh_field_create(eh_field *field, eh_problem *problem) {
    eh_source *const source = &problem->source;
    eh_hdf *const file = &problem->stage.input;
    *field = (eh_field){.controls = eh_controls_of(&problem->stage.settings),
                        .source = source,
                        .regions = &problem->mesh.regions,
                        .responses = EH_NEW(eh_responses, 1),
                        .last_interval = EH_NONE};
    field->solver = (eh_linear_solver){.system = &field->system, .controls = &field->controls};
    field->responses->basis.system = &field->system;
    EH_TRY(eh_system_create(&field->system, file, source->face_types,
                            field->controls.vacuum_permeability));
    const eh_numbering *const edges = &field->system.domain.edges;
    EH_TRY(eh_agree(eh_source_read_tables(source, file, edges->first_global,
                                          edges->first_global + edges->owned_count)));
    for (eh_index cell = 0; cell < field->system.domain.cells.count; cell++)
        field->system.media[cell].reluctivity = field->system.vacuum_reluctivity;
    if (source->is_reaction && source->schedule.emitter_count > 1)
        EH_TRY(smooth_coils(field, problem->materials.field));
    return source->has_walls ? solve_within_walls(field) : EH_OK;
}

void eh_field_destroy(eh_field *field) {
    if (field->responses) eh_responses_destroy(field->responses);
    free(field->responses);
    free_emitter_arrays(field, field->potentials_within_walls);
    free_emitter_arrays(field, field->excesses);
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
    const double permittivity =
        eh_method_is_periodic(controls->method) ? controls->vacuum_permittivity : 0;
    double change = 1;
    for (eh_index cell = 0; cell < field->system.domain.cells.count; cell++) {
        const double *const given = properties[cell].of;
        const double slowing = given[EH_CONDUCTIVITY] > 0 ? 1 : eh_square(controls->c_ratio);
        const eh_medium old = field->system.media[cell];
        const eh_medium fresh = {
            1 / (controls->vacuum_permeability * given[EH_RELATIVE_PERMEABILITY]),
            given[EH_CONDUCTIVITY], permittivity * given[EH_RELATIVE_PERMITTIVITY] / slowing};
        change = eh_max(change, eh_max(factor_between(old.reluctivity, fresh.reluctivity),
                                       factor_between(old.conductivity, fresh.conductivity)));
        field->system.media[cell] = fresh;
    }
    field->permittivity_raise = 1;
    eh_linear_note_change(&field->solver, eh_max_of_ranks(change));
    eh_responses_retire(field->responses);
}

void eh_field_create_solution(const eh_field *field, eh_solution *solution) {
    eh_solution_create(solution, field->system.domain.cells.count,
                       field->system.domain.edges.count);
    solution->is_periodic = eh_method_is_periodic(field->controls.method);
    solution->amplitudes = EH_NEW(double, 2 * field->source->schedule.emitter_count);
}

/* solver.num_etasq: a permittivity of η² σ_max / f, where that is more than that of free space. */
static void raise_permittivity(eh_field *field, double frequency) {
    eh_medium *const media = field->system.media;
    const eh_index count = field->system.domain.cells.count;
    double conductivity = 0;
    for (eh_index cell = 0; cell < count; cell++)
        conductivity = eh_max(conductivity, media[cell].conductivity);
    const double raise = eh_max(1, field->controls.num_etasq * eh_max_of_ranks(conductivity) /
                                       (frequency * field->controls.vacuum_permittivity)),
                 factor = raise / field->permittivity_raise;
    if (factor == 1) return;
    for (eh_index cell = 0; cell < count; cell++) media[cell].permittivity *= factor;
    field->permittivity_raise = raise;
    eh_linear_note_change(&field->solver, factor_between(factor, 1));
    eh_responses_retire(field->responses);
}

static eh_status solve_periodic(eh_field *field, int interval, eh_load load,
                                const eh_observer *observer, eh_solution *solution) {
    const eh_controls *const controls = &field->controls;
    const double frequency = field->source->schedule.frequencies[interval];
    if (controls->num_etasq > 0) raise_permittivity(field, frequency);
    if (field->source->is_reaction &&
        M_PI * frequency * field->system.size *
                sqrt(controls->vacuum_permeability * controls->vacuum_permittivity) >
            most_retardation)
        eh_warn("at %g Hz the mesh is not small against a wavelength, but coils in the air and "
                "open faces are static, with no waves; the result does not hold",
                frequency);
    const eh_periodic_problem problem = {
        .system = &field->system,
        .controls = controls,
        .clock = eh_clock_create(controls, frequency),
        .load = load,
        .tolerance =
            controls->cg_tol * eh_tolerance_factor(&field->system, field->regions, frequency),
        .observer = observer};
    if (interval != field->last_interval) eh_responses_forget_guesses(field->responses);
    field->last_interval = interval;
    if (controls->method == EH_FREQUENCY_DOMAIN)
        EH_TRY(eh_solve_harmonic(&problem, &field->solver, field->responses, solution));
    else if (controls->is_reduced)
        EH_TRY(eh_solve_reduced(&problem, &field->solver, field->responses, solution));
    else
        EH_TRY(eh_solve_plain(&problem, &field->solver, solution));
    eh_warn_of_thin_skin(&field->system, field->regions, frequency, solution->density);
    return EH_OK;
}

eh_status eh_field_solve(eh_field *field, int interval, const eh_observer *observer,
                         eh_solution *solution) {
    const eh_schedule *const schedule = &field->source->schedule;
    eh_field_create_solution(field, solution);
    for (int part = 0; part < EH_LOAD_PARTS; part++) {
        EH_AUTO double *const amplitudes = eh_schedule_phasors(schedule, interval, part);
        eh_vector_copy(schedule->emitter_count,
                       solution->amplitudes + part * schedule->emitter_count, amplitudes);
    }
    EH_AUTO double *const in_phase = load_part(field, interval, 0);
    EH_AUTO double *const ahead = load_part(field, interval, 1);
    field->solution_count++;
    if (solution->is_periodic)
        return solve_periodic(field, interval, (eh_load){{in_phase, ahead}}, observer, solution);
    EH_TRY(solve_static(field, in_phase, solution->potential[0]));
    return eh_solution_close(solution, &field->system);
}
