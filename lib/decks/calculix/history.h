/* Loads over the total time of a deck's steps, with their *AMPLITUDE cards. */
#pragma once

#include "decks/calculix/deck.h"

/* The weighted sum of one value of some loads: 0 for the first, and 1 for a coefficient. A load
 * counts as 0 in the steps that do not have it. The caller destroys the curve. */
eh_curve eh_load_history(const eh_calculix *deck, const eh_drive_term *terms, int count, int which);
