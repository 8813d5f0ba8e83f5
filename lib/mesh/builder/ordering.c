#include "mesh/builder/ordering.h"

#include "base/indices.h"
#include "mesh/builder/topology.h"
#include "mesh/geometry.h"

#include <metis.h>
#include <stdlib.h>
#include <string.h>

/* METIS has nothing to balance in smaller partitions. */
enum { FEWEST_NODES_IN_PARTITION = 8 };

/* A region is balanced by itself if it has more than an eighth of the cells, and this many for each
 * partition. Each such constraint evens out the work, but lengthens the cut. */
enum { MOST_BALANCED_REGIONS = 8, FEWEST_BALANCED_CELLS = 5000 };

static size_t degree(const eh_lists *graph, eh_index node) {
    return graph->start[node + 1] - graph->start[node];
}

/* Visit the nodes connected to `root` breadth first, fewest neighbours first, into `order`. */
static eh_index breadth_first(const eh_lists *graph, eh_index root, bool *seen, eh_index *order) {
    eh_index count = 0;
    order[count++] = root;
    seen[root] = true;

    for (eh_index done = 0; done < count; done++) {
        const eh_index first = count;
        for (size_t k = graph->start[order[done]]; k < graph->start[order[done] + 1]; k++) {
            const eh_index node = graph->items[k];
            if (seen[node]) continue;
            seen[node] = true;

            /* Insert it by its degree among this node's new neighbours. */
            eh_index at = count++;
            for (; at > first && degree(graph, order[at - 1]) > degree(graph, node); at--)
                order[at] = order[at - 1];
            order[at] = node;
        }
    }
    return count;
}

/* The Cuthill-McKee order (Proc. 24th ACM National Conference, 1969), without the nodes of no cell.
 * Returns the count of nodes in `order`. */
static eh_index cuthill_mckee(const eh_lists *graph, eh_index *order) {
    EH_AUTO bool *const seen = EH_NEW(bool, graph->key_count);
    eh_index count = 0;
    for (eh_index node = 0; node < graph->key_count; node++) {
        if (seen[node] || degree(graph, node) == 0) continue;

        /* Start each connected piece from a pseudo-peripheral node, found by repeated searches. */
        eh_index size = breadth_first(graph, node, seen, order + count);
        for (int repeat = 0; repeat < 2; repeat++) {
            for (eh_index i = 0; i < size; i++) seen[order[count + i]] = false;
            size = breadth_first(graph, order[count + size - 1], seen, order + count);
        }
        count += size;
    }
    return count;
}

/* The vertex weights for multi-constraint partitioning. Conductors cost more than air, so each
 * large region is spread evenly over the partitions. A node's weights are its counts of cells in
 * each of them; small regions count with the first. The caller frees them. */
