/* A migration from format version 1, where an axisymmetric model is a thin wedge of tetrahedra. Its
 * restart has one temperature for all the points that lie on one circle round the axis. */
#pragma once

#include "fem/h1_space.h"
#include "io/hdf.h"

/* Such a dataset, with a value for each point of the space, or NULL. The caller frees it. */
double *eh_wedge_points_read(const eh_h1_space *space, int axis, eh_hdf *file, const char *name);
