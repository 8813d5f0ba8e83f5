#include "post/quantity.h"

#include <stdlib.h>

const char *const eh_quantity_names[EH_VECTOR_QUANTITY_COUNT] = {"B", "H", "E", "J"};

eh_status eh_fields_load(eh_fields *fields, eh_result *result, int state) {
    *fields =
        (eh_fields){.mesh = &result->mesh, .part_count = eh_result_is_periodic(result) ? 2 : 1};
    EH_TRY(eh_stored_solution_read(&fields->stored, &result->file, &result->mesh,
                                   result->states.solutions[state], result->states.scales[state]));
    for (int part = 0; part < fields->part_count; part++) {
        const double *const amplitudes =
            fields->stored.solution.amplitudes + part * result->source.schedule.emitter_count;
        fields->air[part] = (eh_air_field){&result->source, &result->mesh, amplitudes,
                                           result->controls.vacuum_permeability};
        fields->air_fields[part] = eh_air_offsets(fields->air[part]);
    }
    return EH_OK;
}

void eh_fields_destroy(eh_fields *fields) {
    eh_stored_solution_destroy(&fields->stored);
    for (int part = 0; part < 2; part++) free(fields->air_fields[part]);
    *fields = (eh_fields){0};
}

static bool is_magnetic(eh_quantity quantity) {
    return quantity == EH_B || quantity == EH_H;
}

/* From B or from E. */
static double material_factor(const eh_fields *fields, eh_quantity quantity, eh_index cell) {
    if (is_magnetic(quantity)) return quantity == EH_H ? 1 / fields->stored.permeability[cell] : 1;
    return quantity == EH_J ? fields->stored.conductivity[cell]
                            : fields->stored.conductivity[cell] > 0;
}

eh_phasor eh_cell_phasor(const eh_fields *fields, eh_quantity quantity, eh_index cell) {
    const eh_solution *const solution = &fields->stored.solution;
    const eh_whitney element = eh_whitney_create(fields->mesh->nodes, &fields->mesh->cells[cell]);
    eh_phasor result = {{{0}}};
    for (int part = 0; part < fields->part_count; part++) {
        double values[6];
        eh_whitney_gather(&fields->mesh->cell_edges[cell],
                          solution->potential[is_magnetic(quantity) ? part : 1 - part], values);
        const eh_vec3 field =
            is_magnetic(quantity)
                ? eh_add(eh_whitney_curl(&element, values), fields->air_fields[part][cell])
                : eh_scale(eh_solution_electric_factor(solution, part),
                           eh_whitney_mean(&element, values));
        result.part[part] = eh_scale(material_factor(fields, quantity, cell), field);
    }
    return result;
}

void eh_fields_include_source(const eh_fields *fields) {
    for (int part = 0; part < fields->part_count; part++)
        eh_air_add_source(fields->air[part], fields->air_fields[part]);
}

eh_phasor eh_phasor_with_source(const eh_fields *fields, eh_quantity quantity, eh_index cell,
                                eh_vec3 point, eh_phasor value) {
    if (!is_magnetic(quantity) || !eh_is_air(fields->air[0].source, fields->mesh, cell))
        return value;
    for (int part = 0; part < fields->part_count; part++)
        value.part[part] = eh_step(value.part[part], material_factor(fields, quantity, cell),
                                   eh_air_source_at(fields->air[part], point));
    return value;
}
