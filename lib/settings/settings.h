/* A whole case as typed values, which is all that the numerical code sees of it. case/ reads it
 * from YAML and checks it, and a test may fill it in. It borrows its arrays, curves and texts. */
#pragma once

#include "material/material.h"
#include "settings/heat.h"
#include "settings/solver.h"
#include "settings/source.h"

/* An entry of `regions`, with its material in it. */
typedef struct {
    eh_name name;
    eh_material material;
} eh_region_settings;

typedef struct {
    int count;
    const eh_region_settings *items;
    eh_place place;
} eh_region_list;

typedef struct {
    eh_place place; /* the case's path */
    /* It was typed, in SI units, so implausible numbers are questioned. That is not so for a case
     * that came from a deck, or that has constants of its own. */
    bool is_typed_in_si;

    eh_mesh_settings mesh, heat_mesh;
    eh_region_list regions;
    eh_source_settings source;
    eh_boundary_settings boundaries;
    eh_solver_settings solver;
    eh_heat_settings heat;
} eh_settings;

/* A quench or a soak alone: there is no field to solve. */
static inline bool eh_is_heat_only(const eh_settings *settings) {
    return settings->heat.is_given && !settings->source.is_given;
}
