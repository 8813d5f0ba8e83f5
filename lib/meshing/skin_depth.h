/* How thin a layer under a part's surface the mesh must resolve. */
#pragma once

#include "meshing/demands.h"

typedef struct {
    double least; /* that the run may meet: of the field, or with an impedance of the heat */
    double hot;   /* once it is past its Curie point; 0 if it never is */
} eh_skin_depths;

/* `least` is HUGE_VAL if there is no such layer. */
eh_skin_depths eh_skin_depths_of(const eh_demands *demands, int region,
                                 const eh_triangles *surface);
