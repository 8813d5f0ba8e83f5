/* mesh.layers: boundary layers of thin graded cells under the parts' surfaces. */
#pragma once

#include "meshgen/options.h"
#include "meshgen/size_field.h"

/* Whether a part gets them, given its skin depth [m] and the size [m] that its cells could have
 * without a skin. */
bool eh_wants_layers(const eh_meshgen_options *options, const eh_group *region, double skin_depth,
                     double size);

eh_status eh_lay_layers(eh_mesh_builder *builder, const eh_meshgen_options *options,
                        const eh_sizes *sizes);

/* For tetrahedra that have been given layers. */
eh_status eh_check_layers(const eh_mesh_builder *builder, const eh_meshgen_options *options);
