#include "field/preconditioner.h"

#include "base/log.h"
#include "base/phases.h"

/* It serves while the media stay within one factor of its own, and a frequency within the other. */
static const double widest_drift = 1.3, widest_reach = 3.5;

bool eh_preconditioner_serves(const eh_preconditioner *self, eh_shift shift) {
    const double reach =
        shift.form == EH_REAL_SHIFT || self->expert.method ? widest_drift : widest_reach;
    return self->exists && self->made_for.form == shift.form && self->drift <= widest_drift &&
           shift.rate <= reach * self->made_for.rate && self->made_for.rate <= reach * shift.rate;
}

eh_status eh_preconditioner_update(eh_preconditioner *self, const eh_operator *edges,
                                   eh_shift shift) {
    EH_PHASE(EH_PRECONDITIONER);
    if (eh_preconditioner_serves(self, shift)) {
        if (shift.form != EH_REAL_SHIFT && !self->expert.method)
            eh_auxiliary_retune(&self->own, shift.rate);
        return EH_OK;
    }
    eh_progress("setting up the preconditioner");
    eh_preconditioner_destroy(self);
    *self = (eh_preconditioner){.exists = true, .made_for = shift, .drift = 1};
    return eh_expert_is_wanted() ? eh_expert_create(&self->expert, edges->system, shift.rate)
                                 : eh_auxiliary_create(&self->own, edges, shift);
}

void eh_preconditioner_destroy(eh_preconditioner *self) {
    eh_auxiliary_destroy(&self->own);
    eh_expert_destroy(&self->expert);
    self->exists = false;
}

eh_status eh_preconditioner_apply(const eh_preconditioner *self, const eh_pair *residual,
                                  eh_pair *result) {
    return self->expert.method ? eh_expert_apply(&self->expert, residual, result)
                               : eh_auxiliary_apply(&self->own, residual, result);
}
