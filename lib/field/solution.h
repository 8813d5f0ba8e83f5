/* A periodic state of the field. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>

typedef struct {
    double power, max_power_density;
} eh_cycle;

/* The arrays are local to a rank while solving, and whole once read from a file. */
typedef struct {
    double *density;          /* the cycle-averaged Joule heat in each cell [W/m^3] */
    double *potential[2];     /* the real and imaginary parts of the phasor a on each edge [Wb] */
    double angular_frequency; /* E = −i angular_frequency a */
    eh_cycle *cycles;
    int cycle_count;
    bool converged;
} eh_solution;

void eh_solution_create(eh_solution *solution, eh_index cell_count, eh_index edge_count);
void eh_solution_destroy(eh_solution *solution);
