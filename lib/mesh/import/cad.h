/* STEP and BREP files. */
#pragma once

#include "base/status.h"

/* Add the file's solids to Gmsh's model. Those of a STEP file come in millimetres, and
 * `stated_unit` gets the length of its own unit. */
eh_status eh_cad_load(const char *path, double *stated_unit);

/* That length in metres, from the text of a STEP file, or 0. */
double eh_step_unit(const char *text);
