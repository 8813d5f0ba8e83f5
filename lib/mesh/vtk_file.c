#include "mesh/vtk_file.h"

#include "base/file.h"
#include "base/text.h"
#include "io/store.h"
#include "mesh/curved.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    VTK_TETRA = 10,
    VTK_HEXAHEDRON = 12,
    VTK_WEDGE = 13,
    VTK_PYRAMID = 14,
    VTK_QUADRATIC_TRIANGLE = 22,
    VTK_QUADRATIC_TETRA = 24
};

static uint8_t vtk_type(const eh_shape *shape, bool is_quadratic) {
    if (shape == &eh_flat_triangle) return VTK_QUADRATIC_TRIANGLE;
    if (is_quadratic) return VTK_QUADRATIC_TETRA;
    if (shape == &eh_tetrahedron) return VTK_TETRA;
    if (shape == &eh_pyramid) return VTK_PYRAMID;
    return shape == &eh_wedge ? VTK_WEDGE : VTK_HEXAHEDRON;
}

eh_vtk_cell eh_vtk_cell_of(const eh_mesh *mesh, eh_index cell, bool is_mirrored) {
    const eh_cell *const own = &mesh->cells[cell];
    const eh_shape *const shape = eh_cell_shape(own);
    eh_vtk_cell listed = {.type = vtk_type(shape, mesh->is_quadratic)};

    /* VTK's wedge has the other handedness. */
    const eh_cell corners = (shape == &eh_wedge) != is_mirrored ? eh_cell_mirrored(own) : *own;
    for (int i = 0; i < shape->corner_count; i++) listed.points[listed.count++] = corners.node[i];
    for (int i = 0; mesh->is_quadratic && i < eh_edges_in_cell(mesh); i++)
        listed.points[listed.count++] =
            mesh->node_count + eh_cell_edge_between(mesh, cell,
                                                    corners.node[eh_tet_middle_corners[i][0]],
                                                    corners.node[eh_tet_middle_corners[i][1]]);
    return listed;
}

eh_index eh_vtk_grid_add_point(eh_vtk_grid *grid, eh_vec3 point, eh_index origin) {
    const eh_index index = grid->point_count;
    grid->point_origins = eh_make_room(grid->point_origins, (size_t)index, sizeof(eh_index));
    grid->point_origins[index] = origin;
    EH_PUSH(grid->points, grid->point_count, point);
    return index;
}

void eh_vtk_grid_add_cell(eh_vtk_grid *grid, const eh_vtk_cell *cell, eh_index origin) {
    for (int i = 0; i < cell->count; i++)
        EH_PUSH(grid->connectivity, grid->connectivity_count, cell->points[i]);

    const size_t index = (size_t)grid->cell_count;
    grid->types = eh_make_room(grid->types, index, sizeof *grid->types);
    grid->ends = eh_make_room(grid->ends, index, sizeof *grid->ends);
    grid->types[index] = cell->type;
    grid->ends[index] = grid->connectivity_count;
    EH_PUSH(grid->cell_origins, grid->cell_count, origin);
}

eh_vtk_grid eh_vtk_grid_of(const eh_mesh *mesh) {
    eh_vtk_grid grid = {0};
    for (eh_index i = 0; i < eh_point_count(mesh); i++)
        eh_vtk_grid_add_point(&grid, eh_point_position(mesh, i), i);
    for (eh_index i = 0; i < mesh->cell_count; i++) {
        const eh_vtk_cell cell = eh_vtk_cell_of(mesh, i, false);
        eh_vtk_grid_add_cell(&grid, &cell, i);
    }
    return grid;
}

void eh_vtk_grid_destroy(eh_vtk_grid *grid) {
    free(grid->points);
    free(grid->point_origins);
    free(grid->cell_origins);
    free(grid->types);
    free(grid->ends);
    free(grid->connectivity);
    *grid = (eh_vtk_grid){0};
}

static void write_count(eh_hdf *file, const char *name, int64_t count) {
    eh_hdf_write(file, name, EH_BLOCK(EH_INT64, 1), &count);
}

