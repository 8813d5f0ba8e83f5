/* What can be told of a Gmsh script without running it. */
#pragma once

#include "base/process.h"

#include <stdbool.h>

/* Add `path`, and for a .geo every file that it reads by a literal name, at any depth. */
void eh_script_files(eh_words *files, const char *path);

/* Whether the script, or one that it includes, uses a name. */
bool eh_script_uses(const char *path, const char *name);
