/* The vector fields that follow from a stored solution. */
#pragma once

#include "field/solution_file.h"

typedef enum { EH_B, EH_H, EH_E, EH_J, EH_VECTOR_QUANTITY_COUNT } eh_quantity;

extern const char *const eh_quantity_names[EH_VECTOR_QUANTITY_COUNT];

/* Real and imaginary parts. */
typedef struct {
    eh_vec3 part[2];
} eh_phasor;

/* The mean over a cell. E is 0 outside conductors, where the model does not determine it. */
eh_phasor eh_cell_phasor(const eh_mesh *mesh, const eh_stored_solution *fields,
                         eh_quantity quantity, eh_index cell);
