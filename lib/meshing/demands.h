/* What a case's materials and source ask of its mesh. */
#pragma once

#include "config/case.h"
#include "mesh/mesh.h"
#include "source/segments.h"

typedef struct {
    bool is_part;
    double skin_depth; /* the least that the run may meet; HUGE_VAL with no eddy currents */
} eh_region_demand;

typedef struct {
    eh_region_demand *regions;
    eh_segments wires;     /* of the coils, without their leads */
    bool is_field_uniform; /* some of the source does not come from those */
} eh_demands;

/* A region with no entry in the case counts as air. */
eh_status eh_demands_create(eh_demands *demands, const eh_case *settings, const eh_groups *regions);
void eh_demands_destroy(eh_demands *demands);
