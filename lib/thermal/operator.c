#include "thermal/operator.h"

#include <stdlib.h>

#include "base/vector.h"
#include "fem/subdomain.h"
#include "parallel/parallel.h"

/* A section is small, so the first rank has all of it. */
static eh_index first_point_of(const eh_h1_space *space, int rank) {
    if (space->mesh->is_section) return rank == 0 ? 0 : space->point_count;
    return space->points_before[eh_first_node_of(space->mesh, rank)];
}

static eh_status take_cells(eh_thermal_operator *thermal) {
    const eh_h1_space *const space = thermal->space;
    const eh_index first = first_point_of(space, eh_rank());
    const eh_index end = first_point_of(space, eh_rank() + 1);

    /* Take each cell that touches an owned point. Its other points become ghosts. */
    EH_AUTO eh_index *named = NULL;
    size_t count = 0;
    for (eh_index cell = 0; cell < space->mesh->cell_count; cell++) {
        const eh_index *const points = eh_h1_points(space, cell);
        bool touches = false;
        for (int i = 0; i < space->width; i++) touches |= points[i] >= first && points[i] < end;
        if (!touches) continue;

        EH_PUSH(thermal->cells, thermal->cell_count, cell);
        for (int i = 0; i < space->width && points[i] != EH_NONE; i++)
            if (points[i] < first || points[i] >= end) EH_PUSH(named, count, points[i]);
    }
    EH_TRY(eh_index_map_cover(&thermal->points, named, count, first, end));

    thermal->cell_points = EH_NEW(eh_index, (size_t)space->width * (size_t)thermal->cell_count);
    eh_index *local = thermal->cell_points;
    for (eh_index cell = 0; cell < thermal->cell_count; cell++)
        for (int i = 0; i < space->width; i++) {
            const eh_index point = eh_h1_points(space, thermal->cells[cell])[i];
            *local++ = point == EH_NONE ? EH_NONE : eh_index_map_local(&thermal->points, point);
        }
    return EH_OK;
}

static eh_index region_of(const eh_thermal_operator *thermal, eh_index cell) {
    return thermal->space->mesh->cell_regions[thermal->cells[cell]];
}

static eh_index find_site(const eh_thermal_operator *thermal, eh_index node, eh_index region,
                          eh_index end) {
    for (eh_index site = thermal->site_starts[node]; site < end; site++)
        if (thermal->sites[site].region == region) return site;
    return EH_NONE;
}

static void add_sites(eh_thermal_operator *thermal) {
    const eh_index_map *const points = &thermal->points;
    const int width = thermal->space->width;
    EH_SCOPED(eh_lists_destroy)
    eh_lists cells =
        eh_lists_invert(thermal->cell_points, thermal->cell_count, width, width, points->count);

    thermal->site_starts = EH_NEW(eh_index, points->count + 1);
    eh_index count = 0;
    for (eh_index node = 0; node < points->count; node++) {
        for (size_t k = cells.start[node]; k < cells.start[node + 1]; k++) {
            const eh_index region = region_of(thermal, cells.items[k]);
            if (find_site(thermal, node, region, count) == EH_NONE)
                EH_PUSH(thermal->sites, count, (eh_site){node, region, 0, 0});
        }
        thermal->site_starts[node + 1] = count;
    }

    /* Sites are in the order of their nodes, so the owned ones are a single range too. */
    const eh_index first = thermal->site_starts[points->first_owned];
    thermal->site_map =
        (eh_index_map){.count = count,
                       .first_owned = first,
                       .owned_count = thermal->site_starts[eh_owned_end(points)] - first};
}

static eh_index *create_cell_sites(const eh_thermal_operator *thermal) {
    const size_t width = (size_t)thermal->space->width;
    const size_t size = width * (size_t)thermal->cell_count;
    eh_index *const sites = EH_CLONE(eh_index, thermal->cell_points, size);
    for (size_t i = 0; i < size; i++)
        if (sites[i] != EH_NONE)
            sites[i] = find_site(thermal, sites[i], region_of(thermal, (eh_index)(i / width)),
                                 thermal->site_starts[sites[i] + 1]);
    return sites;
}

