#include "post/result.h"

#include "base/log.h"
#include "base/text.h"
#include "mesh/mesh_file.h"
#include "mesh/selection.h"
#include "source/source_file.h"
#include "stage/provenance.h"
#include "stage/stage.h"
#include "stage/staleness.h"
#include "units/units.h"

#include <stdlib.h>

/* A time within this fraction of a stored one selects it, so that it need not be typed in full. */
static const double time_tolerance = 1e-6;

static eh_status open_heating(eh_result *result) {
    EH_TRY(eh_mesh_read(&result->solids, &result->file, "solids"));
    EH_TRY(eh_history_read(&result->history, &result->file));

    EH_TRY(eh_peak_read(&result->peak, &result->file, &result->history, &result->solids,
                        result->case_file.settings.heat.is_steady));

    const int count = result->history.count;
    result->states = (eh_intervals){count, EH_NEW(eh_index, count), EH_NEW(double, count)};
    for (int i = 0; i < count; i++) {
        result->states.solutions[i] = result->history.steps[i].solution;
        result->states.scales[i] = result->history.steps[i].scale;
    }
    return EH_OK;
}

static eh_status open_instants(eh_result *result) {
    EH_TRY(eh_instants_read(&result->instants, &result->file));
    const int count = result->instants.count;
    result->states = (eh_intervals){count, eh_identity(count), EH_NEW(double, count)};
    for (int i = 0; i < count; i++) result->states.scales[i] = 1;
    return EH_OK;
}

static eh_status find_sibc_regions(eh_result *result) {
    const eh_region_list *const entries = &result->case_file.settings.regions;
    const eh_groups *const regions = &result->mesh.regions;
    result->has_impedance = EH_NEW(bool, regions->count);
    for (int i = 0; i < entries->count && !result->mesh.is_section; i++) {
        const eh_region_settings *const entry = &entries->items[i];
        if (entry->material.has_impedance && eh_groups_have(regions, entry->name.text))
            EH_TRY(eh_groups_choose(regions, entry->name, "region", result->has_impedance));
    }
    return EH_OK;
}

eh_status eh_result_open(eh_result *result, const char *operand) {
    EH_AUTO char *path = NULL;
    EH_TRY(eh_operand_path(operand, &path));
    EH_TRY(eh_store_open(&result->file, path, NULL));
    EH_AUTO char *const stale = eh_stale_warning(&result->file);
    if (stale) eh_warn_text(stale);

    EH_TRY(eh_mesh_read(&result->mesh, &result->file, eh_main_mesh(&result->file)));
    if (!eh_store_is(&result->file, "heat") && !eh_store_is(&result->file, "joule")) return EH_OK;

    EH_TRY(eh_provenance_settings(&result->case_file, &result->file));
    EH_TRY(find_sibc_regions(result));
    EH_TRY(eh_source_read(&result->source, &result->mesh, &result->file));
    result->folding = eh_folding_create(&result->case_file.settings.mesh.sector, &result->mesh,
                                        result->source.face_types);
    EH_TRY(eh_source_read_tables(&result->source, &result->file, 0, result->mesh.dof_count));

    if (eh_store_is(&result->file, "heat")) return open_heating(result);
    if (result->case_file.settings.solver.method == EH_TRANSIENT) return open_instants(result);
    return eh_intervals_read(&result->states, &result->file,
                             result->source.schedule.interval_count);
}

void eh_result_destroy(eh_result *result) {
    eh_intervals_destroy(&result->states);
    eh_history_destroy(&result->history);
    free(result->has_impedance);
    eh_mesh_destroy(&result->solids);
    eh_source_destroy(&result->source);
    eh_instants_destroy(&result->instants);
    eh_mesh_destroy(&result->mesh);
    eh_case_destroy(&result->case_file);
    eh_hdf_destroy(&result->file);
}

