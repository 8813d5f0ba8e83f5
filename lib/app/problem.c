#include "app/problem.h"

#include "app/materials.h"
#include "base/log.h"
#include "base/timers.h"
#include "em/axi/solver.h"
#include "em/tet/solver.h"
#include "mesh/mesh_file.h"
#include "parallel/parallel.h"
#include "source/source_file.h"

/* The source is known only in the regions that were parts when it was made. */
static eh_status check_parts(const eh_problem *problem) {
    for (int region = 0; region < problem->materials.field_count; region++) {
        const eh_material *const material = &problem->materials.field[region];
        if (eh_material_reacts(material) && !problem->source.is_part[region])
            return EH_REFUSE_AT(
                material->name.place,
                "this neither conducted nor was magnetic when %s was made; rerun eh-source",
                problem->stage.input.path);
    }
    return EH_OK;
}

static eh_status take_materials(eh_problem *problem) {
    const eh_settings *const settings = &problem->stage.case_file.settings;
    EH_TRY(eh_stage_materials(&problem->materials, &problem->stage));

    bool conducts = false;
    for (int region = 0; region < problem->materials.field_count; region++) {
        const eh_material *const material = &problem->materials.field[region];
        conducts |= eh_material_conducts(material);
        problem->source.schedule.is_nonlinear |= eh_material_saturates(material);
    }

    if (!conducts && problem->source.schedule.powers)
        return EH_REFUSE_AT(settings->source.power.place,
                            "no region conducts, so none can absorb this; give a material an "
                            "electrical_conductivity");
    EH_TRY(check_parts(problem));
    if (!conducts && settings->source.is_given && settings->solver.method != EH_MAGNETOSTATIC)
        eh_warn("%s: no region conducts, so there is no Joule heat; give a material an "
                "electrical_conductivity",
                settings->place);
    return EH_OK;
}

static eh_status open_on_this_rank(eh_problem *problem, const eh_stage_plan *plan,
                                   const eh_arguments *arguments, const char *input_path) {
    EH_TRY(eh_stage_open(&problem->stage, plan, arguments, input_path));
    if (!input_path) return EH_OK;

    eh_hdf *const file = &problem->stage.input;
    EH_TRY(eh_hdf_has(file, "mesh") ? eh_mesh_read_outline(&problem->mesh, file)
                                    : eh_mesh_read(&problem->mesh, file, eh_main_mesh(file)));
    EH_TRY(eh_source_read(&problem->source, &problem->mesh, file));
    return take_materials(problem);
}

eh_status eh_problem_open(eh_problem *problem, const eh_stage_plan *plan,
                          const eh_arguments *arguments) {
    EH_TIMED(EH_READING);
    EH_AUTO char *input_path = NULL; /* only the first rank has the standard input */
    EH_TRY(
        eh_agree(eh_is_first_rank() ? eh_stage_input_path(plan, arguments, &input_path) : EH_OK));
    eh_broadcast_text(&input_path);
    return eh_agree(open_on_this_rank(problem, plan, arguments, input_path));
}

void eh_problem_destroy(eh_problem *problem) {
    eh_materials_destroy(&problem->materials);
    eh_source_destroy(&problem->source);
    eh_mesh_destroy(&problem->mesh);
    eh_stage_destroy(&problem->stage);
}

eh_status eh_problem_create_solver(eh_problem *problem, eh_em_solver **solver) {
    eh_hdf *const file = &problem->stage.input;
    const eh_mesh *const mesh = &problem->mesh;
    const eh_em_problem to_solve = {&problem->stage.case_file.settings.solver, &problem->source,
                                    &mesh->regions, problem->materials.field, eh_mesh_copies(mesh)};
    if (mesh->is_section) {
        const eh_index end = eh_is_first_rank() ? mesh->dof_count : 0;
        EH_TRY(eh_agree(eh_source_read_tables(&problem->source, file, 0, end)));
        return eh_axi_solver_create(solver, to_solve, mesh);
    }

    EH_SCOPED(eh_mesh_piece_destroy) eh_mesh_piece piece = {0};
    EH_TRY(eh_mesh_piece_create(&piece, (eh_mesh_source){mesh, file}));
    const eh_index_map *const dofs = &piece.domain.dofs;
    EH_TRY(eh_agree(eh_source_read_tables(&problem->source, file, dofs->first_global,
                                          dofs->first_global + dofs->owned_count)));
    return eh_tet_solver_create(solver, to_solve, &piece);
}

eh_status eh_whole_meshes_read(eh_whole_meshes *meshes, eh_hdf *file) {
    EH_TRY(eh_mesh_read(&meshes->field, file, eh_main_mesh(file)));
    return eh_has_two_meshes(file) ? eh_mesh_read(&meshes->heat, file, "heat_mesh") : EH_OK;
}

void eh_whole_meshes_destroy(eh_whole_meshes *meshes) {
    eh_mesh_destroy(&meshes->field);
    eh_mesh_destroy(&meshes->heat);
}

eh_status eh_problem_begin_output(eh_problem *problem) {
    EH_TIMED(EH_WRITING);
    return eh_agree(eh_is_first_rank() ? eh_stage_begin_output(&problem->stage) : EH_OK);
}

eh_status eh_problem_finish(eh_problem *problem) {
    EH_TIMED(EH_WRITING);
    EH_TRY(eh_agree(eh_is_first_rank() ? eh_stage_finish(&problem->stage) : EH_OK));
    eh_timers_log();
    return EH_OK;
}
