/* Geometries that are yet to be meshed: .geo scripts, STEP and BREP. */
#pragma once

#include "config/node.h"
#include "mesh/import/draft.h"
#include "mesh/import/gmsh_session.h"

/* Start Gmsh with the geometry as its model. With `is_bare` a script is treated as CAD always is:
 * its solids are named and joined. The draft gets only what the file says of its scale. */
eh_status eh_geometry_open(eh_gmsh *gmsh, eh_draft *draft, const char *path, const eh_node *section,
                           bool is_bare);

/* Mesh the model with the sizes that are in force, in the file's coordinates. */
eh_status eh_geometry_mesh(eh_draft *draft);

/* Let the curvature alone choose the sizes, so that an edge turns by this angle [rad]. */
void eh_geometry_follow_curvature(double turn);

/* Whether the script has meshed the model, or says how large its cells are. */
bool eh_geometry_has_sizes(const char *path);
