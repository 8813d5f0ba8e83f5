/* VTKHDF 1.0 files, which VTK 9.1 and ParaView 5.11 can open, and series of them. */
#pragma once

#include "base/json.h"
#include "io/hdf.h"
#include "mesh/mesh.h"

/* Cells as VTK lists them, each standing for a cell of a mesh. It starts zeroed, and owns its
 * arrays. */
typedef struct {
    eh_index point_count, cell_count;
    eh_vec3 *points;
    eh_index *point_origins, *cell_origins; /* in the mesh */
    uint8_t *types;
    int64_t *ends; /* of each cell's points in `connectivity` */
    int64_t connectivity_count, *connectivity;
} eh_vtk_grid;

enum { EH_VTK_QUADRATIC_WEDGE = 26, EH_VTK_MOST_POINTS = 15 };

typedef struct {
    uint8_t type;
    int count;
    eh_index points[EH_VTK_MOST_POINTS];
} eh_vtk_cell;

/* With the mesh's own points. If `is_mirrored`, their order suits the cell's mirror image. */
eh_vtk_cell eh_vtk_cell_of(const eh_mesh *mesh, eh_index cell, bool is_mirrored);

/* Returns the point's position in the grid. */
eh_index eh_vtk_grid_add_point(eh_vtk_grid *grid, eh_vec3 point, eh_index origin);
void eh_vtk_grid_add_cell(eh_vtk_grid *grid, const eh_vtk_cell *cell, eh_index origin);

/* The mesh as it is. */
eh_vtk_grid eh_vtk_grid_of(const eh_mesh *mesh);
void eh_vtk_grid_destroy(eh_vtk_grid *grid);

/* Start a file with the mesh, and each cell's region and number. End it with eh_hdf_commit. */
eh_status eh_vtk_create(eh_hdf *file, const char *path, const eh_mesh *mesh);
eh_status eh_vtk_create_with_grid(eh_hdf *file, const char *path, const eh_mesh *mesh,
                                  const eh_vtk_grid *grid);

/* Add a field with 1 or 3 components for each of `count` cells or nodes. */
void eh_vtk_add_cell_field(eh_hdf *file, const char *name, eh_index count, int components,
                           const void *values);
void eh_vtk_add_node_field(eh_hdf *file, const char *name, eh_index count, const double *values);

/* NAME.hdf.series lists one file for each time. They go in the folder NAME.frames beside it. */
typedef struct {
    char *path, *folder;
    json_t *frames;
} eh_vtk_series;

eh_status eh_vtk_series_create(eh_vtk_series *series, const char *path);
/* List the next frame, and give its path, which the caller frees. */
char *eh_vtk_series_next(eh_vtk_series *series, double time);
/* List it and start it, as eh_vtk_create does. */
eh_status eh_vtk_series_add(eh_vtk_series *series, double time, const eh_mesh *mesh, eh_hdf *frame);
eh_status eh_vtk_series_commit(const eh_vtk_series *series);
void eh_vtk_series_destroy(eh_vtk_series *series);
