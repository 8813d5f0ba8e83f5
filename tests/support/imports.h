/* Decks translated in memory, for the unit tests and the fuzzers. */
#pragma once

#include "base/status.h"
#include "config/case.h"

/* On success `*settings` is the written case, read back and resolved. The process aborts if that
 * fails. Every mesh of a Truchas deck has the blocks 1 and 2 and the face sets 1 and 2, and one
 * whose name holds "air" has the block 3 too. */
eh_status import_truchas(const char *text, bool skips_unsupported, eh_case *settings);

/* The deck's solids and shells are drafted too. */
eh_status import_calculix(const char *text, bool skips_unsupported, eh_case *settings);
