/* Text and bytes inside HTML and SVG. The caller frees each result. */
#pragma once

#include "base/file.h"

/* Valid in content and in quoted attributes, whatever the text holds. */
char *eh_markup_text(const char *text);

/* A URL that holds the bytes themselves. */
char *eh_data_url(const char *type, const eh_bytes *bytes);
