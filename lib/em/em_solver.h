/* The field solver: the equations of em/terms.h on some discretisation, behind one interface.
 *
 * The methods, the nonlinear iteration, the control of power, the coupling and the writers of
 * results use only this. A back end like em/tet/solver.h creates one, and em/solve.h runs the
 * case's method on it.
 *
 * A "vector" is a local array over the DOFs, as in parallel/index_map.h. Every call that is not a
 * mere look-up is collective, and every returned array that is not const is the caller's to free.
 */
#pragma once

#include "em/solution.h"
#include "linalg/cocg.h"
#include "material/properties.h"
#include "material/saturation.h"
#include "mesh/groups.h"
#include "settings/solver.h"
#include "source/source.h"

typedef struct eh_em_solver eh_em_solver;

/* What it solves. All of that must outlive it. */
typedef struct {
    const eh_solver_settings *controls;
    const eh_source *source;
    const eh_groups *regions;
    const eh_material *materials; /* of each region */
    double copies;                /* of the mesh in the whole model */
} eh_em_problem;

/* A quadrature point, where materials and the Joule heat are held. */
typedef struct {
    double volume; /* that it stands for [m^3], or the area on an SIBC face [m^2]; it may be 0 */
    eh_index region;
    bool is_owned; /* by this rank, so that sums over the ranks count it once */
    bool is_on_surface;
} eh_em_qpoint;

/* An SIBC face: its number in the whole mesh, and the local cell behind it. */
typedef struct {
    eh_index face, cell;
} eh_em_surface;

/* This rank's piece of the discretisation. Its elements are its cells and then its SIBC faces, and
 * the quadrature points of each element lie in a row. */
typedef struct {
    const eh_index_map *dofs, *cells;
    int order;
    int qpoints_in_element;
    eh_index element_count, qpoint_count;
    const eh_em_qpoint *qpoints;
    const eh_em_surface *surfaces;
    eh_index face_count; /* of the whole mesh */
    double size;         /* across the whole mesh [m] */
    bool is_direct;      /* its linear solves are exact, so they gain nothing from a guess */
} eh_em_layout;

const eh_em_problem *eh_em_problem_of(const eh_em_solver *solver);
const eh_em_layout *eh_em_layout_of(const eh_em_solver *solver);

static inline const eh_index_map *eh_em_dofs(const eh_em_solver *solver) {
    return eh_em_layout_of(solver)->dofs;
}

static inline eh_index eh_em_qpoint_count(const eh_em_solver *solver) {
    return eh_em_layout_of(solver)->qpoint_count;
}

/* The local quadrature point for one that is counted over all the cells of the whole mesh, and then
 * all its faces. EH_NONE if this rank does not have it. */
eh_index eh_em_find_qpoint(const eh_em_solver *solver, eh_index global);

/* It takes an address, for EH_SCOPED. The solver may be NULL. */
void eh_em_destroy(eh_em_solver *const *solver);

/* ---- Materials. Arrays are over the quadrature points. */

/* They take effect at the next eh_em_update_media. */
void eh_em_set_properties(eh_em_solver *solver, const eh_properties *properties);
const eh_properties *eh_em_properties(const eh_em_solver *solver);

/* From the properties and the strengths to the media, for a frequency [Hz], or with 0 for a field
 * that is not periodic. Returns whether any medium has changed. */
bool eh_em_update_media(eh_em_solver *solver, double frequency);
const eh_medium *eh_em_media(const eh_em_solver *solver);

/* The skin depth [m] at a quadrature point of an SIBC face. */
double eh_em_sibc_depth(const eh_em_solver *solver, eh_index qpoint);

/* Whether any material saturates, and the law at one point or NULL. */
bool eh_em_saturates(const eh_em_solver *solver);
const eh_saturation *eh_em_law_at(const eh_em_solver *solver, eh_index qpoint);

/* The peaks of H [A/m] that a periodic field is taken to have, which the caller may change. They
 * stay the solver's. NULL unless a material saturates. */
double *eh_em_strengths(eh_em_solver *solver);

