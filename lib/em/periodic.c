#include "em/periodic.h"

#include <stdlib.h>

#include "base/log.h"
#include "base/vector.h"
#include "em/full_order.h"
#include "em/harmonic.h"
#include "em/reduced.h"
#include "linalg/anderson.h"
#include "parallel/parallel.h"

/* Each pass of the iteration cuts the residual that it starts from by this factor. More accuracy
 * would be wasted on a permeability that is still changing. */
static const double rough_reduction = 0.03;

/* The most that acceleration may add to a move in the logarithm of H. */
static const double widest_leap = 1.5;

/* Below this change, the field lies on the straight start of every curve. */
static const double no_change = 1e-9;

/* Of a linear solve whose only use is its heat, which it gives to about five digits. */
static const double tolerance_for_heat = 1e-5;

/* Beyond this many radians of a wave across the mesh, the source's field is no longer static. */
static const double most_retardation = 0.3;

typedef struct {
    eh_field *field;
    int interval;
    eh_periodic_problem problem;
    eh_solution *solution;
} periodic_run;

/* Scale the solution to source.power, if that is given. */
static void control_power(const periodic_run *run) {
    const eh_schedule *const schedule = run->field->schedule;
    eh_solution *const solution = run->solution;
    if (!schedule->powers) return;
    const double power = eh_em_problem_of(run->field->solver)->copies *
                         solution->cycles[solution->cycle_count - 1].power;
    eh_solution_scale(solution, eh_schedule_drive_for(schedule, run->interval, power));
}

/* The frequency domain finds the periodic state in one solve, with no trace of a start. */
static eh_status solve_linear(const periodic_run *run, eh_method method, double reduction) {
    eh_field *const field = run->field;
    eh_periodic_problem problem = run->problem;
    const bool skips_steps = field->controls->may_skip_steps &&
                             (field->wants_only_mean || eh_em_layout_of(field->solver)->is_direct);
    if (skips_steps && field->wants_only_mean && field->controls->is_adaptive)
        problem.tolerance = eh_max(problem.tolerance, tolerance_for_heat);
    problem.tolerance *= eh_em_tolerance_factor(field->solver, problem.clock.frequency);
    problem.reduction = reduction;

    eh_solution_clear(run->solution);
    if (method == EH_FREQUENCY_DOMAIN || skips_steps)
        EH_TRY(eh_solve_harmonic(&problem, field->recycling, run->solution));
    else if (field->controls->is_reduced)
        EH_TRY(eh_solve_reduced(&problem, field->recycling, run->solution));
    else
        EH_TRY(eh_solve_full_order(&problem, run->solution));

    control_power(run);
    return EH_OK;
}

/* The heat and the rate of magnetic energy at an owned quadrature point. */
static double importance(const eh_em_qpoint *point, const eh_solution *solution,
                         const eh_medium *medium, double strength, eh_index qpoint) {
    if (!point->is_owned) return 0;

    const bool stores = !point->is_on_surface && medium->reluctivity > 0;
    const double storing =
        stores ? solution->angular_frequency * strength * strength / (2 * medium->reluctivity) : 0;
    return fabs(point->volume) * (fabs(solution->density[qpoint]) + storing);
}

/* The fixed-point iteration works on ln(H + knee), at each quadrature point. */
typedef struct {
    eh_anderson history;
    double *point, *move, *weights;
} iteration;

static void destroy_iteration(iteration *state) {
    eh_anderson_clear(&state->history);
    free(state->point);
    free(state->move);
    free(state->weights);
}

/* Find the iteration's next move. Returns the rms relative change in μ that the solution's own
 * field would bring. */
