/* From a `mesh` section of a case to a finished mesh. */
#pragma once

#include "config/case.h"
#include "mesh/conductor.h"

/* Refuse a section whose file is missing or of an unknown format. */
eh_status eh_mesh_check_file(const eh_case *settings, const eh_node *section);

/* `for_field` asks for tetrahedra only, and numbers their edges. */
eh_status eh_mesh_import(eh_mesh *mesh, const eh_case *settings, const eh_node *section,
                         bool for_field);

/* The file of a coil with `shape: mesh`. */
eh_status eh_conductor_import(eh_conductor *conductor, const eh_case *settings,
                              const eh_node *coil);
