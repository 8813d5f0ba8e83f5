/* The cards of a CalculiX or Abaqus deck, with its *INCLUDE files in their places. */
#pragma once

#include "base/file.h"
#include "base/memory.h"
#include "base/words.h"

enum { EH_MOST_FIELDS = 32, EH_LONGEST_FIELD = 128 };

typedef struct {
    const char *text, *file;
    int line;
} eh_row;

typedef struct {
    char keyword[EH_LONGEST_FIELD]; /* in capitals, with no blanks and no star */
    eh_row head;
    eh_row *rows;
    eh_index row_count;
} eh_card;

/* It owns the text that its rows point into. */
typedef struct {
    eh_card *cards;
    eh_index count;
    eh_words files, texts;
} eh_cards;

eh_status eh_cards_read(eh_cards *deck, const char *path);

/* The same for decoded text, which may not include files. */
eh_status eh_cards_parse(eh_cards *deck, const char *text, const char *origin);
void eh_cards_destroy(eh_cards *deck);

bool eh_card_is(const eh_card *card, const char *keyword);

/* A field between commas, with no blanks. It is cut short if it is too long. */
typedef struct {
    char text[EH_LONGEST_FIELD];
} eh_field_text;

/* Empty fields at the end do not count. */
int eh_row_length(const eh_row *row);
eh_field_text eh_row_field(const eh_row *row, int index);

/* An empty field leaves `value` as it is. */
eh_status eh_row_number(const eh_row *row, int index, double *value);

/* A whole number from 1 up. */
eh_status eh_row_id(const eh_row *row, int index, eh_index *id);

/* `name` is in capitals, with no blanks. A parameter that is absent has the value "". */
bool eh_card_has(const eh_card *card, const char *name);
eh_field_text eh_card_value(const eh_card *card, const char *name);
eh_status eh_card_number(const eh_card *card, const char *name, double *value);

#define EH_REFUSE_ROW(row, ...)                                                                    \
    (eh_error_set(__VA_ARGS__), eh_error_context(EH_BAD_INPUT, "%s:%d", (row)->file, (row)->line), \
     EH_BAD_INPUT)