static double compare_strengths(const periodic_run *run, const iteration *state) {
    eh_em_solver *const solver = run->field->solver;
    const eh_properties *const properties = eh_em_properties(solver);
    const double *const strengths = eh_em_strengths(solver);
    const eh_em_layout *const layout = eh_em_layout_of(solver);
    const eh_medium *const media = eh_em_media(solver);
    const double vacuum = 1 / run->field->controls->vacuum_permeability;
    EH_AUTO double *const found = eh_em_measure_strengths(solver, run->solution);

    double sums[2] = {0};
    for (eh_index i = 0; i < layout->qpoint_count; i++) {
        const eh_saturation *const law = eh_em_law_at(solver, i);
        if (!law || (media[i].reluctivity == 0 && !layout->qpoints[i].is_on_surface)) continue;
        state->point[i] = log(strengths[i] + law->knee);
        state->move[i] = log(found[i] + law->knee) - state->point[i];
        state->weights[i] = importance(&layout->qpoints[i], run->solution, &media[i], found[i], i);

        /* In a cell the medium has the permeability in use. */
        const double used = layout->qpoints[i].is_on_surface
                                ? eh_em_permeability_at(solver, i, &properties[i], strengths[i])
                                : vacuum / media[i].reluctivity;
        const double fresh =
            eh_effective_permeability(law, properties[i].of[EH_MAGNETIC_FACTOR], found[i]);
        sums[0] += state->weights[i];
        sums[1] += state->weights[i] * eh_square(fresh - used) / (fresh * used);
    }

    eh_sum_over_ranks(sums, 2);
    return sums[0] > 0 ? sqrt(sums[1] / sums[0]) : 0;
}

/* One step of Anderson acceleration (Anderson, J. ACM 12, 1965), kept near the Picard step. */
static void advance(eh_em_solver *solver, iteration *state) {
    const eh_index count = state->history.size;
    EH_AUTO double *const picard = EH_CLONE(double, state->point, count);
    eh_vector_axpy(count, picard, 1, state->move);
    eh_anderson_advance(&state->history, state->point, state->move, state->weights);

    for (eh_index i = 0; i < count; i++) {
        const eh_saturation *const law = eh_em_law_at(solver, i);
        const double leap = eh_max(-widest_leap, eh_min(state->point[i] - picard[i], widest_leap));
        if (law) eh_em_strengths(solver)[i] = eh_max(0, exp(picard[i] + leap) - law->knee);
    }
}

static eh_status fail_to_settle(const eh_solver_settings *controls, double change) {
    return EH_FAIL("the permeability did not settle within solver.max_nonlinear_iter = %d passes: "
                   "it still changes by %.1e against nonlinear_tol = %g; raise either, or refine "
                   "the mesh in the skin",
                   controls->max_nonlinear_iter, change, controls->nonlinear_tol);
}

/* The effective permeability, by Picard iteration on the peaks of H. Stepping would add nothing to
 * it, so only a field that turns out to be linear takes the case's own method. */
static eh_status solve_saturated(const periodic_run *run) {
    eh_field *const field = run->field;
    const eh_solver_settings *const controls = field->controls;
    const eh_index count = eh_em_qpoint_count(field->solver);
    const bool is_cold =
        eh_max_of_ranks(eh_vector_peak(count, eh_em_strengths(field->solver))) == 0;
    EH_SCOPED(destroy_iteration)
    iteration state = {
        {.size = count}, EH_NEW(double, count), EH_NEW(double, count), EH_NEW(double, count)};

    const double tolerance =
        eh_max(controls->nonlinear_tol, is_cold ? 0 : field->rough_nonlinear_tol);

    double change = HUGE_VAL;
    for (int pass = 1; pass <= controls->max_nonlinear_iter; pass++) {
        EH_TRY(solve_linear(run, EH_FREQUENCY_DOMAIN, is_cold && pass == 1 ? 0 : rough_reduction));
        change = compare_strengths(run, &state);
        if (is_cold && pass == 1 && change < no_change)
            return solve_linear(run, controls->method, 0);

        /* A rough solve can look settled when it is not, so a full one must confirm it. */
        bool has_settled = change < tolerance;
        if (has_settled && !eh_em_layout_of(field->solver)->is_direct) {
            EH_TRY(solve_linear(run, EH_FREQUENCY_DOMAIN, 0));
            change = compare_strengths(run, &state);
            has_settled = change < 2 * tolerance;
        }
        if (controls->output_level >= EH_LOG_STEPS || has_settled)
            eh_note("  pass %d: %.6g W, permeability changes by %.1e", pass,
                    run->solution->cycles[0].power, change);
        if (has_settled) return EH_OK;

        eh_progress("pass %d: permeability changes by %.1e", pass, change);
        advance(field->solver, &state);
        eh_field_update_media(field, run->problem.clock.frequency);
    }
    return fail_to_settle(controls, change);
}

