/* The outside of the air that is put round the parts. */
#pragma once

#include "mesh/builder/placement.h"
#include "settings/sector.h"
#include "source/coil/segments.h"

/* A box that leaves room round the parts, and takes in the coils that are near them. */
eh_box eh_air_box_round(eh_box parts, const eh_segments *wires);

/* Add its faces, with edges of up to `size` [m], to a builder as the new face set `outside`, whose
 * position is returned. */
int eh_add_air_box_faces(eh_mesh_builder *builder, eh_box air_box, double size);

/* Add what a sector keeps of it to Gmsh's CAD kernel, and return the tag: a solid, or the flat
 * section. */
int eh_add_air_box_shape(eh_box air_box, const eh_sector *sector, bool is_section,
                         const eh_placement *placement);
