/* The one place where users' text files are decoded. */
#pragma once

#include "base/file.h"

/* Turn text as people save it into UTF-8 with LF line ends, in place. Handles a byte-order mark,
 * UTF-16, UTF-32, Windows-1252, and CRLF or CR. Refuses data that is not text. */
eh_status eh_decode_text(eh_bytes *bytes);

/* Read and decode a text file of at most `limit` bytes. It may be packed by gzip. */
eh_status eh_read_text(const char *path, size_t limit, eh_bytes *text);

/* A name from a binary file or the command line, as valid UTF-8. The caller frees it. */
char *eh_decode_name(const char *name);
