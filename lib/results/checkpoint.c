#include "results/checkpoint.h"

#include "base/log.h"
#include "base/text.h"
#include "parallel/parallel.h"
#include "results/heat_file.h"
#include "results/history_file.h"
#include "results/restart.h"
#include "results/solution_file.h"
#include "stage/provenance.h"

#include <unistd.h>

static char *checkpoint_path(const eh_stage *stage) {
    return eh_format("%s.checkpoint", stage->output_path);
}

static void copy_states(eh_hdf *to, eh_hdf *from) {
    eh_hdf_copy(to, from, "states");
    if (eh_hdf_has(from, "solutions")) eh_hdf_copy(to, from, "solutions");
}

eh_status eh_checkpoint_write(const eh_heating *heating, eh_stage *stage) {
    EH_AUTO char *const path = checkpoint_path(stage);
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_TRY(eh_agree(eh_is_first_rank() ? eh_stage_create_file(stage, &file, path) : EH_OK));
    EH_TRY(eh_heat_ending_write(heating, &file));

    if (!eh_is_first_rank()) return eh_agree(EH_OK);
    copy_states(&file, &stage->output);
    eh_warnings_write(&file);
    return eh_agree(eh_hdf_commit(&file));
}

void eh_checkpoint_remove(const eh_stage *stage) {
    EH_AUTO char *const path = checkpoint_path(stage);
    if (eh_is_first_rank()) unlink(path);
}

static eh_status read_run(eh_heating *heating, eh_hdf *file) {
    const int solve_count = eh_hdf_extent(file, "work/field_solves", 0);
    EH_AUTO eh_solve_record *const solves =
        eh_hdf_read(file, "work/field_solves", EH_BLOCK(EH_FLOAT64, solve_count, 3));
    for (int i = 0; solves && i < solve_count; i++)
        EH_PUSH(heating->coupling.solves, heating->coupling.solve_count, solves[i]);

    heating->earlier_work = eh_work_read(file);
    EH_TRY(eh_history_read(&heating->history, file));
    return eh_restart_read(heating, file);
}

/* A periodic solution with ferromagnetic parts is solved anew, as its strengths are not stored. */
static eh_status restore_field(eh_heating *heating, eh_hdf *file, const eh_mesh *outline) {
    eh_coupling *const coupling = &heating->coupling;
    const eh_materials *const materials = heating->problem.materials;
    const bool is_transient = eh_coupling_is_transient(coupling);
    if (!is_transient) {
        for (int region = 0; region < materials->field_count; region++)
            if (eh_material_is_ferromagnetic(&materials->field[region])) return EH_OK;
    }

    const int number = (int)heating->marks.solution;
    double *temperatures = NULL;
    if (coupling->varies)
        temperatures = eh_restart_points_read(heating, file, "restart/field_temperature");
    double *const powers =
        eh_hdf_read(file, "restart/powers", EH_BLOCK(EH_FLOAT64, heating->solids.qpoint_total));
    eh_coupling_restore(coupling, number, (int)heating->marks.interval, powers, temperatures);
    if (!is_transient) return file->status;

    EH_SCOPED(eh_stored_solution_destroy) eh_stored_solution stored = {0};
    EH_TRY(eh_stored_solution_read(&stored, file, outline, number, 1));
    eh_field_set_properties(&coupling->field, coupling->kept[0].properties);
    eh_transient_restore(&coupling->transient, heating->marks.time, &stored.solution);
    return EH_OK;
}

/* Another version of Gmsh may mesh the same case with as many nodes, but in another order. */
static eh_status check_same_solids(const eh_mesh *solids, eh_hdf *file) {
    const eh_index count = eh_hdf_extent(file, "solids/nodes", 0);
    EH_AUTO eh_vec3 *const nodes =
        eh_hdf_read(file, "solids/nodes", EH_BLOCK(EH_FLOAT64, count, 3));
    if (!nodes) return file->status;

    const double tolerance = 1e-9 * eh_box_diagonal(eh_mesh_box(solids));
    bool is_same = count == solids->node_count;
    for (eh_index i = 0; is_same && i < count; i++)
        is_same = eh_distance(nodes[i], solids->nodes[i]) <= tolerance;
    return is_same ? EH_OK
                   : EH_REFUSE("%s was made on another mesh; give the source file that it was "
                               "started with, or run without --resume",
                               file->path);
}

static eh_status take_up(eh_heating *heating, eh_stage *stage, const eh_mesh *outline,
                         const char *path) {
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_TRY(eh_store_open(&file, path, "heat"));
    if (eh_provenance_check(&stage->case_file, &file) != EH_OK)
        return EH_REFUSE(eh_text_ends_with(path, ".checkpoint")
                             ? "%s without --resume, or delete that checkpoint"
                             : "%s without --resume",
                         eh_error_message());
    EH_TRY(eh_agree(check_same_solids(&heating->solids.mesh, &file)));
    EH_TRY(eh_agree(read_run(heating, &file)));

    const eh_placed_value end = heating->settings->end_time;
    if (end.value < heating->marks.time)
        return EH_REFUSE_AT(
            end.place, "%s has already reached %g s; give a later time, or run without --resume",
            path, heating->marks.time);

    if (heating->marks.solution >= 0) EH_TRY(restore_field(heating, &file, outline));
    eh_warnings_inherit(&file);
    eh_note("resuming %s at t = %g s", path, heating->marks.time);
    if (eh_is_first_rank()) copy_states(&stage->output, &file);
    return eh_agree(stage->output.status);
}

eh_status eh_resume(eh_heating *heating, eh_stage *stage, const eh_mesh *outline) {
    EH_AUTO char *const checkpoint = checkpoint_path(stage);
    const char *const paths[] = {checkpoint, stage->output_path};
    for (int i = 0; i < EH_COUNT(paths); i++)
        if (access(paths[i], F_OK) == 0) return take_up(heating, stage, outline, paths[i]);

    eh_note("there is no %s to resume, so the run starts from the beginning", paths[1]);
    return EH_OK;
}
