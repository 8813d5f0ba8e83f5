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
    eh_edge *edge_ends;        /* NULL if the mesh has no edges */
    eh_cell_edges *cell_edges; /* likewise */
} eh_subdomain;

/* Collective. The mesh is not needed afterwards. */
eh_status eh_subdomain_create(eh_subdomain *domain, const eh_mesh *mesh);
void eh_subdomain_destroy(eh_subdomain *domain);
