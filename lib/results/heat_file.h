/* What a heating run writes. Writing is collective, and uses only the first rank's `file`. */
#pragma once

#include "coupling/heating.h"
#include "io/store.h"

/* Store the present state as the next output time, and add it to the history. */
eh_status eh_heat_state_write(eh_heating *heating, eh_hdf *file);

/* All that is not written as the run goes, with what it needs to be resumed. */
eh_status eh_heat_ending_write(const eh_heating *heating, eh_hdf *file);
