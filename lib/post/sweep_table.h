/* Several results side by side: the settings that differ among them, and their main figures. */
#pragma once

#include "base/json.h"
#include "base/words.h"

typedef struct {
    char *name, *unit;
    bool is_setting;
} eh_sweep_column;

/* A row for each interval of a field, and for the last step of a run over time. */
typedef struct {
    int column_count;
    eh_sweep_column *columns;
    json_t *rows; /* objects by the columns' names, which lack what a file does not have */
} eh_sweep_table;

eh_status eh_sweep_table_create(eh_sweep_table *table, const eh_words *paths);
void eh_sweep_table_destroy(eh_sweep_table *table);

bool eh_sweep_is_numeric(const eh_sweep_table *table, int column);

/* How many different values a column has. */
int eh_sweep_value_count(const eh_sweep_table *table, int column);

/* As CSV on standard output. */
void eh_sweep_table_print(const eh_sweep_table *table);
