#include "post/field_summary.h"

#include "mesh/mesh_file.h"
#include "mesh/report.h"
#include "results/instants.h"
#include "results/intervals.h"
#include "results/solution_file.h"
#include "source/source_file.h"
#include "stage/stage.h"

static void set_number(json_t *object, const char *key, double value) {
    json_object_set_new(object, key, eh_json_number(value));
}

static json_t *schedule_summary(const eh_schedule *schedule, eh_hdf *file) {
    /* Term 0 of a schedule is the uniform field, and the others are the coils. */
    EH_AUTO double *const resistances = EH_NEW(double, schedule->term_count);
    for (int coil = 1; coil < schedule->term_count; coil++)
        resistances[coil] = eh_coil_resistance_read(file, coil);

    json_t *const intervals = json_array();
    for (int i = 0; i < schedule->interval_count; i++) {
        const double *const amplitudes = eh_schedule_row(schedule, i);
        json_t *const coils = json_array();
        for (int k = 1; k < schedule->term_count; k++) {
            json_t *const coil = json_pack("{so so}", "current", eh_json_number(amplitudes[k]),
                                           "phase", eh_json_number(schedule->phases[k]));
            if (resistances[k] > 0) set_number(coil, "resistance", resistances[k]);
            json_array_append_new(coils, coil);
        }

        json_array_append_new(
            intervals,
            json_pack("{so so so so}", "start_time",
                      i > 0 ? eh_json_number(schedule->times[i - 1]) : json_null(), "frequency",
                      eh_json_number(schedule->frequencies[i]), "uniform_strength",
                      eh_json_number(amplitudes[0]), "coils", coils));
    }
    return intervals;
}

static json_t *cycle_summary(eh_cycle cycle, double factor) {
    return json_pack("{so so}", "power", eh_json_number(factor * cycle.power), "max_power_density",
                     eh_json_number(factor * cycle.max_power_density));
}

static void add_skin_summary(json_t *part, eh_skin_figures skin) {
    json_object_set_new(part, "skin_depth",
                        skin.depth > 0 ? eh_json_number(skin.depth) : json_null());
    json_object_set_new(part, "cells_across_skin",
                        skin.cells > 0 ? eh_json_number(skin.cells) : json_null());
}

/* `factor` is 0 while the source is off. */
static void add_powers(json_t *state, const eh_solution_totals *totals, const eh_groups *regions,
                       double factor) {
    json_object_update_new(state, cycle_summary(totals->cycle_count > 0
                                                    ? totals->cycles[totals->cycle_count - 1]
                                                    : (eh_cycle){0},
                                                factor));

    json_t *const parts = json_object();
    for (int i = 0; totals->region_conducts && i < regions->count; i++) {
        if (!totals->region_conducts[i]) continue;

        json_t *const part =
            json_pack("{so}", "power", eh_json_number(factor * totals->region_powers[i]));
        if (!totals->region_is_magnetic[i])
            json_object_set_new(part, "force",
                                eh_json_vec3(eh_scale(factor, totals->region_forces[i])));
        add_skin_summary(part, totals->skins[i]);
        eh_json_set_group(parts, &regions->items[i], part);
    }

    json_object_set_new(state, "regions", parts);
}

/* The parts add ΔZ = ΔR + iω ΔL = iω Ψ / I to a coil's impedance, where Ψ is its flux linkage
 * with their field. */
static void add_impedances(const json_t *coils, const eh_solution_totals *totals) {
    const size_t count = json_array_size(coils) + 1;
    for (size_t i = 1; i < count; i++) {
        const double real = totals->amplitudes[i];
        const double imaginary = totals->amplitudes[count + i];
        const double square = real * real + imaginary * imaginary;
        if (square == 0) continue;

        json_t *const coil = json_array_get(coils, i - 1);

        /* Adding 0.0 turns -0 into 0. */
        set_number(coil, "resistance_change",
                   totals->angular_frequency *
                           (totals->linkages[i] * imaginary - totals->linkages[count + i] * real) /
                           square +
                       0.0);
        set_number(coil, "inductance_change",
                   (totals->linkages[i] * real + totals->linkages[count + i] * imaginary) / square);
    }
}

static void scale_number(json_t *object, const char *key, double factor) {
    set_number(object, key, factor * eh_json_number_at(object, key));
}

/* With source.power the schedule has only the proportions, so take the currents and the uniform
 * field's strength from the solution. */
static void set_drive(json_t *state, const eh_solution_totals *totals, double scale) {
    const json_t *const coils = json_object_get(state, "coils");
    const size_t count = json_array_size(coils) + 1;
    for (size_t i = 0; i < count; i++) {
        json_t *const owner = i == 0 ? state : json_array_get(coils, i - 1);
        const char *const key = i == 0 ? "uniform_strength" : "current";
        const double given = fabs(eh_json_number_at(owner, key));
        if (given > 0)
            scale_number(owner, key,
                         fabs(scale) * hypot(totals->amplitudes[i], totals->amplitudes[count + i]) /
                             given);
    }
}

