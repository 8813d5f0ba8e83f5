#include "fem/subdomain.h"

#include "fem/parallel.h"

#include <stdlib.h>

eh_index eh_first_node_of(const eh_mesh *mesh, int rank) {
    const int ranks = eh_rank_count();
    if (mesh->partition_count % ranks == 0)
        return mesh->partition_starts[rank * (mesh->partition_count / ranks)];
    return (eh_index)((int64_t)mesh->node_count * rank / ranks);
}

static eh_status number_marked(eh_numbering *numbering, const bool *marked, eh_index global_count,
                               eh_index first, eh_index end) {
    eh_index *global = NULL, count = 0;
    for (eh_index i = 0; i < global_count; i++)
        if (marked[i]) EH_PUSH(global, count, i);
    return eh_numbering_create(numbering, global, count, first, end);
}

static eh_status number_cells(eh_subdomain *domain, const eh_mesh *mesh, eh_index first_node,
                              eh_index end_node) {
    EH_AUTO bool *const touches = EH_NEW(bool, mesh->cell_count);
    eh_index first = 0, end = 0;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_index *const nodes = mesh->cells[cell].node,
                              lowest = eh_cell_lowest_node(&mesh->cells[cell]);
        for (int i = 0; i < EH_MOST_CORNERS; i++)
            touches[cell] |= nodes[i] >= first_node && nodes[i] < end_node;
        first += lowest < first_node;
        end += lowest < end_node;
    }
    return number_marked(&domain->cells, touches, mesh->cell_count, first, end);
}

/* Number what the rows of `table` name, and turn the rows to local numbers. */
static eh_status localize(eh_numbering *numbering, eh_index *table, size_t size,
                          eh_index global_count, eh_index first, eh_index end) {
    EH_AUTO bool *const used = EH_NEW(bool, global_count);
    for (size_t i = 0; i < size; i++)
        if (table[i] != EH_NONE) used[table[i]] = true;
    EH_TRY(number_marked(numbering, used, global_count, first, end));
    for (size_t i = 0; i < size; i++)
        if (table[i] != EH_NONE) table[i] = eh_numbering_local(numbering, table[i]);
    return EH_OK;
}

eh_status eh_subdomain_create(eh_subdomain *domain, const eh_mesh *mesh) {
    const eh_index first_node = eh_first_node_of(mesh, eh_rank()),
                   end_node = eh_first_node_of(mesh, eh_rank() + 1);
    EH_TRY(number_cells(domain, mesh, first_node, end_node));
    domain->corners = EH_NEW(eh_cell, domain->cells.count);
    domain->cell_regions = EH_NEW(eh_index, domain->cells.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        domain->corners[cell] = mesh->cells[domain->cells.global[cell]];
        domain->cell_regions[cell] = mesh->cell_regions[domain->cells.global[cell]];
    }
    EH_TRY(localize(&domain->nodes, (eh_index *)domain->corners,
                    EH_MOST_CORNERS * (size_t)domain->cells.count, mesh->node_count, first_node,
                    end_node));
    domain->positions = EH_NEW(eh_vec3, domain->nodes.count);
    for (eh_index node = 0; node < domain->nodes.count; node++)
        domain->positions[node] = mesh->nodes[domain->nodes.global[node]];
    return EH_OK;
}

void eh_subdomain_destroy(eh_subdomain *domain) {
    eh_numbering_destroy(&domain->nodes);
    eh_numbering_destroy(&domain->edges);
    eh_numbering_destroy(&domain->cells);
    free(domain->positions);
    free(domain->corners);
    free(domain->cell_regions);
    free(domain->edge_ends);
    free(domain->cell_edges);
    *domain = (eh_subdomain){0};
}
