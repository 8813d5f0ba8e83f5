#include "field/linear.h"

#include "base/log.h"
#include "base/vector.h"
#include "fem/parallel.h"
#include "fem/sparse.h"
#include "field/ams.h"

#include <petscksp.h>

/* A preconditioner serves while the media stay within this factor of its own. */
static const double widest_drift = 1.3;

struct eh_krylov {
    eh_sparse matrix;
    double drift;
    bool is_stale;
    KSP method;
    Vec load, solution;
    eh_tolerance tolerance;
    eh_solve_report report;
};

/* The assembled matrix lacks the exterior, for which a magnetic cell at the rim must stand in. */
static double preconditioned_reluctivity(const eh_system *system, eh_index cell) {
    return eh_max(system->media[cell].reluctivity,
                  system->is_at_rim[cell] ? system->vacuum_reluctivity : 0);
}

static PetscErrorCode multiply(Mat shell, Vec vector, Vec product) {
    const eh_linear_solver *solver = NULL;
    PetscCall(MatShellGetContext(shell, (void *)&solver));
    const eh_numbering *const edges = &solver->system->domain.edges;
    EH_AUTO double *const local = EH_NEW(double, 2 * (size_t)edges->count);
    const double *given = NULL;
    double *result = NULL;
    PetscCall(VecGetArrayRead(vector, &given));
    eh_vector_copy(edges->owned_count, local + edges->first_owned, given);
    PetscCall(VecRestoreArrayRead(vector, &given));
    if (eh_numbering_share(edges, local) != EH_OK) return PETSC_ERR_LIB;
    eh_system_apply_shifted(solver->system, solver->shift, local, local + edges->count);
    PetscCall(VecGetArray(product, &result));
    eh_vector_copy(edges->owned_count, result, local + edges->count + edges->first_owned);
    return VecRestoreArray(product, &result);
}

static eh_status set_operators(eh_linear_solver *solver, Mat matrix) {
    const eh_index count = solver->system->domain.edges.owned_count;
    EH_SCOPED(eh_mat_destroy) Mat shell = NULL;
    if (solver->system->exterior) {
        EH_PETSC(MatCreateShell(PETSC_COMM_WORLD, count, count, PETSC_DETERMINE, PETSC_DETERMINE,
                                solver, &shell));
        EH_PETSC(MatShellSetOperation(shell, MATOP_MULT, (void (*)(void))multiply));
    }
    EH_PETSC(KSPSetOperators(solver->krylov->method, shell ? shell : matrix, matrix));
    return EH_OK;
}

static eh_status assemble(const eh_system *system, double shift, eh_sparse *matrix, Mat *result) {
    const eh_subdomain *const domain = &system->domain;
    if (!matrix->start)
        eh_sparse_create(matrix, &domain->edges, (const eh_index *)domain->cell_edges,
                         domain->cells.count, 6, 6);
    eh_sparse_clear(matrix);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        double block[36];
        eh_whitney_matrix(&system->elements[cell], preconditioned_reluctivity(system, cell),
                          eh_shifted_mass(&system->media[cell], shift), block);
        eh_sparse_add(matrix, domain->cell_edges[cell].edge, 6, block);
    }
    eh_sparse_decouple(matrix, system->is_fixed);
    return eh_sparse_to_petsc(matrix, result);
}

static PetscErrorCode test_convergence(KSP method, PetscInt iteration, PetscReal residual,
                                       KSPConvergedReason *reason, void *context) {
    (void)method;
    const eh_linear_solver *const solver = context;
    eh_krylov *const krylov = solver->krylov;
    if (iteration == 0) krylov->report.first_residual = residual;
    krylov->report.iterations = iteration;
    krylov->report.last_residual = residual;
    eh_linear_log_iteration(solver, &krylov->report);
    const double target =
        eh_max(krylov->tolerance.absolute, eh_max(krylov->tolerance.relative, EH_LEAST_REDUCTION) *
                                               krylov->report.first_residual);
    *reason = residual <= target ? KSP_CONVERGED_RTOL : KSP_CONVERGED_ITERATING;
    return 0;
}

static eh_status create_method(eh_linear_solver *solver, Mat matrix) {
    eh_krylov *const krylov = solver->krylov;
    PC preconditioner = NULL;
    EH_PETSC(KSPCreate(PETSC_COMM_WORLD, &krylov->method));
    EH_PETSC(KSPSetOptionsPrefix(krylov->method, "field_"));
    EH_TRY(set_operators(solver, matrix));
    EH_PETSC(KSPSetType(krylov->method, KSPCG));
    EH_PETSC(KSPSetNormType(krylov->method, KSP_NORM_NATURAL));
    EH_PETSC(KSPSetTolerances(krylov->method, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT,
                              solver->controls->cg_max_iter));
    EH_PETSC(KSPSetConvergenceTest(krylov->method, test_convergence, solver, NULL));
    EH_PETSC(KSPGetPC(krylov->method, &preconditioner));
    EH_TRY(eh_ams_configure(preconditioner, solver->system, solver->shift));
    EH_PETSC(KSPSetFromOptions(krylov->method));
    EH_PETSC(KSPSetUp(krylov->method));
    return EH_OK;
}

