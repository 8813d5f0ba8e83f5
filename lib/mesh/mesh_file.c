#include "mesh/mesh_file.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* A group of a file. */
typedef struct {
    eh_hdf *file;
    const char *name;
} place;

static void put(place at, const char *name, eh_block block, const void *data) {
    eh_store_write(at.file, eh_in_group(at.name, name).text, block, data);
}

static eh_index extent(place at, const char *name, int axis) {
    return eh_hdf_extent(at.file, eh_in_group(at.name, name).text, axis);
}

static void *get(place at, const char *name, eh_block block) {
    return eh_hdf_read(at.file, eh_in_group(at.name, name).text, block);
}

static void *get_indices(place at, const char *name, eh_block block, eh_index least, eh_index end) {
    return eh_hdf_read_indices(at.file, eh_in_group(at.name, name).text, block, least, end);
}

static void reject(place at, const char *name) {
    eh_hdf_reject(at.file, eh_in_group(at.name, name).text);
}

/* The datasets of one kind of group. */
typedef struct {
    const char *ids, *names, *orbits, *aliases;
} group_names;

static const group_names of_regions = {"region_ids", "region_names", "region_families",
                                       "region_aliases"};
static const group_names of_face_sets = {"face_set_ids", "face_set_names", "face_set_families",
                                         "face_set_aliases"};

/* Each group's aliases are one text, with a line for each. */
static void write_aliases(place at, const eh_groups *groups, const char *name) {
    EH_SCOPED(eh_words_destroy) eh_words texts = {0};
    bool has_any = false;
    for (const eh_group *group = groups->items; group < groups->items + groups->count; group++) {
        EH_AUTO char *lines = NULL;
        for (int i = 0; i < group->aliases.count; i++)
            eh_text_join(&lines, "\n", "%s", group->aliases.words[i]);
        eh_words_add(&texts, "%s", lines ? lines : "");
        has_any |= lines != NULL;
    }

    if (has_any)
        eh_store_write_names(at.file, eh_in_group(at.name, name).text, texts.count,
                             (const char *const *)texts.words);
}

static void read_aliases(place at, eh_groups *groups, const char *name) {
    const eh_dataset_name dataset = eh_in_group(at.name, name);
    if (!eh_hdf_has(at.file, dataset.text)) return;

    EH_AUTO char **const texts = eh_hdf_read_names(at.file, dataset.text, groups->count);
    for (int i = 0; texts && i < groups->count; i++) {
        char *cursor = texts[i];
        for (const char *line; (line = eh_text_next_line(&cursor));)
            if (*line) eh_words_add_once(&groups->items[i].aliases, line);
        free(texts[i]);
    }
}

static void write_groups(place at, const eh_groups *groups, group_names kind) {
    EH_AUTO int32_t *const ids = EH_NEW(int32_t, groups->count);
    EH_AUTO int32_t *const orbits = EH_NEW(int32_t, groups->count);
    EH_AUTO const char **const names = EH_NEW(const char *, groups->count);
    bool has_orbits = false;
    for (int i = 0; i < groups->count; i++) {
        ids[i] = groups->items[i].id;
        names[i] = groups->items[i].name;
        orbits[i] = groups->items[i].orbit;
        has_orbits |= orbits[i] != 0;
    }

    put(at, kind.ids, EH_BLOCK(EH_INT32, groups->count), ids);
    eh_store_write_names(at.file, eh_in_group(at.name, kind.names).text, groups->count, names);
    if (has_orbits) put(at, kind.orbits, EH_BLOCK(EH_INT32, groups->count), orbits);
    write_aliases(at, groups, kind.aliases);
}

static void read_groups(place at, eh_groups *groups, group_names kind) {
    const int count = extent(at, kind.ids, 0);
    EH_AUTO int32_t *const ids = get(at, kind.ids, EH_BLOCK(EH_INT32, count));
    EH_AUTO int32_t *const orbits = eh_hdf_has(at.file, eh_in_group(at.name, kind.orbits).text)
                                        ? get(at, kind.orbits, EH_BLOCK(EH_INT32, count))
                                        : NULL;
    EH_AUTO char **const names =
        eh_hdf_read_names(at.file, eh_in_group(at.name, kind.names).text, count);

    for (int i = 0; names && i < count; i++) {
        const int position = eh_groups_add(groups, ids[i], names[i]);
        if (orbits) groups->items[position].orbit = orbits[i];
        free(names[i]);
    }
    read_aliases(at, groups, kind.aliases);
}

