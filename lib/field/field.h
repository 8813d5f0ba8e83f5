/* The field solver. Set it up once, then solve as often as the source or the materials change.
 * It must stay where it was created. All calls that take it are collective. */
#pragma once

#include "field/basis.h"
#include "field/cycles.h"
#include "field/linear.h"
#include "source/source.h"

typedef struct {
    eh_controls controls;
    const eh_source *source;
    const eh_groups *regions;
    eh_system system;
    eh_linear_solver solver;
    eh_basis *basis;
    int basis_interval; /* whose load the basis was built for */
} eh_field;

/* `source` and the mesh's regions must outlive it. */
eh_status eh_field_create(eh_field *field, const eh_case *settings, const eh_mesh *mesh,
                          const eh_source *source);
void eh_field_destroy(eh_field *field);

typedef struct {
    double conductivity, relative_permeability, relative_permittivity;
} eh_properties;

/* Give each local cell its properties. */
void eh_field_set_properties(eh_field *field, const eh_properties *properties);

/* The periodic state for one interval of the schedule, which must not be off. `observer` may be
 * NULL. */
eh_status eh_field_solve(eh_field *field, int interval, const eh_observer *observer,
                         eh_solution *solution);
