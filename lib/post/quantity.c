#include "post/quantity.h"

#include "base/vector.h"
#include "fem/mesh_field.h"
#include "mesh/section.h"

#include <stdlib.h>

/* A place with no barycentric coordinate above this is near the middle of its cell, and takes the
 * cell's mean material instead of that of one quadrature point. */
static const double least_qpoint_coordinate = 0.3;

eh_status eh_fields_read(eh_fields *fields, eh_result *result, int state) {
    *fields = (eh_fields){.mesh = &result->mesh,
                          .component_count = eh_result_is_periodic(result) ? 2 : 1};
    EH_TRY(eh_result_check_fields(result, state));
    EH_TRY(eh_stored_solution_read(&fields->stored, &result->file, &result->mesh,
                                   result->states.solutions[state], result->states.scales[state]));

    for (int component = 0; component < fields->component_count; component++) {
        const double *const amplitudes =
            fields->stored.solution.amplitudes + component * result->source.schedule.term_count;
        fields->air[component] =
            (eh_air_field){&result->source, &result->mesh, amplitudes,
                           result->case_file.settings.solver.vacuum_permeability};
        fields->source_potentials[component] = eh_air_potential(fields->air[component]);
    }

    fields->has_impedance = result->has_impedance;
    return EH_OK;
}

void eh_fields_destroy(eh_fields *fields) {
    eh_stored_solution_destroy(&fields->stored);
    for (int component = 0; component < 2; component++) free(fields->source_potentials[component]);
    *fields = (eh_fields){0};
}

static bool is_magnetic(eh_quantity quantity) {
    return quantity == EH_B || quantity == EH_H;
}

/* In a triangle: its linear least-squares fit to the values at the quadrature points, whose kernel
 * is 12 λ · λq − 3, kept near their range. At one of those points it is the value there. */
static double material_in_ring(const double *values, const double at[4]) {
    const double sum = at[0] + at[1] + at[2];
    double fit = 0, low = HUGE_VAL, high = 0;
    for (int q = 0; q < EH_RING_QPOINTS; q++) {
        if (at == eh_ring_qpoint(q)) return values[q];

        fit += eh_ring_weight(q) * values[q] *
               (12 * eh_vector_dot(3, at, eh_ring_qpoint(q)) / sum - 3);
        low = eh_min(low, values[q]);
        high = eh_max(high, values[q]);
    }
    return eh_max(high > 0 ? low * low / high : 0, eh_min(fit, 2 * high - low));
}

/* The constitutive factor from B or E to a quantity: H = B / μ and J = σ E. Where the material
 * varies within the cell, it is that of the nearest quadrature point. */
static double material_factor(const eh_fields *fields, eh_quantity quantity, eh_index cell,
                              const double at[4]) {
    const eh_stored_solution *const stored = &fields->stored;
    if (fields->mesh->is_section && stored->qpoint_conductivity) {
        const eh_index first = EH_RING_QPOINTS * cell;
        if (quantity == EH_H) return 1 / material_in_ring(stored->qpoint_permeability + first, at);
        if (quantity == EH_J) return material_in_ring(stored->qpoint_conductivity + first, at);
    }

    int nearest = 0;
    for (int i = 1; i < 4; i++)
        if (at[i] > at[nearest]) nearest = i;
    const eh_index qpoint = EH_MOST_QPOINTS * cell + nearest;
    const bool is_at_qpoint = stored->qpoint_conductivity && at[nearest] > least_qpoint_coordinate;

    if (quantity == EH_H)
        return 1 /
               (is_at_qpoint ? stored->qpoint_permeability[qpoint] : stored->permeability[cell]);
    if (quantity == EH_J)
        return is_at_qpoint ? stored->qpoint_conductivity[qpoint] : stored->conductivity[cell];
    return quantity == EH_B || stored->conductivity[cell] > 0;
}

/* B = curl A, and E = −iω A, so each component of E comes from the other one of A. */
eh_phasor eh_cell_phasor(const eh_fields *fields, eh_quantity quantity, eh_index cell,
                         const double at[4]) {
    const eh_solution *const solution = &fields->stored.solution;
    const bool is_air = eh_is_air(fields->air[0].source, fields->mesh, cell);
    const double factor =
        eh_fields_have_impedance(fields, cell) ? 0 : material_factor(fields, quantity, cell, at);
    eh_phasor result = {{{0}}};
    if (factor == 0) return result;

    for (int component = 0; component < fields->component_count; component++) {
        const eh_nedelec_value value =
            eh_mesh_field_at(fields->mesh, cell, EH_NONE,
                             solution->potential[is_magnetic(quantity) ? component : 1 - component],
                             is_air ? fields->source_potentials[component] : NULL, at);
        result.component[component] =
            is_magnetic(quantity)
                ? eh_scale(factor, value.curl)
                : eh_scale(factor * eh_solution_electric_factor(solution, component), value.field);
    }
    return result;
}

double eh_source_factor(const eh_fields *fields, eh_quantity quantity, eh_index cell) {
    return is_magnetic(quantity) && eh_is_air(fields->air[0].source, fields->mesh, cell)
               ? material_factor(fields, quantity, cell, eh_cell_middle)
               : 0;
}
