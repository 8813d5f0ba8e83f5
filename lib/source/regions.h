/* The materials of a mesh's regions. */
#pragma once

#include "config/material.h"
#include "mesh/mesh.h"

typedef struct {
    int count;
    eh_material *items;
} eh_materials;

/* One for each region, from the case's `regions` section. */
eh_status eh_materials_create(eh_materials *materials, const eh_case *settings,
                              const eh_mesh *mesh);
void eh_materials_destroy(eh_materials *materials);
