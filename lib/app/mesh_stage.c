/* eh-mesh: from the files that a case names to its meshes. */
#include "app/stages.h"
#include "base/log.h"
#include "base/text.h"
#include "mesh/mesh_file.h"
#include "mesh/read/import.h"
#include "mesh/report.h"
#include "meshgen/build.h"
#include "stage/provenance.h"
#include "stage/stage.h"

static const eh_stage_plan plan = {.output_kind = "mesh"};

/* `follows_case` is set if the sizes depend on the materials and the source. */
static eh_status make_mesh(eh_stage *stage, const eh_mesh_settings *section, bool for_field,
                           bool *follows_case) {
    const eh_settings *const settings = &stage->case_file.settings;
    if (!section->is_given) return EH_OK;
    if (stage->check_only) return eh_mesh_check_files(&section->geometry);

    const char *const name = for_field ? "mesh" : "heat_mesh";
    EH_SCOPED(eh_mesh_destroy) eh_mesh mesh = {0};
    EH_TRY(eh_mesh_build(&mesh, follows_case, settings, section, for_field));
    eh_mesh_log(&mesh, name);
    eh_mesh_write(&mesh, &stage->output, name);
    return stage->output.status;
}

/* eh-source has this done, so that it need not link Gmsh. */
static eh_status import_coil(eh_stage *stage, const eh_arguments *arguments) {
    const eh_settings *const settings = &stage->case_file.settings;
    int index = 0;
    EH_TRY(eh_option_integer(arguments, "coil", 0, settings->source.coil_count - 1, &index));
    const eh_coil_settings *const coil = &settings->source.coils[index];
    if (!eh_coil_has_mesh_file(coil) || !eh_option_value(arguments, "output"))
        return EH_REFUSE_USAGE("--coil needs a coil with a mesh file, and -o");

    EH_SCOPED(eh_conductor_destroy) eh_conductor conductor = {0};
    EH_TRY(eh_conductor_import(&conductor, settings, coil));
    EH_TRY(eh_hdf_create(&stage->output, stage->output_path));
    eh_conductor_write(&conductor, &stage->output, "coils/mesh");
    return eh_stage_finish(stage);
}

/* What eh-import could not carry over belongs in every result. */
static void repeat_import_warnings(const eh_case *case_file) {
    const eh_node *const omitted = eh_case_section(case_file, "omitted");
    for (int i = 0; i < eh_node_length(omitted); i++) {
        EH_AUTO char *const text =
            eh_format("the case leaves out %s", eh_node_item(omitted, i)->text);
        eh_warn_text(text);
    }

    const eh_node *const doubts = eh_case_section(case_file, "import_warnings");
    for (int i = 0; i < eh_node_length(doubts); i++) eh_warn_text(eh_node_item(doubts, i)->text);
}

eh_status eh_mesh_stage(const eh_arguments *arguments) {
    EH_SCOPED(eh_stage_destroy) eh_stage stage = {0};
    EH_TRY(eh_stage_open(&stage, &plan, arguments, NULL));
    if (eh_option_value(arguments, "coil")) return import_coil(&stage, arguments);
    if (!stage.check_only) EH_TRY(eh_stage_begin_output(&stage));
    repeat_import_warnings(&stage.case_file);

    /* With no source, a case's only mesh is made as a heat mesh, so its cells may have any shape.
     */
    const eh_settings *const settings = &stage.case_file.settings;
    const bool for_field = !eh_is_heat_only(settings) || settings->heat_mesh.is_given;
    bool follows_case = false;
    EH_TRY(make_mesh(&stage, &settings->mesh, for_field, &follows_case));
    EH_TRY(make_mesh(&stage, &settings->heat_mesh, false, &follows_case));
    if (follows_case) eh_provenance_write_sizing(&stage.output, &stage.case_file);
    return stage.check_only ? eh_stage_checked(&stage) : eh_stage_finish(&stage);
}
