/* ExodusII meshes, through netCDF. */
#pragma once

#include "mesh/import/draft.h"

/* Element blocks become regions, and side sets become face sets. */
eh_status eh_exodus_read(eh_draft *draft, const char *path);
