/* eh-post vtk */
#include "base/text.h"
#include "base/vector.h"
#include "fem/mesh_field.h"
#include "mesh/mesh_file.h"
#include "post/commands.h"
#include "post/evaluator.h"
#include "post/quantity.h"
#include "post/result.h"
#include "post/unfolded.h"
#include "stage/provenance.h"
#include "stage/stage.h"

#include <stdio.h>

static const eh_option options[] = {
    {"output", 'o', "FILE", "write this file instead of NAME.hdf in the current folder"},
    {"series", 0, NULL, "write every state, as NAME.hdf.series and a folder NAME.frames"},
    {"mesh", 0, "WHICH", "field or heat; the default is heat for a heating run"},
    {"whole", 0, NULL, "write the whole of a symmetric model, and not only its meshed sector"},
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

/* A mesh of the result, and what goes on it. */
typedef struct view view;
struct view {
    eh_result *result;
    const eh_mesh *mesh;
    eh_status (*add_state)(eh_hdf *file, const view *of, int state);
    eh_unfolded cells;
};

static void destroy_view(view *of) {
    eh_unfolded_destroy(&of->cells);
}

/* `in_air` is the source's own B in each cell: the real components, and then the imaginary ones. */
static void add_phasor(eh_hdf *file, const view *of, const eh_fields *fields, eh_quantity quantity,
                       const eh_vec3 *in_air) {
    const eh_index count = fields->mesh->cell_count;
    EH_AUTO eh_vec3 *const components = EH_NEW(eh_vec3, 2 * (size_t)count);
    for (eh_index cell = 0; cell < count; cell++) {
        eh_phasor value = eh_cell_phasor(fields, quantity, cell, eh_cell_middle);
        for (int component = 0; quantity <= EH_H && component < fields->component_count;
             component++)
            value.component[component] =
                eh_axpy(value.component[component],
                        quantity == EH_H ? 1 / fields->stored.permeability[cell] : 1,
                        in_air[component * count + cell]);
        components[cell] = value.component[0];
        components[count + cell] = value.component[1];
    }

    static const char *const endings[] = {"", "_re", "_im"};
    for (int component = 0; component < fields->component_count; component++) {
        EH_AUTO char *const name = eh_format("%s%s", eh_field_labels[quantity].name,
                                             endings[fields->component_count - 1 + component]);
        eh_unfolded_add_vectors(&of->cells, file, name,
                                components + (size_t)component * (size_t)count, quantity <= EH_H);
    }
}

static eh_status add_fields(eh_hdf *file, const view *of, int state) {
    const eh_index count = of->mesh->cell_count;
    EH_SCOPED(eh_fields_destroy) eh_fields fields = {0};
    EH_TRY(eh_fields_read(&fields, of->result, state));

    EH_AUTO eh_vec3 *const in_air = EH_NEW(eh_vec3, 2 * (size_t)count);
    for (int component = 0; component < fields.component_count; component++)
        eh_air_add_source(fields.air[component], in_air + component * count);

    eh_unfolded_add_scalars(&of->cells, file, "q", fields.stored.solution.density);
    eh_unfolded_add_scalars(&of->cells, file, "conductivity", fields.stored.conductivity);
    eh_unfolded_add_scalars(&of->cells, file, "permeability", fields.stored.permeability);
    for (int quantity = 0; quantity < EH_VECTOR_QUANTITY_COUNT; quantity++)
        add_phasor(file, of, &fields, (eh_quantity)quantity, in_air);
    return EH_OK;
}

static eh_status add_temperatures(eh_hdf *file, const view *of, int state) {
    eh_result *const result = of->result;
    EH_AUTO double *const temperatures = eh_temperatures_read(&result->file, of->mesh, state);
    EH_TRY(result->file.status);
    eh_unfolded_add_nodal(&of->cells, file, "T", temperatures);
    if (state == EH_PEAK_STATE) return EH_OK;

    EH_AUTO double *const density =
        eh_result_state_values(result, state, "power_density", of->mesh->cell_count);
    EH_TRY(result->file.status);
    eh_unfolded_add_scalars(&of->cells, file, "q", density);
    return EH_OK;
}

static eh_status add_mapped_power(eh_hdf *file, const view *of, int state) {
    eh_result *const result = of->result;
    const eh_index count = result->solids.cell_count;
    const eh_index number = result->states.solutions[state];
    EH_AUTO double *const density =
        number == EH_NONE
            ? EH_NEW(double, count)
            : eh_hdf_read(&result->file,
                          eh_in_numbered_group("solutions", number, "heat_mesh_power_density").text,
                          EH_BLOCK(EH_FLOAT64, count));
    EH_TRY(result->file.status);

    /* The power goes as the square of the source's amplitude. */
    eh_vector_scale(count, density, eh_square(result->states.scales[state]));
    eh_unfolded_add_scalars(&of->cells, file, "q", density);
    return EH_OK;
}

static eh_status choose_view(view *chosen, eh_result *result, const eh_arguments *arguments) {
    const bool is_heating = result->history.count > 0;
    const char *which = eh_option_value(arguments, "mesh");
    if (!which) which = is_heating ? "heat" : "field";

    *chosen = (view){.result = result, .mesh = &result->mesh, .add_state = add_fields};
    if (eh_text_equal_any_case(which, "field")) return eh_result_check_fields(result, 0);
    if (!eh_text_equal_any_case(which, "heat"))
        return EH_REFUSE("--mesh %s: give field or heat", which);

    *chosen = (view){.result = result,
                     .mesh = &result->solids,
                     .add_state = is_heating ? add_temperatures : add_mapped_power};
    if (is_heating) return EH_OK;
    if (!eh_hdf_has(&result->file, "heat_mesh"))
        return EH_REFUSE("%s: its case has no heat_mesh; leave out --mesh", result->file.path);
    return eh_mesh_read(&result->solids, &result->file, "heat_mesh");
}

static eh_status list_cells(view *of, bool is_whole) {
    eh_result *const result = of->result;
    if (!is_whole) return eh_unfolded_create(&of->cells, of->mesh, &(eh_folding){0});
    if (result->states.count > 0) return eh_unfolded_create(&of->cells, of->mesh, &result->folding);

    /* A file with no fields needs no signs for them. */
    EH_TRY(eh_provenance_settings(&result->case_file, &result->file));
    return eh_unfolded_create(&of->cells, of->mesh,
                              &(eh_folding){.sector = result->case_file.settings.mesh.sector});
}

static eh_status export_state(const view *of, int state, const char *path) {
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_TRY(eh_vtk_create_with_grid(&file, path, of->mesh, &of->cells.grid));
    if (of->result->states.count > 0) EH_TRY(of->add_state(&file, of, state));
    return eh_hdf_commit(&file);
}

static eh_status export_one(const view *of, const eh_arguments *arguments, const char *path) {
    int state = 0;
    if (of->result->states.count > 0) EH_TRY(eh_result_choose(of->result, arguments, &state));
    return export_state(of, state, path);
}

static eh_status export_series(const view *of, const eh_arguments *arguments, const char *path) {
    EH_TRY(eh_result_choose_all(of->result, arguments, "a series"));
    EH_SCOPED(eh_vtk_series_destroy) eh_vtk_series series = {0};
    EH_TRY(eh_vtk_series_create(&series, path));

    for (int state = 0; state < of->result->states.count; state++) {
        EH_AUTO char *const frame = eh_vtk_series_next(&series, eh_result_time(of->result, state));
        EH_TRY(export_state(of, state, frame));
    }
    return eh_vtk_series_commit(&series);
}

static char *choose_path(const eh_result *result, const eh_arguments *arguments) {
    char *path = eh_output_path(arguments, result->file.path, ".hdf");
    if (eh_option_value(arguments, "series") && !eh_text_ends_with(path, ".series"))
        eh_text_join(&path, ".", "series");
    return path;
}

eh_status eh_post_vtk(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));
    EH_SCOPED(eh_result_destroy) eh_result result = {0};
    EH_TRY(eh_result_open(&result, arguments->operands[0]));

    EH_SCOPED(destroy_view) view chosen = {0};
    EH_TRY(choose_view(&chosen, &result, arguments));
    EH_AUTO char *const path = choose_path(&result, arguments);
    EH_TRY(eh_protect_model_files(path));
    EH_TRY(list_cells(&chosen, eh_option_value(arguments, "whole") != NULL));

    if (eh_text_ends_with(path, ".series"))
        EH_TRY(export_series(&chosen, arguments, path));
    else
        EH_TRY(export_one(&chosen, arguments, path));
    puts(path);
    return EH_OK;
}
