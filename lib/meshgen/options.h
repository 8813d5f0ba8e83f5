/* What a `mesh` or `heat_mesh` section asks for, with its defaults settled. */
#pragma once

#include "meshgen/fineness.h"
#include "settings/settings.h"

typedef struct {
    const eh_settings *settings;
    const eh_mesh_settings *section;
    const char *path; /* of the file, or else the place of its solids in the case */
    eh_sector sector;
    bool is_cad;     /* or has solids */
    bool is_section; /* the mesh is the flat section of an axisymmetric model */
    bool for_field, adds_air, chooses_sizes, is_quadratic;
    eh_fineness fineness;
} eh_meshgen_options;

/* `options` borrows `settings` and `section`, and needs no freeing. */
void eh_meshgen_options_create(eh_meshgen_options *options, const eh_settings *settings,
                               const eh_mesh_settings *section, bool for_field);

/* Leave the sizes to Eddyheat, which also makes the default order 2. */
void eh_meshgen_options_choose_sizes(eh_meshgen_options *options);
