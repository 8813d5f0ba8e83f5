#include "em/axi/solver.h"

#include "base/timers.h"
#include "base/vector.h"
#include "em/axi/matrix.h"
#include "em/axi/qpoint_values.h"
#include "em/backend.h"
#include "em/truncation.h"
#include "fem/mesh_field.h"
#include "linalg/complex_vector.h"
#include "parallel/parallel.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    eh_em_problem problem;
    eh_axi_system system;
    eh_axi_matrix *matrix;
    eh_axi_matrix *empty; /* of empty space, once flux linkages are asked for */
    eh_shift shift;
    bool is_current;
    int solve_count;
} axi_solver;

static eh_index axi_find_qpoint(const void *self, eh_index global) {
    return global < ((const axi_solver *)self)->system.qpoint_count ? global : EH_NONE;
}

static double *axi_measure_strengths(const void *self, const eh_solution *solution) {
    return eh_axi_measure_strengths(&((const axi_solver *)self)->system, solution);
}

/* As source/section_tables.h explains. */
static double *load_of(const axi_solver *axi, eh_amplitudes amplitudes) {
    const eh_axi_system *const system = &axi->system;
    double *const load = EH_NEW(double, system->dofs.count);
    eh_dof_table_add(&axi->problem.source->loads, amplitudes, &system->dofs, load);
    for (eh_index dof = 0; dof < system->dofs.count; dof++)
        if (system->is_fixed[dof]) load[dof] = 0;

    EH_AUTO double *const potential = EH_NEW(double, system->dofs.count);
    eh_dof_table_add(&axi->problem.source->potentials, amplitudes, &system->dofs, potential);
    eh_axi_add_product(system, system->media,
                       (eh_axi_terms){.empty_air = 1 / system->vacuum_reluctivity}, potential,
                       load);
    return load;
}

static double *axi_load(const void *self, const double *amplitudes) {
    const axi_solver *const axi = self;
    return load_of(axi, (eh_amplitudes){0, axi->problem.source->schedule.term_count, amplitudes});
}

static void axi_apply(const void *self, eh_motion motion, double *result) {
    const eh_axi_system *const system = &((const axi_solver *)self)->system;
    eh_vector_zero(system->dofs.count, result);
    eh_axi_add_product(system, system->media, (eh_axi_terms){.stiffness = 1}, motion.potential,
                       result);
    eh_axi_add_product(system, system->media, (eh_axi_terms){.conduction = 1}, motion.rate, result);
    eh_axi_add_product(system, system->media, (eh_axi_terms){.displacement = 1},
                       motion.acceleration, result);
}

static void axi_apply_shifted(const void *self, double shift, const double *vector,
                              double *result) {
    const eh_axi_system *const system = &((const axi_solver *)self)->system;
    const eh_axi_terms terms = {.stiffness = 1, .conduction = shift, .displacement = shift * shift};
    eh_vector_zero(system->dofs.count, result);
    eh_axi_add_product(system, system->media, terms, vector, result);
}

static void axi_apply_each(const void *self, const double *vector, double *results) {
    static const eh_axi_terms terms[] = {{.stiffness = 1}, {.conduction = 1}, {.displacement = 1}};
    const eh_axi_system *const system = &((const axi_solver *)self)->system;
    for (int i = 0; i < EH_COUNT(terms); i++)
        eh_axi_add_product(system, system->media, terms[i], vector,
                           results + i * system->dofs.count);
}

/* The factors wait for the next solve, as a Newton step may change the media first. */
static eh_status axi_prepare(void *self, eh_shift shift) {
    axi_solver *const axi = self;
    axi->is_current &= axi->shift.form == shift.form && axi->shift.rate == shift.rate;
    axi->shift = shift;
    return EH_OK;
}

static eh_shift axi_prepared_shift(const void *self) {
    return ((const axi_solver *)self)->shift;
}

static void axi_invalidate(void *self) {
    ((axi_solver *)self)->is_current = false;
}

