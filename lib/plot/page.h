/* An HTML page that needs no other file. All text is escaped on its way in. */
#pragma once

#include "base/json.h"
#include "draw/canvas.h"

#include <stdio.h>

/* It must stay where it was started. */
typedef struct {
    FILE *stream;
    eh_bytes file;
} eh_page;

eh_status eh_page_start(eh_page *page, const char *title);
void eh_page_destroy(eh_page *page);

/* Fill in `file`. */
eh_status eh_page_finish(eh_page *page);

/* `tag` may go on with attributes. */
void eh_page_element(const eh_page *page, const char *tag, const char *format, ...) EH_PRINTF(3);

/* Figures in large type, from a list of {"name", "value", "detail"}. */
void eh_page_cards(const eh_page *page, const json_t *cards);

/* A list of lists, of which the first holds the headings. It is taken over. */
void eh_page_table(const eh_page *page, json_t *rows);

/* Finish a canvas, and put it in. */
eh_status eh_page_picture(const eh_page *page, eh_canvas *canvas, const char *description);
