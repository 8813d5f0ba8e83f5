/* The sizes that a builder's curved surfaces need for their shape alone. */
#pragma once

#include "meshgen/outline.h"
#include "meshgen/triangles.h"

/* For each facet, the size [m] at which an edge turns by no more than `turn` [rad], and its midside
 * offset stays clear of any surface nearby. HUGE_VAL if it is flat. The caller frees it. */
double *eh_sizes_for_curvature(const eh_mesh_builder *builder, const eh_outline *outline,
                               double turn);

/* Roughly how far it is to the next surface on either side, if that is less than `reach`. */
double eh_room_at(const eh_triangles *surfaces, eh_vec3 point, eh_vec3 normal, double reach);
