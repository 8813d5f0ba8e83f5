/* The size that cells should have at each point: small at the parts' surfaces, more so where the
 * skin is thin or a coil is near, and growing with the distance from there. */
#pragma once

#include "mesh/box_tree.h"
#include "mesh/import/draft.h"
#include "meshing/demands.h"
#include "meshing/refine.h"

/* What one level of mesh.accuracy allows. */
typedef struct {
    double per_skin_depth, per_coil_distance, per_part_size, per_mesh_size; /* sizes of a cell */
    double growth;                                                          /* per distance */
    double turn;       /* of an edge on a curved surface [rad] */
    double most_cells; /* beyond this, the cells at the parts grow */
} eh_fineness;

eh_fineness eh_fineness_of(const eh_node *section);

typedef struct {
    eh_vec3 (*triangles)[3];
    eh_box_tree tree;
    double skin_depth, size, coil_distance;
} eh_sized_part;

typedef struct {
    eh_fineness fineness;
    eh_demands demands;
    eh_box_tree wire_tree;
    int part_count;
    eh_sized_part *parts;
    double largest, coarsening;
} eh_sizes;

/* `draft` shows where the parts are. Its tetrahedra may be coarse. */
eh_status eh_sizes_create(eh_sizes *sizes, const eh_case *settings, eh_fineness fineness,
                          const eh_draft *draft);
void eh_sizes_destroy(eh_sizes *sizes);

double eh_size_at(const eh_sizes *sizes, eh_vec3 point);

eh_ruler eh_size_ruler(const eh_sizes *sizes);
eh_ruler eh_curvature_ruler(const eh_fineness *fineness);

/* For the meshing that follows in this use of Gmsh. */
void eh_sizes_give_to_gmsh(eh_sizes *sizes);
