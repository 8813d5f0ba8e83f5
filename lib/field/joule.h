/* The Joule heat for every interval of a schedule. */
#pragma once

#include "field/problem.h"
#include "field/system.h"

/* Sees the density of each solution once it is written. */
typedef struct {
    void *self;
    eh_status (*see)(void *self, int number, const eh_system *system, const double *density);
} eh_solution_hook;

/* Solve, and write /solutions and /intervals to the problem's output. An interval that is off, or
 * a multiple of an earlier one, costs no solve. `hook` may be NULL. Collective. */
eh_status eh_solve_schedule(eh_problem *problem, const eh_solution_hook *hook);

/* Which solution each interval has, and times what. */
typedef struct {
    int count;
    eh_index *solutions; /* EH_NONE while the source is off */
    double *scales;
} eh_intervals;

eh_status eh_intervals_read(eh_intervals *intervals, eh_hdf *file, int count);
void eh_intervals_destroy(eh_intervals *intervals);
