/* eh-post report */
#include "plot/commands.h"

#include "base/atomic_file.h"
#include "plot/curves.h"
#include "plot/report_tables.h"
#include "plot/scene.h"
#include "plot/views.h"
#include "post/commands.h"
#include "post/file_summary.h"
#include "post/headline.h"
#include "stage/stage.h"

#include <stdlib.h>

static const eh_option options[] = {
    {"output", 'o', "FILE", "write this file instead of NAME.html in the current folder"},
    EH_INTERVAL_OPTION,
    EH_TIME_OPTION,
    EH_CELSIUS_OPTION,
    EH_KELVIN_OPTION,
    {"title", 0, "TEXT", "head the page with this"},
    {0},
};

const eh_command eh_report_command = {
    "eh-post",
    "Usage: eh-post report FILE.h5 [-o NAME.html]\n\n"
    "Write one HTML page that needs no other file: the main figures of the whole model,\n"
    "warnings, pictures, history, convergence and set-up. Prints its path.",
    options};

/* Parts are flat if they are thinner than this fraction of their other extents. */
static const double flat_fraction = 0.4;

typedef struct {
    eh_result result;
    json_t *summary;
    eh_page page;
    eh_style style;
    int state;
    bool is_state_given;
} report;

static void destroy_report(report *job) {
    eh_page_destroy(&job->page);
    json_decref(job->summary);
    eh_result_destroy(&job->result);
}

static void add_warnings(const report *job) {
    const json_t *const warnings = json_object_get(job->summary, "warnings");
    eh_page_element(&job->page, "h2", "Warnings");

    if (json_is_false(json_object_get(job->summary, "finished")))
        eh_page_element(&job->page, "p class=\"warning\"",
                        "This run is not finished: eh-heat --resume continues it.");
    if (json_array_size(warnings) == 0) eh_page_element(&job->page, "p", "The run gave none.");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        EH_AUTO char *const text = eh_json_plain(json_array_get(warnings, i));
        eh_page_element(&job->page, "p class=\"warning\"", "%s", text);
    }
}

/* A body of revolution is cut along its axis, and the heat of a flat part within its plane. Any
 * other slice is across y, unless the source is along y. */
static int slice_axis(const eh_result *result, int field) {
    const eh_sector *const sector = &result->folding.sector;
    if (sector->is_axisymmetric) return (sector->axis + 2) % 3;

    EH_SCOPED(eh_scene_destroy) eh_scene scene = eh_scene_create(result);
    const eh_vec3 size = eh_sub(scene.parts.high, scene.parts.low);
    for (int axis = 0; axis < 3 && field >= EH_JOULE_DENSITY; axis++)
        if (eh_component(size, axis) < flat_fraction * eh_min(eh_component(size, (axis + 1) % 3),
                                                              eh_component(size, (axis + 2) % 3)))
            return axis;
    return eh_longest_axis(result->source.terms[0].uniform) == 1 ? 0 : 1;
}

/* A view that has nothing to show, like a slice between two parts, is left out. */
static eh_status add_view(const report *job, const eh_evaluator *evaluator, int state,
                          bool is_slice) {
    EH_SCOPED(eh_canvas_destroy) eh_canvas canvas = {0};
    EH_AUTO char *const description =
        eh_state_title(&job->style, evaluator, state, is_slice ? "on a slice" : "on the surface");

    const int axis = slice_axis(&job->result, evaluator->field);
    const eh_status status = is_slice
                                 ? eh_draw_slice(&canvas, &job->style, evaluator, state, axis, NAN)
                                 : eh_draw_surface(&canvas, &job->style, evaluator, state,
                                                   EH_USUAL_AZIMUTH, EH_USUAL_ELEVATION);
    return status == EH_OK ? eh_page_picture(&job->page, &canvas, description) : EH_OK;
}

static eh_status add_views(report *job, int field, int state, bool has_surface) {
    EH_SCOPED(eh_evaluator_destroy) eh_evaluator evaluator = {0};
    EH_TRY(eh_evaluator_create(&evaluator, &job->result, field, job->result.mesh.is_quadratic));
    EH_TRY(eh_evaluator_select(&evaluator, state));

    if (has_surface) EH_TRY(add_view(job, &evaluator, state, false));
    return add_view(job, &evaluator, state, true);
}

/* The output time at which the temperatures differ most. */
static int most_uneven_state(const eh_history *history) {
    int chosen = 0;
    double widest = 0;
    for (int i = 0; i < history->count; i++) {
        const eh_heat_figures figures = history->steps[i].whole;
        if (figures.max_temperature - figures.min_temperature <= widest) continue;
        widest = figures.max_temperature - figures.min_temperature;
        chosen = i;
    }
    return chosen;
}

/* By default, the hottest moment and then the end. A quench is hottest at its start, which shows
 * nothing, so its steepest moment takes that place. */
static eh_status add_temperatures(report *job) {
    const eh_result *const result = &job->result;
    const int last = result->history.count - 1;
    if (job->is_state_given || last == 0) return add_views(job, EH_TEMPERATURE, job->state, true);

    job->state = eh_result_hottest_state(result);
    const char *heading = result->peak.is_known ? "The hottest moment" : "The hottest stored time";
    if (job->state == 0) {
        job->state = most_uneven_state(&result->history);
        heading = "The largest difference in temperature";
    }
    eh_page_element(&job->page, "h3", "%s", heading);
    EH_TRY(add_views(job, EH_TEMPERATURE, job->state, true));
    if (job->state == last) return EH_OK;

    eh_page_element(&job->page, "h3", "The end");
    return add_views(job, EH_TEMPERATURE, last, true);
}

