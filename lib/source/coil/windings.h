/* The shapes of coil that a case gives by their dimensions, as loops and wires that carry 1 A. */
#pragma once

#include "settings/source.h"
#include "source/coil/source_term.h"

/* A coil's axis and centre, and two directions across it that make a right-handed frame. */
typedef struct {
    eh_vec3 center, axis, across[2];
} eh_coil_frame;

eh_coil_frame eh_coil_frame_of(const eh_coil_settings *coil, eh_vec3 default_center);

/* Add a coil's loops or wires to a source term. A meshed coil has none of its own. Each shape is a
 * case here that draws closed circuits. docs/architecture.md lists what else a new one needs.
 *
 * Without `has_leads` a helix is closed along its winding. With them, its ends lead radially
 * outwards and are joined there. */
eh_status eh_wind_coil(eh_source_term *term, const eh_coil_settings *coil, bool has_leads);

/* An arc is drawn as a polygon. More sides buy accuracy near the coil with segments. */
enum { EH_SIDES_IN_QUARTER = 16 };

/* One such circle, whose radius and height in the frame are the x and y of `meridian`. */
void eh_wind_circle(eh_segments *wires, const eh_coil_frame *frame, eh_vec3 meridian,
                    double current, double core);
