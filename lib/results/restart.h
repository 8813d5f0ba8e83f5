/* The group /restart of a heat file: all that a run needs to go on, beyond its stored states.
 * Writing is collective, and uses only the first rank's `file`. */
#pragma once

#include "coupling/heating.h"
#include "io/hdf.h"

/* `marks` are the run's own, brought up to date. */
void eh_restart_write(const eh_heating *heating, eh_progress_marks marks, eh_hdf *file);

/* The temperatures, the marks, the extremes and the forecast, but not the field. The run must have
 * its history. */
eh_status eh_restart_read(eh_heating *heating, eh_hdf *file);

/* A dataset with a value for each point of the run's H1 space, or NULL. The caller frees it. */
double *eh_restart_points_read(const eh_heating *heating, eh_hdf *file, const char *name);

/* NULL if the file is damaged. The caller frees them. */
eh_progress_marks *eh_marks_read(eh_hdf *file);

/* The highest temperature [K] after any step of a run over time, stored or not. */
double eh_hottest_read(eh_hdf *file);
