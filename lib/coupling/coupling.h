/* The Joule heat as the temperatures and the schedule move on: kept, scaled, zeroed or solved for
 * again. It must stay where it was created. All calls are collective. */
#pragma once

#include "coupling/solids.h"
#include "em/solve.h"
#include "em/transient.h"
#include "fem/h1_space.h"

/* Solutions kept for a schedule that returns to an earlier source. */
enum { EH_KEPT_SOLUTIONS = 64 };

typedef struct {
    int interval;
    int number; /* its group in the output, or EH_NONE if it is not stored */
    eh_properties *properties;
    double *temperatures; /* that gave those, on the whole H1 space; NULL if nothing varies */
    eh_solution solution;
    double *powers; /* the Joule heat at the solids' quadrature points [W] */
    double
        exposure; /* the integral of scale² times the change of the materials, while in use [s] */
} eh_kept_solution;

typedef struct {
    double time, interval, change;
} eh_solve_record;

/* Solves the field in place of eh_field_solve, as to draw it. `number` counts the solves. */
typedef struct {
    void *self;
    eh_status (*solve)(void *self, eh_field *field, int interval, int number,
                       eh_solution *solution);
} eh_solve_hook;

typedef struct {
    const eh_coupled_problem *problem;
    eh_solve_hook hook; /* it may be zeroed */
    const eh_solids *solids;
    const eh_h1_space *space;
    eh_field field;
    eh_transient transient;    /* with that method, the one kept solution is its present instant */
    bool varies;               /* with the temperature */
    eh_properties *properties; /* as last sensed, on the field's quadrature points */
    double *temperatures;      /* likewise, on the whole H1 space */
    eh_kept_solution kept[EH_KEPT_SOLUTIONS]; /* the one in use comes first */
    int kept_count;
    double scale; /* on its fields; 0 while the source is off */
    eh_solve_record *solves;
    int solve_count;
} eh_coupling;

/* It borrows all these. The field starts with the properties at `temperature` [K]. */
eh_status eh_coupling_create(eh_coupling *coupling, const eh_coupled_problem *problem,
                             eh_em_solver *solver, const eh_solids *solids,
                             const eh_h1_space *space, double temperature);
void eh_coupling_destroy(eh_coupling *coupling);

static inline bool eh_coupling_is_transient(const eh_coupling *coupling) {
    return coupling->field.controls->method == EH_TRANSIENT;
}

/* Take the properties at these temperatures, a local array over `nodes` of the solids. */
void eh_coupling_sense(eh_coupling *coupling, const eh_index_map *nodes,
                       const double *temperatures);

/* How far those are from the ones of the solution in use: the largest |now − then| / now of the
 * conductivity or the permeability at any point. Under a threshold, and in a steady run, a
 * ferromagnetic material goes by eh_ferromagnetic_change. 0 while the source is off. */
double eh_coupling_change(const eh_coupling *coupling);

/* Make the Joule heat fit an interval and the sensed properties, to within `threshold`. It is then
 * scale² × kept[0].powers. */
eh_status eh_coupling_update(eh_coupling *coupling, double time, int interval, double threshold);

/* Solve for an interval whose solution is in use, whatever has changed. */
eh_status eh_coupling_solve_ahead(eh_coupling *coupling, double time, int interval);

/* The powers that the solution in use would have with the sensed properties. That solution stays.
 * The caller frees them. */
eh_status eh_coupling_probe(eh_coupling *coupling, double **powers);

/* Make a solution of an earlier run the one in use. It takes over the `powers`, and the
 * `temperatures`, which are NULL if nothing varies. */
void eh_coupling_restore(eh_coupling *coupling, int number, int interval, double *powers,
                         double *temperatures);