/* The peaks of H that a periodic solution has, where it is ferromagnetic or on an SIBC face. */
double *eh_em_measure_strengths(const eh_em_solver *solver, const eh_solution *solution);

/* The effective relative permeability of a point in a periodic field of that strength. */
double eh_em_permeability_at(const eh_em_solver *solver, eh_index qpoint,
                             const eh_properties *properties, double strength);

/* Put the media that saturate on their B-H curves for this vector. The products follow at once,
 * and the matrix that is solved with takes their tangents after eh_em_invalidate. */
void eh_em_linearize(eh_em_solver *solver, const double *potential);

/* ---- The drive. */

/* The load vector for an amplitude of each source term [A, or A/m for the uniform field]. */
double *eh_em_load(const eh_em_solver *solver, const double *amplitudes);

/* ---- Products, which give the owned DOFs only. */

/* K a + Mσ a' + Mε a'' */
void eh_em_apply(const eh_em_solver *solver, eh_motion motion, double *result);

/* (K + s Mσ + s² Mε) vector */
void eh_em_apply_shifted(const eh_em_solver *solver, double shift, const double *vector,
                         double *result);

/* K, Mσ and Mε times a vector, added to three vectors in a row. */
void eh_em_apply_each(const eh_em_solver *solver, const double *vector, double *results);

/* ---- Linear solves. */

/* Make ready to solve at a shift. That costs nothing unless it or the media have changed. */
eh_status eh_em_prepare(eh_em_solver *solver, eh_shift shift);
eh_shift eh_em_prepared_shift(const eh_em_solver *solver);

/* Have the next eh_em_prepare assemble the matrix anew. */
void eh_em_invalidate(eh_em_solver *solver);

/* A COCG solve, which starts from what `solution` holds. Fails if it does not converge. */
eh_status eh_em_solve_complex(eh_em_solver *solver, const double *load, eh_tolerance tolerance,
                              eh_complex *solution, eh_solve_report *report);

/* The same for EH_REAL_SHIFT, from 0. */
eh_status eh_em_solve_real(eh_em_solver *solver, const double *load, eh_tolerance tolerance,
                           double *solution, eh_solve_report *report);

/* The factor, at most 1, by which solves must be tighter than usual to see the currents of the
 * poorest conductor at a frequency. Warns of one whose currents are lost in rounding. */
double eh_em_tolerance_factor(const eh_em_solver *solver, double frequency);

typedef struct {
    int solves, iterations;
} eh_linear_work;

/* What has been done so far. */
eh_linear_work eh_em_work(const eh_em_solver *solver);

/* ---- Results. */

/* density += weight σ |rate|² at each quadrature point: W/m^3 in a cell, W/m^2 on an SIBC face. */
void eh_em_add_joule_density(const eh_em_solver *solver, double weight, const double *rate,
                             double *density);

/* The flux linkage [Wb] that the parts' currents and magnetisation give each coil: the real
 * components for all source terms, then the imaginary ones. */
double *eh_em_flux_linkages(const eh_em_solver *solver, const eh_solution *solution);

/* ∫ J × B over each region [N]; the mean, if the solution is periodic. */
eh_vec3 *eh_em_forces(const eh_em_solver *solver, const eh_solution *solution);

/* A vector's field, and its curl. */
typedef struct {
    eh_vec3 field, curl;
} eh_em_value;

/* At a point of a local cell, in barycentric coordinates. Outside the parts, a potential may lack
 * the source's own field, as results/air.h explains. */
eh_em_value eh_em_value_at(const eh_em_solver *solver, const double *vector, eh_index cell,
                           const double at[4]);

/* For each region, at a frequency that may be 0. */
eh_skin_figures *eh_em_measure_skins(const eh_em_solver *solver, const eh_solution *solution,
                                     double frequency);

/* Warn of errors that the discretisation is prone to, in a solution that has its skins. An instant
 * of a transient field needs no power yet. */
void eh_em_check(const eh_em_solver *solver, const eh_solution *solution);
