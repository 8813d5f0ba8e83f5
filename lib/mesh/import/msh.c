#include "mesh/import/msh.h"

#include "base/encoding.h"
#include "base/text.h"
#include "mesh/import/gmsh_model.h"
#include "mesh/import/gmsh_session.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_SECTION_NAME = 64 };

static const char header[] = "$MeshFormat";

/* The header's second line is "version is_binary size". */
static bool read_header(const char *text, double *version, double *is_binary) {
    if (strncmp(text, header, sizeof header - 1) != 0) return false;
    text += sizeof header - 1;
    text = eh_scan_number(text + strspn(text, " \t\r\n"), version);
    return text && eh_scan_number(text + strspn(text, " \t"), is_binary);
}

static size_t line_at(const eh_bytes *bytes, const char *at) {
    size_t line = 1;
    for (const char *before = bytes->data; before < at; before++) line += *before == '\n';
    return line;
}

/* Every $Section needs its $EndSection. */
static eh_status check_sections(const eh_bytes *bytes) {
    const char *const end = bytes->data + bytes->size;
    bool has_elements = false;
    for (const char *at = bytes->data; (at = memchr(at, '$', (size_t)(end - at)));) {
        int length = 0;
        while (length < LONGEST_SECTION_NAME && isalnum((unsigned char)at[1 + length])) length++;
        EH_AUTO char *const closing = eh_format("$End%.*s", length, at + 1);
        const char *const found = memmem(at + 1, (size_t)(end - at - 1), closing, strlen(closing));
        if (!found)
            return EH_REFUSE("the file is cut off: the section $%.*s from line %zu has no %s; copy "
                             "or export it again",
                             length, at + 1, line_at(bytes, at), closing);
        has_elements |= eh_text_equal(closing, "$EndElements");
        at = found + 1;
    }
    return has_elements ? EH_OK
                        : EH_REFUSE("the file has no $Elements section, so it is cut off or has no "
                                    "volume cells; mesh in 3D and export it again");
}

/* Gmsh looks at the first line only, and would run a file that began with a blank one. */
static void drop_leading_space(eh_bytes *bytes) {
    const size_t blank = strspn(bytes->data, " \t\n");
    bytes->size -= blank;
    memmove(bytes->data, bytes->data + blank, bytes->size + 1);
}

eh_status eh_msh_screen(eh_bytes *bytes) {
    double version = 0, is_binary = 0;
    if (!read_header(bytes->data, &version, &is_binary) || is_binary == 0) {
        const bool is_text = eh_decode_text(bytes) == EH_OK;
        if (is_text) drop_leading_space(bytes);
        if (!is_text || !read_header(bytes->data, &version, &is_binary))
            return EH_REFUSE("this is not a Gmsh mesh, or it is cut off: it must be text or binary "
                             "that starts with $MeshFormat and a version; save it from Gmsh as MSH "
                             "4.1 or 2.2, or name a script .geo");
    }
    if (version < 2 || version >= 5)
        return EH_REFUSE("MSH version %g is not supported; save the mesh as MSH 4.1 or 2.2",
                         version);
    return check_sections(bytes);
}

eh_status eh_msh_read(eh_draft *draft, const char *path) {
    EH_SCOPED(eh_bytes_destroy) eh_bytes bytes = {0};
    EH_TRY(eh_file_read(path, SIZE_MAX, &bytes));
    EH_TRY(eh_msh_screen(&bytes));
    EH_SCOPED(eh_gmsh_stop) eh_gmsh gmsh = {0};
    EH_TRY(eh_gmsh_start(&gmsh, path, NULL, 0));
    EH_TRY(eh_gmsh_merge_bytes(bytes.data, bytes.size,
                               "the mesh file is damaged, so export it again"));
    eh_bytes_destroy(&bytes);
    return eh_gmsh_extract(draft);
}
