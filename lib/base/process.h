/* Running other programs, and being stopped. */
#pragma once

#include "base/words.h"

/* The path of a program that lies beside this one. The caller frees it. */
char *eh_sibling_program(const char *name);

/* Run a program with its standard output dropped, passing on any signal to stop. If it fails, it
 * has given its own message: the status is its exit status, and the recorded message is empty. */
eh_status eh_process_run(const eh_words *line);

/* Handle the signals that ask a program to stop, but for those that it was told to ignore. */
void eh_catch_stop_signals(void (*handler)(int));
