/* The source's potential on the edges has a curl that is not quite free of current. In a magnetic
 * part that trace of current would be multiplied by the permeability. So there the potential is
 * replaced by the discrete field of empty space that has the same values on the part's surface. */
#pragma once

#include "config/material.h"
#include "field/linear.h"

/* Marks the local edges that are not inside magnetic parts, or gives NULL if all are such.
 * Collective. The caller frees it. */
bool *eh_find_unsmoothed_edges(const eh_system *system, const eh_material *materials);

/* The potential whose load, in a system of empty space, equals `load` on the other edges. Errors
 * below `negligible` are left. Collective. */
eh_status eh_solve_excess(const eh_system *empty, const eh_controls *controls, bool *is_unsmoothed,
                          const double *load, double negligible, double *excess);
