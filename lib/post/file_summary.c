#include "post/file_summary.h"

#include "base/text.h"
#include "mesh/mesh_file.h"
#include "mesh/report.h"
#include "post/field_summary.h"
#include "results/history_file.h"
#include "results/restart.h"
#include "results/solution_file.h"
#include "stage/provenance.h"
#include "stage/staleness.h"

/* A peak that exceeds the stored temperatures by no more than this counts as stored [K]. */
static const double least_missed_rise = 0.01;

static eh_status add_mesh(json_t *summary, eh_hdf *file) {
    EH_SCOPED(eh_mesh_destroy) eh_mesh mesh = {0};
    EH_TRY(eh_mesh_read(&mesh, file, "mesh"));
    json_object_update_new(summary, eh_mesh_summary(&mesh));
    if (!eh_hdf_has(file, "heat_mesh")) return EH_OK;

    eh_mesh_destroy(&mesh);
    EH_TRY(eh_mesh_read(&mesh, file, "heat_mesh"));
    json_object_set_new(summary, "heat_mesh", eh_mesh_summary(&mesh));
    return EH_OK;
}

static eh_status add_work(json_t *summary, eh_hdf *file) {
    const eh_work work = eh_work_read(file);
    json_object_update_new(summary, json_pack("{si si si}", "field_solves", work.field_solves,
                                              "linear_solves", work.linear_solves, "iterations",
                                              work.iterations));
    return file->status;
}

static eh_status add_field(json_t *summary, eh_hdf *file) {
    json_object_set_new(summary, "cells", json_integer(eh_hdf_extent(file, "mesh/cells", 0)));
    EH_TRY(eh_add_field_summary(summary, file));
    return eh_store_is(file, "joule") ? add_work(summary, file) : EH_OK;
}

static json_t *figure_summary(eh_heat_figures figures) {
    return json_pack("{so so so so}", "power", eh_json_number(figures.power), "min_temperature",
                     eh_json_number(figures.min_temperature), "mean_temperature",
                     eh_json_number(figures.mean_temperature), "max_temperature",
                     eh_json_number(figures.max_temperature));
}

static json_t *step_summary(const eh_history *history, const eh_groups *regions) {
    json_t *const steps = json_array();
    const eh_heat_figures *figures = history->regions;
    for (int i = 0; i < history->count; i++) {
        json_t *const step = json_pack("{so}", "time", eh_json_number(history->steps[i].time));
        json_t *const parts = json_object();
        json_object_update_new(step, figure_summary(history->steps[i].whole));

        /* A region outside the thermal problem has no temperatures. */
        for (int region = 0; region < regions->count; region++, figures++)
            if (figures->max_temperature > 0)
                eh_json_set_group(parts, &regions->items[region], figure_summary(*figures));

        json_object_set_new(step, "regions", parts);
        json_array_append_new(steps, step);
    }
    return steps;
}

static void add_peak(json_t *summary, const eh_history *history, double hottest) {
    double stored = 0;
    for (int i = 0; i < history->count; i++)
        stored = eh_max(stored, history->steps[i].whole.max_temperature);
    json_object_set_new(summary, "peak_temperature", eh_json_number(eh_max(hottest, stored)));
    json_object_set_new(summary, "peak_is_stored",
                        json_boolean(hottest <= stored + least_missed_rise));
}

static eh_status add_heating(json_t *summary, eh_hdf *file) {
    EH_SCOPED(eh_history_destroy) eh_history history = {0};
    EH_SCOPED(eh_groups_destroy) eh_groups regions = {0};
    EH_SCOPED(eh_case_destroy) eh_case case_file = {0};
    eh_regions_read(&regions, file, "solids");
    EH_TRY(eh_history_read(&history, file));
    EH_TRY(eh_provenance_settings(&case_file, file));

    const eh_heat_settings *const heat = &case_file.settings.heat;
    const eh_step_record last = history.steps[history.count - 1];
    const bool is_steady = heat->is_steady;
    json_object_update_new(
        summary,
        json_pack("{si sb sb s{so so so} so}", "cells", eh_hdf_extent(file, "mesh/cells", 0),
                  "steady", is_steady, "finished", is_steady || last.time >= heat->end_time.value,
                  "energy", "joule", eh_json_number(last.energy.joule), "stored",
                  eh_json_number(last.energy.stored), "lost", eh_json_number(last.energy.lost),
                  "steps", step_summary(&history, &regions)));

    if (!is_steady) add_peak(summary, &history, eh_hottest_read(file));
    EH_TRY(eh_add_step_summary(json_object_get(summary, "steps"), &history, file));
    return add_work(summary, file);
}

/* Add "whole_KEY": the figure for the meshed sector, times the number of its copies. */
static void add_whole(json_t *owner, const char *key, double copies) {
    EH_AUTO char *const name = eh_format("whole_%s", key);
    if (json_object_get(owner, key))
        json_object_set_new(owner, name, eh_json_number(copies * eh_json_number_at(owner, key)));
}

/* Of several coils, one may be the mirror image of another, so no factor gives their impedances. */
static void add_whole_powers(const json_t *states, double copies) {
    for (size_t i = 0; i < json_array_size(states); i++) {
        json_t *const state = json_array_get(states, i);
        json_t *const regions = json_object_get(state, "regions");
        json_t *const coils = json_object_get(state, "coils");

        add_whole(state, "power", copies);
        for (void *at = json_object_iter(regions); at; at = json_object_iter_next(regions, at))
            add_whole(json_object_iter_value(at), "power", copies);

        if (json_array_size(coils) != 1) continue;
        add_whole(json_array_get(coils, 0), "resistance_change", copies);
        add_whole(json_array_get(coils, 0), "inductance_change", copies);
    }
}

eh_status eh_file_summary(eh_hdf *file, json_t **summary) {
    EH_AUTO char *const kind = eh_hdf_text(file, "/", "kind");
    *summary = json_pack("{ss}", "kind", kind);
    if (eh_store_is(file, "heat"))
        EH_TRY(add_heating(*summary, file));
    else if (eh_store_is(file, "mesh"))
        EH_TRY(add_mesh(*summary, file));
    else
        EH_TRY(add_field(*summary, file));

    const double copies = eh_store_number(file, "mesh/copies", 0);
    if (copies > 0) {
        json_object_set_new(*summary, "symmetry_factor", eh_json_number(copies));
        add_whole_powers(json_object_get(*summary, "intervals"), copies);
        add_whole_powers(json_object_get(*summary, "steps"), copies);
        add_whole(json_object_get(*summary, "energy"), "joule", copies);
    }

    json_t *const warnings = eh_store_json(file, "warnings");
    json_object_set_new(*summary, "warnings", warnings ? warnings : json_array());
    EH_AUTO char *const stale = eh_stale_warning(file);
    if (stale) json_array_insert_new(json_object_get(*summary, "warnings"), 0, eh_json_text(stale));
    return EH_OK;
}
