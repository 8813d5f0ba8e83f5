#include "config/script.h"

#include "base/encoding.h"
#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <string.h>

enum { LARGEST_SCRIPT = 256 << 20, MOST_FILES = 256 };

static size_t name_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
    return length;
}

/* The end of the name, string, comment or other character that starts at `at`. */
static const char *skip_token(const char *at) {
    if (name_length(at) > 0) return at + name_length(at);
    const char *closing = *at == '"' ? "\"" : NULL;
    if (at[0] == '/' && (at[1] == '/' || at[1] == '*')) closing = at[1] == '/' ? "\n" : "*/";
    if (!closing) return at + 1;
    const char *const found = strstr(at + 1, closing);
    return found ? found + strlen(closing) : at + strlen(at);
}

static bool is_token(const char *at, const char *word) {
    return name_length(at) == strlen(word) && strncmp(at, word, strlen(word)) == 0;
}

static bool read_script(const char *path, bool is_included, eh_bytes *text) {
    return (is_included || eh_text_ends_with(path, ".geo")) &&
           eh_read_text(path, LARGEST_SCRIPT, text) == EH_OK;
}

static void add_files(eh_words *files, const char *path, bool is_included) {
    eh_words_add(files, "%s", path);
    EH_SCOPED(eh_bytes_destroy) eh_bytes text = {0};
    if (!read_script(path, is_included, &text)) return;
    for (const char *at = text.data; *at && files->count < MOST_FILES; at = skip_token(at)) {
        const char *const quote =
            is_token(at, "Include") || is_token(at, "Merge") || is_token(at, "ShapeFromFile")
                ? strchr(at, '"')
                : NULL;
        if (!quote) continue;
        EH_AUTO char *const name = eh_text_copy_part(quote + 1, strcspn(quote + 1, "\""));
        EH_AUTO char *const beside = eh_path_beside(path, name);
        add_files(files, beside, is_token(at, "Include"));
    }
}

void eh_script_files(eh_words *files, const char *path) {
    add_files(files, path, false);
}

bool eh_script_uses(const char *path, const char *name) {
    EH_SCOPED(eh_words_destroy) eh_words files = {0};
    eh_script_files(&files, path);
    for (int i = 0; i < files.count; i++) {
        EH_SCOPED(eh_bytes_destroy) eh_bytes text = {0};
        if (!read_script(files.words[i], true, &text)) continue;
        for (const char *at = text.data; *at; at = skip_token(at))
            if (is_token(at, name)) return true;
    }
    return false;
}
