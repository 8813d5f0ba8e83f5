/* A mesh as a group of an HDF5 file. */
#pragma once

#include "mesh/mesh.h"
#include "store/store.h"

void eh_mesh_write(const eh_mesh *mesh, eh_hdf *file, const char *group);
eh_status eh_mesh_read(eh_mesh *mesh, eh_hdf *file, const char *group);

/* Just the regions of the mesh in `group`. */
void eh_regions_read(eh_groups *regions, eh_hdf *file, const char *group);

/* Of the field mesh. */
eh_index eh_unknown_count_read(eh_hdf *file);
