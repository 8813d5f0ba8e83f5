/* The hottest moment of a heating run. */
#pragma once

#include "io/store.h"
#include "mesh/mesh.h"
#include "results/history_file.h"

/* A file of format version 1 has the moment only if it is an output time. */
typedef struct {
    double temperature; /* K */
    bool is_stored;     /* an output time is as hot, or nearly */

    /* The rest holds only if the moment is known. */
    bool is_known;
    double time;
    int step; /* the output time that it is, or EH_NONE */
    eh_vec3 position;
    int region;              /* of the solids */
    eh_heat_figures figures; /* with no power, and a mean of 0 if that is not known */
} eh_peak;

/* The first of the output times with the highest temperature. */
int eh_hottest_step(const eh_history *history);

eh_status eh_peak_read(eh_peak *peak, eh_hdf *file, const eh_history *history,
                       const eh_mesh *solids, bool is_steady);

/* In kelvin, at the points of the solids' mesh. `step` is an output time, or EH_NONE for the group
 * /peak. The caller frees them. */
double *eh_temperatures_read(eh_hdf *file, const eh_mesh *solids, int step);
