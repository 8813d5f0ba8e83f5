#include "mesh/import/cad.h"

#include "base/encoding.h"
#include "base/text.h"
#include "config/formats.h"
#include "config/units.h"
#include "mesh/import/gmsh_session.h"

#include <ctype.h>
#include <gmshc.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 30 };

static const char remedy[] = "export the parts again, as solids";

/* The word after `opening` in a statement, in lower case and after any quote or dot. */
static char *word_after(const char *statement, const char *opening) {
    const char *at = strstr(statement, opening);
    if (!at) return NULL;
    at += strlen(opening);
    at += strspn(at, " \t\n('.");
    char *const word = eh_text_copy_part(at, strcspn(at, "'.,$"));
    for (char *letter = word; *letter; letter++) *letter = (char)tolower((unsigned char)*letter);
    return word;
}

/* A unit like the inch is defined from an SI unit, which then is in the file too. */
double eh_step_unit(const char *text) {
    double metric = 0;
    for (const char *at = text; (at = strstr(at, "LENGTH_UNIT"));) {
        const char *start = at;
        while (start > text && start[-1] != ';') start--;
        at += strcspn(at, ";");
        EH_AUTO char *const statement = eh_text_copy_part(start, (size_t)(at - start));
        EH_AUTO char *const name = word_after(statement, "CONVERSION_BASED_UNIT");
        EH_AUTO char *const prefix = word_after(statement, "SI_UNIT");
        EH_AUTO char *const unit =
            name ? eh_text_copy(name) : eh_format("%smeter", prefix ? prefix : "?");
        double length = 1;
        if (eh_convert_unit(unit, "m", &length) != EH_OK) continue;
        if (name) return length;
        if (metric == 0) metric = length;
    }
    return metric;
}

static eh_status check_text(const char *text, bool is_step) {
    if (!is_step)
        return strstr(text, "CASCADE Topology")
                   ? EH_OK
                   : EH_REFUSE(
                         "this is not a BREP file of OpenCASCADE in text form; export it as STEP");
    if (!strstr(text, "ISO-10303-21"))
        return EH_REFUSE(
            "this is not a STEP file: it must start with ISO-10303-21; export it again");
    if (!strstr(text, "END-ISO-10303-21"))
        return EH_REFUSE(
            "the file is cut off: it has no END-ISO-10303-21; copy or export it again");
    return EH_OK;
}

eh_status eh_cad_load(const char *path, double *stated_unit) {
    const bool is_step = eh_format_of(path) == EH_STEP;
    EH_SCOPED(eh_bytes_destroy) eh_bytes text = {0};
    EH_TRY(eh_file_read(path, LARGEST_FILE, &text));
    EH_TRY(eh_decode_text(&text));
    EH_TRY(check_text(text.data, is_step));
    *stated_unit = is_step ? eh_step_unit(text.data) : 0;
    if (is_step && *stated_unit == 0)
        return EH_REFUSE("the file states no unit of length that is known; export it again in mm");
    EH_SCOPED(eh_memory_file_destroy) eh_memory_file file = {0};
    EH_TRY(eh_memory_file_create(&file, text.data, text.size));
    EH_GMSH_AUTO int *shapes = NULL;
    int code = 0;
    gmshModelOccImportShapes(file.path, &shapes, &(size_t){0}, 1, is_step ? "step" : "brep", &code);
    EH_TRY(eh_gmsh_check(code, remedy));
    gmshModelOccSynchronize(&code);
    EH_TAGS solids = eh_gmsh_list(gmshModelGetEntities, EH_VOLUME);
    EH_TRY(eh_gmsh_check(code, remedy));
    return solids.count > 0 ? EH_OK
                            : EH_REFUSE("the file holds no solid, only surfaces or curves; close "
                                        "them in the CAD program, and %s",
                                        remedy);
}