static void write_grid(eh_hdf *file, const eh_vtk_grid *grid) {
    write_count(file, "VTKHDF/NumberOfPoints", grid->point_count);
    eh_hdf_write(file, "VTKHDF/Points", EH_BLOCK(EH_FLOAT64, grid->point_count, 3), grid->points);

    EH_AUTO int64_t *const offsets = EH_NEW(int64_t, grid->cell_count + 1);
    for (eh_index i = 0; i < grid->cell_count; i++) offsets[i + 1] = grid->ends[i];
    write_count(file, "VTKHDF/NumberOfCells", grid->cell_count);
    write_count(file, "VTKHDF/NumberOfConnectivityIds", grid->connectivity_count);
    eh_hdf_write(file, "VTKHDF/Types", EH_BLOCK(EH_UINT8, grid->cell_count), grid->types);
    eh_hdf_write(file, "VTKHDF/Offsets", EH_BLOCK(EH_INT64, grid->cell_count + 1), offsets);
    eh_hdf_write(file, "VTKHDF/Connectivity", EH_BLOCK(EH_INT64, grid->connectivity_count),
                 grid->connectivity);
}

eh_status eh_vtk_create_with_grid(eh_hdf *file, const char *path, const eh_mesh *mesh,
                                  const eh_vtk_grid *grid) {
    EH_TRY(eh_hdf_create(file, path));
    eh_hdf_create_group(file, "VTKHDF/PointData");
    eh_hdf_set_integers(file, "VTKHDF", "Version", 2, (const int[]){1, 0});
    eh_hdf_set_fixed_text(file, "VTKHDF", "Type", "UnstructuredGrid");
    write_grid(file, grid);

    EH_AUTO int32_t *const regions = EH_NEW(int32_t, grid->cell_count);
    EH_AUTO int64_t *const ids = EH_NEW(int64_t, grid->cell_count);
    for (eh_index i = 0; i < grid->cell_count; i++) {
        regions[i] = mesh->regions.items[mesh->cell_regions[grid->cell_origins[i]]].id;
        ids[i] = mesh->cell_ids[grid->cell_origins[i]];
    }
    eh_hdf_write(file, "VTKHDF/CellData/region", EH_BLOCK(EH_INT32, grid->cell_count), regions);
    eh_hdf_write(file, "VTKHDF/CellData/cell_id", EH_BLOCK(EH_INT64, grid->cell_count), ids);
    return file->status;
}

eh_status eh_vtk_create(eh_hdf *file, const char *path, const eh_mesh *mesh) {
    EH_SCOPED(eh_vtk_grid_destroy) eh_vtk_grid grid = eh_vtk_grid_of(mesh);
    return eh_vtk_create_with_grid(file, path, mesh, &grid);
}

void eh_vtk_add_cell_field(eh_hdf *file, const char *name, eh_index count, int components,
                           const void *values) {
    const eh_block block =
        components == 1 ? EH_BLOCK(EH_FLOAT64, count) : EH_BLOCK(EH_FLOAT64, count, components);
    eh_hdf_write(file, eh_in_group("VTKHDF/CellData", name).text, block, values);
}

void eh_vtk_add_node_field(eh_hdf *file, const char *name, eh_index count, const double *values) {
    eh_hdf_write(file, eh_in_group("VTKHDF/PointData", name).text, EH_BLOCK(EH_FLOAT64, count),
                 values);
}

eh_status eh_vtk_series_create(eh_vtk_series *series, const char *path) {
    EH_AUTO char *const single = eh_path_stem(path);
    EH_AUTO char *const stem = eh_path_stem(single);
    *series = (eh_vtk_series){eh_text_copy(path), eh_format("%s.frames", stem), json_array()};
    EH_TRY(eh_folder_create(series->folder));
    unlink(path); /* an earlier list must not pass off a mixture of old and new frames */
    return EH_OK;
}

char *eh_vtk_series_next(eh_vtk_series *series, double time) {
    EH_AUTO char *const name =
        eh_format("%s/%04zu.hdf", eh_path_name(series->folder), json_array_size(series->frames));
    json_array_append_new(series->frames, json_pack("{so so}", "name", eh_json_text(name), "time",
                                                    eh_json_number(time)));
    return eh_path_beside(series->path, name);
}

eh_status eh_vtk_series_add(eh_vtk_series *series, double time, const eh_mesh *mesh,
                            eh_hdf *frame) {
    EH_AUTO char *const path = eh_vtk_series_next(series, time);
    return eh_vtk_create(frame, path, mesh);
}

eh_status eh_vtk_series_commit(const eh_vtk_series *series) {
    EH_AUTO_JSON json_t *const list =
        json_pack("{ss sO}", "file-series-version", "1.0", "files", series->frames);
    EH_AUTO char *const text = json_dumps(list, JSON_INDENT(1));
    return eh_atomic_file_write(series->path, text, strlen(text));
}

void eh_vtk_series_destroy(eh_vtk_series *series) {
    free(series->path);
    free(series->folder);
    json_decref(series->frames);
    *series = (eh_vtk_series){0};
}
