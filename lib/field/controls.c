#include "field/controls.h"

eh_controls eh_controls_of(const eh_case *settings) {
    const eh_node *const solver = eh_case_section(settings, "solver"), *const constants =
                                                                           eh_case_section(
                                                                               settings,
                                                                               "constants");
    return (eh_controls){
        .is_fitted = eh_node_is(solver, "time_scheme", "fitted"),
        .is_reduced = eh_node_is(solver, "stepping", "reduced"),
        .graphics_output = eh_node_flag(solver, "graphics_output"),
        .steps_per_cycle = eh_node_integer(solver, "steps_per_cycle"),
        .max_source_cycles = eh_node_integer(solver, "max_source_cycles"),
        .cg_max_iter = eh_node_integer(solver, "cg_max_iter"),
        .steady_state_tol = eh_node_number(solver, "steady_state_tol"),
        .cg_tol = eh_node_number(solver, "cg_tol"),
        .c_ratio = eh_node_number(solver, "c_ratio"),
        .output_level = (eh_output_level)eh_node_integer(solver, "output_level"),
        .vacuum_permittivity = eh_node_number(constants, "vacuum_permittivity"),
        .vacuum_permeability = eh_node_number(constants, "vacuum_permeability"),
    };
}
