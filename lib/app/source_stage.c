/* eh-source: the case's coils, uniform field and boundaries, on its mesh. */
#include "app/materials.h"
#include "app/stages.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "mesh/mesh_file.h"
#include "source/create.h"
#include "source/source_file.h"

#include <unistd.h>

static const eh_stage_plan plan = {"mesh", "source", {"regions"}, true};

/* Only eh-mesh links Gmsh, so it reads the coil's file. */
static eh_status read_conductor(const void *self, int index, eh_conductor *conductor) {
    const eh_case *const case_file = self;
    EH_AUTO char *const name = eh_format("eddyheat-coil-%d.h5", (int)getpid());
    EH_AUTO char *const path = eh_temporary_path(name);
    EH_SCOPED(eh_atomic_file_destroy) eh_atomic_file scratch = {0};
    EH_TRY(eh_atomic_file_create(&scratch, path));

    EH_AUTO char *const program = eh_sibling_program("eh-mesh");
    EH_SCOPED(eh_words_destroy) eh_words line = {0};
    eh_words_add(&line, "%s", program);
    eh_words_add(&line, "--coil=%d", index);
    eh_words_add(&line, "--output=%s", scratch.temporary);
    for (size_t i = 0; i < json_array_size(case_file->overrides); i++)
        eh_words_add(&line, "--set=%s",
                     eh_json_text_at(json_array_get(case_file->overrides, i), "set"));
    eh_words_add(&line, "--");
    eh_words_add(&line, "%s", case_file->path);
    EH_TRY(eh_process_run(&line));

    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_TRY(eh_hdf_open(&file, scratch.temporary));
    return eh_conductor_read(conductor, &file, "coils/mesh",
                             eh_coil_is_shell(&case_file->settings.source.coils[index]));
}

eh_status eh_source_stage(const eh_arguments *arguments) {
    EH_AUTO char *input_path = NULL;
    EH_TRY(eh_stage_input_path(&plan, arguments, &input_path));
    EH_SCOPED(eh_stage_destroy) eh_stage stage = {0};
    EH_TRY(eh_stage_open(&stage, &plan, arguments, input_path));
    if (!stage.has_input) return eh_stage_checked(&stage);

    EH_SCOPED(eh_mesh_destroy) eh_mesh mesh = {0};
    EH_SCOPED(eh_materials_destroy) eh_materials materials = {0};
    EH_SCOPED(eh_source_destroy) eh_source source = {0};
    EH_TRY(eh_mesh_read(&mesh, &stage.input, eh_main_mesh(&stage.input)));
    EH_TRY(eh_stage_materials(&materials, &stage));
    const eh_conductor_reader reader = {&stage.case_file, read_conductor};
    EH_TRY(eh_source_create(&source, &stage.case_file.settings, &mesh, materials.field, &reader));
    if (stage.check_only) return eh_stage_checked(&stage);

    EH_TRY(eh_stage_begin_output(&stage));
    eh_source_write(&source, &mesh, &stage.output);
    return eh_stage_finish(&stage);
}
