/* From our own arrays and rows to PETSc's objects. A tool that does without these loads no
 * PETSc. */
#pragma once

#include "linalg/csr.h"
#include "parallel/parallel.h"

#include <petscksp.h>

/* A new PETSc matrix from compressed rows with global columns. The counts are of the rows and
 * columns that this rank owns. Collective. */
eh_status eh_rows_to_petsc(PetscInt row_count, PetscInt column_count, const PetscInt *start,
                           const PetscInt *column, const double *value, Mat *result);
/* A new PETSc matrix with the entries that are not zero. Collective. The caller destroys either. */
eh_status eh_csr_to_petsc(const eh_csr *matrix, Mat *result);
/* The same, but on one rank it borrows the arrays, and so changes with them. */
eh_status eh_csr_share_with_petsc(const eh_csr *matrix, Mat *result);

void eh_mat_destroy(Mat *matrix);

/* Give each of these PETSc options its value, unless the user has given it one. */
eh_status eh_default_options(const char *const options[][2], int count);

/* KSPSolve on plain arrays of the owned entries, which two vectors of that size borrow. */
eh_status eh_solve_arrays(KSP method, Vec load, const double *load_values, Vec solution,
                          double *solution_values);
/* The same for PCApply. */
eh_status eh_precondition_arrays(PC preconditioner, Vec load, const double *load_values,
                                 Vec solution, double *solution_values);
