/* The field solver. Set it up once, then solve as often as the source or the materials change.
 * It must stay where it was created. All calls that take it are collective. */
#pragma once

#include "config/material.h"
#include "field/cycles.h"
#include "field/harmonic.h"
#include "field/linear.h"
#include "field/problem.h"
#include "source/source.h"

typedef struct {
    eh_controls controls;
    const eh_source *source;
    const eh_groups *regions;
    eh_system system;
    eh_linear_solver solver;
    eh_responses *responses;
    int solution_count;

    double **potentials_within_walls; /* of each coil alone; NULL with no walls */
    int last_interval;
    double permittivity_raise; /* the factor that solver.num_etasq has put on the media */
    double **excesses; /* of each coil at 1 A, as in smoothing.h; NULL with no magnetic part */
} eh_field;

/* `source` and the mesh's regions must outlive it. */
eh_status eh_field_create(eh_field *field, eh_problem *problem);
void eh_field_destroy(eh_field *field);

/* By eh_property. */
typedef struct {
    double of[EH_FIELD_PROPERTY_COUNT];
} eh_properties;

eh_properties eh_properties_at(const eh_material *material, double temperature);

/* The properties of each local cell at one temperature, from the materials of the regions.
 * The caller frees them. */
eh_properties *eh_field_uniform_properties(const eh_field *field, const eh_material *materials,
                                           double temperature);

/* Give each local cell its properties. The next solve starts from the last one's work. */
void eh_field_set_properties(eh_field *field, const eh_properties *properties);

/* The periodic or static state for one interval of the schedule, which must not be off. `observer`
 * may be NULL. */
eh_status eh_field_solve(eh_field *field, int interval, const eh_observer *observer,
                         eh_solution *solution);

/* An empty solution of the right size and kind. */
void eh_field_create_solution(const eh_field *field, eh_solution *solution);

/* The load for an amplitude of each emitter. The caller frees it. */
double *eh_field_load(const eh_field *field, const double *amplitudes);

/* A coil's potential at 1 A with the parts taken away, on their edges. The caller frees it. */
double *eh_field_coil_potential(const eh_field *field, int emitter);

/* What has been done so far. */
typedef struct {
    int32_t field_solves, linear_solves, iterations;
} eh_work;

static inline eh_work eh_field_work(const eh_field *field) {
    return (eh_work){field->solution_count, field->solver.solve_count,
                     field->solver.iteration_count};
}