/* The energy norm √(s ∫ σ |a|²) in the conductor where it is least. */
static double weakest_norm(const axi_solver *axi, const eh_complex *solution) {
    const eh_axi_system *const system = &axi->system;
    EH_AUTO double *const density = EH_NEW(double, system->qpoint_count);
    for (int component = 0; component < 2; component++) {
        EH_AUTO double *const values =
            eh_complex_component(system->dofs.count, solution, component);
        eh_axi_add_joule_density(system, axi->shift.rate, values, density);
    }

    const int count = system->mesh->regions.count;
    EH_AUTO double *const heats = EH_NEW(double, count);
    for (eh_index i = 0; i < system->qpoint_count; i++)
        heats[system->qpoints[i].region] += system->qpoints[i].volume * density[i];
    eh_sum_over_ranks(heats, count);

    double least = HUGE_VAL;
    for (int region = 0; region < count; region++)
        if (heats[region] > 0) least = eh_min(least, heats[region]);
    return sqrt(least);
}

/* The solve is exact. A load that is negligible by the tolerance leaves `solution` as it is. */
static eh_status axi_solve_complex(void *self, const double *load, eh_tolerance tolerance,
                                   eh_complex *solution, eh_solve_report *report) {
    axi_solver *const axi = self;
    const eh_axi_system *const system = &axi->system;
    if (!axi->is_current)
        EH_TRY(
            eh_axi_matrix_factor(axi->matrix, system, system->media, system->tangents, axi->shift));
    axi->is_current = true;

    EH_TIMED(EH_ITERATION);
    EH_AUTO eh_complex *const answer = EH_NEW(eh_complex, system->dofs.count);
    eh_supernodal_solve(&axi->matrix->factors, load, answer);
    eh_complex energy = {0};
    for (eh_index dof = 0; dof < system->dofs.count; dof++) energy += load[dof] * answer[dof];
    eh_sum_over_ranks((double *)&energy, 2);

    const double size = sqrt(eh_modulus(energy));
    *report = (eh_solve_report){.load_size = size,
                                .target = eh_max(tolerance.relative * size, tolerance.absolute)};
    if (!isfinite(size))
        return EH_FAIL(
            "the field is not a finite number; check the units of the mesh, materials and source");
    if (size <= tolerance.absolute) return EH_OK;

    memcpy(solution, answer, (size_t)system->dofs.count * sizeof *answer);
    report->iterations = 1;
    if (tolerance.is_adaptive) report->weakest_share = weakest_norm(axi, answer) / size;
    axi->solve_count++;
    return EH_OK;
}

static eh_status axi_solve_real(void *self, const double *load, eh_tolerance tolerance,
                                double *solution, eh_solve_report *report) {
    const eh_index count = ((const axi_solver *)self)->system.dofs.count;
    EH_AUTO eh_complex *const answer = EH_NEW(eh_complex, count);
    EH_TRY(axi_solve_complex(self, load, tolerance, answer, report));
    for (eh_index dof = 0; dof < count; dof++) solution[dof] = answer[dof][0];
    return EH_OK;
}

static double axi_tolerance_factor(const void *self, double frequency) {
    (void)self, (void)frequency;
    return 1;
}

static eh_linear_work axi_work(const void *self) {
    const int count = ((const axi_solver *)self)->solve_count;
    return (eh_linear_work){count, count};
}

static void axi_add_joule_density(const void *self, double weight, const double *rate,
                                  double *density) {
    eh_axi_add_joule_density(&((const axi_solver *)self)->system, weight, rate, density);
}

