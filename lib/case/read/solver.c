#include "case/read/solver.h"

#include "base/text.h"
#include "case/read/values.h"

/* With looser solves, the steps' errors feed on each other and grow. */
static const double loosest_tolerance = 1e-5;

/* A case that asks for a tighter one than this gets it in every solve, with no adaptive tolerance.
 */
static const double default_tolerance = 1e-8;

static const char stepping_keys[] = "method time_scheme stepping steps_per_cycle max_source_cycles "
                                    "steady_state_tol c_ratio num_etasq graphics_output";

/* Does the case itself name any of these keys? */
static bool is_given(const eh_node *solver, const char *keys) {
    for (int i = 0; solver && i < solver->count; i++)
        if (!solver->children[i]->is_default && eh_text_is_among(solver->children[i]->key, keys))
            return true;
    return false;
}

eh_solver_settings eh_read_solver(const eh_case *case_file) {
    static const char *const methods[] = {"time_domain", "frequency_domain", "transient",
                                          "magnetostatic"};
    const eh_node *const solver = eh_case_section(case_file, "solver");
    const eh_node *const constants = eh_case_section(case_file, "constants");
    const eh_method method = (eh_method)eh_keyword_of(solver, "method", methods, EH_COUNT(methods));

    return (eh_solver_settings){
        .place = eh_place_of(case_file, solver),
        .method = method,
        .temperature = eh_node_number(solver, "temperature"),
        .vacuum_permittivity = eh_node_number(constants, "vacuum_permittivity"),
        .vacuum_permeability = eh_node_number(constants, "vacuum_permeability"),

        .may_skip_steps = !is_given(solver, stepping_keys),
        .is_fitted =
            !eh_node_is(solver, "time_scheme", "trapezoid") || method == EH_FREQUENCY_DOMAIN,
        .is_euler = eh_node_is(solver, "time_scheme", "backward_euler"),
        .is_reduced = eh_node_is(solver, "stepping", "reduced"),
        .steps_per_cycle = eh_node_integer(solver, "steps_per_cycle"),
        .max_source_cycles = eh_node_integer(solver, "max_source_cycles"),
        .steady_state_tol = eh_node_number(solver, "steady_state_tol"),
        .c_ratio = eh_node_number(solver, "c_ratio"),
        .num_etasq = eh_node_number(solver, "num_etasq"),
        .time_step = eh_values_of(case_file, eh_node_get(solver, "time_step")),
        .output_interval = eh_values_of(case_file, eh_node_get(solver, "output_interval")),
        .end_time = eh_node_number(solver, "end_time"),

        .cg_tol = eh_min(loosest_tolerance, eh_node_number(solver, "cg_tol")),
        .has_nonlinear_tol = is_given(solver, "nonlinear_tol"),
        .nonlinear_tol = eh_node_number(solver, "nonlinear_tol"),
        .cg_max_iter = eh_node_integer(solver, "cg_max_iter"),
        .max_nonlinear_iter = eh_node_integer(solver, "max_nonlinear_iter"),
        .is_adaptive = eh_node_number(solver, "cg_tol") >= default_tolerance,

        .output_level = (eh_output_level)eh_node_integer(solver, "output_level"),
        .graphics_output = eh_node_flag(solver, "graphics_output"),
    };
}
