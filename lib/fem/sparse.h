/* The rows of a sparse matrix that one rank owns, while they are summed up. */
#pragma once

#include "fem/numbering.h"

#include <petscmat.h>

typedef struct {
    const eh_numbering *rows, *columns;
    eh_index *start;  /* of each owned row */
    eh_index *column; /* local, and rising in each row */
    double *value;
} eh_sparse;

/* A zero matrix that couples the unknowns of each cell. Those of cell c are the `width` entries
 * from unknowns[c * stride]; EH_NONE entries are skipped. */
void eh_sparse_create(eh_sparse *matrix, const eh_numbering *numbering, const eh_index *unknowns,
                      eh_index cell_count, int width, int stride);
void eh_sparse_destroy(eh_sparse *matrix);

/* Add a square block, given row after row. Rows that other ranks own are passed over. */
void eh_sparse_add(eh_sparse *matrix, const eh_index *unknowns, int count, const double *block);

/* The diagonal entry of an owned row, by its local number. */
double *eh_sparse_diagonal(const eh_sparse *matrix, eh_index row);

/* Clear the rows and columns of the marked local unknowns, but for their diagonal. */
void eh_sparse_decouple(eh_sparse *matrix, const bool *marked);

/* A new PETSc matrix with the entries that are not zero. Collective. */
eh_status eh_sparse_to_petsc(const eh_sparse *matrix, Mat *result);

void eh_mat_destroy(Mat *matrix);
