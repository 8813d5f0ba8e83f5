#include "mesh/gmsh/sewing.h"

#include "base/indices.h"
#include "base/key_map.h"

#include <gmshc.h>
#include <stdlib.h>

typedef struct {
    int tag, uses;
    eh_index face; /* the first that has it */
} curve_use;

/* Merges the faces that share a curve in the union-find forest `shells`, and returns all the
 * curves. The caller frees them. */
static curve_use *join_faces(const eh_tags *faces, eh_index *shells, eh_index *count) {
    EH_SCOPED(eh_key_map_destroy) eh_key_map places = {0};
    curve_use *curves = EH_NEW(curve_use, 1); /* never null, even without a curve */

    for (eh_index face = 0; face < (eh_index)faces->count; face++) {
        EH_TAGS own = eh_gmsh_boundary(EH_SURFACE, faces->items[face], false);
        for (size_t i = 0; i < own.count; i++) {
            eh_index *const place = eh_key_map_at(&places, (uint64_t)own.items[i]);
            if (*place == EH_NONE) {
                *place = *count;
                EH_PUSH(curves, *count, (curve_use){own.items[i], 0, face});
            }
            curves[*place].uses++;
            eh_set_merge(shells, face, curves[*place].face);
        }
    }
    return curves;
}

/* Whether a curve bounds an open shell. A seam is used twice by one face, and the edge at a pole
 * has no length. */
static bool is_free(const curve_use *curve) {
    double length = 0;
    if (curve->uses == 1) gmshModelOccGetMass(1, curve->tag, &length, &(int){0});
    return length > 0;
}

static int fill(int *faces, int count) {
    int code = 0;
    int shell = gmshModelOccAddSurfaceLoop(faces, (size_t)count, EH_ALL, 0, &code);
    return gmshModelOccAddVolume(&shell, 1, EH_ALL, &code);
}

void eh_fill_shells(const eh_tags *faces, int **solids, int *solid_count, int *open_count) {
    const eh_index face_count = (eh_index)faces->count;
    EH_AUTO eh_index *const shells = eh_identity(face_count);
    eh_index curve_count = 0;
    EH_AUTO const curve_use *const curves = join_faces(faces, shells, &curve_count);

    /* A shell is open if any of its curves is free. */
    EH_AUTO bool *const is_open = EH_NEW(bool, face_count);
    for (eh_index i = 0; i < curve_count; i++)
        is_open[eh_set_root(shells, curves[i].face)] |= is_free(&curves[i]);

    *open_count = 0;
    for (eh_index shell = 0; shell < face_count; shell++) {
        EH_AUTO int *members = NULL;
        int count = 0;
        for (eh_index face = shell; face < face_count; face++)
            if (eh_set_root(shells, face) == shell) EH_PUSH(members, count, faces->items[face]);

        if (is_open[shell]) {
            for (int i = 0; i < count; i++) eh_gmsh_remove(EH_SURFACE, members[i]);
            *open_count += count;
        } else if (count > 0) {
            EH_PUSH(*solids, *solid_count, fill(members, count));
        }
    }
}
