/* Gmsh's .geo scripts. */
#pragma once

#include "config/node.h"
#include "mesh/import/gmsh_session.h"

/* Start Gmsh, and run a script with the values in the map `parameters`. */
eh_status eh_geo_open(eh_gmsh *gmsh, const char *path, const eh_node *parameters);
