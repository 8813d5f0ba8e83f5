#include "source/dof_table.h"

#include "base/indices.h"
#include "base/text.h"
#include "io/rows.h"

#include <stdlib.h>

/* Give the table every DOF on which `row` is not 0. */
static void widen(eh_dof_table *table, const double *row, eh_index mesh_dof_count) {
    eh_dof_table wider = {.term_count = table->term_count};
    EH_AUTO eh_index *const position = EH_NEW(eh_index, table->dof_count);
    for (eh_index dof = 0, old = 0; dof < mesh_dof_count; dof++) {
        const bool is_old = old < table->dof_count && table->dofs[old] == dof;
        if (is_old) position[old++] = wider.dof_count;
        if (is_old || row[dof] != 0) EH_PUSH(wider.dofs, wider.dof_count, dof);
    }
    if (wider.dof_count == table->dof_count) {
        free(wider.dofs);
        return;
    }

    wider.row_room = table->row_room;
    wider.values = EH_NEW(double, (size_t)wider.row_room *(size_t)wider.dof_count);
    const double *value = table->values;
    for (size_t term = 0; term < (size_t)table->term_count; term++)
        for (eh_index i = 0; i < table->dof_count; i++)
            wider.values[term * (size_t)wider.dof_count + (size_t)position[i]] = *value++;
    eh_dof_table_destroy(table);
    *table = wider;
}

void eh_dof_table_append(eh_dof_table *table, const double *row, eh_index mesh_dof_count) {
    widen(table, row, mesh_dof_count);
    if (table->term_count == table->row_room) {
        table->row_room += table->row_room / 4 + 1;
        table->values = eh_reallocate(
            table->values, (size_t)table->row_room * (size_t)table->dof_count, sizeof(double));
    }

    double *const values = table->values + (size_t)table->term_count * (size_t)table->dof_count;
    table->term_count++;
    for (eh_index i = 0; i < table->dof_count; i++) values[i] = row[table->dofs[i]];
}

void eh_dof_table_destroy(eh_dof_table *table) {
    free(table->dofs);
    free(table->values);
    *table = (eh_dof_table){0};
}

void eh_dof_table_add(const eh_dof_table *table, eh_amplitudes amplitudes, const eh_index_map *dofs,
                      double *sum) {
    const eh_index first = eh_lower_bound(table->dofs, table->dof_count, dofs->first_global);
    const eh_index end =
        eh_lower_bound(table->dofs, table->dof_count, dofs->first_global + dofs->owned_count);
    const eh_index offset = dofs->first_owned - dofs->first_global;
    if (first >= end) return;

    for (int k = 0; k < amplitudes.count; k++) {
        const double amplitude = amplitudes.values[k];
        if (amplitude == 0) continue;
        const double *const row =
            table->values + (size_t)(amplitudes.first + k) * (size_t)table->dof_count;
        for (eh_index i = first; i < end; i++) sum[table->dofs[i] + offset] += amplitude * row[i];
    }
}

void eh_dof_table_add_products(const eh_dof_table *table, const double *vector, double *sums) {
    const double *value = table->values;
    for (int term = 0; term < table->term_count; term++)
        for (eh_index i = 0; i < table->dof_count; i++, value++)
            sums[term] += *value * vector[table->dofs[i]];
}

void eh_dof_table_write(const eh_dof_table *table, eh_hdf *file, const char *name) {
    EH_AUTO char *const dofs = eh_format("source/%s_edges", name);
    EH_AUTO char *const values = eh_format("source/%ss", name);
    eh_store_write(file, dofs, EH_BLOCK(EH_INT32, table->dof_count), table->dofs);
    eh_store_write(file, values, EH_BLOCK(EH_FLOAT64, table->term_count, table->dof_count),
                   table->values);
}

void eh_dof_table_read(eh_dof_table *table, eh_hdf *file, const char *name, int term_count,
                       eh_index first_dof, eh_index end_dof) {
    EH_AUTO char *const dofs = eh_format("source/%s_edges", name);
    EH_AUTO char *const values = eh_format("source/%ss", name);

    const eh_block all = EH_BLOCK(EH_INT32, eh_hdf_extent(file, dofs, 0));
    const eh_index first = eh_hdf_lower_bound(file, dofs, all, first_dof);
    const eh_index count = eh_hdf_lower_bound(file, dofs, all, end_dof) - first;

    *table = (eh_dof_table){.term_count = term_count, .dof_count = count};
    table->dofs = eh_hdf_keep_indices(
        file, dofs, eh_hdf_read_slice(file, dofs, all, (eh_slice){0, first, count}), (size_t)count,
        first_dof, end_dof);
    table->values = eh_hdf_read_slice(file, values, EH_BLOCK(EH_FLOAT64, term_count, all.extent[0]),
                                      (eh_slice){1, first, count});
}
