/* The parts of the source that each have an amplitude: the uniform field, then each coil.
 * Their fields are for 1 A/m or 1 A. */
#pragma once

#include "config/node.h"
#include "source/loop.h"

typedef struct {
    const eh_node *settings; /* where the case defines it */
    eh_vec3 uniform;
    int loop_count;
    eh_loop *loops;
} eh_emitter;

typedef struct {
    int count;
    eh_emitter *items;
} eh_emitters;

/* From a resolved `source` section, which must outlive them. */
void eh_emitters_create(eh_emitters *emitters, const eh_node *source);
void eh_emitters_destroy(eh_emitters *emitters);

/* H [A/m] */
eh_vec3 eh_emitter_field(const eh_emitter *emitter, eh_vec3 point);

/* From the nearest wire; infinite if there is none. */
double eh_emitter_distance(const eh_emitter *emitter, eh_vec3 point);

/* A cell that a wire passes through or touches, or EH_NONE. */
eh_index eh_emitter_find_cell(const eh_emitter *emitter, const eh_mesh *mesh);