/* Galerkin assembly of the Laplacian S and the mass M, over the sites. */
static void add_cells(eh_thermal_operator *thermal) {
    const eh_h1_space *const space = thermal->space;
    EH_AUTO eh_index *const all_sites = create_cell_sites(thermal);
    eh_csr_create(&thermal->laplacian, &thermal->site_map, all_sites, thermal->cell_count,
                  space->width, space->width);

    /* M borrows the pattern of S. At first order it is lumped into the sites' volumes. */
    eh_csr mass = thermal->laplacian;
    if (space->mesh->is_quadratic) {
        thermal->masses = EH_NEW(double, mass.start[thermal->site_map.owned_count]);
        mass.value = thermal->masses;
    }

    for (eh_index cell = 0; cell < thermal->cell_count; cell++) {
        const eh_index *const sites = all_sites + (ptrdiff_t)space->width * cell;
        eh_h1_element element;
        eh_h1_element_create(&element, space->mesh, thermal->cells[cell]);
        eh_csr_add(&thermal->laplacian, sites, element.count, element.of.stiffness);
        if (thermal->masses) eh_csr_add(&mass, sites, element.count, element.of.mass);

        for (int i = 0; i < element.count; i++) {
            thermal->sites[sites[i]].own_volume += element.of.mass[(element.count + 1) * i];
            for (int k = 0; k < space->qpoint_count; k++)
                thermal->sites[sites[i]].volume += element.of.moments[k][i];
        }
    }
}

/* The Dirichlet nodes. On an edge between two conditions, the later one holds. */
static void mark_dirichlet(eh_thermal_operator *thermal) {
    const eh_conditions *const conditions = thermal->conditions;
    thermal->is_dirichlet = EH_NEW(bool, thermal->points.count);
    thermal->dirichlet_values = EH_NEW(const eh_curve *, thermal->points.count);

    for (int k = 0; k < conditions->count; k++) {
        const eh_condition *const condition = &conditions->items[k];
        if (condition->type != EH_FIXED_TEMPERATURE) continue;
        for (eh_index i = 0; i < condition->point_count; i++) {
            const eh_index node = eh_index_map_local(&thermal->points, condition->points[i]);
            if (node == EH_NONE) continue;
            thermal->has_dirichlet = true;
            thermal->is_dirichlet[node] = true;
            thermal->dirichlet_values[node] = &condition->value;
        }
    }
}

eh_status eh_thermal_operator_create(eh_thermal_operator *thermal, const eh_h1_space *space,
                                     const eh_material *materials, const eh_conditions *conditions,
                                     double reference) {
    const int count = space->mesh->regions.count;
    *thermal = (eh_thermal_operator){.space = space,
                                     .conditions = conditions,
                                     .region_count = count,
                                     .enthalpies = EH_NEW(eh_integral, count),
                                     .potentials = EH_NEW(eh_integral, count)};
    for (int region = 0; region < count; region++) {
        eh_enthalpy_create(&thermal->enthalpies[region], &materials[region], reference);
        eh_kirchhoff_create(&thermal->potentials[region], &materials[region], reference);
    }

    EH_TRY(take_cells(thermal));
    thermal->power = EH_NEW(double, thermal->points.count);
    thermal->power_slope = EH_NEW(double, thermal->points.count);
    add_sites(thermal);
    thermal->pieces = EH_NEW(eh_site_pieces, thermal->site_map.count);
    mark_dirichlet(thermal);
    add_cells(thermal);
    return EH_OK;
}

void eh_thermal_operator_destroy(eh_thermal_operator *thermal) {
    for (int region = 0; region < thermal->region_count; region++) {
        eh_integral_destroy(&thermal->enthalpies[region]);
        eh_integral_destroy(&thermal->potentials[region]);
    }
    free(thermal->enthalpies);
    free(thermal->potentials);

    free(thermal->cells);
    free(thermal->cell_points);
    free(thermal->sites);
    free(thermal->pieces);
    free(thermal->site_starts);
    eh_csr_destroy(&thermal->laplacian);
    free(thermal->masses);
    free(thermal->is_dirichlet);
    free((void *)thermal->dirichlet_values);
    free(thermal->power);
    free(thermal->power_slope);
    eh_index_map_destroy(&thermal->points);
    *thermal = (eh_thermal_operator){0};
}

void eh_thermal_operator_spread(const eh_thermal_operator *thermal, const double *values,
                                double *on_nodes) {
    const eh_h1_space *const space = thermal->space;
    eh_vector_zero(thermal->points.count, on_nodes);

    /* Each quadrature point's Joule heat goes to its element's nodes. Their weights add up to 1. */
    const ptrdiff_t width = space->width;
    for (eh_index element = 0; element < space->mesh->cell_count + space->mesh->face_count;
         element++) {
        double loads[EH_LAGRANGE_POINTS] = {0};
        for (eh_index qpoint = space->qpoint_count * element;
             qpoint < space->qpoint_count * (element + 1); qpoint++)
            for (int i = 0; i < width; i++)
                loads[i] += values[qpoint] * space->weights[width * qpoint + i];

        const eh_index *const points = eh_h1_points(space, element);
        for (int i = 0; i < width; i++) {
            const eh_index node = eh_index_map_owned(&thermal->points, points[i]);
            if (node != EH_NONE) on_nodes[node] += loads[i];
        }
    }
}
