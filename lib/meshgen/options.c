#include "meshgen/options.h"

#include "io/formats.h"

static bool heats_ferromagnet(const eh_settings *settings) {
    for (int i = 0; i < settings->regions.count; i++)
        if (eh_material_is_ferromagnetic(&settings->regions.items[i].material))
            return settings->heat.is_given;
    return false;
}

static void settle_order(eh_meshgen_options *options) {
    const int order = options->section->order;
    options->is_quadratic = order > 0 ? order == 2 : options->chooses_sizes;
    options->is_quadratic |= options->is_section;

    const double scale = options->section->accuracy_scale;
    options->fineness = options->is_section
                            ? eh_section_fineness(scale, heats_ferromagnet(options->settings))
                            : eh_fineness_of(scale, options->is_quadratic);
}

void eh_meshgen_options_create(eh_meshgen_options *options, const eh_settings *settings,
                               const eh_mesh_settings *section, bool for_field) {
    const eh_geometry_settings *const geometry = &section->geometry;
    const char *const path = geometry->file.path.text;
    *options =
        (eh_meshgen_options){.settings = settings,
                             .section = section,
                             .path = path ? path : geometry->solids_place,
                             .sector = section->sector,
                             .is_cad = geometry->solid_count > 0 || eh_is_cad(eh_format_of(path)),
                             .is_section = section->sector.is_axisymmetric,
                             .for_field = for_field,
                             .adds_air = section->adds_air};

    options->chooses_sizes = section->has_accuracy || section->size.value > 0 || options->is_cad ||
                             options->sector.is_axisymmetric ||
                             (options->adds_air && options->sector.count > 0);
    settle_order(options);
}

void eh_meshgen_options_choose_sizes(eh_meshgen_options *options) {
    options->chooses_sizes = true;
    settle_order(options);
}
