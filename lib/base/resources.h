/* The memory that this process may use. */
#pragma once

#include <stdbool.h>

/* The least of the machine's memory with its swap, and the limit on the process [bytes]. */
double eh_memory_at_hand(void);

/* Whether the last call failed for want of memory, or the process is close to its limit. Safe in
 * a signal handler. */
bool eh_is_memory_short(void);

/* Under a limit, let all threads allocate from one arena. Each would otherwise try in vain to map
 * its own, at every allocation. */
void eh_use_one_arena_if_limited(void);

/* Whether `ulimit -v` or `ulimit -d` is in force. */
bool eh_has_memory_limit(void);

/* For a loop that makes and frees the same arrays: keep their memory, and so save its page faults.
 */
void eh_keep_freed_memory(void);
