/* Cutting cells along the level sets of a function. */
#pragma once

#include "mesh/builder/builder.h"

/* The function has `values` at the nodes and is linear in each cell, and `levels` rise. Cells are
 * right-handed tetrahedra. The mesh stays conforming and keeps its curved shape, and
 * new cells keep the numbers of their parents. */
void eh_slice_cells(eh_mesh_builder *builder, const double *values, const double *levels,
                    int level_count);
