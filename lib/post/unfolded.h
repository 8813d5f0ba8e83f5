/* The whole of a symmetric model as cells for VTK: the mirror images of a sector, or a section
 * revolved about its axis. */
#pragma once

#include "mesh/vtk_file.h"
#include "post/folding.h"

/* The grid has the mesh's cells once for each copy, in turn. */
typedef struct {
    eh_vtk_grid grid;
    int copy_count;
    eh_image *images; /* of each copy, for eh_unfold */
} eh_unfolded;

/* A zeroed folding gives the mesh as it is. */
eh_status eh_unfolded_create(eh_unfolded *whole, const eh_mesh *mesh, const eh_folding *folding);
void eh_unfolded_destroy(eh_unfolded *whole);

/* Add a field that is given on the mesh's points or cells. A magnetic vector is an axial one. */
void eh_unfolded_add_nodal(const eh_unfolded *whole, eh_hdf *file, const char *name,
                           const double *values);
void eh_unfolded_add_scalars(const eh_unfolded *whole, eh_hdf *file, const char *name,
                             const double *values);
void eh_unfolded_add_vectors(const eh_unfolded *whole, eh_hdf *file, const char *name,
                             const eh_vec3 *values, bool is_magnetic);
