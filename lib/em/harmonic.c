#include "em/harmonic.h"

#include "em/density.h"

static eh_status solve_one(const eh_periodic_problem *problem, eh_recycling *recycling,
                           const double *load, eh_complex *answer) {
    eh_solve_report report = {0};
    if (eh_em_layout_of(problem->solver)->is_direct)
        return eh_em_solve_complex(problem->solver, load, (eh_tolerance){0}, answer, &report);

    const eh_tolerance tolerance = {.relative = problem->tolerance,
                                    .of_guess = problem->reduction,
                                    .is_adaptive = problem->controls->is_adaptive};
    return eh_recycling_solve(recycling, load, tolerance, answer, &report);
}

/* Each component of the load is solved alone: for a rotating field, their sum has no length in
 * COCG's unconjugated product aᵀb. */
eh_status eh_solve_harmonic(const eh_periodic_problem *problem, eh_recycling *recycling,
                            eh_solution *solution) {
    eh_em_solver *const solver = problem->solver;
    const eh_index count = eh_em_dofs(solver)->count;
    const double omega = problem->clock.angular_frequency;

    EH_TRY(eh_em_prepare(solver, (eh_shift){EH_HARMONIC, omega}));
    if (recycling->basis.size == EH_LARGEST_BASIS) eh_basis_clear(&recycling->basis);

    /* The second component is a quarter cycle ahead, so its answer is multiplied by i. */
    EH_AUTO eh_complex *const answer = EH_NEW(eh_complex, count);
    for (int component = 0; component < EH_LOAD_PARTS; component++) {
        if (!problem->load.component[component]) continue;
        EH_TRY(solve_one(problem, recycling, problem->load.component[component], answer));
        for (eh_index dof = 0; dof < count; dof++) {
            const eh_complex value = component == 0 ? answer[dof] : eh_multiply_i(answer[dof]);
            solution->potential[0][dof] += value[0];
            solution->potential[1][dof] += value[1];
        }
    }

    /* The mean Joule heat is σ ω² |a|² / 2. */
    for (int component = 0; component < 2; component++)
        eh_em_add_joule_density(solver, omega * omega / 2, solution->potential[component],
                                solution->density);
    solution->angular_frequency = omega;
    return eh_solution_close(solution, solver);
}
