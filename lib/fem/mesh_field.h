/* A field on the DOFs of a whole mesh: Nedelec ones, or the azimuthal ones of a section. */
#pragma once

#include "fem/nedelec.h"

/* Its value at the barycentric coordinates `at` of a cell, or its tangential component on one of
 * the cell's sides. `less` is a field to take off it, or NULL. A triangle takes the ratios of the
 * first three coordinates, so eh_cell_middle is its middle too. */
eh_nedelec_value eh_mesh_field_at(const eh_mesh *mesh, eh_index cell, int side, const double *field,
                                  const double *less, const double at[4]);

extern const double eh_cell_middle[4];
