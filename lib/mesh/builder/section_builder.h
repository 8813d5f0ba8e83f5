/* The steps that a builder takes to become the section of an axisymmetric model. */
#pragma once

#include "mesh/builder/builder.h"
#include "mesh/section.h"

/* For triangles from a mesher: put them exactly in the half-plane, and turn them anticlockwise.
 * `angle` is the sector's [rad]. */
void eh_builder_start_section(eh_mesh_builder *builder, int axis, double angle);

eh_ring eh_builder_ring(const eh_mesh_builder *builder, eh_index cell);

/* The first cell that its curved edges fold, or EH_NONE. */
eh_index eh_find_folded_ring(const eh_mesh_builder *builder);

/* Give a section that has its faces its edges, their curves, and its DOFs. */
void eh_builder_end_section(eh_mesh_builder *builder);
