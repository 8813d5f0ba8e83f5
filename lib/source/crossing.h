/* Where a coil passes through a mesh. */
#pragma once

#include "mesh/box_tree.h"
#include "source/emitter.h"

/* A cell of the tree that a wire passes through, or EH_NONE. A segment may run along a face. */
eh_index eh_find_crossed_cell(const eh_emitter *emitter, const eh_mesh *mesh,
                              const eh_box_tree *cells);

bool eh_segment_enters(eh_vec3 from, eh_vec3 to, const eh_tet *tet, double margin);
