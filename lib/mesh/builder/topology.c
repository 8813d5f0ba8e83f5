#include "mesh/builder/topology.h"

#include "mesh/section.h"

#include <stdlib.h>
#include <string.h>

/* A side of a cell, or a face of a set, filed under its sorted nodes. */
typedef struct {
    eh_face key;
    eh_index cell; /* EH_NONE for a face of a set */
    eh_index side_or_set;
} face_record;

typedef struct {
    face_record *items;
    size_t count, capacity;
} face_records;

eh_lists eh_node_neighbours(const eh_mesh *mesh, bool only_higher) {
    EH_SCOPED(eh_lists_destroy) eh_lists cells = eh_node_cells(mesh);
    EH_AUTO eh_index *const seen_from = eh_none_array(mesh->node_count);
    eh_lists graph = {mesh->node_count, EH_NEW(size_t, mesh->node_count + 1), NULL};

    size_t count = 0;
    for (eh_index node = 0; node < mesh->node_count; node++) {
        seen_from[node] = node;
        for (size_t k = cells.start[node]; k < cells.start[node + 1]; k++) {
            const eh_index *const corners = mesh->cells[cells.items[k]].node;
            for (int i = 0; i < EH_MOST_CORNERS && corners[i] != EH_NONE; i++) {
                if (seen_from[corners[i]] == node || (only_higher && corners[i] < node)) continue;
                seen_from[corners[i]] = node;
                EH_PUSH(graph.items, count, corners[i]);
            }
        }

        graph.start[node + 1] = count;
        if (graph.items)
            eh_sort_indices(graph.items + graph.start[node], count - graph.start[node]);
    }
    return graph;
}

static eh_edge ends_of(const eh_mesh *mesh, eh_index cell, int edge) {
    if (mesh->is_section) {
        const eh_face side = eh_face_sorted(eh_cell_side(&mesh->cells[cell], edge % 3));
        return (eh_edge){{side.node[0], side.node[1]}};
    }

    const eh_cell tet = eh_tet_rising(&mesh->cells[cell]);
    return (eh_edge){
        {tet.node[eh_tet_edge_corners[edge][0]], tet.node[eh_tet_edge_corners[edge][1]]}};
}

void eh_connect_edges(eh_mesh *mesh) {
    /* An edge's number is its position in the lists of higher neighbours. */
    EH_SCOPED(eh_lists_destroy) eh_lists higher = eh_node_neighbours(mesh, true);
    mesh->edge_count = (eh_index)higher.start[mesh->node_count];
    mesh->edges = EH_NEW(eh_edge, mesh->edge_count);
    for (eh_index node = 0; node < mesh->node_count; node++)
        for (size_t k = higher.start[node]; k < higher.start[node + 1]; k++)
            mesh->edges[k] = (eh_edge){{node, higher.items[k]}};

    mesh->cell_edges = EH_NEW(eh_cell_edges, mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        for (int i = 0; i < 6; i++) {
            const eh_edge ends = ends_of(mesh, cell, i);
            const eh_index low = ends.node[0];
            const eh_index first = (eh_index)higher.start[low];
            mesh->cell_edges[cell].edge[i] =
                first + eh_lower_bound(higher.items + first,
                                       (eh_index)higher.start[low + 1] - first, ends.node[1]);
        }
    }
}

static void destroy_records(const face_records *records) {
    free(records->items);
}

static void add_record(face_records *records, face_record record) {
    if (records->count == records->capacity) {
        records->capacity = 2 * records->capacity + 64;
        records->items = eh_reallocate(records->items, records->capacity, sizeof record);
    }
    records->items[records->count++] = record;
}

/* Equal faces end up together, the cells' sides before the sets. */
static int compare_records(const void *a, const void *b) {
    const face_record *const first = a, *const second = b;
    for (int i = 1; i < EH_SIDE_CORNERS; i++)
        if (first->key.node[i] != second->key.node[i])
            return first->key.node[i] < second->key.node[i] ? -1 : 1;
    if (first->cell != second->cell) return first->cell > second->cell ? -1 : 1;
    return (first->side_or_set > second->side_or_set) - (first->side_or_set < second->side_or_set);
}

/* Neighbours go round their common face in opposite senses. */
static bool face_each_other(const eh_mesh *mesh, const face_record *sides) {
    const eh_face first = eh_cell_side(&mesh->cells[sides[0].cell], sides[0].side_or_set);
    const eh_face second = eh_cell_side(&mesh->cells[sides[1].cell], sides[1].side_or_set);
    const int count = eh_face_corner_count(&first);
    for (int i = 0; i < count; i++)
        if (second.node[i] == first.node[1] && second.node[(i + 1) % count] == first.node[0])
            return true;
    return false;
}

