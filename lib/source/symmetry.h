/* Does the source have the symmetry that the boundaries imply? */
#pragma once

#include "source/boundary.h"
#include "source/emitter.h"
#include "source/schedule.h"

/* Warn of each pec face set that the source's field crosses, and each pmc set that it runs along.
 */
void eh_warn_of_asymmetry(const eh_mesh *mesh, const eh_boundaries *boundaries,
                          const eh_emitters *emitters, const eh_schedule *schedule);
