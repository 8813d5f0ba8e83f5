/* The source as the field solver takes it: a schedule, boundary types, and a load for each emitter.
 */
#pragma once

#include "source/boundary.h"
#include "source/edge_table.h"
#include "source/schedule.h"

typedef struct {
    eh_schedule schedule;
    eh_boundary_type *face_types;
    eh_edge_table loads; /* the current [A] that drives each edge, for an amplitude of 1 */
} eh_source;

/* Check the case's boundaries and source against the mesh, and compute the loads. */
eh_status eh_source_create(eh_source *source, const eh_case *settings, const eh_mesh *mesh);
void eh_source_destroy(eh_source *source);

void eh_source_write(const eh_source *source, const eh_mesh *mesh, eh_hdf *file);
eh_status eh_source_read(eh_source *source, const eh_mesh *mesh, eh_hdf *file);
eh_status eh_schedule_read(eh_schedule *schedule, eh_hdf *file);
