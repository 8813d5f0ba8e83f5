/* Solves (K + s Mσ + s² Mε) x = load by preconditioned conjugate gradients.
 *
 * Residuals are measured through the preconditioner, which makes their size the error in energy.
 * A plain norm would not see the currents in a poor conductor. */
#pragma once

#include "field/controls.h"
#include "field/system.h"

/* Rounding keeps a residual from falling much further than this. */
#define EH_LEAST_REDUCTION 1e-12

typedef struct eh_krylov eh_krylov;

typedef struct {
    const eh_system *system;
    const eh_controls *controls;
    double shift; /* s [1/s]; 0 until it is prepared */
    int solve_count, iteration_count;
    eh_krylov *krylov;
} eh_linear_solver;

/* Assemble the matrix and set up the preconditioner. All these calls are collective. */
eh_status eh_linear_prepare(eh_linear_solver *solver, double shift);
/* Whether it is prepared at a shift within `factor` of this one. */
bool eh_linear_reaches(const eh_linear_solver *solver, double shift, double factor);

/* The media have changed by at most this factor. The next preparation keeps the matrix's pattern,
 * and for a small change the preconditioner too. */
void eh_linear_note_change(eh_linear_solver *solver, double factor);
void eh_linear_destroy(eh_linear_solver *solver);

/* Stop when the residual has fallen by the factor `relative`, or below `absolute`. */
typedef struct {
    double relative, absolute;
} eh_tolerance;

typedef struct {
    int iterations;
    double first_residual, last_residual;
} eh_solve_report;

/* Starts from 0, and leaves the solution on the ghosts too. Fails at cg_max_iter. */
eh_status eh_linear_solve(eh_linear_solver *solver, const double *load, eh_tolerance tolerance,
                          double *solution, eh_solve_report *report);

/* For other iterations: apply the preconditioner alone, log an iterate, and count or fail a solve.
 */
eh_status eh_linear_precondition(const eh_linear_solver *solver, const double *residual,
                                 double *result);
void eh_linear_log_iteration(const eh_linear_solver *solver, const eh_solve_report *report);
eh_status eh_linear_account(eh_linear_solver *solver, const eh_solve_report *report,
                            bool converged);
