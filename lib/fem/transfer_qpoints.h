/* Maps between the quadrature points of two meshes, of either order. */
#pragma once

#include "fem/transfer.h"
#include "mesh/section.h"

static inline int eh_qpoints_in_element(const eh_mesh *mesh) {
    if (mesh->is_section) return EH_RING_QPOINTS;
    return mesh->is_quadratic ? 4 : 1;
}

/* As eh_transfer_create, but a second-order cell is followed along its curves and by its quadrature
 * points. */
eh_status eh_transfer_link_volumes(eh_transfer *map, eh_transfer_side field, eh_transfer_side heat);

/* Add links from each face of the field mesh to the nearest faces of the heat mesh. Only those
 * count for which `cells` gives a cell behind them, and not EH_NONE. */
eh_status eh_transfer_link_surfaces(eh_transfer *map, eh_transfer_side field,
                                    const eh_index *field_cells, eh_transfer_side heat,
                                    const eh_index *heat_cells);
