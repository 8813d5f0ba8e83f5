/* A coil that is a region or a face set of a section. Its direct current runs round the axis, with
 * a density that goes with 1 / r. */
#pragma once

#include "settings/settings.h"
#include "source/coil/dc_conduction.h"

/* Between the terminals wedge_start and wedge_end the resistance is the sector's, and with none it
 * is the whole ring's. The wires include the coil's image in a plane of symmetry. */
eh_status eh_ring_coil_create(eh_segments *wires, eh_conduction *conduction,
                              const eh_coil_settings *coil, const eh_sector *sector,
                              const eh_mesh *mesh, const eh_boundary_type *types);
