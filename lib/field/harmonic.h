/* method: frequency_domain. Solves (K + iωMσ − ω²Mε) a = load by conjugate orthogonal conjugate
 * gradients, with the real preconditioner of K + ωMσ + ω²Mε on each part. */
#pragma once

#include "field/cycles.h"
#include "field/linear.h"

/* The last response to each part of the load, to start from. Real parts, then imaginary ones. */
typedef struct {
    double *response[EH_LOAD_PARTS];
} eh_harmonic_memory;

void eh_harmonic_forget(eh_harmonic_memory *memory);

/* Collective. */
eh_status eh_solve_harmonic(const eh_periodic_problem *problem, eh_linear_solver *solver,
                            eh_harmonic_memory *memory, eh_solution *solution);
