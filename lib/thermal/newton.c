#include "thermal/newton.h"

#include "base/vector.h"
#include "linalg/petsc.h"

#include <float.h>

enum {
    MOST_ITERATIONS = 25,
    MOST_STEADY_ITERATIONS = 200,
    MOST_HALVINGS = 8,
    MOST_BISECTIONS = 60
};

/* The imbalance that may be left, as a fraction of all flows. The energy balance misses it. */
static const double tolerated_imbalance = 1e-9;
/* The bounds of the forcing term. Tighter linear solves cost more, and save Newton iterations. */
static const double tightest_forcing = 1e-6;
static const double loosest_forcing = 1e-2;
/* The first guess is taken to be this many times the accuracy off. */
static const double usual_first_error = 100;

/* Rates that differ by this fraction share a Jacobian. */
static const double same_rate = 0.02;

/* A Jacobian is kept while each iteration cuts the imbalance by this factor. */
static const double good_reduction = 0.02;
/* Of a steady iteration, as a fraction of the temperature. Shorter is safer, but slower. */
static const double longest_stride = 0.15;
/* A node may take up this multiple of the foreseen enthalpy, so few need a bisection. */
static const double tolerated_uptake = 1.2;
/* A bisection ends once the uptake is within this multiple. */
static const double bisected_uptake = 1.001;
/* A smaller relative change of temperature is lost in the rounding of the enthalpy. */
static const double least_limited_change = 1e-13;

void eh_newton_create(eh_newton *newton, const eh_thermal_operator *thermal) {
    *newton = (eh_newton){.thermal = thermal};
    eh_jacobian_create(&newton->jacobian, thermal);
}

void eh_newton_destroy(eh_newton *newton) {
    eh_jacobian_destroy(&newton->jacobian);
}

/* The 1-norm of the residual [W], and what counts as converged. */
typedef struct {
    double size, tolerated;
} imbalance;

static imbalance evaluate(const eh_newton *newton, eh_heat_equation equation,
                          eh_thermal_state *state, double *residual) {
    const eh_thermal_operator *const thermal = newton->thermal;
    const eh_index_map *const nodes = &thermal->points;
    eh_thermal_state_evaluate(state, thermal, equation.time);

    imbalance sums = {0, tolerated_imbalance * state->turnover};
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++) {
        const double storing =
            equation.target ? equation.rate * (state->enthalpy[node] - equation.target[node]) : 0;
        residual[node] = thermal->is_dirichlet[node] ? 0 : state->flow[node] - storing;
        sums.size += fabs(residual[node]);

        /* Allow for the rounding of the node's own terms. */
        const double stiffness =
            eh_max(newton->jacobian.diagonal[node], equation.rate * state->capacity[node]);
        sums.tolerated +=
            2 * DBL_EPSILON *
            (stiffness * state->temperature[node] + equation.rate * fabs(state->enthalpy[node]));
    }

    eh_sum_over_ranks((double *)&sums, 2);
    return sums;
}

/* A node takes up no more enthalpy than the Jacobian foresaw, so it cannot jump over a peak of the
 * heat capacity, such as a latent heat. */
static double limit_to_enthalpy(const eh_thermal_operator *thermal, const eh_thermal_state *state,
                                eh_index node, double change) {
    const double start = state->temperature[node];
    const double foreseen = fabs(state->capacity[node] * change);
    double capacity = 0;
    const double enthalpy =
        thermal->masses ? eh_node_enthalpy(thermal, node, start, &capacity) : state->enthalpy[node];
    if (fabs(eh_node_enthalpy(thermal, node, start + change, &capacity) - enthalpy) <=
        tolerated_uptake * foreseen)
        return change;

    /* Bisect for the change that takes up just what was foreseen. */
    double near = 0;
    double far = change;
    for (int i = 0; i < MOST_BISECTIONS && fabs(far - near) > DBL_EPSILON * start; i++) {
        const double middle = (near + far) / 2;
        const double taken =
            fabs(eh_node_enthalpy(thermal, node, start + middle, &capacity) - enthalpy);
        if (taken < foreseen)
            near = middle;
        else
            far = middle;
        if (taken >= foreseen && taken < bisected_uptake * foreseen) break;
    }
    return far;
}

