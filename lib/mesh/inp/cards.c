#include "mesh/inp/cards.h"

#include "base/encoding.h"
#include "base/text.h"
#include "config/script.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = INT32_MAX, DEEPEST_INCLUDE = 16, MOST_FILES = 10000 };

bool eh_card_is(const eh_card *card, const char *keyword) {
    return eh_text_equal(card->keyword, keyword);
}

static eh_field_text squeezed(const char *text, size_t length) {
    eh_field_text field = {{0}};
    for (size_t i = 0, kept = 0; i < length && kept + 1 < sizeof field.text; i++)
        if (!isspace((unsigned char)text[i]) && text[i] != '"') field.text[kept++] = text[i];
    return field;
}

int eh_row_length(const eh_row *row) {
    int length = 0, index = 0;
    for (const char *at = row->text; *at; at++) {
        index += *at == ',';
        if (*at != ',' && !isspace((unsigned char)*at)) length = index + 1;
    }
    return length;
}

static const char *field_start(const eh_row *row, int index) {
    const char *at = row->text;
    for (; index > 0 && *at; at++) index -= *at == ',';
    return at;
}

eh_field_text eh_row_field(const eh_row *row, int index) {
    const char *const at = field_start(row, index);
    return squeezed(at, strcspn(at, ","));
}

/* Blanks within a number would run two of them together. */
static bool has_inner_blank(const eh_row *row, int index) {
    const char *at = field_start(row, index);
    at += strspn(at, " \t");
    at += strcspn(at, " \t,");
    at += strspn(at, " \t");
    return *at && *at != ',';
}

eh_status eh_row_number(const eh_row *row, int index, double *value) {
    const eh_field_text field = eh_row_field(row, index);
    if (!*field.text || (!has_inner_blank(row, index) && eh_parse_number(field.text, value)))
        return EH_OK;
    return EH_REFUSE_ROW(
        row,
        "entry %d of \"%.80s\" is not a number; write one like 1.5e-3, with commas between entries",
        index + 1, row->text);
}

eh_status eh_row_id(const eh_row *row, int index, eh_index *id) {
    double value = 0;
    EH_TRY(eh_row_number(row, index, &value));
    if (value < 1 || value > INT32_MAX || value != floor(value))
        return EH_REFUSE_ROW(row, "entry %d of \"%.80s\" must be a whole number from 1 up",
                             index + 1, row->text);
    *id = (eh_index)value;
    return EH_OK;
}

static bool find_parameter(const eh_card *card, const char *name, eh_field_text *value) {
    const size_t length = strlen(name);
    for (int i = 1; i < EH_MOST_FIELDS; i++) {
        const eh_field_text field = eh_row_field(&card->head, i);
        if (strncasecmp(field.text, name, length) != 0 ||
            (field.text[length] && field.text[length] != '='))
            continue;
        const char *const rest = field.text + length + (field.text[length] == '=');
        *value = squeezed(rest, strlen(rest));
        return true;
    }
    return false;
}

bool eh_card_has(const eh_card *card, const char *name) {
    return find_parameter(card, name, &(eh_field_text){{0}});
}

eh_field_text eh_card_value(const eh_card *card, const char *name) {
    eh_field_text value = {{0}};
    find_parameter(card, name, &value);
    return value;
}

eh_status eh_card_number(const eh_card *card, const char *name, double *value) {
    const eh_field_text field = eh_card_value(card, name);
    if (!eh_card_has(card, name) || eh_parse_number(field.text, value)) return EH_OK;
    return EH_REFUSE_ROW(&card->head, "%s=%s is not a number; write one like 1.5e-3", name,
                         field.text);
}

static eh_card card_of(eh_row head) {
    eh_card card = {.head = head};
    const eh_field_text first = eh_row_field(&head, 0);
    for (size_t i = 1; first.text[i]; i++)
        card.keyword[i - 1] = (char)toupper((unsigned char)first.text[i]);
    return card;
}

static eh_status add_file(eh_cards *deck, const char *path, int depth);

static eh_status include(eh_cards *deck, const eh_row *head, int depth) {
    if (depth >= DEEPEST_INCLUDE || deck->files.count >= MOST_FILES)
        return EH_REFUSE_ROW(head,
                             "*INCLUDE goes beyond the limit of %d levels and %d files; check that "
                             "no file includes itself",
                             DEEPEST_INCLUDE, MOST_FILES);
    EH_AUTO char *const path = eh_included_path(head->text, deck->files.words[0], head->file);
    if (!path) return EH_REFUSE_ROW(head, "*INCLUDE names no file; add INPUT=FILE");
    return eh_error_context(add_file(deck, path, depth + 1), "%s:%d", head->file, head->line);
}

/* Of the text and the file that were added last. */
static eh_status add_rows(eh_cards *deck, int depth) {
    eh_row row = {.file = deck->files.words[deck->files.count - 1]};
    char *cursor = deck->texts.words[deck->texts.count - 1];
    for (char *line; (line = eh_text_next_line(&cursor));) {
        row.line++;
        row.text = eh_text_trim(line);
        if (!*row.text || strncmp(row.text, "**", 2) == 0) continue;
        if (*row.text != '*') {
            eh_card *const last = deck->count > 0 ? &deck->cards[deck->count - 1] : NULL;
            if (last) EH_PUSH(last->rows, last->row_count, row);
            continue;
        }
        const eh_card card = card_of(row);
        if (eh_card_is(&card, "INCLUDE"))
            EH_TRY(include(deck, &row, depth));
        else
            EH_PUSH(deck->cards, deck->count, card);
    }
    return EH_OK;
}

static eh_status add_file(eh_cards *deck, const char *path, int depth) {
    EH_SCOPED(eh_bytes_destroy) eh_bytes text = {0};
    EH_TRY(eh_read_text(path, LARGEST_FILE, &text));
    eh_words_add(&deck->files, "%s", path);
    EH_PUSH(deck->texts.words, deck->texts.count, text.data);
    text.data = NULL;
    return add_rows(deck, depth);
}

eh_status eh_cards_read(eh_cards *deck, const char *path) {
    return add_file(deck, path, 0);
}

eh_status eh_cards_parse(eh_cards *deck, const char *text, const char *origin) {
    eh_words_add(&deck->files, "%s", origin);
    eh_words_add(&deck->texts, "%s", text);
    return add_rows(deck, DEEPEST_INCLUDE);
}

void eh_cards_destroy(eh_cards *deck) {
    for (eh_index i = 0; i < deck->count; i++) free(deck->cards[i].rows);
    free(deck->cards);
    eh_words_destroy(&deck->files);
    eh_words_destroy(&deck->texts);
    *deck = (eh_cards){0};
}