static idx_t *weigh_regions(const eh_mesh *mesh, const eh_index *position, eh_index count,
                            idx_t *kind_count) {
    EH_AUTO eh_index *const sizes = EH_NEW(eh_index, mesh->regions.count);
    EH_AUTO idx_t *const kinds = EH_NEW(idx_t, mesh->regions.count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) sizes[mesh->cell_regions[cell]]++;

    idx_t large_count = 0;
    for (int region = 0; region < mesh->regions.count; region++)
        if (sizes[region] > mesh->cell_count / MOST_BALANCED_REGIONS &&
            sizes[region] / mesh->partition_count > FEWEST_BALANCED_CELLS)
            kinds[region] = large_count++;
    *kind_count = large_count > 0 ? large_count : 1;

    idx_t *const weights = EH_NEW(idx_t, (size_t)count * (size_t)*kind_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        for (int i = 0; i < eh_cell_shape(&mesh->cells[cell])->corner_count; i++)
            weights[(size_t)position[mesh->cells[cell].node[i]] * (size_t)*kind_count +
                    (size_t)kinds[mesh->cell_regions[cell]]]++;
    return weights;
}

/* The partition of each node of `order`, by multilevel recursive bisection (Karypis and Kumar,
 * SIAM J. Sci. Comput. 20, 1998). */
static eh_status partition(const eh_mesh *mesh, const eh_lists *graph, const eh_index *order,
                           eh_index count, idx_t *owners) {
    const int partition_count = mesh->partition_count;
    if (partition_count == 1) return EH_OK;

    /* The graph in compressed rows, with the nodes numbered as in `order`. */
    EH_AUTO eh_index *const position = eh_none_array(graph->key_count);
    for (eh_index i = 0; i < count; i++) position[order[i]] = i;
    EH_AUTO idx_t *const start = EH_NEW(idx_t, count + 1);
    EH_AUTO idx_t *const neighbours = EH_NEW(idx_t, graph->start[graph->key_count]);
    for (eh_index i = 0; i < count; i++) {
        start[i + 1] = start[i];
        for (size_t k = graph->start[order[i]]; k < graph->start[order[i] + 1]; k++)
            neighbours[start[i + 1]++] = position[graph->items[k]];
    }

    idx_t vertices = count, constraints = 1, wanted = partition_count, cut = 0;
    EH_AUTO idx_t *const weights = weigh_regions(mesh, position, count, &constraints);
    const int outcome =
        METIS_PartGraphRecursive(&vertices, &constraints, start, neighbours, weights, NULL, NULL,
                                 &wanted, NULL, NULL, NULL, &cut, owners);
    return outcome == METIS_OK
               ? EH_OK
               : EH_FAIL("METIS could not make %d partitions; ask for fewer", partition_count);
}

/* Replace `array` by its entries at `order`. */
static void *permute(void *array, size_t size, const eh_index *order, eh_index count) {
    char *const permuted = eh_allocate((size_t)count, size);
    for (size_t i = 0; i < (size_t)count; i++)
        memcpy(permuted + i * size, (const char *)array + (size_t)order[i] * size, size);
    free(array);
    return permuted;
}

static void move_nodes(eh_mesh_builder *builder, const eh_index *order, eh_index count) {
    eh_mesh *const mesh = &builder->mesh;
    EH_AUTO eh_index *const position = eh_none_array(mesh->node_count);
    for (eh_index i = 0; i < count; i++) position[order[i]] = i;
    mesh->nodes = permute(mesh->nodes, sizeof *mesh->nodes, order, count);
    mesh->node_ids = permute(mesh->node_ids, sizeof *mesh->node_ids, order, count);
    mesh->node_count = count;

    eh_midsides_renumber(&builder->midsides, position);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        eh_renumber(mesh->cells[cell].node, EH_MOST_CORNERS, position);

    /* A face that has lost a node is blanked, and eh_connect_faces refuses it. */
    for (eh_index i = 0; i < builder->tagged_count; i++) {
        eh_face *const face = &builder->tagged[i].face;
        const int corner_count = eh_face_corner_count(face);
        eh_renumber(face->node, corner_count, position);
        for (int corner = 0; corner < corner_count; corner++)
            if (face->node[corner] == EH_NONE)
                *face = (eh_face){{EH_NONE, EH_NONE, EH_NONE, EH_NONE}};
    }
}

static eh_status reorder_nodes(eh_mesh_builder *builder, int partition_count) {
    eh_mesh *const mesh = &builder->mesh;
    EH_SCOPED(eh_lists_destroy) eh_lists graph = eh_node_neighbours(mesh, false);
    EH_AUTO eh_index *const order = EH_NEW(eh_index, mesh->node_count);
    const eh_index count = cuthill_mckee(&graph, order);

    const int most_partitions = 1 + count / FEWEST_NODES_IN_PARTITION;
    mesh->partition_count = partition_count < most_partitions ? partition_count : most_partitions;
    EH_AUTO idx_t *const owners = EH_NEW(idx_t, count);
    EH_TRY(partition(mesh, &graph, order, count, owners));

    mesh->partition_starts = EH_NEW(eh_index, mesh->partition_count + 1);
    for (eh_index i = 0; i < count; i++) mesh->partition_starts[owners[i] + 1]++;
    for (int k = 0; k < mesh->partition_count; k++)
        mesh->partition_starts[k + 1] += mesh->partition_starts[k];

    /* A counting sort by partition. Going backwards gives each the reverse Cuthill-McKee order. */
    EH_AUTO eh_index *const next =
        EH_CLONE(eh_index, mesh->partition_starts, mesh->partition_count);
    EH_AUTO eh_index *const final = EH_NEW(eh_index, count);
    for (eh_index i = count - 1; i >= 0; i--) {
        final[next[owners[i]]] = order[i];
        next[owners[i]]++;
    }
    move_nodes(builder, final, count);
    return EH_OK;
}

static void reorder_cells(eh_mesh *mesh) {
    EH_AUTO eh_index *const lowest = EH_NEW(eh_index, mesh->cell_count);
    for (eh_index i = 0; i < mesh->cell_count; i++) {
        eh_cell *const cell = &mesh->cells[i];
        if (eh_cell_shape(cell) == &eh_tetrahedron) eh_sort_indices(cell->node, 4);
        if (!mesh->is_section && eh_cell_volume(mesh->nodes, cell) < 0)
            *cell = eh_cell_mirrored(cell);
        lowest[i] = eh_cell_lowest_node(cell);
    }

    /* A counting sort by the lowest node. */
    EH_SCOPED(eh_lists_destroy)
    eh_lists sorted = eh_lists_invert(lowest, mesh->cell_count, 1, 1, mesh->node_count);
    mesh->cells = permute(mesh->cells, sizeof *mesh->cells, sorted.items, mesh->cell_count);
    mesh->cell_ids =
        permute(mesh->cell_ids, sizeof *mesh->cell_ids, sorted.items, mesh->cell_count);
    mesh->cell_regions =
        permute(mesh->cell_regions, sizeof *mesh->cell_regions, sorted.items, mesh->cell_count);
}

eh_status eh_builder_reorder(eh_mesh_builder *builder, int partition_count) {
    EH_TRY(reorder_nodes(builder, partition_count));
    reorder_cells(&builder->mesh);
    return EH_OK;
}
