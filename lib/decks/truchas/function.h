/* FUNCTION groups as curves of one variable. */
#pragma once

#include "decks/truchas/deck.h"

/* A value that is given as NAME or as NAME_func. The function may depend on any one of its first
 * `variable_count` variables, and must hold from `low` to `high` of each. */
typedef struct {
    const char *name;
    int variable_count;
    double low[2], high[2];
    bool is_property; /* of temperature in its first variable, and positive */
    double ceiling;   /* that a table of temperatures is not extended past */
} eh_value_request;

eh_value_request eh_of_temperature(const eh_truchas *deck, const char *name);
eh_value_request eh_of_time(const eh_truchas *deck, const char *name);

/* Returns the variable that the curve is of, or EH_NONE if it is not given or cannot be had. */
int eh_truchas_value(const eh_truchas *deck, eh_group_reader from, eh_value_request request,
                     eh_curve *curve);

/* The 2 × n array of a table. */
void eh_truchas_table(eh_group_reader from, const char *name, eh_curve *table);

/* A table's is a staircase. The caller destroys it. */
eh_curve eh_derivative_of(const eh_curve *curve);
