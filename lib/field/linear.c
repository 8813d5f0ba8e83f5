#include "field/linear.h"

#include "base/log.h"
#include "base/vector.h"
#include "fem/parallel.h"
#include "fem/sparse.h"
#include "field/ams.h"

#include <petscksp.h>

/* Rounding keeps a residual from falling much further than this. */
static const double least_reduction = 1e-12;

struct eh_krylov {
    KSP method;
    Vec load, solution;
    eh_tolerance tolerance;
    eh_solve_report report;
    bool logs_iterations;
};

static eh_status assemble(const eh_system *system, double shift, Mat *result) {
    const eh_subdomain *const domain = &system->domain;
    EH_SCOPED(eh_sparse_destroy) eh_sparse matrix = {0};
    eh_sparse_create(&matrix, &domain->edges, (const eh_index *)domain->cell_edges,
                     domain->cells.count, 6, 6);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        double block[36];
        eh_whitney_matrix(&system->elements[cell], system->media[cell].reluctivity,
                          eh_shifted_mass(&system->media[cell], shift), block);
        eh_sparse_add(&matrix, domain->cell_edges[cell].edge, 6, block);
    }
    eh_sparse_decouple(&matrix, system->is_fixed);
    return eh_sparse_to_petsc(&matrix, result);
}

static PetscErrorCode test_convergence(KSP method, PetscInt iteration, PetscReal residual,
                                       KSPConvergedReason *reason, void *context) {
    (void)method;
    eh_krylov *const krylov = context;
    if (iteration == 0) krylov->report.first_residual = residual;
    krylov->report.iterations = iteration;
    krylov->report.last_residual = residual;
    if (krylov->logs_iterations)
        eh_note("      CG iteration %d: residual %.3e", iteration, residual);
    const double target =
        eh_max(krylov->tolerance.absolute,
               eh_max(krylov->tolerance.relative, least_reduction) * krylov->report.first_residual);
    *reason = residual <= target ? KSP_CONVERGED_RTOL : KSP_CONVERGED_ITERATING;
    return 0;
}

static eh_status create_method(const eh_linear_solver *solver, Mat matrix) {
    eh_krylov *const krylov = solver->krylov;
    PC preconditioner = NULL;
    EH_PETSC(KSPCreate(PETSC_COMM_WORLD, &krylov->method));
    EH_PETSC(KSPSetOptionsPrefix(krylov->method, "field_"));
    EH_PETSC(KSPSetOperators(krylov->method, matrix, matrix));
    EH_PETSC(KSPSetType(krylov->method, KSPCG));
    EH_PETSC(KSPSetNormType(krylov->method, KSP_NORM_NATURAL));
    EH_PETSC(KSPSetTolerances(krylov->method, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT,
                              solver->controls->cg_max_iter));
    EH_PETSC(KSPSetConvergenceTest(krylov->method, test_convergence, krylov, NULL));
    EH_PETSC(KSPGetPC(krylov->method, &preconditioner));
    EH_TRY(eh_ams_configure(preconditioner, solver->system, solver->shift));
    EH_PETSC(KSPSetFromOptions(krylov->method));
    EH_PETSC(KSPSetUp(krylov->method));
    return EH_OK;
}

eh_status eh_linear_prepare(eh_linear_solver *solver, double shift) {
    if (solver->shift == shift) return EH_OK;
    eh_linear_release(solver);
    eh_progress("setting up the preconditioner");
    solver->shift = shift;
    solver->krylov = EH_NEW(eh_krylov, 1);
    solver->krylov->logs_iterations = solver->controls->output_level >= EH_LOG_ITERATIONS;
    EH_SCOPED(eh_mat_destroy) Mat matrix = NULL;
    EH_TRY(assemble(solver->system, shift, &matrix));
    EH_PETSC(MatCreateVecs(matrix, &solver->krylov->solution, &solver->krylov->load));
    return create_method(solver, matrix);
}

void eh_linear_release(eh_linear_solver *solver) {
    if (solver->krylov) {
        KSPDestroy(&solver->krylov->method);
        VecDestroy(&solver->krylov->load);
        VecDestroy(&solver->krylov->solution);
    }
    free(solver->krylov);
    solver->krylov = NULL;
    solver->shift = 0;
}

static eh_status check_outcome(const eh_krylov *krylov) {
    KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
    EH_PETSC(KSPGetConvergedReason(krylov->method, &reason));
    if (reason > 0) return EH_OK;
    const eh_solve_report *const report = &krylov->report;
    if (reason == KSP_DIVERGED_ITS)
        return EH_FAIL("the linear solver did not converge within solver.cg_max_iter = %d "
                       "iterations: its residual fell by a factor of %.1e; raise cg_max_iter or "
                       "cg_tol, or improve the mesh's worst cells",
                       report->iterations, report->last_residual / report->first_residual);
    return EH_FAIL("the linear solver broke down after %d iterations (%s); check the units of the "
                   "mesh, materials and source, and the mesh's quality",
                   report->iterations, KSPConvergedReasons[reason]);
}

eh_status eh_linear_solve(eh_linear_solver *solver, const double *load, eh_tolerance tolerance,
                          double *solution, eh_solve_report *report) {
    eh_krylov *const krylov = solver->krylov;
    const eh_numbering *const edges = &solver->system->domain.edges;
    krylov->tolerance = tolerance;
    krylov->report = (eh_solve_report){0};
    EH_PETSC(VecPlaceArray(krylov->load, load + edges->first_owned));
    EH_PETSC(VecPlaceArray(krylov->solution, solution + edges->first_owned));
    EH_PETSC(KSPSolve(krylov->method, krylov->load, krylov->solution));
    EH_PETSC(VecResetArray(krylov->load));
    EH_PETSC(VecResetArray(krylov->solution));
    *report = krylov->report;
    solver->solve_count += report->iterations > 0;
    solver->iteration_count += report->iterations;
    EH_TRY(check_outcome(krylov));
    if (solver->controls->output_level >= EH_LOG_STEPS)
        eh_note("    CG: %d iterations, residual %.3e from %.3e", report->iterations,
                report->last_residual, report->first_residual);
    return eh_numbering_share(edges, solution);
}
