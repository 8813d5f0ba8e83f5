/* The size field of the section of an axisymmetric model. Layers resolve the skin along a wall, so
 * the cells there follow only the coils, the curvature and the part's size. Towards a sharp edge,
 * where the field is singular, they shrink to the skin depth. */
#pragma once

#include "meshgen/options.h"
#include "meshgen/size_field.h"

/* `sizes` knows the parts, and `section` is a coarse mesh of them and the air. From here on the
 * sizes hold for that half-plane alone. A `strictness` above 1 follows the curves more closely. */
eh_status eh_sizes_follow_section(eh_sizes *sizes, const eh_meshgen_options *options,
                                  const eh_mesh_builder *section, double strictness);
