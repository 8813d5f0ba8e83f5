/* What a heating run writes, and how it is taken up again. All calls are collective.
 *
 * A checkpoint is a whole heat file, OUTPUT.checkpoint, of the run so far. So a killed run and a
 * finished one resume in the same way. */
#pragma once

#include "heat/heating.h"

/* Start the output, and if `resume` take up the checkpoint or else the finished output. */
eh_status eh_record_begin(eh_heating *heating, bool resume);

/* Store the present state as the next output time. */
eh_status eh_record_state(eh_heating *heating);

eh_status eh_record_checkpoint(eh_heating *heating);

/* Put the output in place, and remove the checkpoint. */
eh_status eh_record_finish(eh_heating *heating);
