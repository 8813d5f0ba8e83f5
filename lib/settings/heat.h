/* The section `heat`. Temperatures are in kelvin, and times in seconds. */
#pragma once

#include "material/curve.h"
#include "settings/values.h"

typedef enum { EH_FIXED_TEMPERATURE, EH_FLUX, EH_CONVECTION, EH_RADIATION } eh_condition_type;

/* As the case spells it. */
static inline const char *eh_condition_type_name(eh_condition_type type) {
    static const char *const names[] = {"temperature", "flux", "convection", "radiation"};
    return names[type];
}

/* An entry of `boundaries`. */
typedef struct {
    eh_name name; /* its path in the case, like heat.boundaries.0 */
    eh_condition_type type;
    eh_names faces, regions;
    /* The temperature or the flux [W/m^2] over time, or else the coefficient [W/m^2/K] or the
     * emissivity over temperature. */
    eh_curve value;
    eh_curve ambient, factor; /* over time */
} eh_condition_settings;

/* A member that is named like a key has that key's meaning. */
typedef struct {
    bool is_given;
    eh_place place;
    bool is_steady;
    bool is_in_celsius;         /* the case writes its temperatures so */
    double initial_temperature; /* 0 if it is not given */
    eh_named_values initial_temperatures;

    double start_time;
    bool has_end_time;
    eh_placed_value end_time, output_interval, time_step, max_time_step;
    bool has_output_times;
    eh_values output_times;
    double tolerance, checkpoint_interval;
    double matl_change_threshold; /* 0 if it is not given */

    int condition_count;
    const eh_condition_settings *conditions;
    const char *fault;       /* why one of their tables cannot be read, for a stage that needs it */
    double stefan_boltzmann; /* W/m^2/K^4 */
} eh_heat_settings;
