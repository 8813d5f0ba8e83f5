/* A source term on the DOFs of a section (fem/azimuthal.h).
 *
 * For the reaction, the source enters only on the parts' surfaces. Within the parts the unknown is
 * the total field, and its load ∫ H · curl w is the surface integral of (w × H) · n. In the air the
 * unknown is the reaction plus ã, which is the source's potential on those surfaces and 0
 * elsewhere, and the solver adds the load of that. */
#pragma once

#include "source/source.h"

/* Append the term's rows to the source's two tables. `walls` are as eh_find_walls gives them. */
void eh_tabulate_in_section(eh_source *source, const eh_mesh *mesh, const eh_boundary_type *walls,
                            int term);
