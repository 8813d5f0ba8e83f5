/* CalculiX and Abaqus decks, as meshes. */
#pragma once

#include "mesh/import/draft.h"
#include "mesh/inp/model.h"

/* The regions are the sets of the solid sections, or else of the *ELEMENT cards. All the air of an
 * electromagnetic deck is one region. The face sets are its surfaces, its sets of sheets with no
 * section, and its loads. A draft of a shell gets the coils. */
eh_status eh_inp_read(eh_draft *draft, const char *path);
eh_status eh_inp_draft(eh_draft *draft, const eh_inp_model *model);
