#include "field/joule.h"

#include "base/log.h"
#include "fem/parallel.h"
#include "field/graphics.h"
#include "field/solution_file.h"

#include <stdlib.h>

typedef struct {
    int interval;
    eh_cycle last_cycle;
} solved_interval;

typedef struct {
    eh_problem *problem;
    const eh_solution_hook *hook;
    eh_field field;
    eh_properties *properties;
    eh_intervals intervals;
    solved_interval *solved;
    int solved_count;
} schedule_run;

static void destroy_run(schedule_run *run) {
    eh_field_destroy(&run->field);
    eh_intervals_destroy(&run->intervals);
    free(run->solved);
    free(run->properties);
}

static eh_status set_materials(schedule_run *run) {
    const eh_problem *const problem = run->problem;
    const eh_case *const settings = &problem->stage.settings;
    const eh_node *given = eh_node_get(eh_case_section(settings, "solver"), "temperature");
    if (!given) given = eh_node_get(eh_case_section(settings, "heat"), "initial_temperature");
    const double temperature = given ? given->number : 1;
    for (int i = 0; i < problem->materials.field_count * EH_FIELD_PROPERTY_COUNT; i++) {
        const eh_curve *const curve = &problem->materials.field[i / EH_FIELD_PROPERTY_COUNT]
                                           .property[i % EH_FIELD_PROPERTY_COUNT];
        if (!given && eh_curve_varies(curve))
            return EH_REFUSE_AT(curve->settings, "this depends on the temperature; give "
                                                 "solver.temperature or heat.initial_temperature");
        EH_TRY(eh_curve_check(curve, temperature, temperature));
        if (given) eh_curve_warn_beyond(curve, temperature, temperature);
    }
    run->properties =
        eh_field_uniform_properties(&run->field, problem->materials.field, temperature);
    eh_field_set_properties(&run->field, run->properties);
    return EH_OK;
}

static eh_status solve_interval(schedule_run *run, int interval) {
    eh_problem *const problem = run->problem;
    const int number = run->solved_count;
    eh_note("interval %d: solving at %g Hz", interval,
            problem->source.schedule.frequencies[interval]);
    EH_SCOPED(eh_solution_destroy) eh_solution solution = {0};
    EH_TRY(eh_field_solve_and_draw(&run->field, interval, &problem->mesh,
                                   problem->stage.output_path, number, &solution));
    EH_PUSH(run->solved, run->solved_count,
            (solved_interval){interval, solution.cycles[solution.cycle_count - 1]});
    run->intervals.solutions[interval] = number;
    run->intervals.scales[interval] = 1;
    EH_TRY(
        eh_solution_write(&problem->stage.output, number, &run->field, run->properties, &solution));
    return run->hook ? run->hook->see(run->hook->self, number, &run->field.system, solution.density)
                     : EH_OK;
}

static bool reuse_solution(const schedule_run *run, int interval) {
    for (int number = run->solved_count - 1; number >= 0; number--) {
        if (!eh_schedule_is_multiple(&run->problem->source.schedule, interval,
                                     run->solved[number].interval,
                                     &run->intervals.scales[interval]))
            continue;
        run->intervals.solutions[interval] = number;
        return true;
    }
    return false;
}

static void write_intervals(const schedule_run *run, eh_hdf *file) {
    const eh_intervals *const intervals = &run->intervals;
    EH_AUTO double *const powers = EH_NEW(double, intervals->count);
    EH_AUTO double *const peaks = EH_NEW(double, intervals->count);
    for (int i = 0; run->solved && i < intervals->count; i++) {
        if (intervals->solutions[i] == EH_NONE) continue;
        const eh_cycle cycle = run->solved[intervals->solutions[i]].last_cycle;
        powers[i] = eh_square(intervals->scales[i]) * cycle.power;
        peaks[i] = eh_square(intervals->scales[i]) * cycle.max_power_density;
    }
    eh_store_write(file, "intervals/solution", EH_BLOCK(EH_INT32, intervals->count),
                   intervals->solutions);
    eh_store_write(file, "intervals/scale", EH_BLOCK(EH_FLOAT64, intervals->count),
                   intervals->scales);
    eh_store_write(file, "intervals/power", EH_BLOCK(EH_FLOAT64, intervals->count), powers);
    eh_store_write(file, "intervals/max_power_density", EH_BLOCK(EH_FLOAT64, intervals->count),
                   peaks);
    eh_work_write(file, eh_field_work(&run->field));
}

eh_status eh_solve_schedule(eh_problem *problem, const eh_solution_hook *hook) {
    const eh_schedule *const schedule = &problem->source.schedule;
    const int count = schedule->interval_count;
    EH_SCOPED(destroy_run)
    schedule_run run = {.problem = problem,
                        .hook = hook,
                        .intervals = {count, eh_none_array(count), EH_NEW(double, count)}};
    EH_TRY(eh_field_create(&run.field, &problem->stage.settings, &problem->mesh, &problem->source));
    EH_TRY(set_materials(&run));
    for (int interval = 0; interval < count; interval++)
        if (!eh_schedule_is_off(schedule, interval) && !reuse_solution(&run, interval))
            EH_TRY(solve_interval(&run, interval));
    if (run.solved_count < count)
        eh_note("%d of %d intervals are off or multiples of another, and needed no solve",
                count - run.solved_count, count);
    eh_note("%d linear solves, %d iterations in all", run.field.solver.solve_count,
            run.field.solver.iteration_count);
    if (eh_is_first_rank()) write_intervals(&run, &problem->stage.output);
    return EH_OK;
}

eh_status eh_intervals_read(eh_intervals *intervals, eh_hdf *file, int count) {
    intervals->count = count;
    intervals->solutions =
        eh_hdf_read_indices(file, "intervals/solution", EH_BLOCK(EH_INT32, count), EH_NONE, count);
    intervals->scales = eh_hdf_read(file, "intervals/scale", EH_BLOCK(EH_FLOAT64, count));
    return file->status;
}

void eh_intervals_destroy(eh_intervals *intervals) {
    free(intervals->solutions);
    free(intervals->scales);
    *intervals = (eh_intervals){0};
}
