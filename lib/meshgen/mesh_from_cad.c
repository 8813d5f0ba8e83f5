#include "meshgen/mesh_from_cad.h"

#include "base/log.h"
#include "mesh/builder/checks.h"
#include "mesh/builder/cutting.h"
#include "mesh/builder/section_builder.h"
#include "mesh/geometry.h"
#include "mesh/gmsh/geometry_file.h"
#include "mesh/gmsh/solids.h"
#include "meshgen/air_box.h"
#include "meshgen/face_sets.h"
#include "meshgen/layers.h"
#include "meshgen/mirroring.h"
#include "meshgen/section_sizes.h"

#include <gmshc.h>

/* Facets and layers of thin curved walls cross if they are too large, so each attempt has finer
 * ones. */
enum { ATTEMPTS = 4 };
static const double strictness_step = 1.7;

/* The angle [rad] that an edge of the survey may turn by, at the first attempt. */
static const double survey_turn = 0.55;

typedef struct {
    const eh_meshgen_options *options;
    eh_sizes *sizes;
    eh_geometry geometry;
    eh_mesh_builder survey;
} cad_job;

static void destroy_job(cad_job *job) {
    eh_builder_destroy(&job->survey);
    eh_geometry_close(&job->geometry);
}

static eh_status mesh_afresh(eh_mesh_builder *builder, const cad_job *job, bool is_section) {
    eh_builder_destroy(builder);
    *builder = (eh_mesh_builder){.is_shell = is_section, .wants_curves = true};
    eh_gmsh_forget_errors();
    EH_TRY(eh_geometry_mesh(&job->geometry, builder));
    if (is_section) {
        const eh_sector *const sector = &job->options->sector;
        eh_builder_start_section(builder, sector->axis, sector->angle * M_PI / 180);
        return EH_OK;
    }

    EH_TRY(eh_check_cells(&builder->mesh, false));
    return eh_builder_cut_cells(builder);
}

static eh_status take_survey(const cad_job *job, eh_mesh_builder *survey, bool is_section) {
    eh_status status = EH_BAD_INPUT;
    for (int attempt = 0; attempt < ATTEMPTS && status == EH_BAD_INPUT; attempt++) {
        eh_geometry_follow_curvature(survey_turn / pow(strictness_step, attempt));
        status = mesh_afresh(survey, job, is_section);
    }
    return status;
}

static eh_status cut_to_sector(cad_job *job) {
    const eh_meshgen_options *const options = job->options;
    const eh_sector *const sector = &options->sector;
    if (!eh_gmsh_is_cad())
        return EH_REFUSE_AT(sector->mirrors[0].place,
                            "only solids of OpenCASCADE can be cut; start the script with "
                            "SetFactory(\"OpenCASCADE\");");

    EH_TRY(eh_check_mirrors(options, &job->sizes->inputs, &job->survey));
    gmshModelMeshClear(NULL, 0, &(int){0});
    return eh_gmsh_cut_solids(options->is_section ? EH_SURFACE : EH_VOLUME,
                              eh_add_air_box_shape(job->sizes->air_box, sector, options->is_section,
                                                   &job->geometry.placement),
                              eh_groups_fresh_id(&job->survey.mesh.regions));
}

/* Gmsh asks for sizes in the coordinates of the file. */
static eh_status mesh_by_sizes(const cad_job *job, eh_mesh_builder *builder) {
    gmshModelMeshClear(NULL, 0, &(int){0});
    job->sizes->placement = job->geometry.placement;
    eh_sizes_give_to_gmsh(job->sizes);
    const eh_status status = mesh_afresh(builder, job, job->options->is_section);
    job->sizes->placement = (eh_placement){.scale = 1};
    return status;
}

static eh_status mesh_solid(const cad_job *job, eh_mesh_builder *builder) {
    eh_status status = EH_BAD_INPUT;
    for (int attempt = 0; attempt < ATTEMPTS && status == EH_BAD_INPUT; attempt++) {
        EH_TRY(eh_sizes_follow_curves(job->sizes, &job->survey, pow(strictness_step, attempt)));
        status = mesh_by_sizes(job, builder);
    }
    return status;
}

static eh_status layer_section(const cad_job *job, eh_mesh_builder *builder) {
    EH_TRY(eh_lay_layers(builder, job->options, job->sizes));
    const eh_index folded = eh_find_folded_ring(builder);
    if (folded == EH_NONE) return EH_OK;

    const eh_vec3 at = eh_cell_center(builder->mesh.nodes, &builder->mesh.cells[folded]);
    return EH_REFUSE(
        "the cells tangle at a curved surface near (%.4g, %.4g, %.4g) m; close or widen "
        "any very narrow gap there, or give a smaller mesh.size",
        at.x, at.y, at.z);
}

/* A coarse section shows where its walls and corners are. */
static eh_status mesh_section(const cad_job *job, eh_mesh_builder *builder) {
    EH_SCOPED(eh_builder_destroy) eh_mesh_builder coarse = {0};
    EH_TRY(take_survey(job, &coarse, true));

    eh_status status = EH_BAD_INPUT;
    for (int attempt = 0; attempt < ATTEMPTS && status == EH_BAD_INPUT; attempt++) {
        EH_TRY(eh_sizes_follow_section(job->sizes, job->options, &coarse,
                                       pow(strictness_step, attempt)));
        status = mesh_by_sizes(job, builder);
        if (status == EH_OK) status = layer_section(job, builder);
    }
    EH_TRY(status);
    return eh_copy_face_sets(builder, &job->survey, &job->options->sector,
                             builder->mesh.regions.count - 1);
}

static eh_status mesh_to_suit(cad_job *job, eh_mesh_builder *builder, eh_meshgen_options *options) {
    if (!options->chooses_sizes && eh_geometry_has_sizes(&job->geometry))
        return mesh_afresh(builder, job, false);

    if (options->is_section && eh_wires_run_along_axis(&job->sizes->inputs, options->sector.axis)) {
        eh_note("the coils' currents run along the axis, so the model is solved as a wedge in 3D");
        options->is_section = false;
    }

    eh_meshgen_options_choose_sizes(options);
    EH_TRY(take_survey(job, &job->survey, false));
    EH_TRY(eh_sizes_create(job->sizes, options, &job->survey));
    if (options->adds_air && options->sector.count > 0) EH_TRY(cut_to_sector(job));
    return options->is_section ? mesh_section(job, builder) : mesh_solid(job, builder);
}

eh_status eh_mesh_from_cad(eh_mesh_builder *builder, eh_sizes *sizes, eh_mesh *whole,
                           eh_meshgen_options *options) {
    EH_SCOPED(destroy_job) cad_job job = {.options = options, .sizes = sizes};
    EH_TRY(eh_geometry_open(&job.geometry, &options->settings->regions, &options->section->geometry,
                            options->path,
                            options->adds_air || options->is_cad ? EH_AS_PARTS : EH_AS_WRITTEN));
    EH_TRY(eh_error_context(mesh_to_suit(&job, builder, options), "%s", options->path));

    whole->regions = eh_groups_copy(&job.survey.mesh.regions);
    whole->face_sets = eh_groups_copy(&job.survey.mesh.face_sets);
    return EH_OK;
}
