/* The Jacobian of the heat equation, and the solves with it. A small matrix on one rank is
 * factored. Any other goes to PETSc's GMRES, whose options have the prefix "heat_". All calls are
 * collective. */
#pragma once

#include "linalg/petsc.h"
#include "linalg/supernodal.h"
#include "thermal/state.h"

typedef enum { EH_BY_ILU, EH_BY_MULTIGRID, EH_BY_FACTORS } eh_heat_solver;

typedef struct {
    const eh_thermal_operator *thermal;
    eh_csr matrix;
    double *diagonal; /* a local array */
    bool is_assembled;
    double rate; /* on the enthalpy, as it was assembled [1/s] */

    bool is_direct;
    eh_supernodal factors;
    size_t *factor_entries; /* where each entry of the matrix goes in those */

    KSP method;
    Vec load, solution;
    eh_heat_solver kind;
    double preconditioned_rate; /* that of the matrix which the preconditioner was made from */
    int most_iterations;        /* of a solve since then */
    bool has_struggled;         /* a solve took so long that the next Jacobians are factored */
} eh_jacobian;

/* It borrows the operator. */
void eh_jacobian_create(eh_jacobian *jacobian, const eh_thermal_operator *thermal);
void eh_jacobian_destroy(eh_jacobian *jacobian);

/* That of rate × enthalpy − flow, at a state. */
eh_status eh_jacobian_renew(eh_jacobian *jacobian, const eh_thermal_state *state, double rate);

/* The change of temperature [K] that makes up for a flow [W], to a relative tolerance. */
eh_status eh_jacobian_solve(eh_jacobian *jacobian, const double *flow, double tolerance,
                            double *change);
