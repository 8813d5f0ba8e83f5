/* A mesh in metres, with its regions, face sets and topology. It owns all its arrays.
 *
 * Nodes are in a cache-friendly order, partition by partition. Cells and edges are sorted by their
 * lowest node, so any range of nodes is a compact piece of the mesh. Cells are right-handed. */
#pragma once

#include "base/indices.h"
#include "base/vec3.h"
#include "mesh/geometry.h"
#include "mesh/groups.h"
#include "mesh/shape.h"

/* It runs from the lower node to the higher. */
typedef struct {
    eh_index node[2];
} eh_edge;

/* In the order of eh_tet_edge_corners, over the corners of eh_tet_rising. A triangle has three:
 * from each corner to the next, and then the same again. */
typedef struct {
    eh_index edge[6];
} eh_cell_edges;

/* A value for the side opposite each of those corners. */
typedef struct {
    eh_index side[4];
} eh_cell_sides;

/* A face points out of `inner`. `outer` is EH_NONE on the outer boundary. */
typedef struct {
    eh_index inner, outer;
} eh_face_cells;

typedef struct {
    eh_index set, face;
} eh_face_member;

typedef struct {
    eh_index node_count;
    eh_vec3 *nodes;
    int64_t *node_ids; /* as in the input file */

    eh_index cell_count;
    eh_cell *cells;
    int64_t *cell_ids;
    eh_index *cell_regions; /* positions in `regions` */
    eh_groups regions;

    /* Only the faces on the outer boundary, between regions, or in a face set. */
    eh_index face_count;
    eh_face *faces;
    eh_face_cells *face_cells;
    eh_groups face_sets;
    eh_index member_count;
    eh_face_member *members;

    /* Only in a mesh for the field or of second order, which is all tetrahedra. */
    eh_index edge_count;
    bool is_quadratic;
    eh_edge *edges;
    eh_cell_edges *cell_edges;
    eh_vec3 *midsides; /* at second order: the midside offsets [m], as in curved.h */

    /* Only in a mesh for the field. At second order the tables give the first of the two DOFs of
     * each edge and side, as in dofs.h. */
    eh_index dof_count;
    eh_index *edge_dofs;
    eh_cell_sides *side_dofs;

    /* Only in the section of an axisymmetric model, as in section.h. It is of second order, and the
     * field has a DOF at each of its points. */
    bool is_section;
    int axis;
    double angle;       /* of the sector that it stands for [rad] */
    double *flux_radii; /* of each point of a mesh for the field [m], as in fem/azimuthal.h */

    double copies; /* of it in the whole model, if symmetry has cut that down; else 0 */

    int partition_count;
    eh_index *partition_starts; /* the first node of each, then node_count */
} eh_mesh;

void eh_mesh_destroy(eh_mesh *mesh);

/* The bounding box of its nodes [m]. */
eh_box eh_mesh_box(const eh_mesh *mesh);

/* For each node, the cells that have it. The caller destroys the lists. */
eh_lists eh_node_cells(const eh_mesh *mesh);

/* Like `cell 17 of region "ball" (1) at (0.1, 0, 0.02) m`. The caller frees it. */
char *eh_cell_label(const eh_mesh *mesh, eh_index cell);

/* A tetrahedron is stored with rising corners, the last two swapped if that is right-handed. */
static inline eh_cell eh_tet_rising(const eh_cell *tet) {
    return tet->node[2] < tet->node[3] ? *tet : eh_cell_mirrored(tet);
}

/* The edge of a tetrahedron that joins two of its nodes, or EH_NONE. */
eh_index eh_cell_edge_between(const eh_mesh *mesh, eh_index cell, eh_index a, eh_index b);

static inline int eh_edges_in_cell(const eh_mesh *mesh) {
    return mesh->is_section ? 3 : 6;
}

/* A face's normal times its area, without its curvature. */
eh_vec3 eh_mesh_face_vector(const eh_mesh *mesh, const eh_face *face);

static inline bool eh_face_is_outer(const eh_mesh *mesh, eh_index face) {
    return mesh->face_cells[face].outer == EH_NONE;
}

static inline double eh_mesh_copies(const eh_mesh *mesh) {
    return eh_max(mesh->copies, 1);
}