eh_status eh_linear_prepare(eh_linear_solver *solver, double shift) {
    if (!solver->krylov) solver->krylov = EH_NEW(eh_krylov, 1);
    eh_krylov *const krylov = solver->krylov;
    const bool is_same_shift = krylov->method && solver->shift == shift;
    if (is_same_shift && !krylov->is_stale) return EH_OK;
    const bool keeps_preconditioner = is_same_shift && krylov->drift <= widest_drift;
    if (!keeps_preconditioner) EH_PETSC(KSPDestroy(&krylov->method));
    solver->shift = shift;
    krylov->is_stale = false;
    EH_SCOPED(eh_mat_destroy) Mat matrix = NULL;
    EH_TRY(assemble(solver->system, shift, &krylov->matrix, &matrix));
    if (keeps_preconditioner) {
        EH_PETSC(KSPSetReusePreconditioner(krylov->method, PETSC_TRUE));
        return set_operators(solver, matrix);
    }
    eh_progress("setting up the preconditioner");
    krylov->drift = 1;

    if (!krylov->load) EH_PETSC(MatCreateVecs(matrix, &krylov->solution, &krylov->load));
    return create_method(solver, matrix);
}

void eh_linear_note_change(eh_linear_solver *solver, double factor) {
    if (!solver->krylov) return;
    solver->krylov->is_stale = true;
    solver->krylov->drift *= factor;
}

void eh_linear_destroy(eh_linear_solver *solver) {
    if (!solver->krylov) return;
    KSPDestroy(&solver->krylov->method);
    VecDestroy(&solver->krylov->load);
    VecDestroy(&solver->krylov->solution);
    eh_sparse_destroy(&solver->krylov->matrix);
    free(solver->krylov);
    solver->krylov = NULL;
}

bool eh_linear_reaches(const eh_linear_solver *solver, double shift, double factor) {
    return solver->shift <= factor * shift && shift <= factor * solver->shift;
}

eh_status eh_linear_precondition(const eh_linear_solver *solver, const double *residual,
                                 double *result) {
    const eh_numbering *const edges = &solver->system->domain.edges;
    PC preconditioner = NULL;
    EH_PETSC(KSPGetPC(solver->krylov->method, &preconditioner));
    EH_TRY(eh_precondition_arrays(preconditioner, solver->krylov->load,
                                  residual + edges->first_owned, solver->krylov->solution,
                                  result + edges->first_owned));
    return eh_numbering_share(edges, result);
}

void eh_linear_log_iteration(const eh_linear_solver *solver, const eh_solve_report *report) {
    if (solver->controls->output_level >= EH_LOG_ITERATIONS)
        eh_note("      CG iteration %d: residual %.3e", report->iterations, report->last_residual);
}

eh_status eh_linear_account(eh_linear_solver *solver, const eh_solve_report *report,
                            bool converged) {
    solver->solve_count += report->iterations > 0;
    solver->iteration_count += report->iterations;
    if (solver->controls->output_level >= EH_LOG_STEPS)
        eh_note("    CG: %d iterations, residual %.3e from %.3e", report->iterations,
                report->last_residual, report->first_residual);
    if (converged) return EH_OK;
    if (report->iterations >= solver->controls->cg_max_iter)
        return EH_FAIL("the linear solver did not converge within solver.cg_max_iter = %d "
                       "iterations: its residual fell by a factor of %.1e; raise cg_max_iter or "
                       "cg_tol, or improve the mesh's worst cells",
                       report->iterations, report->last_residual / report->first_residual);
    return EH_FAIL("the linear solver broke down after %d iterations; check the units of the mesh, "
                   "materials and source, and the mesh's quality",
                   report->iterations);
}

eh_status eh_linear_solve(eh_linear_solver *solver, const double *load, eh_tolerance tolerance,
                          double *solution, eh_solve_report *report) {
    eh_krylov *const krylov = solver->krylov;
    const eh_numbering *const edges = &solver->system->domain.edges;
    krylov->tolerance = tolerance;
    krylov->report = (eh_solve_report){0};
    EH_TRY(eh_solve_arrays(krylov->method, krylov->load, load + edges->first_owned,
                           krylov->solution, solution + edges->first_owned));
    *report = krylov->report;
    KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
    EH_PETSC(KSPGetConvergedReason(krylov->method, &reason));
    EH_TRY(eh_linear_account(solver, report, reason > 0));
    return eh_numbering_share(edges, solution);
}
