/* The field's preconditioner, kept for as long as it serves. All calls are collective. */
#pragma once

#include "field/auxiliary.h"
#include "field/expert.h"

typedef struct {
    bool exists;
    eh_shift made_for;
    double drift; /* the factor by which the media may have changed since */
    eh_auxiliary own;
    eh_expert expert;
} eh_preconditioner;

/* Whether it would be kept for this shift. */
bool eh_preconditioner_serves(const eh_preconditioner *self, eh_shift shift);

/* Make it suit `edges`, which is assembled at `shift`. */
eh_status eh_preconditioner_update(eh_preconditioner *self, const eh_operator *edges,
                                   eh_shift shift);
void eh_preconditioner_destroy(eh_preconditioner *self);

eh_status eh_preconditioner_apply(const eh_preconditioner *self, const eh_pair *residual,
                                  eh_pair *result);
