/* The coils among a deck's shells, and what drives them. */
#pragma once

#include "mesh/inp/model.h"

/* The model has its mesh, its sections and its loads. */
void eh_inp_find_coils(eh_inp_model *model);