/* Rows are only as wide as the mesh needs. */
static void write_padded(place at, const char *name, const eh_index *rows, eh_index count,
                         size_t stride, size_t width) {
    for (size_t row = 0; row < (size_t)count; row++)
        while (width < stride && rows[row * stride + width] != EH_NONE) width++;

    EH_AUTO eh_index *const packed = EH_NEW(eh_index, (size_t)count * width);
    for (size_t row = 0; row < (size_t)count; row++)
        memcpy(&packed[row * width], &rows[row * stride], width * sizeof *packed);
    put(at, name, EH_BLOCK(EH_INT32, count, (int64_t)width), packed);
}

/* The reverse: rows of `stride` nodes, filled up with EH_NONE. */
static void *read_padded(place at, const char *name, eh_index count, size_t stride,
                         size_t least_width, eh_index node_count) {
    const size_t width = (size_t)extent(at, name, 1);
    if (width < least_width || width > stride) reject(at, name);
    EH_AUTO eh_index *const packed =
        get_indices(at, name, EH_BLOCK(EH_INT32, count, (int64_t)width), EH_NONE, node_count);
    if (!packed) return NULL;

    eh_index *const rows = EH_NEW(eh_index, (size_t)count * stride);
    for (size_t row = 0; row < (size_t)count; row++) {
        size_t used = 0;
        for (; used < width && packed[row * width + used] != EH_NONE; used++)
            rows[row * stride + used] = packed[row * width + used];

        /* No shape has seven corners. */
        if (used < least_width || used == EH_MOST_CORNERS - 1) reject(at, name);
        for (; used < stride; used++) rows[row * stride + used] = EH_NONE;
    }
    return rows;
}

static size_t fewest_corners(const eh_mesh *mesh) {
    return mesh->is_section ? 3 : 4;
}

static void write_section(place at, const eh_mesh *mesh) {
    put(at, "section", EH_BLOCK(EH_FLOAT64, 2), (double[]){mesh->axis, mesh->angle});
    if (mesh->flux_radii)
        put(at, "flux_radii", EH_BLOCK(EH_FLOAT64, mesh->node_count + mesh->edge_count),
            mesh->flux_radii);
}

static void read_section(place at, eh_mesh *mesh) {
    mesh->is_section = eh_hdf_has(at.file, eh_in_group(at.name, "section").text);
    EH_AUTO double *const section =
        mesh->is_section ? get(at, "section", EH_BLOCK(EH_FLOAT64, 2)) : NULL;
    if (!section) return;

    const bool is_sound = section[0] >= 0 && section[0] <= 2 && section[1] > 0;
    if (!is_sound || extent(at, "cells", 1) != 3 || extent(at, "faces", 1) != 2 ||
        !eh_hdf_has(at.file, eh_in_group(at.name, "bulges").text))
        reject(at, "section");
    mesh->axis = is_sound ? (int)section[0] : 0;
    mesh->angle = section[1];
}

