/* The map between the cells of the field mesh and those of the heat mesh. */
#pragma once

#include "base/status.h"
#include "mesh/mesh.h"

typedef struct {
    eh_index field_cell, heat_cell;
    double share; /* of the field cell; each one's shares add up to 1 */
} eh_link;

typedef struct {
    size_t count;
    eh_link *links;
} eh_map;

/* One mesh, and a key for each of its regions. Only regions with the same key are linked, and
 * EH_NONE is no key. */
typedef struct {
    const eh_mesh *mesh;
    const int *keys;
} eh_map_side;

/* Link cells by the volume that they share. Where the meshes facet a surface differently, a cell
 * that sticks out goes to the cells that it meets, or else to the nearest. Refuses meshes that are
 * further apart than that. */
eh_status eh_map_create(eh_map *map, eh_map_side field, eh_map_side heat);

/* For a heat mesh whose cell i is the field cell origins[i]. */
void eh_map_create_identity(eh_map *map, const eh_index *origins, eh_index count);

void eh_map_destroy(eh_map *map);
