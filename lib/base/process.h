/* Running other programs. */
#pragma once

#include "base/status.h"

/* A command line. It owns its words. */
typedef struct {
    char **words;
    int count;
} eh_words;

void eh_words_add(eh_words *line, const char *format, ...) EH_PRINTF(2);
/* Unless it is there. Returns the copy that is kept. */
const char *eh_words_add_once(eh_words *words, const char *word);
void eh_words_destroy(eh_words *line);

/* The path of a program that lies beside this one. The caller frees it. */
char *eh_sibling_program(const char *name);

/* Run a program with its standard output dropped, passing on any signal to stop. If it fails, it
 * has given its own message: the status is its exit status, and the recorded message is empty. */
eh_status eh_process_run(const eh_words *line);
