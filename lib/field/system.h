/* Maxwell's equations on one rank's cells, for the vector potential a with E = −a' and B = curl a:
 *
 *     K a + Mσ a' + Mε a'' = load
 *
 * Vectors are local arrays over the edges, and are 0 on the fixed (pec) edges. */
#pragma once

#include "fem/subdomain.h"
#include "fem/whitney.h"
#include "field/exterior.h"

typedef struct {
    double reluctivity, conductivity, permittivity;
} eh_medium;

static inline double eh_shifted_mass(const eh_medium *medium, double shift) {
    return shift * (medium->conductivity + shift * medium->permittivity);
}

typedef struct {
    eh_subdomain domain;
    eh_whitney *elements;
    eh_medium *media; /* the caller fills these in */
    bool *is_fixed;
    eh_exterior *exterior; /* part of K; NULL with no open faces */
    bool *is_at_rim;       /* each cell: it has an open face */
    double vacuum_reluctivity;
    double size; /* across the whole mesh */
    int region_count;
} eh_system;

/* On this rank's piece of the file's mesh. Collective, as are the calls that apply it. */
eh_status eh_system_create(eh_system *system, eh_hdf *file, const eh_boundary_type *types,
                           double vacuum_permeability);
void eh_system_destroy(eh_system *system);

/* What each of the three terms acts on. NULL leaves a term out. */
typedef struct {
    const double *potential, *rate, *acceleration;
} eh_motion;

/* The left-hand side, on the owned edges. */
void eh_system_apply(const eh_system *system, eh_motion motion, double *result);

/* The same with factors on the rate and the acceleration. */
void eh_system_apply_weighted(const eh_system *system, eh_motion motion, double rate_factor,
                              double acceleration_factor, double *result);

/* (K + s Mσ + s² Mε) vector */
static inline void eh_system_apply_shifted(const eh_system *system, double shift,
                                           const double *vector, double *result) {
    eh_system_apply_weighted(system, (eh_motion){vector, vector, vector}, shift, shift * shift,
                             result);
}

/* K, Mσ and Mε times a vector, added to three arrays in a row. */
void eh_system_apply_each(const eh_system *system, const double *vector, double *results);

/* μ₀ times the stiffness of empty space, on a vector that may have values on fixed edges. */
void eh_system_apply_empty(const eh_system *system, const double *vector, double *result);

/* density += weight σ |rate|², averaged over each local cell. */
void eh_system_add_heat(const eh_system *system, double weight, const double *rate,
                        double *density);

/* Over all ranks: the integral of a density, and its largest value. */
double eh_system_integral(const eh_system *system, const double *density);
double eh_system_peak(const eh_system *system, const double *density);
