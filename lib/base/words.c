#include "base/words.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>

void eh_words_add(eh_words *words, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    EH_PUSH(words->words, words->count, eh_format_list(format, arguments));
    va_end(arguments);
}

const char *eh_words_add_once(eh_words *words, const char *word) {
    for (int i = words->count - 1; i >= 0; i--)
        if (eh_text_equal(words->words[i], word)) return words->words[i];
    eh_words_add(words, "%s", word);
    return words->words[words->count - 1];
}

void eh_words_destroy(eh_words *words) {
    for (int i = 0; i < words->count; i++) free(words->words[i]);
    free(words->words);
    *words = (eh_words){0};
}
