/* What eh-import and eh-run do with a deck. */
#pragma once

#include "base/options.h"

#define EH_SKIP_OPTION                                                                             \
    { "skip-unsupported", 0, NULL, "import a deck without the physics that Eddyheat lacks" }

/* Write the case for the deck in the one operand, and print its path. */
eh_status eh_import_deck(const eh_arguments *arguments);
