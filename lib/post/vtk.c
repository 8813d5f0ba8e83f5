/* eh-post vtk */
#include "base/file.h"
#include "base/text.h"
#include "mesh/vtk_file.h"
#include "post/commands.h"
#include "post/quantity.h"
#include "post/result.h"

#include <stdio.h>

static const eh_option options[] = {
    {"output", 'o', "FILE", "write this file instead of NAME.hdf in the current folder"},
    {"series", 0, NULL, "write every state, as NAME.hdf.series and a folder NAME.frames"},
    EH_INTERVAL_OPTION,
    EH_TIME_OPTION,
    {0},
};

const eh_command eh_vtk_command = {
    "eh-post",
    "Usage: eh-post vtk FILE.h5 [-o NAME.hdf]\n\n"
    "Export the mesh and its fields as VTKHDF, for ParaView 5.11 or later. An output that ends in\n"
    ".series implies --series. Prints the path of the file that it wrote.",
    options};

static void add_phasor(eh_hdf *file, const eh_mesh *mesh, const eh_stored_solution *fields,
                       eh_quantity quantity) {
    EH_AUTO eh_vec3 *const parts = EH_NEW(eh_vec3, 2 * (size_t)mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_phasor value = eh_cell_phasor(mesh, fields, quantity, cell);
        parts[cell] = value.part[0];
        parts[mesh->cell_count + cell] = value.part[1];
    }
    for (int part = 0; part < 2; part++) {
        EH_AUTO char *const name =
            eh_format("%s_%s", eh_quantity_names[quantity], part == 0 ? "re" : "im");
        eh_vtk_add_cell_field(file, name, mesh->cell_count, 3,
                              parts + (size_t)part * (size_t)mesh->cell_count);
    }
}

static eh_status finish_state(eh_hdf *file, eh_result *result, int state) {
    const eh_mesh *const mesh = &result->mesh;
    EH_SCOPED(eh_stored_solution_destroy) eh_stored_solution fields = {0};
    EH_TRY(eh_result_fields(result, state, &fields));
    eh_vtk_add_cell_field(file, "q", mesh->cell_count, 1, fields.solution.density);
    eh_vtk_add_cell_field(file, "conductivity", mesh->cell_count, 1, fields.conductivity);
    eh_vtk_add_cell_field(file, "permeability", mesh->cell_count, 1, fields.permeability);
    for (int quantity = 0; quantity < EH_VECTOR_QUANTITY_COUNT; quantity++)
        add_phasor(file, mesh, &fields, (eh_quantity)quantity);
    return eh_hdf_commit(file);
}

static eh_status export_one(eh_result *result, const eh_arguments *arguments, const char *path) {
    int state = 0;
    if (result->states.count > 0) EH_TRY(eh_result_choose(result, arguments, &state));
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_TRY(eh_vtk_create(&file, path, &result->mesh));
    return result->states.count > 0 ? finish_state(&file, result, state) : eh_hdf_commit(&file);
}

static eh_status export_series(eh_result *result, const eh_arguments *arguments, const char *path) {
    if (eh_option_value(arguments, "interval") || eh_option_value(arguments, "time"))
        return EH_REFUSE_USAGE("a series holds every state, so it takes no --interval or --time");
    int state = 0;
    EH_TRY(eh_result_choose(result, arguments, &state));
    EH_SCOPED(eh_vtk_series_destroy) eh_vtk_series series = {0};
    EH_TRY(eh_vtk_series_create(&series, path));
    for (state = 0; state < result->states.count; state++) {
        EH_SCOPED(eh_hdf_destroy) eh_hdf frame = {0};
        EH_TRY(eh_vtk_series_add(&series, eh_result_time(result, state), &result->mesh, &frame));
        EH_TRY(finish_state(&frame, result, state));
    }
    return eh_vtk_series_commit(&series);
}

static char *choose_path(const eh_result *result, const eh_arguments *arguments) {
    EH_AUTO char *const stem = eh_path_stem(eh_path_name(result->file.path));
    const char *const given = eh_option_value(arguments, "output");
    char *path = given ? eh_text_copy(given) : eh_format("%s.hdf", stem);
    if (eh_option_value(arguments, "series") && !eh_text_ends_with(path, ".series"))
        eh_text_join(&path, ".", "series");
    return path;
}

eh_status eh_post_vtk(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));
    EH_SCOPED(eh_result_destroy) eh_result result = {0};
    EH_TRY(eh_result_open(&result, arguments->operands[0]));
    EH_AUTO char *const path = choose_path(&result, arguments);
    EH_TRY(eh_protect_input(path, result.file.path));
    EH_TRY((eh_text_ends_with(path, ".series") ? export_series : export_one)(&result, arguments,
                                                                             path));
    puts(path);
    return EH_OK;
}
