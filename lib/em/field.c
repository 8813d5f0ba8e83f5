#include "em/field.h"

#include "em/skin_check.h"

#include <stdlib.h>

void eh_field_create(eh_field *field, eh_em_solver *solver) {
    const eh_em_problem *const problem = eh_em_problem_of(solver);
    *field = (eh_field){.solver = solver,
                        .controls = problem->controls,
                        .schedule = &problem->source->schedule,
                        .recycling = EH_NEW(eh_recycling, 1),
                        .last_interval = EH_NONE};
    field->recycling->basis.solver = solver;
}

void eh_field_destroy(eh_field *field) {
    if (field->recycling) eh_recycling_destroy(field->recycling);
    free(field->recycling);
    free(field->earlier_strengths);
    *field = (eh_field){0};
}

eh_properties *eh_field_uniform_properties(const eh_field *field, double temperature) {
    const eh_em_problem *const problem = eh_em_problem_of(field->solver);
    EH_AUTO eh_properties *const of_regions = EH_NEW(eh_properties, problem->regions->count);
    for (int region = 0; region < problem->regions->count; region++)
        of_regions[region] = eh_properties_at(&problem->materials[region], temperature);

    const eh_em_layout *const layout = eh_em_layout_of(field->solver);
    eh_properties *const properties = EH_NEW(eh_properties, layout->qpoint_count);
    for (eh_index i = 0; i < layout->qpoint_count; i++)
        properties[i] = of_regions[layout->qpoints[i].region];
    return properties;
}

void eh_field_update_media(eh_field *field, double frequency) {
    if (eh_em_update_media(field->solver, frequency)) eh_recycling_retire(field->recycling);
}

/* A periodic field's media depend on its frequency, so they wait for the solve. */
void eh_field_set_properties(eh_field *field, const eh_properties *properties) {
    eh_em_set_properties(field->solver, properties);
    if (!eh_method_is_periodic(field->controls->method)) eh_field_update_media(field, 0);
}

void eh_field_create_solution(const eh_field *field, eh_solution *solution) {
    eh_solution_create(solution, eh_em_qpoint_count(field->solver),
                       eh_em_dofs(field->solver)->count);
    solution->is_periodic = eh_method_is_periodic(field->controls->method);
    solution->term_count = field->schedule->term_count;
    solution->amplitudes = EH_NEW(double, 2 * solution->term_count);
}

void eh_field_finish_solution(const eh_field *field, double frequency, eh_solution *solution) {
    solution->media = EH_CLONE(eh_medium, eh_em_media(field->solver), solution->qpoint_count);
    solution->skins = eh_em_measure_skins(field->solver, solution, frequency);
    eh_check_skins(field->solver, solution, frequency);
    eh_em_check(field->solver, solution);
}

eh_work eh_field_work(const eh_field *field) {
    const eh_linear_work linear = eh_em_work(field->solver);
    return (eh_work){field->solution_count, linear.solves, linear.iterations};
}
