#include "field/linear.h"

#include "base/log.h"
#include "base/vector.h"
#include "fem/parallel.h"
#include "fem/sparse.h"
#include "field/ams.h"

#include <petscksp.h>

/* Rounding keeps a residual from falling much further than this. */
static const double least_reduction = 1e-12;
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
    bool logs_iterations;
};

static eh_status assemble(const eh_system *system, double shift, eh_sparse *matrix, Mat *result) {
    const eh_subdomain *const domain = &system->domain;
    if (!matrix->start)
        eh_sparse_create(matrix, &domain->edges, (const eh_index *)domain->cell_edges,
                         domain->cells.count, 6, 6);
    eh_sparse_clear(matrix);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        double block[36];
        eh_whitney_matrix(&system->elements[cell], system->media[cell].reluctivity,
                          eh_shifted_mass(&system->media[cell], shift), block);
        eh_sparse_add(matrix, domain->cell_edges[cell].edge, 6, block);
    }
    eh_sparse_decouple(matrix, system->is_fixed);
    return eh_sparse_to_petsc(matrix, result);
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
        EH_PETSC(KSPSetOperators(krylov->method, matrix, matrix));
        return EH_OK;
    }
    eh_progress("setting up the preconditioner");
    krylov->drift = 1;
    krylov->logs_iterations = solver->controls->output_level >= EH_LOG_ITERATIONS;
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
    EH_TRY(eh_solve_arrays(krylov->method, krylov->load, load + edges->first_owned,
                           krylov->solution, solution + edges->first_owned));
    *report = krylov->report;
    solver->solve_count += report->iterations > 0;
    solver->iteration_count += report->iterations;
    EH_TRY(check_outcome(krylov));
    if (solver->controls->output_level >= EH_LOG_STEPS)
        eh_note("    CG: %d iterations, residual %.3e from %.3e", report->iterations,
                report->last_residual, report->first_residual);
    return eh_numbering_share(edges, solution);
}