void eh_mesh_write(const eh_mesh *mesh, eh_hdf *file, const char *group) {
    const place at = {file, group};
    put(at, "nodes", EH_BLOCK(EH_FLOAT64, mesh->node_count, 3), mesh->nodes);
    put(at, "node_ids", EH_BLOCK(EH_INT64, mesh->node_count), mesh->node_ids);

    write_padded(at, "cells", (const eh_index *)mesh->cells, mesh->cell_count, EH_MOST_CORNERS,
                 fewest_corners(mesh));
    put(at, "cell_ids", EH_BLOCK(EH_INT64, mesh->cell_count), mesh->cell_ids);
    put(at, "cell_regions", EH_BLOCK(EH_INT32, mesh->cell_count), mesh->cell_regions);
    write_groups(at, &mesh->regions, of_regions);

    write_padded(at, "faces", (const eh_index *)mesh->faces, mesh->face_count, EH_SIDE_CORNERS,
                 fewest_corners(mesh) - 1);
    put(at, "face_cells", EH_BLOCK(EH_INT32, mesh->face_count, 2), mesh->face_cells);
    write_groups(at, &mesh->face_sets, of_face_sets);
    put(at, "face_set_members", EH_BLOCK(EH_INT32, mesh->member_count, 2), mesh->members);

    put(at, "partition_starts", EH_BLOCK(EH_INT32, mesh->partition_count + 1),
        mesh->partition_starts);
    if (mesh->copies > 0) put(at, "copies", EH_BLOCK(EH_FLOAT64, 1), &mesh->copies);
    if (mesh->is_section) write_section(at, mesh);

    /* Only in a mesh for the field, or of second order. */
    if (!mesh->edges) return;
    put(at, "edges", EH_BLOCK(EH_INT32, mesh->edge_count, 2), mesh->edges);
    put(at, "cell_edges", EH_BLOCK(EH_INT32, mesh->cell_count, 6), mesh->cell_edges);
    if (mesh->midsides)
        put(at, "bulges", EH_BLOCK(EH_FLOAT64, mesh->edge_count, 3), mesh->midsides);

    if (!mesh->edge_dofs) return;
    put(at, "edge_unknowns", EH_BLOCK(EH_INT32, mesh->edge_count + 1), mesh->edge_dofs);
    put(at, "side_unknowns", EH_BLOCK(EH_INT32, mesh->cell_count, 4), mesh->side_dofs);
}

void eh_regions_read(eh_groups *regions, eh_hdf *file, const char *group) {
    read_groups((place){file, group}, regions, of_regions);
}

static void read_cells(place at, eh_mesh *mesh) {
    mesh->cell_count = extent(at, "cells", 0);
    if (mesh->cell_count == 0) reject(at, "cells");
    mesh->cells = read_padded(at, "cells", mesh->cell_count, EH_MOST_CORNERS, fewest_corners(mesh),
                              mesh->node_count);
    mesh->cell_ids = get(at, "cell_ids", EH_BLOCK(EH_INT64, mesh->cell_count));
    eh_regions_read(&mesh->regions, at.file, at.name);
    mesh->cell_regions = get_indices(at, "cell_regions", EH_BLOCK(EH_INT32, mesh->cell_count), 0,
                                     mesh->regions.count);
}

static void read_faces(place at, eh_mesh *mesh) {
    mesh->face_count = extent(at, "faces", 0);
    mesh->faces = read_padded(at, "faces", mesh->face_count, EH_SIDE_CORNERS,
                              fewest_corners(mesh) - 1, mesh->node_count);
    mesh->face_cells = get_indices(at, "face_cells", EH_BLOCK(EH_INT32, mesh->face_count, 2),
                                   EH_NONE, mesh->cell_count);
    for (eh_index face = 0; mesh->face_cells && face < mesh->face_count; face++)
        if (mesh->face_cells[face].inner == EH_NONE) reject(at, "face_cells");

    read_groups(at, &mesh->face_sets, of_face_sets);
    mesh->member_count = extent(at, "face_set_members", 0);
    mesh->members = get_indices(at, "face_set_members", EH_BLOCK(EH_INT32, mesh->member_count, 2),
                                0, INT32_MAX);
    for (eh_index i = 0; mesh->members && i < mesh->member_count; i++)
        if (mesh->members[i].set >= mesh->face_sets.count ||
            mesh->members[i].face >= mesh->face_count)
            reject(at, "face_set_members");
}

static void read_edges(place at, eh_mesh *mesh) {
    mesh->edge_count = extent(at, "edges", 0);
    mesh->edges =
        get_indices(at, "edges", EH_BLOCK(EH_INT32, mesh->edge_count, 2), 0, mesh->node_count);
    mesh->cell_edges =
        get_indices(at, "cell_edges", EH_BLOCK(EH_INT32, mesh->cell_count, 6), 0, mesh->edge_count);
}

