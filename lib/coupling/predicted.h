/* The coupling of a periodic field by default: a predictor-corrector scheme of second order. The
 * heat equation runs on the forecast Joule heat. The next field solve shows how far that was off,
 * the temperatures are corrected for it, and the size of the correction sets the next spacing. All
 * calls are collective. */
#pragma once

#include "coupling/march.h"

/* Make the Joule heat fit the present time and interval, and start the forecast from it. */
eh_status eh_predicted_start(const eh_march *run);

/* The same for a run that has its forecast from a file. */
eh_status eh_predicted_resume(const eh_march *run);

/* Go on to the next field solve or to the event, which may be brought forward. */
eh_status eh_predicted_advance(eh_march *run, eh_event *event);

/* The change of the materials that is too small to call for a field solve. */
double eh_negligible_change(const eh_heat_settings *settings);
