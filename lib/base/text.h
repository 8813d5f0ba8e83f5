/* Strings and numbers in text. Every returned `char *` belongs to the caller. */
#pragma once

#include "base/status.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

char *eh_text_copy(const char *text);
char *eh_text_copy_part(const char *text, size_t length);
char *eh_format(const char *format, ...) EH_PRINTF(1);
char *eh_format_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* Add to `*list`, which may be NULL, with `separator` in front unless it is the first item. */
void eh_text_join(char **list, const char *separator, const char *format, ...) EH_PRINTF(3);

/* A copy with control characters replaced, so that users' names cannot steer a terminal. */
char *eh_text_printable(const char *text);

/* Cut white space off both ends, in place. */
char *eh_text_trim(char *text);

/* The next line of `*cursor`, ended in place, or NULL after the last one. */
char *eh_text_next_line(char **cursor);

bool eh_text_equal(const char *a, const char *b);
bool eh_text_equal_any_case(const char *a, const char *b);
bool eh_text_ends_with(const char *text, const char *ending);
bool eh_text_is_digits(const char *text);

/* `list` has words between spaces. One that ends in * stands for all that start so. */
bool eh_text_is_among(const char *name, const char *list);

/* Read a finite decimal number (1e5 and 1.0d5 too) at the start of `text`.
 * Returns what follows it, or NULL if there is no number. */
const char *eh_scan_number(const char *text, double *value);
/* The same, for text that must hold nothing else. */
bool eh_parse_number(const char *text, double *value);

/* Without the noise in its last digit, so that 3 × 0.1 is the same number as 0.3. */
double eh_round_to_decimal(double value);

/* The search for the valid spelling nearest to `word`: offer each candidate, then read `best`. */
typedef struct {
    const char *word;
    const char *best; /* NULL if nothing is close */
    size_t distance;
} eh_spelling;

void eh_spelling_offer(eh_spelling *spelling, const char *candidate);
