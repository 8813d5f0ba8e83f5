/* A run of solves on one field solver, and what each keeps for the next. All calls that take it are
 * collective. */
#pragma once

#include "em/recycling.h"

typedef struct {
    eh_em_solver *solver;
    const eh_solver_settings *controls; /* the solver's, like the next */
    const eh_schedule *schedule;
    eh_recycling *recycling;
    bool wants_only_mean; /* of the Joule heat, and nothing of how the periodic state is reached */
    double rough_nonlinear_tol; /* if larger than the controls', it serves after the first solve */
    int solution_count, last_interval;
    double largest_energy;     /* of the fields that were solved by Newton's method [J] */
    double *earlier_strengths; /* the peaks of H in the solve before the last, or NULL */
} eh_field;

/* It borrows the solver. */
void eh_field_create(eh_field *field, eh_em_solver *solver);
void eh_field_destroy(eh_field *field);

/* The properties of each quadrature point at one temperature [K]. The caller frees them. */
eh_properties *eh_field_uniform_properties(const eh_field *field, double temperature);

/* Give each quadrature point its properties. The next solve starts from the last one's work. */
void eh_field_set_properties(eh_field *field, const eh_properties *properties);

/* eh_em_update_media, with what a change means for the recycled subspace. */
void eh_field_update_media(eh_field *field, double frequency);

/* An empty solution of the right size and kind. */
void eh_field_create_solution(const eh_field *field, eh_solution *solution);

/* Give a solution the present media, and its skins at a frequency, which may be 0. Then warn of
 * what may be wrong with it. */
void eh_field_finish_solution(const eh_field *field, double frequency, eh_solution *solution);

/* What has been done so far. */
typedef struct {
    int32_t field_solves, linear_solves, iterations;
} eh_work;

eh_work eh_field_work(const eh_field *field);
