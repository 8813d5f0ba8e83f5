/* From Gmsh's current model to a draft. */
#pragma once

#include "mesh/import/draft.h"

/* Physical volumes become regions, and physical surfaces become face sets. */
eh_status eh_gmsh_extract(eh_draft *draft);

/* Whether the model has volume cells already. */
bool eh_gmsh_has_cells(void);

/* Refuse a model whose volumes are not each in exactly one physical group. */
eh_status eh_gmsh_check_groups(const eh_draft *draft);
