/* The check of em/truncation.h, on tetrahedra. */
#pragma once

#include "em/tet/excitation.h"
#include "em/truncation.h"

/* Those of this rank's own cells. */
typedef struct {
    eh_applied_faces faces;
    bool has_any; /* on any rank */
} eh_truncation_check;

void eh_truncation_check_create(eh_truncation_check *truncation, const eh_system *system,
                                const eh_submesh *boundary_mesh, const eh_source *source);
void eh_truncation_check_destroy(eh_truncation_check *truncation);

/* Collective. */
void eh_check_truncation(const eh_truncation_check *truncation, const eh_excitation *drive,
                         const eh_solution *solution);