/* The nearest state in which the source is on. */
static int driven_state(const eh_result *result, int wanted) {
    const eh_intervals *const states = &result->states;
    const double time = eh_result_time(result, wanted);
    int driven = wanted == EH_PEAK_STATE ? 0 : wanted;
    for (int i = 0; i < states->count; i++)
        if (states->solutions[i] != EH_NONE &&
            (states->solutions[driven] == EH_NONE ||
             fabs(eh_result_time(result, i) - time) < fabs(eh_result_time(result, driven) - time)))
            driven = i;
    return driven;
}

static eh_status add_fields(report *job) {
    if (!eh_result_has_source(&job->result)) return EH_OK;
    const int driven = driven_state(&job->result, job->state);
    const bool is_static = job->result.case_file.settings.solver.method == EH_MAGNETOSTATIC;

    eh_page_element(&job->page, "h2", is_static ? "Field" : "Joule heat and field");
    if (!is_static) EH_TRY(add_views(job, EH_JOULE_DENSITY, driven, true));
    return add_views(job, EH_B, driven, is_static);
}

static eh_status add_history(const report *job) {
    static const char *const curves[] = {"temperature", "power", "current"};
    if (json_array_size(json_object_get(job->summary, "steps")) < 2) return EH_OK;
    eh_page_element(&job->page, "h2",
                    job->result.history.count > 0 ? "Temperature history" : "History");

    /* The current is drawn only where it is a result: when the case gives the power. */
    const int count = job->result.source.schedule.powers ? EH_COUNT(curves) : EH_COUNT(curves) - 1;
    for (int i = 0; i < count; i++) {
        EH_SCOPED(eh_canvas_destroy) eh_canvas canvas = {.is_svg = true};
        if (eh_draw_history(&canvas, &job->style, &job->result, job->summary, curves[i]) == EH_OK)
            EH_TRY(eh_page_picture(&job->page, &canvas, curves[i]));
    }

    if (job->result.history.count > 0 && !job->result.peak.is_known)
        eh_page_element(&job->page, "p class=\"warning\"",
                        "The peak of %.2f %s lies between the stored times, so the curves miss it.",
                        eh_shown_temperature(job->result.peak.temperature, job->style.is_celsius),
                        eh_temperature_unit(job->style.is_celsius));
    eh_report_steps(&job->page, &job->result, job->summary, job->style.is_celsius);
    return EH_OK;
}

static eh_status add_convergence(const report *job) {
    const json_t *const intervals = json_object_get(job->summary, "intervals");
    eh_page_element(&job->page, "h2", "Convergence");
    eh_report_work(&job->page, job->summary);

    bool has_cycles = false;
    for (size_t i = 0; i < json_array_size(intervals); i++)
        has_cycles |= json_array_size(json_object_get(json_array_get(intervals, i), "cycles")) > 1;
    if (!has_cycles) return EH_OK;

    EH_SCOPED(eh_canvas_destroy) eh_canvas canvas = {.is_svg = true};
    eh_draw_cycles(&canvas, job->summary);
    return eh_page_picture(&job->page, &canvas, "power of each cycle");
}

static const char *usual_title(const eh_result *result) {
    if (result->history.count == 0) return "Electromagnetic field";
    return eh_result_has_source(result) ? "Induction heating" : "Heat conduction";
}

static eh_status add_opening(report *job, const char *title) {
    const eh_result *const result = &job->result;
    EH_AUTO char *const version = eh_hdf_text(&result->file, "/", "tool_version");
    EH_TRY(eh_page_start(&job->page, title ? title : usual_title(result)));
    eh_page_element(&job->page, "p class=\"note\"", "From %s, simulated with Eddyheat %s.%s",
                    result->file.path, version ? version : "",
                    result->mesh.copies > 0 ? " All figures are for the whole model." : "");

    const eh_headline_style style = {
        .is_celsius = job->style.is_celsius, .has_prefixes = true, .digits = 4};
    EH_AUTO_JSON json_t *const cards = eh_headline(job->summary, &result->case_file, style);
    eh_page_cards(&job->page, cards);
    add_warnings(job);
    return EH_OK;
}

static eh_status compose(report *job, const char *title) {
    EH_TRY(add_opening(job, title));
    if (job->result.history.count > 0) {
        eh_page_element(&job->page, "h2", "Temperature");
        EH_TRY(add_temperatures(job));
    }
    EH_TRY(add_history(job));

    if (!json_object_get(job->summary, "steps")) {
        eh_page_element(&job->page, "h2", "Source");
        eh_report_intervals(&job->page, job->summary);
    }
    eh_report_regions(&job->page, &job->result, job->summary, job->style.is_celsius);
    EH_TRY(add_fields(job));
    if (eh_result_has_source(&job->result)) EH_TRY(add_convergence(job));

    eh_page_element(&job->page, "h2", "Set-up");
    eh_report_setup(&job->page, &job->result, job->style.is_celsius);
    return eh_page_finish(&job->page);
}

eh_status eh_post_report(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));
    EH_SCOPED(destroy_report)
    report job = {.is_state_given = eh_option_value(arguments, "time") != NULL};
    EH_TRY(eh_result_open(&job.result, arguments->operands[0]));
    EH_TRY(eh_result_choose(&job.result, arguments, &job.state));
    EH_TRY(eh_choose_celsius(arguments, &job.result.file, &job.style.is_celsius));
    EH_TRY(eh_file_summary(&job.result.file, &job.summary));

    EH_AUTO char *const path = eh_output_path(arguments, job.result.file.path, ".html");
    EH_TRY(eh_protect_model_files(path));
    EH_TRY(compose(&job, eh_option_value(arguments, "title")));
    EH_TRY(eh_atomic_file_write(path, job.page.file.data, job.page.file.size));
    puts(path);
    return EH_OK;
}
