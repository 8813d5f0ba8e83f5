/* The sets of nodes, of elements and of faces in a deck. */
#pragma once

#include "mesh/inp/elements.h"

/* The position of the set that a parameter names, or EH_NONE if it is absent. */
eh_status eh_inp_open_set(eh_inp_mesh *mesh, eh_set_kind kind, const eh_card *card,
                          const char *parameter, int *set);
/* Unless it is in the set, or either is EH_NONE. */
void eh_inp_join(eh_inp_mesh *mesh, int set, eh_index member);

/* *NSET, *ELSET and *SURFACE, after the nodes and the elements. */
eh_status eh_inp_sets_read(eh_inp_mesh *mesh, const eh_cards *deck);

/* NULL if there is none. */
const eh_inp_set *eh_inp_find_set(const eh_inp_mesh *mesh, eh_set_kind kind, const char *name);

/* What a word stands for: a set, or the one member with that number, which `single` then holds. */
eh_status eh_inp_members(const eh_inp_mesh *mesh, eh_set_kind kind, const char *word,
                         const eh_row *place, eh_index *single, eh_inp_set *found);

/* From rows of a node or a set, and then a number. `values` spans the nodes. */
eh_status eh_inp_node_values(const eh_inp_mesh *mesh, const eh_card *card, double *values);
