/* From a `mesh` section of a case to a finished mesh. */
#pragma once

#include "config/case.h"
#include "mesh/mesh.h"

/* Refuse a section whose file is missing or of an unknown format. */
eh_status eh_mesh_check_file(const eh_case *settings, const eh_node *section);

/* `for_field` asks for tetrahedra only, and numbers their edges. */
eh_status eh_mesh_import(eh_mesh *mesh, const eh_case *settings, const eh_node *section,
                         bool for_field);