static eh_status find_output_time(const eh_result *result, double time, int *state) {
    *state = 0;
    for (int i = 1; i < result->states.count; i++)
        if (fabs(eh_result_time(result, i) - time) < fabs(eh_result_time(result, *state) - time))
            *state = i;

    const double nearest = eh_result_time(result, *state);
    if (fabs(nearest - time) <= time_tolerance * fabs(time)) return EH_OK;
    if (result->peak.is_known && fabs(result->peak.time - time) <= time_tolerance * fabs(time)) {
        *state = result->peak.step;
        return EH_OK;
    }
    return EH_REFUSE(
        "no state is stored at %g s; the nearest is at %.10g s, so ask for that or store more",
        time, nearest);
}

int eh_result_hottest_state(const eh_result *result) {
    if (result->peak.is_known) return result->peak.step;
    return eh_hottest_step(&result->history);
}

static eh_status choose_peak(const eh_result *result, int *state) {
    if (result->history.count == 0)
        return EH_REFUSE("--time peak: %s holds no temperatures; give the output of eh-heat",
                         result->file.path);

    *state = eh_result_hottest_state(result);
    if (result->peak.is_known) return EH_OK;
    return EH_REFUSE("--time peak: the older version that ran %s did not keep that moment; run "
                     "the case again, or ask for the hottest stored time, %.10g s",
                     result->file.path, eh_result_time(result, *state));
}

eh_status eh_result_check_fields(const eh_result *result, int state) {
    if (!eh_result_has_source(result))
        return EH_REFUSE("%s: its case has no source, so it holds only temperatures",
                         result->file.path);
    if (state != EH_PEAK_STATE) return EH_OK;
    return EH_REFUSE("%s: the peak at %.10g s is no output time, so only its temperatures are "
                     "kept; for the fields, add that time to heat.output_times",
                     result->file.path, result->peak.time);
}

eh_status eh_result_choose(const eh_result *result, const eh_arguments *arguments, int *state) {
    if (result->states.count == 0)
        return EH_REFUSE("%s: this file holds no fields; give the output of eh-solve or eh-heat",
                         result->file.path);

    const char *const time_text = eh_option_value(arguments, "time");
    const bool is_over_time = result->history.count > 0 || result->instants.count > 0;
    if (is_over_time && eh_option_value(arguments, "interval"))
        return EH_REFUSE_USAGE("the states of this run go by --time, not by --interval");
    if (time_text && eh_option_value(arguments, "interval"))
        return EH_REFUSE_USAGE("give either --interval or --time");

    *state = is_over_time ? result->states.count - 1 : 0;
    if (!time_text)
        return eh_option_integer(arguments, "interval", 0, result->states.count - 1, state);

    if (eh_text_equal_any_case(time_text, "peak")) return choose_peak(result, state);

    double time = 0;
    EH_TRY(eh_error_context(eh_parse_quantity(time_text, "s", &time, NULL), "--time"));
    if (is_over_time)
        return eh_error_context(find_output_time(result, time, state), "%s", result->file.path);
    *state = eh_schedule_interval_at(&result->source.schedule, time);
    return EH_OK;
}

eh_status eh_result_choose_all(const eh_result *result, const eh_arguments *arguments,
                               const char *option) {
    if (eh_option_value(arguments, "interval") || eh_option_value(arguments, "time"))
        return EH_REFUSE_USAGE("%s covers every state, so it takes no --interval or --time",
                               option);
    int state = 0;
    return eh_result_choose(result, arguments, &state);
}

/* The first interval has no start of its own. */
double eh_result_time(const eh_result *result, int state) {
    const eh_schedule *const schedule = &result->source.schedule;
    if (state == EH_PEAK_STATE) return result->peak.time;
    if (result->history.count > 0) return result->history.steps[state].time;
    if (result->instants.count > 0) return result->instants.times[state];
    if (state > 0) return schedule->times[state - 1];
    if (schedule->interval_count == 1 || schedule->times[0] > 0) return 0;
    return schedule->times[0] - 1;
}

double *eh_result_state_values(eh_result *result, int state, const char *name, eh_index count) {
    return eh_hdf_read(&result->file, eh_in_numbered_group("states", state, name).text,
                       EH_BLOCK(EH_FLOAT64, count));
}
