/* What a case's materials and source ask of its mesh. */
#pragma once

#include "meshgen/triangles.h"
#include "settings/settings.h"
#include "source/coil/source_term.h"

typedef struct {
    const eh_settings *settings;
    int region_count;
    eh_material *materials;
    double rate; /* the highest at which the source changes [rad/s] */

    eh_segments wires;     /* of the coils, without their leads, at their highest currents */
    double strength;       /* of the rest of the source, roughly [A/m] */
    bool is_field_uniform; /* some of the source does not come from the wires */
} eh_sizing_inputs;

/* The inputs from the source. Gmsh must not be in use, as a coil may have a file of its own.
 * `inputs` borrows `settings`, and the caller destroys it. */
eh_status eh_sizing_inputs_create(eh_sizing_inputs *inputs, const eh_settings *settings);

/* Then those of the materials. A region with no entry in the case counts as air. */
void eh_sizing_inputs_add_regions(eh_sizing_inputs *inputs, const eh_groups *regions);

/* In a section every skin is resolved, and a region that is a coil needs no fine cells. */
void eh_sizing_inputs_suit_section(const eh_sizing_inputs *inputs, const eh_groups *regions);
bool eh_is_coil_region(const eh_sizing_inputs *inputs, const eh_group *region);
void eh_sizing_inputs_destroy(eh_sizing_inputs *inputs);

/* Whether the currents flow in planes through an axis, as in a toroid, and not round it. */
bool eh_wires_run_along_axis(const eh_sizing_inputs *inputs, int axis);

/* Whether the field or the temperature needs fine cells at its surface. */
static inline bool eh_is_part(const eh_sizing_inputs *inputs, int region) {
    const eh_material *const material = &inputs->materials[region];
    return eh_material_reacts(material) ||
           (material->is_thermal && inputs->settings->heat.is_given);
}
