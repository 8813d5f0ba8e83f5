/* The maximum principle, which Galerkin elements break beside a layer that they do not resolve. */
#pragma once

#include "thermal/state.h"

/* Bring each node within `bounds`, and keep the total enthalpy: what a node gains or loses comes
 * from its neighbours, as far as they have room. This is the repair of Shashkov and Wendroff, J.
 * Comput. Phys. 198 (2004). `neighbours` is a matrix over the nodes, for its pattern. Gives the
 * most that a node was out of bounds [K]. Collective. */
eh_status eh_limit_temperatures(eh_thermal_state *state, const eh_thermal_operator *thermal,
                                const eh_csr *neighbours, eh_span bounds, double *excess);
