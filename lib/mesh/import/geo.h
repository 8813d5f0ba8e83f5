/* Gmsh's .geo scripts. */
#pragma once

#include "config/node.h"
#include "mesh/import/draft.h"

/* Run a script with the values in the map `parameters`, and mesh its volumes. */
eh_status eh_geo_read(eh_draft *draft, const char *path, const eh_node *parameters);