/* The field that the parts' currents of conduction and magnetisation make in empty space. */
static double *reaction_of(const axi_solver *axi, const eh_solution *solution, int component) {
    const eh_axi_system *const system = &axi->system;
    if (!axi->empty->cell_entries) {
        EH_AUTO eh_medium *const vacuum = EH_NEW(eh_medium, system->qpoint_count);
        for (eh_index i = 0; i < system->qpoint_count; i++)
            vacuum[i].reluctivity = system->vacuum_reluctivity;
        (void)eh_axi_matrix_factor(axi->empty, system, vacuum, NULL, (eh_shift){EH_REAL_SHIFT, 0});
    }

    const eh_axi_terms magnetisation = {.stiffness = -1, .empty_parts = 1, .empty_air = 1};
    const eh_axi_terms conduction = {.conduction =
                                         eh_solution_electric_factor(solution, component)};
    double *const currents = EH_NEW(double, system->dofs.count);
    eh_axi_add_product(system, solution->media, magnetisation, solution->potential[component],
                       currents);
    eh_axi_add_product(system, solution->media, conduction, solution->potential[1 - component],
                       currents);
    eh_supernodal_solve_real(&axi->empty->factors, currents, currents);
    return currents;
}

/* By reciprocity, a coil's flux linkage is the work of its load on that field. */
static double *axi_flux_linkages(const void *self, const eh_solution *solution) {
    const axi_solver *const axi = self;
    const eh_axi_system *const system = &axi->system;
    const eh_source *const source = axi->problem.source;
    const int count = solution->term_count;
    double *const linkages = EH_NEW(double, 2 * count);
    if (count <= 1) return linkages;

    for (int component = 0; component < eh_solution_component_count(solution); component++) {
        EH_AUTO double *const reaction = reaction_of(axi, solution, component);
        eh_dof_table_add_products(&source->loads, reaction, linkages + component * count);

        /* The load of ã may lie on Dirichlet DOFs, so this product keeps their rows. */
        EH_AUTO bool *const none_fixed = EH_NEW(bool, system->dofs.count);
        eh_axi_system unfixed = *system;
        unfixed.is_fixed = none_fixed;
        EH_AUTO double *const in_air = EH_NEW(double, system->dofs.count);
        eh_axi_add_product(&unfixed, solution->media,
                           (eh_axi_terms){.empty_air = 1 / system->vacuum_reluctivity}, reaction,
                           in_air);
        eh_dof_table_add_products(&source->potentials, in_air, linkages + component * count);
        linkages[component * count] = 0;
    }
    eh_sum_over_ranks(linkages, 2 * count);
    return linkages;
}

static eh_vec3 *axi_forces(const void *self, const eh_solution *solution) {
    return eh_axi_forces(&((const axi_solver *)self)->system, solution);
}

static eh_em_value axi_value_at(const void *self, const double *vector, eh_index cell,
                                const double at[4]) {
    const eh_nedelec_value value =
        eh_mesh_field_at(((const axi_solver *)self)->system.mesh, cell, EH_NONE, vector, NULL, at);
    return (eh_em_value){value.field, value.curl};
}

static eh_skin_figures *axi_measure_skins(const void *self, const eh_solution *solution,
                                          double frequency) {
    return eh_axi_measure_skins(&((const axi_solver *)self)->system, solution, frequency);
}

static double flux_across(const eh_mesh *mesh, eh_applied_face face, const double *potential) {
    const eh_index *const ends = mesh->faces[face.face].node;
    double at[4] = {0};
    for (int i = 0; i < 3; i++) {
        const eh_index node = mesh->cells[face.cell].node[i];
        if (node == ends[0] || node == ends[1]) at[i] = 0.5;
    }
    return eh_dot(eh_mesh_field_at(mesh, face.cell, EH_NONE, potential, NULL, at).curl,
                  face.normal);
}

/* ∫ M · B over the parts of a static field. */
static double magnetic_work(const eh_axi_system *system, const eh_solution *solution) {
    EH_AUTO eh_vec3 *const fluxes = EH_NEW(eh_vec3, system->qpoint_count);
    eh_axi_flux_densities(system, solution->potential[0], fluxes);
    double work = 0;
    for (eh_index i = 0; i < system->qpoint_count; i++)
        work += fabs(system->vacuum_reluctivity - system->media[i].reluctivity) *
                system->qpoints[i].volume * eh_dot(fluxes[i], fluxes[i]);
    return eh_sum_of_ranks(work);
}

