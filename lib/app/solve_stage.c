/* eh-solve: the field for every interval of a schedule, or over time. */
#include "app/solve_instants.h"
#include "app/solve_intervals.h"
#include "app/stages.h"
#include "base/log.h"
#include "parallel/parallel.h"
#include "results/solution_file.h"

static const eh_stage_plan plan = {"source", "joule", {"source", "regions"}, false};

/* A `temperature` of 0 means that the case gives none. */
static eh_status check_material(const eh_material *material, double temperature) {
    for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++) {
        const eh_curve *const curve = &material->property[i];
        if (temperature == 0 && eh_curve_varies(curve))
            return EH_REFUSE_AT(curve->place ? curve->place : material->name.place,
                                "this depends on the temperature; give solver.temperature or "
                                "heat.initial_temperature");

        const double used = temperature > 0 ? temperature : 1;
        EH_TRY(eh_curve_check(curve, used, used));
        if (temperature > 0) eh_curve_warn_beyond(curve, used, used);
    }
    return EH_OK;
}

/* If nothing depends on it, any temperature will do. */
static eh_status choose_temperature(const eh_problem *problem, double *temperature) {
    const eh_settings *const settings = &problem->stage.case_file.settings;
    const double given = settings->solver.temperature > 0 ? settings->solver.temperature
                                                          : settings->heat.initial_temperature;
    for (int region = 0; region < problem->materials.field_count; region++)
        EH_TRY(check_material(&problem->materials.field[region], given));
    *temperature = given > 0 ? given : 1;
    return EH_OK;
}

static eh_status create_solids(eh_solids *solids, eh_problem *problem) {
    EH_SCOPED(eh_whole_meshes_destroy) eh_whole_meshes meshes = {0};
    EH_TRY(eh_whole_meshes_read(&meshes, &problem->stage.input));
    const eh_coupled_problem coupled = eh_problem_coupled(problem);
    return eh_solids_create(solids, &coupled, &meshes.field, &meshes.heat);
}

static eh_status solve_problem(eh_problem *problem) {
    const bool has_heat_mesh = eh_hdf_has(&problem->stage.input, "heat_mesh");
    EH_SCOPED(eh_solids_destroy) eh_solids solids = {0};
    if (has_heat_mesh) EH_TRY(create_solids(&solids, problem));
    double temperature = 0;
    EH_TRY(choose_temperature(problem, &temperature));

    EH_SCOPED(eh_em_destroy) eh_em_solver *solver = NULL;
    EH_TRY(eh_problem_create_solver(problem, &solver));
    EH_SCOPED(eh_field_destroy) eh_field field = {0};
    eh_field_create(&field, solver);
    eh_properties *const properties = eh_field_uniform_properties(&field, temperature);
    eh_field_set_properties(&field, properties);
    free(properties);

    const eh_solve_run run = {problem, &field, has_heat_mesh ? &solids : NULL};
    EH_TRY(field.controls->method == EH_TRANSIENT ? eh_solve_instants(&run)
                                                  : eh_solve_intervals(&run));

    const eh_work work = eh_field_work(&field);
    eh_note("%d linear solves, %d iterations in all", work.linear_solves, work.iterations);
    if (eh_is_first_rank()) eh_work_write(&problem->stage.output, work);
    return EH_OK;
}

static eh_status run_on_rank(const eh_arguments *arguments) {
    EH_SCOPED(eh_problem_destroy) eh_problem problem = {0};
    EH_TRY(eh_problem_open(&problem, &plan, arguments));
    if (problem.stage.check_only) return eh_stage_checked(&problem.stage);

    EH_TRY(eh_problem_begin_output(&problem));
    EH_TRY(solve_problem(&problem));
    return eh_problem_finish(&problem);
}

eh_status eh_solve_stage(const eh_arguments *arguments) {
    return eh_parallel_run(run_on_rank, arguments);
}