void eh_extrapolate_strengths(eh_field *field, double reach) {
    double *const strengths = eh_em_strengths(field->solver);
    const eh_index count = eh_em_qpoint_count(field->solver);
    if (!strengths) return;

    EH_AUTO double *const earlier = field->earlier_strengths;
    field->earlier_strengths = EH_CLONE(double, strengths, count);
    for (eh_index i = 0; earlier && reach != 0 && i < count; i++) {
        const eh_saturation *const law = eh_em_law_at(field->solver, i);
        if (!law) continue;

        /* A falling one has its reciprocal extrapolated, so that it stays positive. */
        const double last = strengths[i] + law->knee;
        const double change = reach * (strengths[i] - earlier[i]);
        strengths[i] =
            eh_max(0, (change > 0 ? last + change : last * last / (last - change)) - law->knee);
    }
}

static void warn_of_waves(const eh_field *field, double frequency) {
    const eh_solver_settings *const controls = field->controls;
    if (eh_em_problem_of(field->solver)->source->is_reaction &&
        M_PI * frequency * eh_em_layout_of(field->solver)->size *
                sqrt(controls->vacuum_permeability * controls->vacuum_permittivity) >
            most_retardation)
        eh_warn("at %g Hz the mesh is not small against a wavelength, but coils in the air and "
                "open faces are static, with no waves; the result does not hold",
                frequency);
}

eh_status eh_solve_periodic(eh_field *field, int interval, eh_load load,
                            const eh_observer *observer, eh_solution *solution) {
    const eh_solver_settings *const controls = field->controls;
    const double frequency = field->schedule->frequencies[interval];
    warn_of_waves(field, frequency);

    eh_field_update_media(field, frequency);
    if (interval != field->last_interval) eh_recycling_forget_guesses(field->recycling);
    field->last_interval = interval;

    const periodic_run run = {field,
                              interval,
                              {.solver = field->solver,
                               .controls = controls,
                               .clock = eh_clock_create(controls, frequency),
                               .load = load,
                               .tolerance = controls->cg_tol,
                               .observer = observer},
                              solution};
    EH_TRY(eh_em_saturates(field->solver) ? solve_saturated(&run)
                                          : solve_linear(&run, controls->method, 0));

    const eh_em_problem *const problem = eh_em_problem_of(field->solver);
    for (int region = 0; region < problem->regions->count && !solution->strengths; region++)
        if (eh_material_is_ferromagnetic(&problem->materials[region]))
            solution->strengths = eh_em_measure_strengths(field->solver, solution);
    return EH_OK;
}

/* The relative change if that is small. A large one grows like the impedance of a skin, since a
 * magnetic core that keeps the field out has little weight until it lets it in. */
static double change_between(double first, double second) {
    return fabs(first - second) / sqrt(first * second);
}

double eh_ferromagnetic_change(const eh_field *field, const eh_solution *solution,
                               const eh_properties *then, const eh_properties *now) {
    const eh_em_solver *const solver = field->solver;
    const eh_em_layout *const layout = eh_em_layout_of(solver);
    const eh_material *const materials = eh_em_problem_of(solver)->materials;

    double sums[2] = {0};
    for (eh_index i = 0; solution->strengths && i < layout->qpoint_count; i++) {
        if (!eh_material_is_ferromagnetic(&materials[layout->qpoints[i].region])) continue;

        const double strength = solution->strengths[i];
        const double weight =
            importance(&layout->qpoints[i], solution, &solution->media[i], strength, i);
        const double conductivities[2] = {then[i].of[EH_CONDUCTIVITY], now[i].of[EH_CONDUCTIVITY]};
        sums[0] += weight;
        sums[1] += weight * change_between(eh_em_permeability_at(solver, i, &now[i], strength),
                                           eh_em_permeability_at(solver, i, &then[i], strength));
        if (conductivities[0] > 0 && conductivities[1] > 0)
            sums[1] += weight * change_between(conductivities[1], conductivities[0]);
    }

    eh_sum_over_ranks(sums, 2);
    return sums[0] > 0 ? sums[1] / sums[0] : 0;
}
