/* How the cells of a mesh connect. */
#pragma once

#include "mesh/builder/builder.h"

/* For each node, the other nodes of its cells in rising order: all, or only the higher ones. The
 * caller destroys the lists. */
eh_lists eh_node_neighbours(const eh_mesh *mesh, bool only_higher);

/* Find the faces on the outer boundary, between regions and in face sets. Refuses cells that
 * overlap, and a face set with a face that no cell has. */
eh_status eh_connect_faces(eh_mesh_builder *builder);

/* A builder that borrows all from another, but has its faces and no face sets. */
eh_status eh_face_view_create(eh_mesh_builder *view, const eh_mesh_builder *builder);
void eh_face_view_destroy(eh_mesh_builder *view);

/* Number the edges of a mesh of tetrahedra, or of a section. */
void eh_connect_edges(eh_mesh *mesh);
