/* One rank's piece of a mesh: a range of nodes, and every cell that touches one of them.
 * An edge or a cell belongs to the owner of its lowest node. So each rank can sum the rows of
 * its own nodes and edges with no messages. All indices in it are local. */
#pragma once

#include "fem/numbering.h"
#include "mesh/mesh.h"

typedef struct {
    eh_numbering nodes, edges, cells;
    eh_vec3 *positions;
    eh_cell *corners;
    eh_index *cell_regions;
    eh_edge *edge_ends;        /* only of the field mesh */
    eh_cell_edges *cell_edges; /* likewise */
} eh_subdomain;

/* The mesh's own partitions if they can be dealt out evenly, else equal ranges of nodes. */
eh_index eh_first_node_of(const eh_mesh *mesh, int rank);

/* Read this rank's piece of the field mesh, and no more. Collective. */
eh_status eh_subdomain_read(eh_subdomain *domain, eh_hdf *file);
/* Take it from a mesh in memory, without edges. Collective. */
eh_status eh_subdomain_create(eh_subdomain *domain, const eh_mesh *mesh);
void eh_subdomain_destroy(eh_subdomain *domain);
