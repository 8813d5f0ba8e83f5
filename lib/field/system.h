/* Maxwell's equations on one rank's cells, for the vector potential a with E = −a' and B = curl a:
 *
 *     K a + Mσ a' + Mε a'' = load
 *
 * Vectors are local arrays over the edges, and are 0 on the fixed (pec) edges. */
#pragma once

#include "fem/subdomain.h"
#include "fem/whitney.h"

typedef struct {
    double reluctivity, conductivity, permittivity;
} eh_medium;

typedef struct {
    eh_subdomain domain;
    eh_whitney *elements;
    eh_medium *media; /* the caller fills these in */
    bool *is_fixed;
} eh_system;

/* `is_fixed` marks edges of the whole mesh. Collective. */
eh_status eh_system_create(eh_system *system, const eh_mesh *mesh, const bool *is_fixed);
void eh_system_destroy(eh_system *system);

/* What each of the three terms acts on. NULL leaves a term out. */
typedef struct {
    const double *potential, *rate, *acceleration;
} eh_motion;

/* The left-hand side, on the owned edges. */
void eh_system_apply(const eh_system *system, eh_motion motion, double *result);

/* The same for (K + s Mσ + s² Mε) vector. */
void eh_system_apply_shifted(const eh_system *system, double shift, const double *vector,
                             double *result);

/* density += weight σ |rate|², averaged over each local cell. */
void eh_system_add_heat(const eh_system *system, double weight, const double *rate,
                        double *density);

/* Over all ranks: the integral of a density, and its largest value. */
double eh_system_integral(const eh_system *system, const double *density);
double eh_system_peak(const eh_system *system, const double *density);