static eh_status refuse_overlap(const eh_mesh *mesh, const face_record *records) {
    EH_AUTO char *const one = eh_cell_label(mesh, records[0].cell);
    EH_AUTO char *const other = eh_cell_label(mesh, records[1].cell);
    return EH_REFUSE("cells overlap where %s meets %s; put each volume in one region only, and "
                     "remesh if the mesh is tangled",
                     one, other);
}

static eh_status refuse_stray_face(const eh_mesh *mesh, eh_index set) {
    EH_AUTO char *const label = eh_group_label(&mesh->face_sets.items[set]);
    return EH_REFUSE("face set %s has a face that is no side of any cell; make its surface a "
                     "boundary of a meshed volume (BooleanFragments in Gmsh), or remove the set",
                     label);
}

/* `records` all name the same face. */
static eh_status add_face(eh_mesh *mesh, const face_record *records, size_t count) {
    size_t sides = 0;
    while (sides < count && records[sides].cell != EH_NONE) sides++;
    if (sides == 0) return refuse_stray_face(mesh, records[0].side_or_set);
    if (sides > 2 || (sides == 2 && !face_each_other(mesh, records)))
        return refuse_overlap(mesh, records);

    const eh_index *const ends = records[0].key.node;
    if (mesh->is_section && eh_is_on_axis(mesh, mesh->nodes[ends[0]]) &&
        eh_is_on_axis(mesh, mesh->nodes[ends[1]]))
        return EH_OK;

    /* A face within a region is stored only if a set has it. */
    const eh_face_cells cells = {records[0].cell, sides == 2 ? records[1].cell : EH_NONE};
    if (count == 2 && sides == 2 &&
        mesh->cell_regions[cells.inner] == mesh->cell_regions[cells.outer])
        return EH_OK;

    const eh_index face = mesh->face_count;
    EH_PUSH(mesh->faces, mesh->face_count,
            eh_cell_side(&mesh->cells[cells.inner], records[0].side_or_set));
    mesh->face_cells = eh_make_room(mesh->face_cells, (size_t)face, sizeof cells);
    mesh->face_cells[face] = cells;

    /* A set may list the face more than once. */
    for (size_t i = sides; i < count; i++)
        if (i == sides || records[i].side_or_set != records[i - 1].side_or_set)
            EH_PUSH(mesh->members, mesh->member_count,
                    (eh_face_member){records[i].side_or_set, face});
    return EH_OK;
}

static eh_status add_faces(eh_mesh *mesh, const face_records *records) {
    if (records->count == 0) return EH_OK;
    face_record *const items = records->items;
    qsort(items, records->count, sizeof *items, compare_records);

    for (size_t first = 0, end = 0; first < records->count; first = end) {
        while (end < records->count &&
               memcmp(&items[end].key, &items[first].key, sizeof(eh_face)) == 0)
            end++;
        EH_TRY(add_face(mesh, items + first, end - first));
    }
    return EH_OK;
}

/* File those sides of a cell that have `node` as their lowest. */
static void add_sides(face_records *records, const eh_mesh *mesh, eh_index cell, eh_index node) {
    for (int side = 0; side < eh_cell_shape(&mesh->cells[cell])->side_count; side++) {
        const eh_face key = eh_face_sorted(eh_cell_side(&mesh->cells[cell], side));
        if (key.node[0] == node) add_record(records, (face_record){key, cell, side});
    }
}

eh_status eh_connect_faces(eh_mesh_builder *builder) {
    eh_mesh *const mesh = &builder->mesh;
    for (eh_index i = 0; i < builder->tagged_count; i++) {
        builder->tagged[i].face = eh_face_sorted(builder->tagged[i].face);
        if (builder->tagged[i].face.node[0] == EH_NONE)
            return refuse_stray_face(mesh, builder->tagged[i].set);
    }

    /* Match the faces at their lowest node, so that only a few records are held at a time. */
    EH_SCOPED(eh_lists_destroy) eh_lists cells = eh_node_cells(mesh);
    EH_SCOPED(eh_lists_destroy) eh_lists tagged = eh_tags_by_first_node(builder);
    EH_SCOPED(destroy_records) face_records records = {0};
    for (eh_index node = 0; node < mesh->node_count; node++) {
        records.count = 0;
        for (size_t k = cells.start[node]; k < cells.start[node + 1]; k++)
            add_sides(&records, mesh, cells.items[k], node);
        for (size_t k = tagged.start[node]; k < tagged.start[node + 1]; k++)
            add_record(&records, (face_record){builder->tagged[tagged.items[k]].face, EH_NONE,
                                               builder->tagged[tagged.items[k]].set});
        EH_TRY(add_faces(mesh, &records));
    }
    return EH_OK;
}

eh_status eh_face_view_create(eh_mesh_builder *view, const eh_mesh_builder *builder) {
    *view = (eh_mesh_builder){.mesh = builder->mesh};
    return eh_connect_faces(view);
}

void eh_face_view_destroy(eh_mesh_builder *view) {
    free(view->mesh.faces);
    free(view->mesh.face_cells);
}
