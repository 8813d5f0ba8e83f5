/* Parts as CAD files, and cases for them. */
#pragma once

#include "support/shell.h"

/* Lines of a Gmsh script for OpenCASCADE, in mm, exported as part.geo and part.step. */
void write_part(const char *script);

/* A sphere of radius 20 mm and 1e6 S/m, as part1 of "metal", in a uniform 1e4 A/m at 5 kHz. */
void write_cad_sphere(void);
#define SPHERE_POWER 34.1814

/* In place of that field: a loop of 30 mm and 500 A, 10 mm above its centre. */
#define UNDER_LOOP                                                                                 \
    " --set source.uniform_strength=0 --set 'source.coils=[{radius: 0.03, center: [0, 0, 0.01], "  \
    "current: 500}]' "
#define AS_IMPEDANCE " --set 'regions.part1={material: metal, skin: impedance}' "
