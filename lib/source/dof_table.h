/* A value for each source term on some of the mesh's DOFs, and 0 on the others. */
#pragma once

#include "io/store.h"
#include "parallel/index_map.h"

typedef struct {
    int term_count;
    eh_index dof_count;
    eh_index *dofs; /* ascending */
    double *values; /* a row for each source term */
    int row_room;   /* while rows are appended */
} eh_dof_table;

/* Of a range of source terms. The others are switched off. */
typedef struct {
    int first, count;
    const double *values;
} eh_amplitudes;

/* Add the next source term's row, given on all `mesh_dof_count` DOFs. The table starts zeroed. */
void eh_dof_table_append(eh_dof_table *table, const double *row, eh_index mesh_dof_count);
void eh_dof_table_destroy(eh_dof_table *table);

/* Add the rows times `amplitudes` to the local array `sum`, on the DOFs that `dofs` owns. */
void eh_dof_table_add(const eh_dof_table *table, eh_amplitudes amplitudes, const eh_index_map *dofs,
                      double *sum);

/* Add to each source term's sum the dot product of its row with an array over all the DOFs. */
void eh_dof_table_add_products(const eh_dof_table *table, const double *vector, double *sums);

/* As the datasets /source/NAME_edges and /source/NAMEs. */
void eh_dof_table_write(const eh_dof_table *table, eh_hdf *file, const char *name);

/* Only what lies on a range of the mesh's DOFs. */
void eh_dof_table_read(eh_dof_table *table, eh_hdf *file, const char *name, int term_count,
                       eh_index first_dof, eh_index end_dof);
