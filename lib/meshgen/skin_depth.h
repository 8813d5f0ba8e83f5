/* How thin a layer under a part's surface the mesh must resolve. */
#pragma once

#include "meshgen/sizing_inputs.h"

/* In metres. */
typedef struct {
    double least; /* that the run may meet, of the field or of the heat */
    double most;  /* the deeper of those two */
    double hot;   /* once it is past its Curie point; 0 if it never is */
    double front; /* with that, in the magnetic material just under a Curie front */
} eh_skin_depths;

/* `least` is HUGE_VAL if there is no such layer. */
eh_status eh_find_skin_depths(eh_skin_depths *depths, const eh_sizing_inputs *inputs, int region,
                              const eh_triangles *surface);