static void axi_check(const void *self, const eh_solution *solution) {
    const axi_solver *const axi = self;
    const eh_axi_system *const system = &axi->system;
    if (axi->problem.controls->method == EH_TRANSIENT ||
        !eh_source_has_faces(axi->problem.source, system->mesh, EH_APPLIED))
        return;

    const eh_applied_faces faces = eh_is_first_rank()
                                       ? eh_find_applied_faces(system->mesh, axi->problem.source)
                                       : (eh_applied_faces){0};
    EH_AUTO eh_complex *const fluxes = EH_NEW(eh_complex, faces.count);
    for (int component = 0; component < eh_solution_component_count(solution); component++) {
        EH_AUTO double *const reaction = reaction_of(axi, solution, component);
        for (eh_index i = 0; i < faces.count; i++)
            fluxes[i][component] = flux_across(system->mesh, faces.items[i], reaction);
    }

    const double work = solution->is_periodic ? 0 : magnetic_work(system, solution);
    eh_warn_of_truncation((eh_truncation){&faces, fluxes, system->vacuum_reluctivity, work},
                          solution);
    free(faces.items);
}

static void axi_flux_densities(const void *self, const double *potential, eh_vec3 *flux_densities) {
    eh_axi_flux_densities(&((const axi_solver *)self)->system, potential, flux_densities);
}

static void axi_destroy(void *self) {
    axi_solver *const axi = self;
    eh_axi_matrix_destroy(axi->matrix);
    eh_axi_matrix_destroy(axi->empty);
    free(axi->matrix);
    free(axi->empty);
    eh_axi_system_destroy(&axi->system);
    free(axi);
}

static const eh_em_operations operations = {
    .find_qpoint = axi_find_qpoint,
    .measure_strengths = axi_measure_strengths,
    .load = axi_load,
    .apply = axi_apply,
    .apply_shifted = axi_apply_shifted,
    .apply_each = axi_apply_each,
    .prepare = axi_prepare,
    .prepared_shift = axi_prepared_shift,
    .invalidate = axi_invalidate,
    .solve_complex = axi_solve_complex,
    .solve_real = axi_solve_real,
    .tolerance_factor = axi_tolerance_factor,
    .work = axi_work,
    .add_joule_density = axi_add_joule_density,
    .flux_linkages = axi_flux_linkages,
    .forces = axi_forces,
    .value_at = axi_value_at,
    .measure_skins = axi_measure_skins,
    .check = axi_check,
    .flux_densities = axi_flux_densities,
    .destroy = axi_destroy,
};

eh_status eh_axi_solver_create(eh_em_solver **solver, eh_em_problem problem, const eh_mesh *mesh) {
    EH_TIMED(EH_ASSEMBLY);
    axi_solver *const axi = EH_NEW(axi_solver, 1);
    *axi = (axi_solver){
        .problem = problem, .matrix = EH_NEW(eh_axi_matrix, 1), .empty = EH_NEW(eh_axi_matrix, 1)};
    const eh_axi_system *const system = &axi->system;
    const eh_status status = eh_axi_system_create(&axi->system, mesh, &problem);
    if (status != EH_OK) {
        axi_destroy(axi);
        return status;
    }

    const eh_em_layout layout = {.dofs = &system->dofs,
                                 .cells = &system->cells,
                                 .order = 2,
                                 .qpoints_in_element = EH_RING_QPOINTS,
                                 .element_count = system->cells.count,
                                 .qpoint_count = system->qpoint_count,
                                 .qpoints = system->qpoints,
                                 .face_count = mesh->face_count,
                                 .size = eh_box_diagonal(eh_mesh_box(mesh)),
                                 .is_direct = true};
    *solver = eh_em_create(&operations, axi, problem, layout,
                           (eh_em_coefficients){system->media, system->tangents, NULL});
    return EH_OK;
}
