#include "field/system.h"

#include "base/vector.h"
#include "fem/parallel.h"

#include <stdlib.h>

eh_status eh_system_create(eh_system *system, const eh_mesh *mesh, const bool *is_fixed) {
    const eh_subdomain *const domain = &system->domain;
    EH_TRY(eh_subdomain_create(&system->domain, mesh));
    system->elements = EH_NEW(eh_whitney, domain->cells.count);
    system->media = EH_NEW(eh_medium, domain->cells.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++)
        system->elements[cell] = eh_whitney_create(domain->positions, &domain->corners[cell]);
    system->is_fixed = EH_NEW(bool, domain->edges.count);
    for (eh_index edge = 0; edge < domain->edges.count; edge++)
        system->is_fixed[edge] = is_fixed[domain->edges.global[edge]];
    return EH_OK;
}

void eh_system_destroy(eh_system *system) {
    eh_subdomain_destroy(&system->domain);
    free(system->elements);
    free(system->media);
    free(system->is_fixed);
    *system = (eh_system){0};
}

static void cell_load(const eh_system *system, eh_index cell, eh_motion motion, double load[6]) {
    const eh_whitney *const element = &system->elements[cell];
    const eh_medium *const medium = &system->media[cell];
    const eh_index *const edges = system->domain.cell_edges[cell].edge;
    double values[6];
    if (motion.potential) {
        eh_whitney_gather(&system->domain.cell_edges[cell], motion.potential, values);
        eh_whitney_add_curl_load(
            element, eh_scale(medium->reluctivity, eh_whitney_curl(element, values)), load);
    }
    if (!motion.acceleration && !(motion.rate && medium->conductivity > 0)) return;
    for (int i = 0; i < 6; i++)
        values[i] =
            (motion.rate ? medium->conductivity * motion.rate[edges[i]] : 0) +
            (motion.acceleration ? medium->permittivity * motion.acceleration[edges[i]] : 0);
    eh_whitney_add_mass_load(element, values, load);
}

void eh_system_apply(const eh_system *system, eh_motion motion, double *result) {
    const eh_subdomain *const domain = &system->domain;
    eh_vector_zero(domain->edges.count, result);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        double load[6] = {0};
        cell_load(system, cell, motion, load);
        for (int i = 0; i < 6; i++) result[domain->cell_edges[cell].edge[i]] += load[i];
    }
    for (eh_index edge = 0; edge < domain->edges.count; edge++)
        if (system->is_fixed[edge]) result[edge] = 0;
}

void eh_system_apply_shifted(const eh_system *system, double shift, const double *vector,
                             double *result) {
    const eh_index count = system->domain.edges.count;
    EH_AUTO double *const rate = EH_CLONE(double, vector, count);
    EH_AUTO double *const acceleration = EH_CLONE(double, vector, count);
    eh_vector_scale(count, rate, shift);
    eh_vector_scale(count, acceleration, shift * shift);
    eh_system_apply(system, (eh_motion){vector, rate, acceleration}, result);
}

void eh_system_add_heat(const eh_system *system, double weight, const double *rate,
                        double *density) {
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++) {
        if (system->media[cell].conductivity == 0) continue;
        double values[6];
        eh_whitney_gather(&system->domain.cell_edges[cell], rate, values);
        density[cell] += weight * system->media[cell].conductivity *
                         eh_whitney_mean_square(&system->elements[cell], values);
    }
}

double eh_system_integral(const eh_system *system, const double *density) {
    const eh_numbering *const cells = &system->domain.cells;
    double sum = 0;
    for (eh_index cell = cells->first_owned; cell < eh_owned_end(cells); cell++)
        sum += density[cell] * system->elements[cell].volume;
    return eh_sum_of_ranks(sum);
}

double eh_system_peak(const eh_system *system, const double *density) {
    return eh_max_of_ranks(eh_vector_peak(system->domain.cells.count, density));
}
