/* From a file's coordinates to the model's, in metres. */
#pragma once

#include "config/node.h"
#include "mesh/import/draft.h"

typedef struct {
    double scale;
    eh_vec3 angles;
} eh_placement;

/* From a section's keys, and what the reader of the draft has found in the file. */
eh_status eh_placement_create(eh_placement *placement, const eh_node *section,
                              const eh_draft *draft);

eh_vec3 eh_place(const eh_placement *placement, eh_vec3 point);
eh_vec3 eh_unplace(const eh_placement *placement, eh_vec3 point);
void eh_place_draft(const eh_placement *placement, eh_draft *draft);
