#include "meshgen/build.h"

#include "base/log.h"
#include "io/formats.h"
#include "mesh/builder/checks.h"
#include "mesh/builder/cutting.h"
#include "mesh/builder/finish.h"
#include "mesh/read/import.h"
#include "mesh/selection.h"
#include "meshgen/air_box.h"
#include "meshgen/face_sets.h"
#include "meshgen/fill.h"
#include "meshgen/find_orbits.h"
#include "meshgen/layers.h"
#include "meshgen/loose_air.h"
#include "meshgen/mesh_from_cad.h"
#include "meshgen/mirroring.h"

/* The sizes are zeroed until they are needed. */
typedef struct {
    eh_meshgen_options options;
    eh_mesh_builder builder;
    eh_sizes sizes;
    eh_mesh whole; /* as eh_mesh_from_cad gives it */
    int air_box;   /* the face set within which air is still to be meshed, or EH_NONE */
} building;

static void destroy_building(building *job) {
    eh_sizes_destroy(&job->sizes);
    eh_mesh_destroy(&job->whole);
    eh_builder_destroy(&job->builder);
}

/* Gmsh must be free for this, as it reads the coils' own files. */
static eh_status need_inputs(building *job) {
    eh_sizing_inputs *const inputs = &job->sizes.inputs;
    return inputs->settings ? EH_OK : eh_sizing_inputs_create(inputs, job->options.settings);
}

static eh_status need_sizes(building *job) {
    EH_TRY(need_inputs(job));
    return job->sizes.largest > 0 ? EH_OK
                                  : eh_sizes_create(&job->sizes, &job->options, &job->builder);
}

/* For cells that came with the file. */
static eh_status adapt(building *job) {
    const eh_meshgen_options *const options = &job->options;
    eh_mesh_builder *const builder = &job->builder;
    if (!options->chooses_sizes && !options->adds_air &&
        options->section->layers.kind == EH_DEFAULT_LAYERS &&
        !(builder->may_be_cut && options->for_field))

        return EH_OK;
    EH_TRY(eh_check_cells(&builder->mesh, false));
    EH_TRY(eh_builder_cut_cells(builder));
    if (options->for_field) EH_TRY(eh_remove_loose_air(builder, &job->air_box));

    /* The curves come first, as the size field measures the parts on the refined mesh. */
    if (!options->chooses_sizes) return EH_OK;
    eh_progress("refining %s", options->path);
    EH_TRY(eh_refine(builder, eh_curvature_edge_metric(&options->fineness)));
    EH_TRY(need_sizes(job));
    return eh_refine(builder, eh_size_edge_metric(&job->sizes));
}

static eh_status add_air(building *job) {
    /* Cutting the parts to a sector has made the air already, as the last region. */
    eh_mesh_builder *const builder = &job->builder;
    if (job->options.adds_air && job->options.sector.count > 0) {
        builder->air_region = builder->mesh.regions.count - 1;
        return EH_OK;
    }

    /* Only a field needs air. */
    if (!job->options.for_field) {
        builder->air_region = EH_NONE;
        return EH_OK;
    }

    if (!job->options.adds_air && job->air_box == EH_NONE) return EH_OK;
    EH_TRY(need_sizes(job));
    if (job->air_box == EH_NONE) {
        builder->air_region = eh_groups_add_fresh(&builder->mesh.regions, "air");
        job->air_box = eh_add_air_box_faces(builder, job->sizes.air_box, job->sizes.largest);
    }
    return eh_fill_air(builder, job->air_box, &job->sizes, job->options.path);
}

static eh_status check_one_air(const eh_meshgen_options *options, const eh_mesh_builder *builder) {
    for (int i = 0; i < builder->mesh.regions.count; i++)
        if (i != builder->air_region && eh_group_goes_by(&builder->mesh.regions.items[i], "air"))
            return EH_REFUSE_AT(options->section->geometry.file.place,
                                "the file has a region \"air\" of its own; set "
                                "\"air: none\", or rename that region");
    return EH_OK;
}

/* Adds the air, the layers and the names of faces to the cells of the parts. */

static eh_status complete(building *job) {
    const eh_meshgen_options *const options = &job->options;
    eh_mesh_builder *const builder = &job->builder;
    if (options->adds_air && !options->is_section) EH_TRY(eh_check_builder_contacts(builder));
    EH_TRY(add_air(job));

    if (options->adds_air) EH_TRY(check_one_air(options, builder));

    /* A section has its layers already. */
    if (options->section->layers.kind != EH_DEFAULT_LAYERS && !options->is_section) {
        EH_TRY(need_sizes(job));
        EH_TRY(eh_lay_layers(builder, options, &job->sizes));
        EH_TRY(eh_check_layers(builder, options));
    }
    if (!options->is_section) EH_TRY(eh_check_within_sector(&options->sector, builder));
    builder->mesh.copies = options->sector.count > 0 ? options->sector.copies : 0;

    if (!options->adds_air && !options->is_cad) return EH_OK;
    EH_TRY(eh_name_faces(builder, &options->sector,
                         options->adds_air ? builder->air_region : EH_NONE));
    eh_copy_orbits(&builder->mesh, &job->whole);
    eh_groups_rename(&builder->mesh.regions, &job->whole.regions);
    eh_alias_surfaces(&builder->mesh);
    return EH_OK;
}

eh_status eh_mesh_build(eh_mesh *mesh, bool *follows_case, const eh_settings *settings,
                        const eh_mesh_settings *section, bool for_field) {
    EH_SCOPED(destroy_building) building job = {.air_box = EH_NONE};
    eh_meshgen_options *const options = &job.options;
    eh_meshgen_options_create(options, settings, section, for_field);

    EH_TRY(eh_mesh_check_files(&section->geometry));
    const bool is_geometry = options->is_cad || eh_format_of(options->path) == EH_GEO;
    if (is_geometry && (options->chooses_sizes || options->adds_air)) {
        EH_TRY(need_inputs(&job));
        EH_TRY(eh_mesh_from_cad(&job.builder, &job.sizes, &job.whole, options));
    } else {
        job.builder.wants_curves = options->is_quadratic;
        job.builder.is_bare = options->adds_air;
        EH_TRY(eh_builder_import(&job.builder, settings, &section->geometry));
        EH_TRY(eh_error_context(adapt(&job), "%s", options->path));
    }
    EH_TRY(eh_error_context(complete(&job), "%s", options->path));

    *follows_case |= options->chooses_sizes || section->layers.kind == EH_AUTO_LAYERS;
    const eh_mesh_use use = {for_field, section->partition_count, options->is_quadratic};
    EH_TRY(eh_error_context(eh_builder_finish(&job.builder, use, mesh), "%s", options->path));
    if (!options->sector.is_axisymmetric) eh_warn_of_flat_cells(mesh);
    return EH_OK;
}
