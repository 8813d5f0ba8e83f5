/* The surfaces of a builder of right-handed tetrahedra, or of a section, which has no shells. */
#pragma once

#include "mesh/builder/builder.h"

typedef struct {
    eh_face face;          /* it points out of `inner` */
    eh_index inner, outer; /* regions; `outer` is EH_NONE if no cell lies beyond */
    eh_index shell;        /* for such a face, the connected surface that it is in */
} eh_facet;

typedef struct {
    eh_index first_facet;
    double volume; /* that it encloses [m^3]: negative for the wall of a cavity */
} eh_closed_shell;

typedef struct {
    eh_index count, shell_count;
    eh_facet *facets;
    eh_closed_shell *shells;
} eh_outline;

/* `outline` starts zeroed, and the caller destroys it. It refers to the builder's nodes. */
eh_status eh_outline_create(eh_outline *outline, const eh_mesh_builder *builder);
void eh_outline_destroy(eh_outline *outline);

/* Add faces that enclose a volume, as one more closed shell with no region. */
void eh_outline_add_shell(eh_outline *outline, const eh_mesh_builder *builder, int set);

/* Some point on a shell. */
eh_vec3 eh_shell_point(const eh_outline *outline, const eh_vec3 *nodes, eh_index shell);

bool eh_shell_encloses(const eh_outline *outline, const eh_vec3 *nodes, eh_index shell,
                       eh_vec3 point);
