/* Cutting the triangles of a section into thin strips, along the level sets of a function. */
#pragma once

#include "mesh/builder/builder.h"

/* The function has `values` at the nodes, none negative and 0 between regions, and `levels` rise
 * from above 0. A node counts as on its nearest level, or on 0, so no slivers are cut. Pairs of
 * triangles are first joined into quadrilaterals, which halves the number of new cells. The mesh
 * stays conforming and keeps its curved shape. The builder has no tagged faces yet. */
void eh_cut_strips(eh_mesh_builder *builder, const double *values, const double *levels,
                   int level_count);
