#include "em/backend.h"

#include <stdlib.h>

static bool has_saturation(const eh_em_problem *problem) {
    for (int region = 0; region < problem->regions->count; region++)
        if (eh_material_saturates(&problem->materials[region])) return true;
    return false;
}

bool eh_em_needs_tangents(const eh_em_problem *problem) {
    return has_saturation(problem) && !eh_method_is_periodic(problem->controls->method);
}

eh_em_solver *eh_em_create(const eh_em_operations *operations, void *self, eh_em_problem problem,
                           eh_em_layout layout, eh_em_coefficients coefficients) {
    eh_em_solver *const solver = EH_NEW(eh_em_solver, 1);
    *solver = (eh_em_solver){.operations = operations,
                             .self = self,
                             .problem = problem,
                             .layout = layout,
                             .coefficients = coefficients,
                             .laws = EH_NEW(eh_saturation, problem.regions->count),
                             .saturates = has_saturation(&problem),
                             .properties = EH_NEW(eh_properties, layout.qpoint_count)};

    for (int region = 0; region < problem.regions->count; region++)
        if (eh_material_saturates(&problem.materials[region]))
            eh_saturation_create(&solver->laws[region], &problem.materials[region].magnetization);
    if (solver->saturates && eh_method_is_periodic(problem.controls->method))
        solver->strengths = EH_NEW(double, layout.qpoint_count);
    return solver;
}

void eh_em_destroy(eh_em_solver *const *solver) {
    eh_em_solver *const doomed = *solver;
    if (!doomed) return;

    doomed->operations->destroy(doomed->self);
    for (int region = 0; region < doomed->problem.regions->count; region++)
        eh_saturation_destroy(&doomed->laws[region]);
    free(doomed->laws);
    free(doomed->properties);
    free(doomed->strengths);
    free(doomed);
}

const eh_em_problem *eh_em_problem_of(const eh_em_solver *solver) {
    return &solver->problem;
}

const eh_em_layout *eh_em_layout_of(const eh_em_solver *solver) {
    return &solver->layout;
}

eh_index eh_em_find_qpoint(const eh_em_solver *solver, eh_index global) {
    return solver->operations->find_qpoint(solver->self, global);
}

double *eh_em_measure_strengths(const eh_em_solver *solver, const eh_solution *solution) {
    return solver->operations->measure_strengths(solver->self, solution);
}

double *eh_em_load(const eh_em_solver *solver, const double *amplitudes) {
    return solver->operations->load(solver->self, amplitudes);
}

void eh_em_apply(const eh_em_solver *solver, eh_motion motion, double *result) {
    solver->operations->apply(solver->self, motion, result);
}

void eh_em_apply_shifted(const eh_em_solver *solver, double shift, const double *vector,
                         double *result) {
    solver->operations->apply_shifted(solver->self, shift, vector, result);
}

void eh_em_apply_each(const eh_em_solver *solver, const double *vector, double *results) {
    solver->operations->apply_each(solver->self, vector, results);
}

eh_status eh_em_prepare(eh_em_solver *solver, eh_shift shift) {
    return solver->operations->prepare(solver->self, shift);
}

eh_shift eh_em_prepared_shift(const eh_em_solver *solver) {
    return solver->operations->prepared_shift(solver->self);
}

void eh_em_invalidate(eh_em_solver *solver) {
    solver->operations->invalidate(solver->self);
}

eh_status eh_em_solve_complex(eh_em_solver *solver, const double *load, eh_tolerance tolerance,
                              eh_complex *solution, eh_solve_report *report) {
    return solver->operations->solve_complex(solver->self, load, tolerance, solution, report);
}

eh_status eh_em_solve_real(eh_em_solver *solver, const double *load, eh_tolerance tolerance,
                           double *solution, eh_solve_report *report) {
    return solver->operations->solve_real(solver->self, load, tolerance, solution, report);
}

double eh_em_tolerance_factor(const eh_em_solver *solver, double frequency) {
    return solver->operations->tolerance_factor(solver->self, frequency);
}

eh_linear_work eh_em_work(const eh_em_solver *solver) {
    return solver->operations->work(solver->self);
}

void eh_em_add_joule_density(const eh_em_solver *solver, double weight, const double *rate,
                             double *density) {
    solver->operations->add_joule_density(solver->self, weight, rate, density);
}

double *eh_em_flux_linkages(const eh_em_solver *solver, const eh_solution *solution) {
    return solver->operations->flux_linkages(solver->self, solution);
}

eh_vec3 *eh_em_forces(const eh_em_solver *solver, const eh_solution *solution) {
    return solver->operations->forces(solver->self, solution);
}

eh_em_value eh_em_value_at(const eh_em_solver *solver, const double *vector, eh_index cell,
                           const double at[4]) {
    return solver->operations->value_at(solver->self, vector, cell, at);
}

eh_skin_figures *eh_em_measure_skins(const eh_em_solver *solver, const eh_solution *solution,
                                     double frequency) {
    return solver->operations->measure_skins(solver->self, solution, frequency);
}

void eh_em_check(const eh_em_solver *solver, const eh_solution *solution) {
    solver->operations->check(solver->self, solution);
}
