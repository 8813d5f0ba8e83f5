/* Gmsh's .msh files. */
#pragma once

#include "base/file.h"
#include "mesh/import/draft.h"

eh_status eh_msh_read(eh_draft *draft, const char *path);

/* Make sure that `bytes` are a whole mesh file, which Gmsh will not take for a script.
 * A text file is decoded in place. */
eh_status eh_msh_screen(eh_bytes *bytes);
