/* Heat conduction on one rank's cells, by first-order elements with lumped capacity:
 *
 *     d enthalpy_i / dt = flow_i = power_i − Σ_j S_ij Φ(T_j) − loss_i(T_i)
 *
 * S is the Laplacian of each region, and Φ = ∫ k dT its Kirchhoff potential. A node has one "site"
 * for each region that it touches. What one node loses by conduction another gains, to rounding. */
#pragma once

#include "fem/sparse.h"
#include "fem/subdomain.h"
#include "heat/conditions.h"
#include "heat/integral.h"

typedef struct {
    eh_index node, region;
    double volume;
} eh_site;

/* It must stay where it was created. */
typedef struct {
    eh_subdomain domain;
    const eh_conditions *conditions;
    int region_count;
    eh_integral *enthalpies, *potentials; /* of each region */
    eh_numbering site_numbering;          /* only its counts */
    eh_site *sites;
    eh_index *site_starts; /* of each node */
    eh_sparse laplacian;   /* over the sites */
    double *corner_shares; /* of each cell's volume, EH_MOST_CORNERS to a cell */
    bool *is_fixed;
    const eh_curve **held_at; /* the temperature of each fixed node over time */
    double *power;            /* on each node [W] */
} eh_network;

/* Enthalpies count from `reference`. `conditions` and `materials` must outlive it. Collective. */
eh_status eh_network_create(eh_network *network, const eh_mesh *mesh, const eh_material *materials,
                            const eh_conditions *conditions, double reference);
void eh_network_destroy(eh_network *network);

/* Spread `factor` times the power of each cell of the whole mesh over its nodes. */
void eh_network_set_power(eh_network *network, const double *cell_powers, double factor);
