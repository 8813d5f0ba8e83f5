/* A state of the field: periodic, or one instant of a static or transient one. */
#pragma once

#include "field/system.h"

typedef struct {
    double power, max_power_density;
} eh_cycle;

/* The arrays are local to a rank while solving, and whole once read from a file. */
typedef struct {
    bool is_periodic;
    double *density; /* the Joule heat in each cell [W/m^3]; if periodic, its mean */
    /* On each edge: the real and imaginary parts of the phasor a, or else a and its rate. */
    double *potential[2];
    double angular_frequency; /* if periodic, E = −i angular_frequency a */
    double *amplitudes;       /* the real parts for all emitters, then the imaginary ones */
    eh_cycle *cycles;
    int cycle_count;
    bool converged;
} eh_solution;

void eh_solution_create(eh_solution *solution, eh_index cell_count, eh_index edge_count);
void eh_solution_destroy(eh_solution *solution);

/* Sum up a solution that has no cycles of its own, as if it had one. Collective. */
eh_status eh_solution_close(eh_solution *solution, const eh_system *system);

/* How many of `potential` are parts of a. */
static inline int eh_solution_part_count(const eh_solution *solution) {
    return solution->is_periodic ? 2 : 1;
}

/* A part of E is this times the other entry of `potential`. */
static inline double eh_solution_electric_factor(const eh_solution *solution, int part) {
    return solution->is_periodic ? (1 - 2 * part) * solution->angular_frequency : -1;
}
