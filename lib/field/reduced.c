#include "field/reduced.h"

#include "base/log.h"
#include "base/vector.h"
#include "field/plain.h"
#include "field/projected.h"
#include "field/trial.h"

static const double settled_movement = 2e-5;
/* A preconditioner and its basis serve frequencies within this factor of their shift. */
static const double widest_reach = 4;

/* Take the best multiple of `guess` off the load. Returns it, and in `size` its energy norm. */
static double start_from(const eh_linear_solver *solver, const double *guess, double *load,
                         double *size) {
    const eh_numbering *const edges = &solver->system->domain.edges;
    EH_AUTO double *const response = EH_NEW(double, edges->count);
    eh_system_apply_shifted(solver->system, solver->shift, guess, response);
    const double energy = eh_numbering_dot(edges, guess, response),
                 multiple = eh_numbering_dot(edges, guess, load) / energy;
    eh_vector_add(edges->count, load, -multiple, response);
    *size = eh_max(*size, fabs(multiple) * sqrt(energy));
    return multiple;
}

/* Each new vector solves for the residual of the worst step. With eddy currents alone that builds
 * the Krylov space of (K + s Mσ)⁻¹ Mσ. It also mends what waves or an inexact solve leave out. */
static eh_status solve_worst_step(const eh_periodic_problem *problem, eh_linear_solver *solver,
                                  const eh_basis *basis, const eh_trial *trial, double *vector,
                                  double *load_size) {
    const size_t count = (size_t)problem->system->domain.edges.count;
    EH_AUTO double *const work = EH_NEW(double, (EH_TERM_COUNT + 1) * count);
    for (size_t term = 0; term < EH_TERM_COUNT; term++)
        eh_basis_expand(basis, basis->size, trial->motion[term], work + term * count);
    const eh_residual residual = {{trial->weights[0], trial->weights[1]},
                                  {work, work + count, work + 2 * count}};
    double *const load = work + EH_TERM_COUNT * count;
    eh_residual_evaluate(problem->system, problem->load, &residual, load);
    const double *const guess = basis->retired[basis->size];
    const double multiple = guess ? start_from(solver, guess, load, load_size) : 0;
    const double tolerance = problem->tolerance;
    eh_solve_report report = {0};
    EH_TRY(eh_linear_solve(
        solver, load, (eh_tolerance){tolerance, eh_max(tolerance, EH_LEAST_REDUCTION) * *load_size},
        vector, &report));
    *load_size = eh_max(*load_size, report.first_residual);
    if (guess) eh_vector_add((eh_index)count, vector, multiple, guess);
    return EH_OK;
}

/* The energy norm of the response to the load, as far as the basis holds it. */
static double response_size(const eh_basis *basis) {
    double squares = 0;
    for (int part = 0; part < EH_LOAD_PARTS; part++)
        for (int i = 0; i < basis->size; i++) squares += eh_square(basis->loads[part][i]);
    return sqrt(squares);
}

static eh_status grow(const eh_periodic_problem *problem, eh_linear_solver *solver, eh_basis *basis,
                      bool *has_settled) {
    EH_AUTO double *const vector = EH_NEW(double, problem->system->domain.edges.count);
    double load_size = response_size(basis);
    for (;;) {
        eh_trial trial;
        EH_TRY(eh_trial_run(&trial, problem, basis, settled_movement));
        if (problem->controls->output_level >= EH_LOG_STEPS && basis->size > 1)
            eh_note("  basis vector %d moved the answer by %.1e", basis->size, trial.movement);
        *has_settled = trial.movement < settled_movement;
        if (*has_settled || trial.is_singular || basis->size == EH_LARGEST_BASIS) return EH_OK;
        eh_progress("solving for basis vector %d", basis->size + 1);
        EH_TRY(solve_worst_step(problem, solver, basis, &trial, vector, &load_size));
        *has_settled = !eh_basis_add(basis, vector, solver->shift);
        if (*has_settled) return EH_OK;
    }
}

eh_status eh_solve_reduced(const eh_periodic_problem *problem, eh_linear_solver *solver,
                           eh_basis *basis, eh_solution *solution) {
    const double wanted = problem->clock.angular_frequency;
    const bool is_in_reach = eh_linear_reaches(solver, wanted, widest_reach);
    if (!is_in_reach) eh_basis_clear(basis);
    EH_TRY(eh_linear_prepare(solver, is_in_reach ? solver->shift : wanted));
    eh_basis_set_load(basis, problem->load);
    bool has_settled = false;
    EH_TRY(grow(problem, solver, basis, &has_settled));
    EH_AUTO eh_projected *const projected =
        has_settled ? eh_projected_create(basis, basis->size, problem->clock.shift) : NULL;
    if (projected) return eh_run_cycles(problem, &projected->model, solution);
    eh_note("  the reduced basis has not settled at %d vectors, so each step is solved",
            basis->size);
    eh_basis_clear(basis);
    return eh_solve_plain(problem, solver, solution);
}