eh_index eh_dofs_before(eh_hdf *file, eh_index edge) {
    if (!eh_hdf_has(file, "mesh/bulges")) return edge;
    const eh_block block = EH_BLOCK(EH_INT32, eh_hdf_extent(file, "mesh/edges", 0) + 1);
    EH_AUTO eh_index *const count = eh_hdf_keep_indices(
        file, "mesh/edge_unknowns",
        eh_hdf_read_slice(file, "mesh/edge_unknowns", block, (eh_slice){0, edge, 1}), 1, 0,
        INT32_MAX);
    return count ? *count : 0;
}

/* At second order a table gives the first DOF of two, so its entries end before the last. */
static void read_dofs(place at, eh_mesh *mesh) {
    if (mesh->is_section) {
        mesh->dof_count = mesh->node_count + mesh->edge_count;
        mesh->flux_radii = get(at, "flux_radii", EH_BLOCK(EH_FLOAT64, mesh->dof_count));
        return;
    }

    mesh->dof_count = eh_dofs_before(at.file, mesh->edge_count);
    if (!mesh->is_quadratic) return;
    mesh->edge_dofs = get(at, "edge_unknowns", EH_BLOCK(EH_INT32, mesh->edge_count + 1));
    mesh->edge_dofs = eh_hdf_keep_indices(at.file, "mesh/edge_unknowns", mesh->edge_dofs,
                                          (size_t)mesh->edge_count, 0, mesh->dof_count - 1);
    mesh->side_dofs = get_indices(at, "side_unknowns", EH_BLOCK(EH_INT32, mesh->cell_count, 4), 0,
                                  mesh->dof_count - 1);
}

static void read_partitions(eh_mesh *mesh, eh_hdf *file, const char *group) {
    const place at = {file, group};
    mesh->partition_count = extent(at, "partition_starts", 0) - 1;
    if (mesh->partition_count < 1) reject(at, "partition_starts");
    mesh->partition_starts =
        get_indices(at, "partition_starts", EH_BLOCK(EH_INT32, mesh->partition_count + 1), 0,
                    mesh->node_count + 1);
}

eh_status eh_mesh_read(eh_mesh *mesh, eh_hdf *file, const char *group) {
    const place at = {file, group};
    mesh->node_count = extent(at, "nodes", 0);
    mesh->nodes = get(at, "nodes", EH_BLOCK(EH_FLOAT64, mesh->node_count, 3));
    mesh->node_ids = get(at, "node_ids", EH_BLOCK(EH_INT64, mesh->node_count));
    mesh->copies = eh_store_number(file, eh_in_group(group, "copies").text, 0);
    read_section(at, mesh);
    read_cells(at, mesh);
    read_faces(at, mesh);

    /* The group "mesh" is the field mesh, which always has edges and DOFs. */
    mesh->is_quadratic = eh_hdf_has(file, eh_in_group(group, "bulges").text);
    if (mesh->is_quadratic || eh_text_equal(group, "mesh")) read_edges(at, mesh);
    if (mesh->is_quadratic)
        mesh->midsides = get(at, "bulges", EH_BLOCK(EH_FLOAT64, mesh->edge_count, 3));
    if (eh_text_equal(group, "mesh")) read_dofs(at, mesh);

    read_partitions(mesh, file, group);
    return file->status;
}

eh_status eh_mesh_read_outline(eh_mesh *mesh, eh_hdf *file) {
    if (eh_hdf_has(file, "mesh/section")) return eh_mesh_read(mesh, file, "mesh");

    mesh->node_count = eh_hdf_extent(file, "mesh/nodes", 0);
    mesh->cell_count = eh_hdf_extent(file, "mesh/cells", 0);
    mesh->face_count = eh_hdf_extent(file, "mesh/faces", 0);
    mesh->edge_count = eh_hdf_extent(file, "mesh/edges", 0);
    mesh->copies = eh_store_number(file, "mesh/copies", 0);
    mesh->is_quadratic = eh_hdf_has(file, "mesh/bulges");
    mesh->dof_count = eh_dofs_before(file, mesh->edge_count);

    if (mesh->cell_count == 0) eh_hdf_reject(file, "mesh/cells");
    eh_regions_read(&mesh->regions, file, "mesh");
    read_partitions(mesh, file, "mesh");
    return file->status;
}
