/* The boundary conditions of the heat equation, from the entries of heat.boundaries: Dirichlet
 * (temperature), Neumann (flux), Robin (convection) and Stefan-Boltzmann radiation. */
#pragma once

#include "fem/h1_space.h"
#include "settings/settings.h"
#include "thermal/span.h"

/* An entry of the faces' mass matrix: `point` loses the flux at the condition's point number `from`
 * on this area [m^2]. */
typedef struct {
    eh_index point, from;
    double area;
} eh_face_link;

typedef struct {
    eh_condition_type type;
    eh_curve value, ambient, factor; /* borrowed from its eh_condition_settings */
    eh_index point_count, link_count;
    eh_index *points;
    eh_face_link *links;
} eh_condition;

typedef struct {
    int count;
    eh_condition *items;
    double stefan_boltzmann; /* W/(m^2 K^4) */
} eh_conditions;

/* `is_exposed` marks the faces that `surface` and `rest` may stand for. */
eh_status eh_conditions_create(eh_conditions *conditions, const eh_settings *settings,
                               const eh_h1_space *solids, const eh_material *materials,
                               const bool *is_exposed);
void eh_conditions_destroy(eh_conditions *conditions);

/* Its curve over time: the temperature or flux that it gives, or else the ambient temperature. */
static inline const eh_curve *eh_condition_over_time(const eh_condition *condition) {
    return condition->type <= EH_FLUX ? &condition->value : &condition->ambient;
}

/* The heat flux [W/m^2] that a condition takes out, and in `slope` its derivative by the
 * temperature [K]. */
double eh_condition_loss(const eh_conditions *conditions, const eh_condition *condition,
                         double time, double temperature, double *slope);

/* A cell of a connected solid that has no way to lose heat, or EH_NONE. */
eh_index eh_find_uncooled_cell(const eh_conditions *conditions, const eh_h1_space *solids);

/* The temperatures [K] that the faces are drawn towards at a time. An end is infinite if a flux
 * drives heat that way. */
eh_span eh_conditions_span(const eh_conditions *conditions, double time);
