#include "base/log.h"
#include "mesh/import/import.h"
#include "mesh/mesh_file.h"
#include "mesh/report.h"
#include "store/stage.h"

static const eh_command command = {
    "eh-mesh",
    "Usage: eh-mesh CASE.yaml [-o mesh.h5]\n\n"
    "Mesh or read the file that the case names, check it, and store it in metres.\n"
    "Prints the path of the file that it wrote.",
    eh_stage_options};

static const eh_stage_plan plan = {.output_kind = "mesh"};

static eh_status import(eh_stage *stage, const char *name) {
    const eh_node *const section = eh_case_section(&stage->settings, name);
    EH_SCOPED(eh_mesh_destroy) eh_mesh mesh = {0};
    EH_TRY(eh_mesh_import(&mesh, &stage->settings, section, true));
    eh_mesh_log(&mesh, name);
    eh_mesh_write(&mesh, &stage->output, name);
    return stage->output.status;
}

static eh_status run(const eh_arguments *arguments) {
    EH_SCOPED(eh_stage_destroy) eh_stage stage = {0};
    EH_TRY(eh_stage_open(&stage, &plan, arguments, NULL));
    EH_TRY(eh_mesh_check_file(&stage.settings, eh_case_section(&stage.settings, "mesh")));
    if (stage.check_only) return eh_stage_checked(&stage);
    EH_TRY(eh_stage_begin_output(&stage));
    EH_TRY(import(&stage, "mesh"));
    return eh_stage_finish(&stage);
}

int main(int argc, char **argv) {
    return eh_main(&command, argc, argv, run);
}
