/* Each rank reads its own piece of the field mesh. */
#include "base/phases.h"
#include "fem/parallel.h"
#include "fem/subdomain.h"
#include "mesh/excerpt.h"
#include "store/rows.h"

#include <petscsys.h>

/* The first node of every rank, and this rank's range of cells and of edges. */
typedef struct {
    eh_index *first_nodes;
    eh_index cells[2], edges[2];
    eh_index *corners; /* of those cells */
} shares;

static void destroy_shares(shares *own) {
    free(own->first_nodes);
    free(own->corners);
}

static eh_status read_shares(shares *own, eh_hdf *file) {
    EH_SCOPED(eh_mesh_destroy) eh_mesh whole = {0};
    EH_TRY(eh_mesh_read_outline(&whole, file));
    whole.partition_count = eh_hdf_extent(file, "mesh/partition_starts", 0) - 1;
    if (whole.partition_count < 1) eh_hdf_reject(file, "mesh/partition_starts");
    whole.partition_starts =
        eh_hdf_read_indices(file, "mesh/partition_starts",
                            EH_BLOCK(EH_INT32, whole.partition_count + 1), 0, whole.node_count + 1);
    EH_TRY(file->status);

    for (int rank = 1; rank <= eh_rank_count(); rank++) {
        own->first_nodes[rank] =
            rank < eh_rank_count() ? eh_first_node_of(&whole, rank) : whole.node_count;
        if (own->first_nodes[rank] < own->first_nodes[rank - 1])
            eh_hdf_reject(file, "mesh/partition_starts");
    }
    const eh_block cells = EH_BLOCK(EH_INT32, whole.cell_count, 4);
    for (int side = 0; side < 2; side++) {
        const eh_index node = own->first_nodes[eh_rank() + side];
        own->cells[side] = eh_hdf_lower_bound(file, "mesh/cells", cells, node);
        own->edges[side] =
            eh_hdf_lower_bound(file, "mesh/edges", EH_BLOCK(EH_INT32, whole.edge_count, 2), node);
    }
    const eh_slice slice = {0, own->cells[0], own->cells[1] - own->cells[0]};
    own->corners =
        eh_hdf_keep_indices(file, "mesh/cells", eh_hdf_read_slice(file, "mesh/cells", cells, slice),
                            4 * (size_t)slice.count, own->first_nodes[eh_rank()], whole.node_count);
    return file->status;
}

/* Tell the later ranks of the cells that touch their nodes. Returns this rank's, and its ghosts. */
static eh_index *exchange_cells(const shares *own, size_t *count) {
    const int ranks = eh_rank_count();
    const eh_index own_count = own->cells[1] - own->cells[0],
                   end_node = own->first_nodes[eh_rank() + 1];
    EH_AUTO eh_index *const owners = EH_NEW(eh_index, 4 * (size_t)own_count);
    for (size_t i = 0; i < 4 * (size_t)own_count; i++)
        owners[i] = own->corners[i] < end_node
                        ? EH_NONE
                        : eh_lower_bound(own->first_nodes, ranks, own->corners[i] + 1) - 1;
    EH_SCOPED(eh_lists_destroy) eh_lists sent = eh_lists_invert(owners, own_count, 4, 4, ranks);
    for (size_t k = 0; k < sent.start[ranks]; k++) sent.items[k] += own->cells[0];
    EH_AUTO int *const plan = EH_NEW(int, 4 * ranks + 1);
    int *const sent_counts = plan, *const sent_starts = sent_counts + ranks,
               *const counts = sent_starts + ranks, *const starts = counts + ranks;
    for (int rank = 0; rank < ranks; rank++) {
        sent_starts[rank] = (int)sent.start[rank];
        sent_counts[rank] = (int)(sent.start[rank + 1] - sent.start[rank]);
    }
    MPI_Alltoall(sent_counts, 1, MPI_INT, counts, 1, MPI_INT, PETSC_COMM_WORLD);
    for (int rank = 0; rank < ranks; rank++) starts[rank + 1] = starts[rank] + counts[rank];
    *count = (size_t)starts[ranks] + (size_t)own_count;
    eh_index *const cells = EH_NEW(eh_index, *count);
    MPI_Alltoallv(sent.items, sent_counts, sent_starts, MPI_INT, cells, counts, starts, MPI_INT,
                  PETSC_COMM_WORLD);
    for (eh_index i = 0; i < own_count; i++) cells[starts[ranks] + i] = own->cells[0] + i;
    return cells;
}

static bool has_range(const eh_index *list, eh_index count, const eh_index range[2]) {
    return eh_lower_bound(list, count, range[1]) - eh_lower_bound(list, count, range[0]) ==
           range[1] - range[0];
}

static eh_status read_piece(eh_excerpt *piece, eh_hdf *file, const shares *own) {
    size_t count = 0;
    eh_index *const cells = exchange_cells(own, &count);
    EH_TRY(eh_excerpt_read(piece, file, cells, count));
    if (!has_range(piece->nodes, piece->mesh.node_count, own->first_nodes + eh_rank()) ||
        !has_range(piece->edges, piece->mesh.edge_count, own->edges))
        eh_hdf_reject(file, "mesh/cells");
    return file->status;
}

eh_status eh_subdomain_read(eh_subdomain *domain, eh_hdf *file) {
    EH_PHASE(EH_READING);
    EH_SCOPED(destroy_shares) shares own = {.first_nodes = EH_NEW(eh_index, eh_rank_count() + 1)};
    EH_TRY(eh_agree(read_shares(&own, file)));
    EH_SCOPED(eh_excerpt_destroy) eh_excerpt piece = {0};
    EH_TRY(eh_agree(read_piece(&piece, file, &own)));
    const eh_excerpt taken = piece;
    piece = (eh_excerpt){0};
    *domain = (eh_subdomain){.nodes.global = taken.nodes,
                             .edges.global = taken.edges,
                             .cells.global = taken.cells,
                             .positions = taken.mesh.nodes,
                             .corners = taken.mesh.cells,
                             .cell_regions = taken.mesh.cell_regions,
                             .edge_ends = taken.mesh.edges,
                             .cell_edges = taken.mesh.cell_edges};
    const eh_index *const nodes = own.first_nodes + eh_rank();
    EH_TRY(eh_numbering_create(&domain->nodes, taken.nodes, taken.mesh.node_count, nodes[0],
                               nodes[1]));
    EH_TRY(eh_numbering_create(&domain->edges, taken.edges, taken.mesh.edge_count, own.edges[0],
                               own.edges[1]));
    return eh_numbering_create(&domain->cells, taken.cells, taken.mesh.cell_count, own.cells[0],
                               own.cells[1]);
}
