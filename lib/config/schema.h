/* Validation against schemas/case.schema.json, which is built into the program. */
#pragma once

#include "config/node.h"

/* Check a case, and resolve it in place: keys and keywords get their standard spelling, numbers
 * are converted to SI units, and defaults are filled in. */
eh_status eh_schema_resolve(eh_node *root);

extern const char eh_case_schema_text[];
