#include "mesh/import/gmsh_names.h"

#include "base/text.h"
#include "base/words.h"
#include "mesh/import/gmsh_session.h"

#include <gmshc.h>
#include <stdlib.h>
#include <string.h>

/* What CAD programs write for a solid that nobody has named. */
static bool is_placeholder(const char *name) {
    return !*name || eh_text_is_digits(name) || strstr(name, "STEP translator") || *name == '=' ||
           eh_text_is_among(name, "Shapes SOLID COMPOUND ASSEMBLY NONE");
}

/* Gmsh gives the path through the assembly, like Shapes/press/die. */
static char *cad_name(int solid, size_t position) {
    EH_GMSH_AUTO char *path = NULL;
    gmshModelGetEntityName(EH_VOLUME, solid, &path, &(int){0});
    for (char *slash; path && (slash = strrchr(path, '/')); *slash = '\0')
        if (!is_placeholder(eh_text_trim(slash + 1))) return eh_text_copy(eh_text_trim(slash + 1));
    return eh_format("part%zu", position + 1);
}

void eh_gmsh_name_solids(void) {
    EH_TAGS groups = eh_gmsh_list(gmshModelGetPhysicalGroups, EH_VOLUME);
    EH_TAGS solids = eh_gmsh_list(gmshModelGetEntities, EH_VOLUME);
    EH_SCOPED(eh_words_destroy) eh_words names = {0};
    for (size_t i = 0; groups.count == 0 && i < solids.count; i++) {
        EH_AUTO char *const name = cad_name(solids.items[i], i);
        eh_words_add(&names, "%s", name);
    }
    for (int i = 0; i < names.count; i++) {
        int namesakes = 0, rank = 0, code = 0;
        for (int k = 0; k < names.count; k++) {
            namesakes += eh_text_equal(names.words[i], names.words[k]);
            if (k == i) rank = namesakes;
        }
        EH_AUTO char *const name =
            namesakes > 1 ? eh_format("%s_%d", names.words[i], rank) : eh_text_copy(names.words[i]);
        gmshModelAddPhysicalGroup(EH_VOLUME, &solids.items[i], 1, i + 1, &code);
        gmshModelSetPhysicalName(EH_VOLUME, i + 1, name, &code);
    }
}
