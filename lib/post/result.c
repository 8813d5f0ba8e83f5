#include "post/result.h"

#include "config/units.h"
#include "mesh/mesh_file.h"

eh_status eh_result_open(eh_result *result, const char *operand) {
    EH_AUTO char *path = NULL;
    EH_TRY(eh_operand_path(operand, &path));
    EH_TRY(eh_store_open(&result->file, path, NULL));
    EH_TRY(eh_mesh_read(&result->mesh, &result->file, "mesh"));
    if (!eh_store_is(&result->file, "joule")) return EH_OK;
    EH_TRY(eh_schedule_read(&result->schedule, &result->file));
    return eh_intervals_read(&result->states, &result->file, result->schedule.interval_count);
}

void eh_result_destroy(eh_result *result) {
    eh_intervals_destroy(&result->states);
    eh_schedule_destroy(&result->schedule);
    eh_mesh_destroy(&result->mesh);
    eh_hdf_destroy(&result->file);
}

eh_status eh_result_choose(const eh_result *result, const eh_arguments *arguments, int *state) {
    if (result->states.count == 0)
        return EH_REFUSE("%s: this file holds no fields; give the output of eh-solve",
                         result->file.path);
    const char *const time_text = eh_option_value(arguments, "time");
    if (time_text && eh_option_value(arguments, "interval"))
        return EH_REFUSE_USAGE("give either --interval or --time");
    *state = 0;
    if (!time_text)
        return eh_option_integer(arguments, "interval", 0, result->states.count - 1, state);
    double time = 0;
    EH_TRY(eh_error_context(eh_parse_quantity(time_text, "s", &time, NULL), "--time"));
    *state = eh_schedule_interval_at(&result->schedule, time);
    return EH_OK;
}

/* The first interval has no start of its own. */
double eh_result_time(const eh_result *result, int state) {
    const eh_schedule *const schedule = &result->schedule;
    if (state > 0) return schedule->times[state - 1];
    return schedule->interval_count == 1 || schedule->times[0] > 0 ? 0 : schedule->times[0] - 1;
}

eh_status eh_result_fields(eh_result *result, int state, eh_stored_solution *fields) {
    return eh_stored_solution_read(fields, &result->file, &result->mesh,
                                   result->states.solutions[state], result->states.scales[state]);
}
