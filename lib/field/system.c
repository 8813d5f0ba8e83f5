#include "field/system.h"

#include "base/phases.h"
#include "base/vector.h"
#include "fem/parallel.h"
#include "mesh/geometry.h"

#include <stdlib.h>

static eh_status add_exterior(eh_system *system, const eh_excerpt *rind,
                              const eh_boundary_type *types) {
    const eh_mesh *const mesh = &rind->mesh;
    system->is_at_rim = EH_NEW(bool, system->domain.cells.count);
    bool is_open = false;
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const eh_index cell = types[face] == EH_OPEN
                                  ? eh_numbering_local(&system->domain.cells,
                                                       rind->cells[mesh->face_cells[face].inner])
                                  : EH_NONE;
        if (cell != EH_NONE) system->is_at_rim[cell] = true;
        is_open |= types[face] == EH_OPEN;
    }
    return is_open ? eh_exterior_create(&system->exterior, rind, types, &system->domain.edges)
                   : EH_OK;
}

static void fix_edges(eh_system *system, const eh_excerpt *rind, const eh_boundary_type *types) {
    EH_AUTO bool *const is_fixed = eh_boundary_edges(&rind->mesh, types, EH_PEC);
    system->is_fixed = EH_NEW(bool, system->domain.edges.count);
    for (eh_index i = 0; i < rind->mesh.edge_count; i++) {
        const eh_index edge =
            is_fixed[i] ? eh_numbering_local(&system->domain.edges, rind->edges[i]) : EH_NONE;
        if (edge != EH_NONE) system->is_fixed[edge] = true;
    }
}

eh_status eh_system_create(eh_system *system, eh_hdf *file, const eh_boundary_type *types,
                           double vacuum_permeability) {
    EH_PHASE(EH_ASSEMBLY);
    const eh_subdomain *const domain = &system->domain;
    EH_SCOPED(eh_excerpt_destroy) eh_excerpt rind = {0};
    EH_TRY(eh_agree(eh_rind_read(&rind, file)));
    EH_TRY(eh_subdomain_read(&system->domain, file));
    system->vacuum_reluctivity = 1 / vacuum_permeability;
    system->size = eh_box_diagonal(eh_mesh_box(&rind.mesh));
    system->region_count = eh_hdf_extent(file, "mesh/region_ids", 0);
    system->elements = EH_NEW(eh_whitney, domain->cells.count);
    system->media = EH_NEW(eh_medium, domain->cells.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++)
        system->elements[cell] = eh_whitney_create(domain->positions, &domain->corners[cell]);
    fix_edges(system, &rind, types);
    return add_exterior(system, &rind, types);
}

void eh_system_destroy(eh_system *system) {
    eh_subdomain_destroy(&system->domain);
    free(system->elements);
    free(system->media);
    free(system->is_fixed);
    free(system->is_at_rim);
    eh_exterior_destroy(system->exterior);
    *system = (eh_system){0};
}

static void add_cell(const eh_system *system, eh_index cell, eh_motion motion, eh_medium medium,
                     double *result) {
    const eh_whitney *const element = &system->elements[cell];
    const eh_index *const edges = system->domain.cell_edges[cell].edge;
    double values[6], load[6] = {0};
    if (motion.potential) {
        eh_whitney_gather(&system->domain.cell_edges[cell], motion.potential, values);
        eh_whitney_add_curl_load(
            element, eh_scale(medium.reluctivity, eh_whitney_curl(element, values)), load);
    }
    if (motion.acceleration || (motion.rate && medium.conductivity != 0)) {
        for (int i = 0; i < 6; i++)
            values[i] =
                (motion.rate ? medium.conductivity * motion.rate[edges[i]] : 0) +
                (motion.acceleration ? medium.permittivity * motion.acceleration[edges[i]] : 0);
        eh_whitney_add_mass_load(element, values, load);
    }
    for (int i = 0; i < 6; i++) result[edges[i]] += load[i];
}

static void add_boundaries(const eh_system *system, double reluctivity, const double *potential,
                           double *result) {
    if (system->exterior && potential)
        eh_exterior_add(system->exterior, reluctivity, 1, potential, result);
    for (eh_index edge = 0; edge < system->domain.edges.count; edge++)
        if (system->is_fixed[edge]) result[edge] = 0;
}

void eh_system_apply_weighted(const eh_system *system, eh_motion motion, double rate_factor,
                              double acceleration_factor, double *result) {
    eh_vector_zero(system->domain.edges.count, result);
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++) {
        const eh_medium medium = system->media[cell];
        add_cell(system, cell, motion,
                 (eh_medium){medium.reluctivity, rate_factor * medium.conductivity,
                             acceleration_factor * medium.permittivity},
                 result);
    }
    add_boundaries(system, system->vacuum_reluctivity, motion.potential, result);
}

void eh_system_apply(const eh_system *system, eh_motion motion, double *result) {
    eh_system_apply_weighted(system, motion, 1, 1, result);
}

void eh_system_apply_each(const eh_system *system, const double *vector, double *results) {
    double *const conduction = results + system->domain.edges.count, *const displacement =
                                                                         conduction +
                                                                         system->domain.edges.count;
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++) {
        const eh_whitney *const element = &system->elements[cell];
        const eh_medium medium = system->media[cell];
        double values[6], curls[6] = {0}, masses[6] = {0};
        eh_whitney_gather(&system->domain.cell_edges[cell], vector, values);
        eh_whitney_add_curl_load(
            element, eh_scale(medium.reluctivity, eh_whitney_curl(element, values)), curls);
        eh_whitney_add_mass_load(element, values, masses);
        for (int i = 0; i < 6; i++) {
            const eh_index edge = system->domain.cell_edges[cell].edge[i];
            results[edge] += curls[i];
            conduction[edge] += medium.conductivity * masses[i];
            displacement[edge] += medium.permittivity * masses[i];
        }
    }
    add_boundaries(system, system->vacuum_reluctivity, vector, results);
    add_boundaries(system, 0, NULL, conduction);
    add_boundaries(system, 0, NULL, displacement);
}

void eh_system_apply_empty(const eh_system *system, const double *vector, double *result) {
    eh_vector_zero(system->domain.edges.count, result);
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++)
        add_cell(system, cell, (eh_motion){.potential = vector}, (eh_medium){.reluctivity = 1},
                 result);
    add_boundaries(system, 1, vector, result);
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
