/* The symbolic phase of a sparse factorisation: a fill-reducing order, and the supernodes of the
 * factor, as in Davis, Direct Methods for Sparse Linear Systems, SIAM, 2006. */
#pragma once

#include "linalg/csr.h"

/* Columns in a row that have the same rows below them. Its panel is dense, column after column. */
typedef struct {
    eh_index first, width, height; /* the height counts its own columns' rows too */
    size_t rows, panel, places;    /* where it starts in those arrays, and among the entries */
} eh_supernode;

/* Rows and columns are numbered in the order of elimination. It owns its arrays. */
typedef struct {
    eh_index size, supernode_count;
    eh_index *order, *position; /* from that numbering to the matrix's, and back */
    eh_supernode *supernodes;
    eh_index *owners; /* the supernode of each column */
    eh_index *rows;
    /* For each supernode, and each later one that it updates: where its rows from there on lie in
     * that one's panel. */
    eh_index *places;
    eh_index first_varying; /* the supernodes before it depend on no entry that varies */
    eh_index tallest;
    size_t entry_count;
    double work; /* the multiplications of one factorisation */
} eh_elimination;

/* For the symmetric pattern of a matrix that this rank owns whole. `varies` marks the rows whose
 * entries change between factorisations, or is NULL for all. It stops early, and returns false, if
 * the work would be over `most_work`. The caller destroys `plan` in either case. */
bool eh_elimination_create(eh_elimination *plan, const eh_csr *pattern, const bool *varies,
                           double most_work);
void eh_elimination_destroy(eh_elimination *plan);

/* Where the entry of this row and column of the matrix, or its transpose, lies in the panels. */
size_t eh_elimination_entry(const eh_elimination *plan, eh_index row, eh_index column);
