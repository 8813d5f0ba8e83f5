/* The materials of a case. */
#pragma once

#include "config/case.h"

typedef struct {
    const char *name;    /* points into the case */
    double conductivity; /* S/m */
    double relative_permeability;
    double relative_permittivity;
} eh_material;

/* The entry of `materials` that an entry of `regions` names; NULL for vacuum. */
eh_status eh_find_material(const eh_case *settings, const eh_node *region,
                           const eh_node **material);

/* The material that an entry of `regions` names. */
eh_status eh_material_load(eh_material *material, const eh_case *settings, const eh_node *region);
