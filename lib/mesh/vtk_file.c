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

static void write_count(eh_hdf *file, const char *name, int64_t count) {
    eh_hdf_write(file, name, EH_BLOCK(EH_INT64, 1), &count);
}

static void write_cells(eh_hdf *file, const eh_mesh *mesh) {
    EH_AUTO uint8_t *const types = EH_NEW(uint8_t, mesh->cell_count);
    EH_AUTO int64_t *const offsets = EH_NEW(int64_t, mesh->cell_count + 1);
    EH_AUTO int64_t *corners = NULL;
    int64_t count = 0;

    for (eh_index i = 0; i < mesh->cell_count; i++) {
        const eh_shape *const shape = eh_cell_shape(&mesh->cells[i]);
        /* VTK's wedge has the other handedness. */
        const eh_cell cell =
            shape == &eh_wedge ? eh_cell_mirrored(&mesh->cells[i]) : mesh->cells[i];
        for (int corner = 0; corner < shape->corner_count; corner++)
            EH_PUSH(corners, count, cell.node[corner]);

        for (int k = 0; mesh->is_quadratic && k < eh_edges_in_cell(mesh); k++)
            EH_PUSH(corners, count,
                    mesh->node_count +
                        eh_cell_edge_between(mesh, i, cell.node[eh_tet_middle_corners[k][0]],
                                             cell.node[eh_tet_middle_corners[k][1]]));
        types[i] = vtk_type(shape, mesh->is_quadratic);
        offsets[i + 1] = count;
    }

    write_count(file, "VTKHDF/NumberOfCells", mesh->cell_count);
    write_count(file, "VTKHDF/NumberOfConnectivityIds", count);
    eh_hdf_write(file, "VTKHDF/Types", EH_BLOCK(EH_UINT8, mesh->cell_count), types);
    eh_hdf_write(file, "VTKHDF/Offsets", EH_BLOCK(EH_INT64, mesh->cell_count + 1), offsets);
    eh_hdf_write(file, "VTKHDF/Connectivity", EH_BLOCK(EH_INT64, count), corners);
}

static void write_points(eh_hdf *file, const eh_mesh *mesh) {
    const eh_index count = eh_point_count(mesh);
    EH_AUTO eh_vec3 *const points = EH_NEW(eh_vec3, count);
    for (eh_index i = 0; i < count; i++) points[i] = eh_point_position(mesh, i);
    write_count(file, "VTKHDF/NumberOfPoints", count);
    eh_hdf_write(file, "VTKHDF/Points", EH_BLOCK(EH_FLOAT64, count, 3), points);
}

eh_status eh_vtk_create(eh_hdf *file, const char *path, const eh_mesh *mesh) {
    EH_TRY(eh_hdf_create(file, path));
    eh_hdf_create_group(file, "VTKHDF/PointData");
    eh_hdf_set_integers(file, "VTKHDF", "Version", 2, (const int[]){1, 0});
    eh_hdf_set_fixed_text(file, "VTKHDF", "Type", "UnstructuredGrid");

    write_points(file, mesh);
    write_cells(file, mesh);

    EH_AUTO int32_t *const regions = EH_NEW(int32_t, mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        regions[cell] = mesh->regions.items[mesh->cell_regions[cell]].id;
    eh_hdf_write(file, "VTKHDF/CellData/region", EH_BLOCK(EH_INT32, mesh->cell_count), regions);
    eh_hdf_write(file, "VTKHDF/CellData/cell_id", EH_BLOCK(EH_INT64, mesh->cell_count),
                 mesh->cell_ids);
    return file->status;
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

eh_status eh_vtk_series_add(eh_vtk_series *series, double time, const eh_mesh *mesh,
                            eh_hdf *frame) {
    EH_AUTO char *const name =
        eh_format("%s/%04zu.hdf", eh_path_name(series->folder), json_array_size(series->frames));
    json_array_append_new(series->frames, json_pack("{so so}", "name", eh_json_text(name), "time",
                                                    eh_json_number(time)));
    EH_AUTO char *const path = eh_path_beside(series->path, name);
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
