/* hypre's auxiliary-space Maxwell preconditioner for K + s Mσ + s² Mε. */
#pragma once

#include "field/system.h"

#include <petscpc.h>

/* The coefficient of a cell's mass matrix at the shift s. */
static inline double eh_shifted_mass(const eh_medium *medium, double shift) {
    return shift * (medium->conductivity + shift * medium->permittivity);
}

/* Collective. Its PETSc options have the prefix "field_". */
eh_status eh_ams_configure(PC preconditioner, const eh_system *system, double shift);
