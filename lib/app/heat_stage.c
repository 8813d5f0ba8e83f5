/* eh-heat: the temperatures, over time or in the steady state. */
#include "app/problem.h"
#include "app/stages.h"
#include "case/read/resolve.h"
#include "coupling/checks.h"
#include "coupling/drivers.h"
#include "parallel/parallel.h"
#include "results/checkpoint.h"
#include "results/graphics.h"
#include "results/heat_file.h"

static const eh_stage_plan plan = {"source", "heat", {"regions"}, true};

typedef struct {
    eh_problem problem;
    eh_em_solver *solver;
    eh_heating heating;
} heat_run;

static void destroy_run(heat_run *run) {
    eh_heating_destroy(&run->heating);
    eh_em_destroy(&run->solver);
    eh_problem_destroy(&run->problem);
}

static eh_status solve_and_draw(void *stage, eh_field *field, int interval, int number,
                                eh_solution *solution) {
    return eh_field_solve_and_draw(field, interval, stage, number, solution);
}

static eh_status write_state(void *self) {
    heat_run *const run = self;
    return eh_heat_state_write(&run->heating, &run->problem.stage.output);
}

static eh_status write_checkpoint(void *self) {
    heat_run *const run = self;
    return eh_checkpoint_write(&run->heating, &run->problem.stage);
}

static eh_status create_solids(heat_run *run) {
    EH_SCOPED(eh_whole_meshes_destroy) eh_whole_meshes meshes = {0};
    EH_TRY(eh_whole_meshes_read(&meshes, &run->problem.stage.input));
    return eh_heating_create(&run->heating, eh_problem_coupled(&run->problem), &meshes.field,
                             eh_heat_mesh_of(&meshes));
}

/* The schedule is off throughout, so the coupling never asks for a solver. */
static void leave_uncoupled(eh_heating *heating) {
    const eh_coupled_problem *const problem = &heating->problem;
    heating->coupling = (eh_coupling){
        .problem = problem,
        .solids = &heating->solids,
        .space = &heating->space,
        .field = {.controls = &problem->settings->solver, .schedule = &problem->source->schedule}};
}

/* The whole meshes are gone before the field's solver takes its memory. */
static eh_status create_heating(heat_run *run) {
    EH_TRY(create_solids(run));
    if (eh_is_heat_only(&run->problem.stage.case_file.settings)) {
        leave_uncoupled(&run->heating);
        return EH_OK;
    }

    EH_TRY(eh_problem_create_solver(&run->problem, &run->solver));
    EH_TRY(eh_heating_couple(&run->heating, run->solver));
    run->heating.coupling.hook = (eh_solve_hook){&run->problem.stage, solve_and_draw};
    return EH_OK;
}

static eh_status heat(heat_run *run, bool resumes) {
    eh_heating *const heating = &run->heating;
    const eh_recorder recorder = {run, write_state, write_checkpoint};
    if (heating->settings->is_steady) return eh_heat_to_steady_state(heating, recorder);

    if (resumes) EH_TRY(eh_resume(heating, &run->problem.stage, &run->problem.mesh));
    return eh_heat_over_time(heating, recorder);
}

static eh_status run_on_rank(const eh_arguments *arguments) {
    EH_SCOPED(destroy_run) heat_run run = {0};
    eh_stage *const stage = &run.problem.stage;
    EH_TRY(eh_problem_open(&run.problem, &plan, arguments));
    EH_TRY(eh_check_heating(&stage->case_file));
    if (stage->has_input) EH_TRY(create_heating(&run));
    if (stage->check_only) return eh_stage_checked(stage);

    EH_TRY(eh_problem_begin_output(&run.problem));
    EH_TRY(heat(&run, eh_option_value(arguments, "resume") != NULL));
    eh_check_temperatures(&run.heating);

    EH_TRY(eh_heat_ending_write(&run.heating, &stage->output));
    EH_TRY(eh_problem_finish(&run.problem));
    eh_checkpoint_remove(stage);
    return EH_OK;
}

eh_status eh_heat_stage(const eh_arguments *arguments) {
    return eh_parallel_run(run_on_rank, arguments);
}