/* `factor` scales the powers: it is the square of the scale on the solution's fields. */
static void add_solution(json_t *interval, const eh_solution_totals *totals,
                         const eh_groups *regions, double factor) {
    add_powers(interval, totals, regions, factor);
    json_object_set_new(interval, "converged", json_boolean(factor == 0 || totals->converged));

    json_t *const cycles = json_array();
    for (int i = 0; factor > 0 && i < totals->cycle_count; i++)
        json_array_append_new(cycles, cycle_summary(totals->cycles[i], factor));
    json_object_set_new(interval, "cycles", cycles);

    if (factor > 0) add_impedances(json_object_get(interval, "coils"), totals);
    if (factor > 0 && totals->angular_frequency == 0) set_number(interval, "frequency", 0);
}

static eh_status add_solutions(const json_t *list, eh_hdf *file, const eh_groups *regions,
                               bool has_powers) {
    EH_SCOPED(eh_intervals_destroy) eh_intervals intervals = {0};
    EH_SCOPED(eh_solution_totals_destroy) eh_solution_totals totals = {0};
    EH_TRY(eh_intervals_read(&intervals, file, (int)json_array_size(list)));

    /* Intervals in a row often share one solution, each with its own scale. */
    int last_read = 0;
    if (eh_hdf_has(file, "solutions")) EH_TRY(eh_solution_totals_read(&totals, file, last_read));
    for (int i = 0; i < intervals.count; i++) {
        const int number = intervals.solutions[i];
        if (number != EH_NONE && number != last_read) {
            last_read = number;
            eh_solution_totals_destroy(&totals);
            EH_TRY(eh_solution_totals_read(&totals, file, last_read));
        }

        add_solution(json_array_get(list, (size_t)i), &totals, regions,
                     number == EH_NONE ? 0 : eh_square(intervals.scales[i]));
        if (has_powers && number != EH_NONE)
            set_drive(json_array_get(list, (size_t)i), &totals, intervals.scales[i]);
    }
    return EH_OK;
}

static eh_status add_instants(json_t *summary, eh_hdf *file, const eh_groups *regions) {
    EH_SCOPED(eh_instants_destroy) eh_instants instants = {0};
    EH_TRY(eh_instants_read(&instants, file));

    json_t *const steps = json_array();
    json_object_set_new(summary, "steps", steps);
    json_object_set_new(
        summary, "energy",
        json_pack("{so}", "joule", eh_json_number(instants.energies[instants.count - 1])));

    for (int i = 0; i < instants.count; i++) {
        EH_SCOPED(eh_solution_totals_destroy) eh_solution_totals totals = {0};
        EH_TRY(eh_solution_totals_read(&totals, file, i));
        json_t *const step = json_pack("{so}", "time", eh_json_number(instants.times[i]));
        add_powers(step, &totals, regions, 1);
        json_array_append_new(steps, step);
    }
    return EH_OK;
}

eh_status eh_add_field_summary(json_t *summary, eh_hdf *file) {
    EH_SCOPED(eh_schedule_destroy) eh_schedule schedule = {0};
    EH_SCOPED(eh_groups_destroy) eh_groups regions = {0};
    eh_regions_read(&regions, file, eh_main_mesh(file));
    EH_TRY(eh_schedule_read(&schedule, file));

    json_t *const intervals = schedule_summary(&schedule, file);
    json_object_set_new(summary, "intervals", intervals);
    if (eh_hdf_has(file, "instants")) return add_instants(summary, file, &regions);
    return eh_store_is(file, "joule") ? add_solutions(intervals, file, &regions, schedule.powers)
                                      : file->status;
}

static void add_state(json_t *step, const eh_solution_totals *totals, const eh_groups *regions,
                      double scale, int term_count) {
    const double *const real = totals->amplitudes, *const imaginary = real + term_count;

    json_t *const coils = json_array();
    for (int i = 0; i < term_count; i++) {
        /* The peak of a phasor, or the signed value of a field that has no frequency. */
        const double size = totals->angular_frequency > 0
                                ? fabs(scale) * hypot(real[i], imaginary[i])
                                : scale * real[i];
        if (i == 0)
            set_number(step, "uniform_strength", size);
        else
            json_array_append_new(coils, json_pack("{so}", "current", eh_json_number(size)));
    }
    json_object_set_new(step, "coils", coils);

    json_t *const skins = json_object();
    for (int i = 0; scale != 0 && i < regions->count; i++) {
        if (!totals->region_conducts[i]) continue;

        json_t *const part = json_object();
        json_t *const own =
            json_object_get(json_object_get(step, "regions"), regions->items[i].name);
        add_skin_summary(part, totals->skins[i]);
        if (own) json_object_update(own, part);
        eh_json_set_group(skins, &regions->items[i], part);
    }
    json_object_set_new(step, "skins", skins);
}

eh_status eh_add_step_summary(const json_t *steps, const eh_history *history, eh_hdf *file) {
    EH_SCOPED(eh_groups_destroy) eh_groups regions = {0};
    eh_regions_read(&regions, file, eh_main_mesh(file));

    for (int i = 0; i < history->count && eh_hdf_has(file, "solutions"); i++) {
        const eh_step_record step = history->steps[i];
        EH_SCOPED(eh_solution_totals_destroy) eh_solution_totals totals = {0};
        EH_TRY(
            eh_solution_totals_read(&totals, file, step.solution == EH_NONE ? 0 : step.solution));
        add_state(json_array_get(steps, (size_t)i), &totals, &regions, step.scale,
                  eh_hdf_extent(file, "source/amplitudes", 1));
    }
    return file->status;
}
