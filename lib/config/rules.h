/* What a case must satisfy beyond its schema: rules that tie several keys together. */
#pragma once

#include "config/case.h"

eh_status eh_check_rules(const eh_case *settings);

/* What a heating run needs besides. */
eh_status eh_check_heating(const eh_case *settings);

/* The factor from the coordinates of a `mesh` section's file to metres, or 0 if it is left to the
 * file. */
eh_status eh_mesh_scale(const eh_node *mesh, double *scale);

/* Whether the method finds the periodic state of a sinusoidal source. */
bool eh_is_periodic(const eh_case *settings);

/* Whether the field's mesh gets a region `air` round the parts of its file. */
bool eh_case_adds_air(const eh_case *settings);
