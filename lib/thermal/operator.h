/* The heat equation ∂H/∂t = ∇ · (k ∇T) + q on one rank's cells, by the Galerkin method in enthalpy
 * form. Its DOFs, called nodes here, are the H1 space's points:
 *
 *     d enthalpy_i / dt = flow_i = power_i − Σ_j S_ij Φ(T_j) − loss_i
 *     enthalpy_i = Σ_j M_ij H(T_j)
 *
 * S and M are the Laplacian and the mass of each region, and Φ = ∫ k dT its Kirchhoff potential. A
 * node has one "site" for each region that it touches. What one node loses by conduction another
 * gains, to rounding. `power` is the Joule heat q, which eh_thermal_operator_spread puts in. */
#pragma once

#include "linalg/csr.h"
#include "material/integral.h"
#include "thermal/conditions.h"

typedef struct {
    eh_index node, region;
    double volume, own_volume; /* the sum of its row of M, and its diagonal entry [m^3] */
} eh_site;

/* Where a site last was on its two integrals, as eh_integral_near keeps it. */
typedef struct {
    int enthalpy, potential;
} eh_site_pieces;

/* It must stay where it was created. */
typedef struct {
    const eh_h1_space *space;
    eh_index_map points;
    eh_index cell_count;
    eh_index *cells;       /* those of the mesh that touch an owned point */
    eh_index *cell_points; /* local */

    const eh_conditions *conditions;
    int region_count;
    eh_integral *enthalpies, *potentials; /* of each region */
    eh_index_map site_map;                /* only its counts */
    eh_site *sites;
    eh_site_pieces *pieces; /* of each site; they only speed up the next evaluation */
    eh_index *site_starts;  /* of each node */
    eh_csr laplacian;       /* over the sites */
    double *masses;         /* with the same pattern; NULL if they are lumped */
    bool has_dirichlet, *is_dirichlet;
    const eh_curve **dirichlet_values; /* the temperature of each Dirichlet node over time */
    /* The Joule heat on each node [W] at `power_time`, and its rate of change [W/s]. */
    double *power, *power_slope;
    double power_time;
} eh_thermal_operator;

/* Enthalpies count from `reference` [K]. `space`, `conditions` and `materials` must outlive it.
 * Collective. */
eh_status eh_thermal_operator_create(eh_thermal_operator *thermal, const eh_h1_space *space,
                                     const eh_material *materials, const eh_conditions *conditions,
                                     double reference);
void eh_thermal_operator_destroy(eh_thermal_operator *thermal);

/* The enthalpy of a site's material [J/m^3], and its derivative. */
static inline double eh_site_enthalpy(const eh_thermal_operator *thermal, eh_index site,
                                      double temperature, double *slope) {
    return eh_integral_near(&thermal->enthalpies[thermal->sites[site].region], temperature,
                            &thermal->pieces[site].enthalpy, slope);
}

/* Where the Joule heat enters the heat equation. `values` has an entry for each quadrature point of
 * the whole H1 space. Each is spread over its element's nodes, as the load ∫ q N_i, into the local
 * array `on_nodes`. */
void eh_thermal_operator_spread(const eh_thermal_operator *thermal, const double *values,
                                double *on_nodes);
