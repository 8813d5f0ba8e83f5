#include "field/effects.h"

#include "fem/parallel.h"

/* The edge values of the potential, and of J = −σ a', for one part of a solution. */
static void gather(const eh_cell_edges *edges, double conductivity, const eh_solution *solution,
                   int part, double potential[6], double current[6]) {
    eh_whitney_gather(edges, solution->potential[part], potential);
    eh_whitney_gather(edges, solution->potential[1 - part], current);
    const double factor = conductivity * eh_solution_electric_factor(solution, part);
    for (int i = 0; i < 6; i++) current[i] *= factor;
}

/* The currents of conduction and magnetisation as a load, on the owned edges. */
static double *induced_load(const eh_field *field, const eh_properties *properties,
                            const eh_solution *solution, int part) {
    const eh_subdomain *const domain = &field->system.domain;
    double *const load = EH_NEW(double, domain->edges.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        const double *const of = properties[cell].of;
        if (of[EH_CONDUCTIVITY] == 0 && of[EH_RELATIVE_PERMEABILITY] == 1) continue;
        const eh_whitney *const element = &field->system.elements[cell];
        double potential[6], current[6], shares[6] = {0};
        gather(&domain->cell_edges[cell], of[EH_CONDUCTIVITY], solution, part, potential, current);
        eh_whitney_add_mass_load(element, current, shares);
        eh_whitney_add_curl_load(
            element,
            eh_scale((1 - 1 / of[EH_RELATIVE_PERMEABILITY]) / field->controls.vacuum_permeability,
                     eh_whitney_curl(element, potential)),
            shares);
        for (int i = 0; i < 6; i++) load[domain->cell_edges[cell].edge[i]] += shares[i];
    }
    return load;
}

double *eh_flux_linkages(const eh_field *field, const eh_properties *properties,
                         const eh_solution *solution) {
    const int count = field->source->schedule.emitter_count;
    double *const linkages = EH_NEW(double, 2 * count);
    for (int part = 0; count > 1 && part < eh_solution_part_count(solution); part++) {
        EH_AUTO double *const load = induced_load(field, properties, solution, part);
        for (int coil = 1; coil < count; coil++) {
            EH_AUTO double *const potential = eh_field_coil_potential(field, coil);
            linkages[part * count + coil] =
                eh_numbering_dot(&field->system.domain.edges, potential, load);
        }
    }
    return linkages;
}

eh_vec3 *eh_lorentz_forces(const eh_field *field, const eh_properties *properties,
                           const eh_solution *solution) {
    const eh_subdomain *const domain = &field->system.domain;
    const int part_count = eh_solution_part_count(solution);
    eh_vec3 *const forces = EH_NEW(eh_vec3, field->regions->count);
    for (eh_index cell = domain->cells.first_owned; cell < eh_owned_end(&domain->cells); cell++)
        for (int part = 0; properties[cell].of[EH_CONDUCTIVITY] > 0 && part < part_count; part++) {
            const eh_whitney *const element = &field->system.elements[cell];
            double potential[6], current[6];
            gather(&domain->cell_edges[cell], properties[cell].of[EH_CONDUCTIVITY], solution, part,
                   potential, current);
            eh_vec3 *const force = &forces[domain->cell_regions[cell]];
            *force = eh_step(
                *force, element->volume / part_count,
                eh_cross(eh_whitney_mean(element, current), eh_whitney_curl(element, potential)));
        }
    eh_sum_over_ranks((double *)forces, 3 * field->regions->count);
    return forces;
}
