/* A list of strings, which it owns. It starts zeroed. */
#pragma once

#include "base/status.h"

typedef struct {
    char **words;
    int count;
} eh_words;

void eh_words_add(eh_words *words, const char *format, ...) EH_PRINTF(2);
/* Unless it is there. Returns the copy that is kept. */
const char *eh_words_add_once(eh_words *words, const char *word);
void eh_words_destroy(eh_words *words);
