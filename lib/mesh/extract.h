/* A mesh of some regions of another. */
#pragma once

#include "mesh/mesh.h"

/* The cells of the regions marked in `kept`, in their order, with no edges. It has all the names of
 * regions and face sets, and the faces of its own cells. `*origins` gives each cell's position in
 * the whole mesh, and the caller frees it. */
void eh_mesh_extract(eh_mesh *part, const eh_mesh *whole, const bool *kept, eh_index **origins);