/* A steady state is approached in short strides, so that it is the one that heating would reach. */
static void limit_stride(const eh_index_map *nodes, const double *temperature, double *change) {
    double largest = 0;
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        largest = eh_max(largest, fabs(change[node]) / temperature[node]);
    largest = eh_max_of_ranks(largest);
    if (largest > longest_stride) eh_vector_scale(nodes->count, change, longest_stride / largest);
}

/* On return `change` is the one that was made. */
static eh_status update(const eh_thermal_operator *thermal, eh_heat_equation equation,
                        eh_thermal_state *state, double *change) {
    const eh_index_map *const nodes = &thermal->points;
    if (!equation.target) limit_stride(nodes, state->temperature, change);

    /* Dirichlet nodes stay. Any other temperature may at most halve or double. */
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++) {
        const double temperature = state->temperature[node];
        change[node] = thermal->is_dirichlet[node]
                           ? 0
                           : eh_max(-temperature / 2, eh_min(change[node], temperature));
        if (equation.target && fabs(change[node]) > least_limited_change * temperature)
            change[node] = limit_to_enthalpy(thermal, state, node, change[node]);
    }

    EH_TRY(eh_update_ghosts(nodes, change));
    eh_vector_axpy(nodes->count, state->temperature, 1, change);
    return EH_OK;
}

/* A backtracking line search, for the steady state only. With no capacity to steady it, an
 * iteration that doubles the imbalance is shortened. */
static imbalance back_off(const eh_newton *newton, eh_heat_equation equation,
                          eh_thermal_state *state, const double *change, double before,
                          double *residual) {
    imbalance now = evaluate(newton, equation, state, residual);
    if (equation.target) return now;

    for (int i = 1; i <= MOST_HALVINGS && !(now.size < 2 * before); i++) {
        eh_vector_axpy(newton->thermal->points.count, state->temperature, -ldexp(1, -i), change);
        now = evaluate(newton, equation, state, residual);
    }
    return now;
}

/* The relative tolerance of a linear solve: a tenth of the reduction that is still needed. `error`
 * is the present one of the temperatures [K], as far as it is known. */
static double forcing_term(imbalance now, eh_heat_equation equation, double error) {
    if (!(now.size > 0)) return loosest_forcing;

    const double needed = eh_max(now.tolerated / now.size, equation.accuracy / error);
    return eh_min(loosest_forcing, eh_max(tightest_forcing, 0.1 * needed));
}

eh_status eh_newton_solve(eh_newton *newton, eh_heat_equation equation, eh_thermal_state *state,
                          bool *converged) {
    const eh_thermal_operator *const thermal = newton->thermal;
    EH_AUTO double *const residual = EH_NEW(double, thermal->points.count);
    EH_AUTO double *const change = EH_NEW(double, thermal->points.count);
    eh_thermal_state_impose(state, thermal, equation.time);
    imbalance now = evaluate(newton, equation, state, residual);

    /* The Jacobian of an earlier equation serves if its rate is the same and it is not too old. */
    eh_jacobian *const jacobian = &newton->jacobian;
    const bool is_reusable =
        jacobian->is_assembled && fabs(jacobian->rate - equation.rate) <= same_rate * equation.rate;
    if (is_reusable) newton->age++;
    bool is_stale = !is_reusable || newton->age > MOST_ITERATIONS;

    const int most_iterations = equation.target ? MOST_ITERATIONS : MOST_STEADY_ITERATIONS;
    double error = usual_first_error * equation.accuracy + DBL_MIN;
    *converged = false;
    for (int i = 0; i < most_iterations && isfinite(now.size) && !*converged; i++) {
        if (is_stale) {
            EH_TRY(eh_jacobian_renew(jacobian, state, equation.rate));
            newton->age = 0;
        }
        EH_TRY(eh_jacobian_solve(jacobian, residual, forcing_term(now, equation, error), change));
        const double stride = eh_max_of_ranks(eh_vector_peak(thermal->points.count, change));
        EH_TRY(update(thermal, equation, state, change));

        /* The error that is left follows from the rate of convergence. */
        const double before = now.size;
        now = back_off(newton, equation, state, change, before, residual);
        error = now.size < before ? stride * now.size / (before - now.size) : HUGE_VAL;
        *converged = now.size <= now.tolerated || error < equation.accuracy;
        is_stale = now.size > good_reduction * before;
    }
    return EH_OK;
}
