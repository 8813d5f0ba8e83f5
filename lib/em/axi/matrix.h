/* The matrix of a section at one shift, assembled and factored. The air and the constant materials
 * are condensed out, so that a change of the others costs only their own share. */
#pragma once

#include "em/axi/system.h"
#include "linalg/supernodal.h"

/* It starts zeroed. */
typedef struct {
    eh_supernodal factors;
    size_t *cell_entries; /* where each entry of each cell's lower triangle goes */
    eh_shift shift;       /* and the media, as they were condensed */
    eh_medium *condensed_media;
} eh_axi_matrix;

/* `media` and `tangents` are over the quadrature points, and the latter may be NULL. Only
 * the system's own media get its mixed elements. Collective. */
eh_status eh_axi_matrix_factor(eh_axi_matrix *matrix, const eh_axi_system *system,
                               const eh_medium *media, const eh_tangent *tangents, eh_shift shift);
void eh_axi_matrix_destroy(eh_axi_matrix *matrix);
