#include "results/heat_file.h"

#include "base/log.h"
#include "mesh/curved.h"
#include "mesh/mesh_file.h"
#include "parallel/parallel.h"
#include "parallel/shared_file.h"
#include "results/history_file.h"
#include "results/solution_file.h"

enum { MARK_COUNT = sizeof(eh_progress_marks) / sizeof(double) };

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
    if (heating->coupling.scale != 0) {
        for (eh_index i = 0; i < heating->solids.qpoint_total; i++) {
            const eh_index cell = eh_solids_cell(&heating->solids, i);
            if (cell == EH_NONE) continue;
            const double power =
                eh_square(heating->coupling.scale) * heating->coupling.kept[0].powers[i];
            regions[mesh->cell_regions[cell]].power += power;
            density[cell] += power;
        }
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

static void write_temperature(const eh_heating *heating, eh_hdf *file, eh_dataset_name name) {
    eh_store_distributed(file, 1,
                         &(eh_distributed_array){name, &heating->thermal.points,
                                                 heating->integrator.now.temperature});
}

static void write_state_temperature(const eh_heating *heating, eh_hdf *file) {
    const eh_h1_space *const space = &heating->space;
    const int number = heating->history.count;
    const eh_dataset_name name = eh_in_numbered_group("states", number, "temperature");
    if (!space->mesh->is_quadratic) {
        write_temperature(heating, file, name);
        return;
    }

    /* From the order of the H1 space to that of the mesh: its nodes, then its edges' midsides. */
    EH_AUTO double *const whole =
        eh_index_map_collect(&heating->thermal.points, heating->integrator.now.temperature);
    if (!whole) return;
    EH_AUTO double *const sorted = EH_NEW(double, eh_point_count(space->mesh));
    for (eh_index i = 0; i < eh_point_count(space->mesh); i++)
        sorted[i] = whole[space->of_mesh_points[i]];

    eh_store_write(file, name.text, EH_BLOCK(EH_FLOAT64, space->mesh->node_count), sorted);
    eh_store_write(file, eh_in_numbered_group("states", number, "edge_temperature").text,
                   EH_BLOCK(EH_FLOAT64, space->mesh->edge_count), sorted + space->mesh->node_count);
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

static void write_field_restart(const eh_coupling *coupling, eh_hdf *file) {
    const eh_kept_solution *const kept = &coupling->kept[0];
    if (kept->powers)
        eh_store_write(file, "restart/powers", EH_BLOCK(EH_FLOAT64, coupling->solids->qpoint_total),
                       kept->powers);
    if (kept->temperatures)
        eh_store_write(file, "restart/field_temperature",
                       EH_BLOCK(EH_FLOAT64, coupling->space->point_count), kept->temperatures);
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
    write_temperature(heating, file, eh_in_group("restart", "temperature"));
    if (!eh_is_first_rank()) return EH_OK;

    eh_store_write(file, "restart/marks", EH_BLOCK(EH_FLOAT64, MARK_COUNT), &marks);
    write_field_restart(coupling, file);
    eh_mesh_write(&heating->solids.mesh, file, "solids");
    eh_history_write(&heating->history, file);

    const eh_work before = heating->earlier_work;
    const eh_work since = eh_field_work(&coupling->field);
    eh_work_write(file, (eh_work){coupling->solve_count, before.linear_solves + since.linear_solves,
                                  before.iterations + since.iterations});
    eh_store_write(file, "work/field_solves", EH_BLOCK(EH_FLOAT64, coupling->solve_count, 3),
                   coupling->solves);
    return EH_OK;
}

eh_progress_marks *eh_marks_read(eh_hdf *file) {
    return eh_hdf_read(file, "restart/marks", EH_BLOCK(EH_FLOAT64, MARK_COUNT));
}

double eh_hottest_read(eh_hdf *file) {
    EH_AUTO eh_progress_marks *const marks = eh_marks_read(file);
    return marks ? marks->hottest : 0;
}
