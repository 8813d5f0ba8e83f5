#include "config/formats.h"

#include "base/memory.h"
#include "base/text.h"

eh_file_format eh_format_of(const char *path) {
    static const struct {
        const char *ending;
        eh_file_format format;
    } known[] = {{".geo", EH_GEO},    {".step", EH_STEP},  {".stp", EH_STEP},    {".brep", EH_BREP},
                 {".msh", EH_MSH},    {".gen", EH_EXODUS}, {".exo", EH_EXODUS},  {".e", EH_EXODUS},
                 {".g", EH_EXODUS},   {".ex2", EH_EXODUS}, {".exii", EH_EXODUS}, {".inp", EH_DECK},
                 {".inp.gz", EH_DECK}};
    for (int i = 0; i < EH_COUNT(known); i++)
        if (eh_text_ends_with(path, known[i].ending)) return known[i].format;
    return EH_UNKNOWN_FORMAT;
}
