#include "results/heat_file.h"

#include "base/log.h"
#include "base/text.h"
#include "mesh/curved.h"
#include "mesh/mesh_file.h"
#include "parallel/parallel.h"
#include "parallel/shared_file.h"
#include "results/history_file.h"
#include "results/restart.h"
#include "results/solution_file.h"

static eh_status write_solution(const eh_heating *heating, eh_hdf *file, int number) {
    const eh_kept_solution *const kept = &heating->coupling.kept[0];
    return eh_solution_write(file, number, heating->coupling.field.solver, kept->properties,
                             &kept->solution);
}

/* Write the mean Joule power density [W/m^3] of each cell, and add up the power [W] of each region.
 */
static void write_cell_powers(const eh_heating *heating, eh_hdf *file, eh_heat_figures *regions) {
    const eh_mesh *const mesh = &heating->solids.mesh;
    EH_AUTO double *const density = EH_NEW(double, mesh->cell_count);
    for (eh_index i = 0; i < heating->solids.qpoint_total; i++) {
        const eh_index cell = eh_solids_cell(&heating->solids, i);
        if (cell == EH_NONE) continue;
        const double power = heating->powers[i];
        regions[mesh->cell_regions[cell]].power += power;
        density[cell] += power;
    }

    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        density[cell] /= eh_mesh_cell_volume(mesh, cell);
    if (eh_is_first_rank())
        eh_store_write(file,
                       eh_in_numbered_group("states", heating->history.count, "power_density").text,
                       EH_BLOCK(EH_FLOAT64, mesh->cell_count), density);
}

static double stored_energy(const eh_heating *heating) {
    return heating->settings->is_steady ? 0
                                        : eh_heating_enthalpy(heating) - heating->initial_enthalpy;
}

/* From the order of the H1 space to that of the mesh: its nodes, then its edges' midsides. Only the
 * first rank gets them, and frees them. */
static double *collect_points(const eh_heating *heating, const double *values) {
    const eh_h1_space *const space = &heating->space;
    EH_AUTO double *const whole = eh_index_map_collect(&heating->thermal.points, values);
    if (!whole) return NULL;

    double *const sorted = EH_NEW(double, space->point_count);
    for (eh_index i = 0; i < space->point_count; i++) sorted[i] = whole[space->of_mesh_points[i]];
    return sorted;
}

static void write_points(const eh_mesh *mesh, const double *temperatures, eh_hdf *file,
                         const char *group) {
    eh_store_write(file, eh_in_group(group, "temperature").text,
                   EH_BLOCK(EH_FLOAT64, mesh->node_count), temperatures);
    if (mesh->is_quadratic)
        eh_store_write(file, eh_in_group(group, "edge_temperature").text,
                       EH_BLOCK(EH_FLOAT64, mesh->edge_count), temperatures + mesh->node_count);
}

static void write_state_temperature(const eh_heating *heating, eh_hdf *file) {
    const double *const present = heating->integrator.now.temperature;
    EH_AUTO char *const group = eh_format("states/%d", heating->history.count);
    if (!heating->solids.mesh.is_quadratic) {
        eh_store_distributed(file, 1,
                             &(eh_distributed_array){eh_in_group(group, "temperature"),
                                                     &heating->thermal.points, present});
        return;
    }

    EH_AUTO double *const temperatures = collect_points(heating, present);
    if (temperatures) write_points(&heating->solids.mesh, temperatures, file, group);
}

/* A peak from before the resumption of a file of format version 1 has no temperatures. */
static void write_peak(const eh_heating *heating, eh_hdf *file) {
    const eh_mesh *const mesh = &heating->solids.mesh;
    const eh_thermal_state peak = {.temperature = heating->extremes.peak_temperatures};
    EH_AUTO eh_heat_figures *const regions = EH_NEW(eh_heat_figures, heating->history.region_count);
    eh_heat_figures whole;
    eh_heating_figures(heating, &peak, &whole, regions);

    EH_AUTO double *const temperatures = collect_points(heating, peak.temperature);
    if (!temperatures || temperatures[0] == 0) return;

    eh_index hottest = 0;
    for (eh_index i = 1; i < heating->space.point_count; i++)
        if (temperatures[i] > temperatures[hottest]) hottest = i;
    const eh_vec3 position = eh_point_position(mesh, hottest);

    eh_store_write(file, "peak/time", EH_BLOCK(EH_FLOAT64, 1), &heating->extremes.peak_time);
    eh_store_write(file, "peak/position", EH_BLOCK(EH_FLOAT64, 3), &position);
    eh_store_write(file, "peak/mean_temperature", EH_BLOCK(EH_FLOAT64, 1), &whole.mean_temperature);
    write_points(mesh, temperatures, file, "peak");
}

eh_status eh_heat_state_write(eh_heating *heating, eh_hdf *file) {
    eh_kept_solution *const kept = &heating->coupling.kept[0];
    const double scale = heating->coupling.scale;

    /* A field solution is stored once, at the first output time that uses it. */
    if (scale != 0 && kept->number == EH_NONE) {
        kept->number = (int)heating->marks.stored_solutions++;
        EH_TRY(write_solution(heating, file, kept->number));
    }

    eh_step_record step = {
        .time = heating->integrator.time,
        .energy = {heating->marks.joule, stored_energy(heating), heating->marks.lost},
        .solution = scale != 0 ? kept->number : EH_NONE,
        .scale = scale};
    EH_AUTO eh_heat_figures *const regions = EH_NEW(eh_heat_figures, heating->history.region_count);
    eh_heating_figures(heating, &heating->integrator.now, &step.whole, regions);
    write_cell_powers(heating, file, regions);
    write_state_temperature(heating, file);
    eh_history_add(&heating->history, step, regions);

    eh_note("t = %g s: %.6g W, temperature %.6g to %.6g K, mean %.6g K", step.time,
            step.whole.power, step.whole.min_temperature, step.whole.max_temperature,
            step.whole.mean_temperature);
    return eh_agree(file->status);
}

eh_status eh_heat_ending_write(const eh_heating *heating, eh_hdf *file) {
    const eh_coupling *const coupling = &heating->coupling;
    eh_progress_marks marks = heating->marks;
    marks.time = heating->integrator.time;
    marks.solution = coupling->kept_count > 0 ? coupling->kept[0].number : EH_NONE;
    marks.interval = coupling->kept[0].interval;

    /* To resume, the latest field solution is needed, even if no output time has used it. */
    if (coupling->kept_count > 0 && coupling->kept[0].number == EH_NONE) {
        marks.solution = marks.stored_solutions++;
        EH_TRY(write_solution(heating, file, (int)marks.solution));
    }
    eh_restart_write(heating, marks, file);
    write_peak(heating, file);
    if (!eh_is_first_rank()) return EH_OK;

    eh_mesh_write(&heating->solids.mesh, file, "solids");
    eh_history_write(&heating->history, file);

    const eh_work before = heating->earlier_work;
    const eh_work since = coupling->field.solver ? eh_field_work(&coupling->field) : (eh_work){0};
    eh_work_write(file, (eh_work){coupling->solve_count, before.linear_solves + since.linear_solves,
                                  before.iterations + since.iterations});
    eh_store_write(file, "work/field_solves", EH_BLOCK(EH_FLOAT64, coupling->solve_count, 3),
                   coupling->solves);
    return EH_OK;
}
