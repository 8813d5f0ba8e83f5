/* A right-looking supernodal factorisation on one rank, with no pivoting, for a small matrix that
 * is factored thousands of times. At that size MUMPS spends most of each call on its own set-up.
 *
 * Each entry of the lower triangle holds two real numbers. They are either a complex number, for
 * LDLᵀ of a complex symmetric matrix, or an entry and its transpose, for LU of a real one. */
#pragma once

#include "base/complex.h"
#include "linalg/elimination.h"

typedef enum { EH_COMPLEX_SYMMETRIC, EH_REAL_GENERAL } eh_factor_kind;

typedef struct {
    eh_factor_kind kind;
    eh_elimination plan;
    eh_complex *entries;        /* the caller assembles into these, by eh_elimination_entry */
    eh_complex *inverse_pivots; /* of each column */
    eh_complex *condensed;      /* the varying panels, as eh_supernodal_condense left them */
    eh_complex *work;
} eh_supernodal;

/* The arguments and the result are as in eh_elimination_create. The entries start as 0. */
bool eh_supernodal_create(eh_supernodal *factors, eh_factor_kind kind, const eh_csr *pattern,
                          const bool *varies, double most_work);
void eh_supernodal_destroy(eh_supernodal *factors);
void eh_supernodal_clear(const eh_supernodal *factors);

/* Of a real matrix: where an entry lies among the entries, taken as real numbers. */
size_t eh_supernodal_real_entry(const eh_supernodal *factors, eh_index row, eh_index column);

/* Static condensation. With all that does not vary assembled, eliminate as much as depends on
 * nothing else. eh_supernodal_restore goes back to that state, for the rest to be added. */
void eh_supernodal_condense(eh_supernodal *factors);
void eh_supernodal_restore(const eh_supernodal *factors);

/* Eliminate the rest. False if a pivot is 0 or not finite. */
bool eh_supernodal_factor(const eh_supernodal *factors);

/* Both arrays have an entry for each row. The second gives the real component alone. */
void eh_supernodal_solve(const eh_supernodal *factors, const double *load, eh_complex *solution);
void eh_supernodal_solve_real(const eh_supernodal *factors, const double *load, double *solution);
