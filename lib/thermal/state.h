/* The temperatures of a thermal operator, and the terms of its equation at them. */
#pragma once

#include "thermal/operator.h"

/* Local arrays over the nodes. Only the temperature is kept up on the ghosts. */
typedef struct {
    double *temperature;                  /* K */
    double *enthalpy;                     /* J */
    double *capacity;                     /* its derivative by the node's own temperature */
    double *flow;                         /* W */
    double *conductivity, *heat_capacity; /* over the sites: W/(m K), and J/(m^3 K) */
    double time;
    /* On this rank [W]: what the faces lose, and the sum of the sizes of all flows. */
    double loss, turnover;
} eh_thermal_state;

void eh_thermal_state_create(eh_thermal_state *state, const eh_thermal_operator *thermal,
                             double temperature);
void eh_thermal_state_destroy(eh_thermal_state *state);

/* Give the Dirichlet nodes their temperature at this time. */
void eh_thermal_state_impose(eh_thermal_state *state, const eh_thermal_operator *thermal,
                             double time);

/* Compute all the rest from the temperatures. */
void eh_thermal_state_evaluate(eh_thermal_state *state, const eh_thermal_operator *thermal,
                               double time);

/* The derivative of rate × enthalpy − flow by the temperatures, into a matrix over the nodes. */
void eh_thermal_state_jacobian(const eh_thermal_state *state, const eh_thermal_operator *thermal,
                               double rate, eh_csr *matrix);

/* The term of a node's enthalpy [J] that its own temperature gives, and its derivative. */
static inline double eh_node_enthalpy(const eh_thermal_operator *thermal, eh_index node,
                                      double temperature, double *capacity) {
    double enthalpy = 0, slope = 0;
    *capacity = 0;
    for (eh_index site = thermal->site_starts[node]; site < thermal->site_starts[node + 1];
         site++) {
        enthalpy +=
            thermal->sites[site].own_volume * eh_site_enthalpy(thermal, site, temperature, &slope);
        *capacity += thermal->sites[site].own_volume * slope;
    }
    return enthalpy;
}
