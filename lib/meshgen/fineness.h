/* What one level of mesh.accuracy allows. */
#pragma once

#include <stdbool.h>

typedef struct {
    /* The size of a cell, as a fraction of each of these lengths. */
    double per_skin_depth, per_coil_distance, per_part_size, per_mesh_size;
    double growth;     /* of the size, per distance from a part */
    double turn;       /* of an edge on a curved surface [rad] */
    double most_cells; /* beyond this, the cells at the parts grow */
} eh_fineness;

/* `scale` is the factor that the accuracy puts on the sizes. */
eh_fineness eh_fineness_of(double scale, bool is_quadratic);
/* The same for the section of an axisymmetric model. A run that heats ferromagnetic material solves
 * its field a thousand times, so it gets larger cells. */
eh_fineness eh_section_fineness(double scale, bool heats_ferromagnet);
