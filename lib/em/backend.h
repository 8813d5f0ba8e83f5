/* What a discretisation implements to stand behind em/em_solver.h. Only back ends include this, and
 * em/media.c. */
#pragma once

#include "em/em_solver.h"

/* An operation does what eh_em_NAME says, on the back end's own data. */
typedef struct {
    eh_index (*find_qpoint)(const void *self, eh_index global);
    double *(*measure_strengths)(const void *self, const eh_solution *solution);
    double *(*load)(const void *self, const double *amplitudes);
    void (*apply)(const void *self, eh_motion motion, double *result);
    void (*apply_shifted)(const void *self, double shift, const double *vector, double *result);
    void (*apply_each)(const void *self, const double *vector, double *results);
    eh_status (*prepare)(void *self, eh_shift shift);
    eh_shift (*prepared_shift)(const void *self);
    void (*invalidate)(void *self);
    eh_status (*solve_complex)(void *self, const double *load, eh_tolerance tolerance,
                               eh_complex *solution, eh_solve_report *report);
    eh_status (*solve_real)(void *self, const double *load, eh_tolerance tolerance,
                            double *solution, eh_solve_report *report);
    double (*tolerance_factor)(const void *self, double frequency);
    eh_linear_work (*work)(const void *self);
    void (*add_joule_density)(const void *self, double weight, const double *rate, double *density);
    double *(*flux_linkages)(const void *self, const eh_solution *solution);
    eh_vec3 *(*forces)(const void *self, const eh_solution *solution);
    eh_em_value (*value_at)(const void *self, const double *vector, eh_index cell,
                            const double at[4]);
    eh_skin_figures *(*measure_skins)(const void *self, const eh_solution *solution,
                                      double frequency);
    void (*check)(const void *self, const eh_solution *solution);

    /* B [T] at the quadrature points of the cells that saturate. */
    void (*flux_densities)(const void *self, const double *potential, eh_vec3 *flux_densities);
    void (*destroy)(void *self);
} eh_em_operations;

/* The back end owns these arrays over the quadrature points, and the solver fills them in. */
typedef struct {
    eh_medium *media;
    eh_tangent *tangents; /* only if eh_em_needs_tangents */
    double *sibc_depths;  /* over the points of the SIBC faces alone */
} eh_em_coefficients;

struct eh_em_solver {
    const eh_em_operations *operations;
    void *self;
    eh_em_problem problem;
    eh_em_layout layout;
    eh_em_coefficients coefficients;

    eh_saturation *laws; /* of each region; zeroed if it does not saturate */
    bool saturates;
    eh_properties *properties;
    double *strengths;
};

/* Whether the problem is solved by Newton's method on B-H curves. */
bool eh_em_needs_tangents(const eh_em_problem *problem);

/* The solver takes over `self`. */
eh_em_solver *eh_em_create(const eh_em_operations *operations, void *self, eh_em_problem problem,
                           eh_em_layout layout, eh_em_coefficients coefficients);
