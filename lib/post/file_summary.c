#include "post/file_summary.h"

#include "base/text.h"
#include "mesh/mesh_file.h"
#include "mesh/report.h"
#include "post/field_summary.h"
#include "post/folding.h"
#include "post/peak.h"
#include "results/solution_file.h"
#include "stage/provenance.h"
#include "stage/stage.h"
#include "stage/staleness.h"

static eh_status add_mesh(json_t *summary, eh_hdf *file) {
    EH_SCOPED(eh_mesh_destroy) eh_mesh mesh = {0};
    EH_TRY(eh_mesh_read(&mesh, file, eh_main_mesh(file)));
    json_object_update_new(summary, eh_mesh_summary(&mesh));
    if (!eh_has_two_meshes(file)) return EH_OK;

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

static eh_index count_cells(eh_hdf *file) {
    return eh_hdf_extent(file, eh_in_group(eh_main_mesh(file), "cells").text, 0);
}

static eh_status add_field(json_t *summary, eh_hdf *file) {
    json_object_set_new(summary, "cells", json_integer(count_cells(file)));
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

/* A steady run has no time. */
static void add_peak(json_t *summary, const eh_peak *peak, const eh_groups *regions,
                     bool is_steady) {
    json_object_set_new(summary, "peak_temperature", eh_json_number(peak->temperature));
    if (!is_steady) json_object_set_new(summary, "peak_is_stored", json_boolean(peak->is_stored));
    if (!peak->is_known) return;

    if (!is_steady) json_object_set_new(summary, "peak_time", eh_json_number(peak->time));
    json_object_set_new(summary, "peak_position", eh_json_vec3(peak->position));
    json_object_set_new(summary, "peak_region", eh_json_text(regions->items[peak->region].name));
}

/* The least and the most of each figure, in the form of two states. */
static void add_source_ranges(json_t *summary, eh_hdf *file, int coil_count) {
    static const char name[] = "restart/source_ranges";
    if (!eh_hdf_has(file, name)) return;
    EH_AUTO double *const ranges = eh_hdf_read(file, name, EH_BLOCK(EH_FLOAT64, coil_count + 2, 2));
    if (!ranges || ranges[1] == 0) return;

    json_t *const ends = json_array();
    for (int end = 0; end < 2; end++) {
        json_t *const coils = json_array();
        for (int i = 0; i < coil_count; i++)
            json_array_append_new(
                coils, json_pack("{so}", "current", eh_json_number(ranges[2 * (i + 2) + end])));
        json_array_append_new(ends, json_pack("{so so so}", "power", eh_json_number(ranges[end]),
                                              "uniform_strength", eh_json_number(ranges[2 + end]),
                                              "coils", coils));
    }
    json_object_set_new(summary, "source_range", ends);
}

static eh_status add_heating(json_t *summary, eh_hdf *file, const eh_case *case_file) {
    const eh_heat_settings *const heat = &case_file->settings.heat;
    EH_SCOPED(eh_history_destroy) eh_history history = {0};
    EH_SCOPED(eh_mesh_destroy) eh_mesh solids = {0};
    eh_peak peak;
    EH_TRY(eh_mesh_read(&solids, file, "solids"));
    EH_TRY(eh_history_read(&history, file));
    EH_TRY(eh_peak_read(&peak, file, &history, &solids, heat->is_steady));

    const eh_step_record last = history.steps[history.count - 1];
    const bool is_steady = heat->is_steady;
    json_object_update_new(summary, json_pack("{si sb sb s{so so so} so}", "cells",
                                              count_cells(file), "steady", is_steady, "finished",
                                              is_steady || last.time >= heat->end_time.value,
                                              "energy", "joule", eh_json_number(last.energy.joule),
                                              "stored", eh_json_number(last.energy.stored), "lost",
                                              eh_json_number(last.energy.lost), "steps",
                                              step_summary(&history, &solids.regions)));

    add_peak(summary, &peak, &solids.regions, is_steady);
    EH_TRY(eh_add_step_summary(json_object_get(summary, "steps"), &history, file));
    add_source_ranges(summary, file,
                      eh_node_length(eh_node_get(eh_case_section(case_file, "source"), "coils")));
    return add_work(summary, file);
}

/* Add "whole_KEY": the figure for the meshed sector, times the number of its copies. */
static void add_whole(json_t *owner, const char *key, double copies) {
    EH_AUTO char *const name = eh_format("whole_%s", key);
    if (json_object_get(owner, key))
        json_object_set_new(owner, name, eh_json_number(copies * eh_json_number_at(owner, key)));
}

json_t *eh_whole_figure(const json_t *owner, const char *key) {
    EH_AUTO char *const name = eh_format("whole_%s", key);
    json_t *const whole = json_object_get(owner, name);
    return whole ? whole : json_object_get(owner, key);
}

static void add_whole_force(json_t *region, const eh_sector *sector) {
    const json_t *const force = json_object_get(region, "force");
    if (force)
        json_object_set_new(region, "whole_force",
                            eh_json_vec3(eh_sum_of_images(sector, eh_vec3_of_json(force))));
}

static void add_whole_state(json_t *state, const eh_sector *sector) {
    json_t *const regions = json_object_get(state, "regions");
    add_whole(state, "power", sector->copies);
    for (void *at = json_object_iter(regions); at; at = json_object_iter_next(regions, at)) {
        add_whole(json_object_iter_value(at), "power", sector->copies);
        add_whole_force(json_object_iter_value(at), sector);
    }

    /* Of several coils, one may be the mirror image of another. No factor then gives their
     * impedances. */
    const json_t *const coils = json_object_get(state, "coils");
    const bool is_only_turned = sector->is_axisymmetric && sector->count == 2;
    if (json_array_size(coils) > 1 && !is_only_turned) return;
    for (size_t i = 0; i < json_array_size(coils); i++) {
        add_whole(json_array_get(coils, i), "resistance_change", sector->copies);
        add_whole(json_array_get(coils, i), "inductance_change", sector->copies);
    }
}

static void add_whole_model(json_t *summary, const eh_sector *sector) {
    static const char *const lists[] = {"intervals", "steps", "source_range"};
    static const char *const energies[] = {"joule", "stored", "lost"};
    json_object_set_new(summary, "symmetry_factor", eh_json_number(sector->copies));

    for (int k = 0; k < EH_COUNT(lists); k++) {
        const json_t *const states = json_object_get(summary, lists[k]);
        for (size_t i = 0; i < json_array_size(states); i++)
            add_whole_state(json_array_get(states, i), sector);
    }
    for (int k = 0; k < EH_COUNT(energies); k++)
        add_whole(json_object_get(summary, "energy"), energies[k], sector->copies);
}

eh_status eh_file_summary(eh_hdf *file, json_t **summary) {
    EH_AUTO char *const kind = eh_hdf_text(file, "/", "kind");
    EH_SCOPED(eh_case_destroy) eh_case case_file = {0};
    *summary = json_pack("{ss}", "kind", kind);
    EH_TRY(eh_provenance_settings(&case_file, file));

    if (eh_store_is(file, "heat"))
        EH_TRY(add_heating(*summary, file, &case_file));
    else if (eh_store_is(file, "mesh"))
        EH_TRY(add_mesh(*summary, file));
    else
        EH_TRY(add_field(*summary, file));

    const eh_sector *const sector = &case_file.settings.mesh.sector;
    if (sector->count > 0) add_whole_model(*summary, sector);

    json_t *const warnings = eh_store_json(file, "warnings");
    json_object_set_new(*summary, "warnings", warnings ? warnings : json_array());
    EH_AUTO char *const stale = eh_stale_warning(file);
    if (stale) json_array_insert_new(json_object_get(*summary, "warnings"), 0, eh_json_text(stale));
    return EH_OK;
}
