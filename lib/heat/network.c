#include "heat/network.h"

#include "base/vector.h"
#include "fem/nodal.h"
#include "fem/parallel.h"

static eh_index find_site(const eh_network *network, eh_index node, eh_index region, eh_index end) {
    for (eh_index site = network->site_starts[node]; site < end; site++)
        if (network->sites[site].region == region) return site;
    return EH_NONE;
}

static void add_sites(eh_network *network) {
    const eh_subdomain *const domain = &network->domain;
    EH_SCOPED(eh_lists_destroy)
    eh_lists cells = eh_lists_invert((const eh_index *)domain->corners, domain->cells.count,
                                     EH_MOST_CORNERS, EH_MOST_CORNERS, domain->nodes.count);
    network->site_starts = EH_NEW(eh_index, domain->nodes.count + 1);
    eh_index count = 0;
    for (eh_index node = 0; node < domain->nodes.count; node++) {
        for (size_t k = cells.start[node]; k < cells.start[node + 1]; k++) {
            const eh_index region = domain->cell_regions[cells.items[k]];
            if (find_site(network, node, region, count) == EH_NONE)
                EH_PUSH(network->sites, count, (eh_site){node, region, 0});
        }
        network->site_starts[node + 1] = count;
    }
    const eh_index first = network->site_starts[domain->nodes.first_owned];
    network->site_numbering =
        (eh_numbering){.count = count,
                       .first_owned = first,
                       .owned_count = network->site_starts[eh_owned_end(&domain->nodes)] - first};
}

static eh_cell *create_cell_sites(const eh_network *network) {
    const eh_subdomain *const domain = &network->domain;
    eh_cell *const sites = EH_CLONE(eh_cell, domain->corners, domain->cells.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++)
        for (eh_index *at = sites[cell].node;
             at < sites[cell].node + EH_MOST_CORNERS && *at != EH_NONE; at++)
            *at =
                find_site(network, *at, domain->cell_regions[cell], network->site_starts[*at + 1]);
    return sites;
}

static eh_status add_cells(eh_network *network, const eh_mesh *mesh) {
    const eh_subdomain *const domain = &network->domain;
    EH_AUTO eh_cell *const sites = create_cell_sites(network);
    eh_sparse_create(&network->laplacian, &network->site_numbering, (const eh_index *)sites,
                     domain->cells.count, EH_MOST_CORNERS, EH_MOST_CORNERS);
    network->corner_shares = EH_NEW(double, EH_MOST_CORNERS *(size_t)domain->cells.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        eh_nodal element;
        if (!eh_nodal_create(&element, domain->positions, &domain->corners[cell])) {
            EH_AUTO char *const label = eh_cell_label(mesh, domain->cells.global[cell]);
            return EH_REFUSE("the heat mesh's %s is twisted inside out; remesh there", label);
        }
        eh_sparse_add(&network->laplacian, sites[cell].node, element.count, element.stiffness);
        double volume = 0;
        for (int i = 0; i < element.count; i++) volume += element.volume[i];
        for (int i = 0; i < element.count; i++) {
            network->sites[sites[cell].node[i]].volume += element.volume[i];
            network->corner_shares[EH_MOST_CORNERS * (size_t)cell + (size_t)i] =
                element.volume[i] / volume;
        }
    }
    return EH_OK;
}

static void mark_fixed(eh_network *network) {
    const eh_conditions *const conditions = network->conditions;
    network->is_fixed = EH_NEW(bool, network->domain.nodes.count);
    network->held_at = EH_NEW(const eh_curve *, network->domain.nodes.count);
    for (const eh_condition *condition = conditions->items;
         condition < conditions->items + conditions->count; condition++)
        for (eh_index i = 0; condition->type == EH_FIXED_TEMPERATURE && i < condition->node_count;
             i++) {
            const eh_index node =
                eh_numbering_local(&network->domain.nodes, condition->nodes[i].node);
            if (node == EH_NONE) continue;
            network->is_fixed[node] = true;
            network->held_at[node] = &condition->value;
        }
}

eh_status eh_network_create(eh_network *network, const eh_mesh *mesh, const eh_material *materials,
                            const eh_conditions *conditions, double reference) {
    const int count = mesh->regions.count;
    *network = (eh_network){.conditions = conditions,
                            .region_count = count,
                            .enthalpies = EH_NEW(eh_integral, count),
                            .potentials = EH_NEW(eh_integral, count)};
    for (int region = 0; region < count; region++) {
        EH_TRY(eh_enthalpy_create(&network->enthalpies[region], &materials[region], reference));
        eh_kirchhoff_create(&network->potentials[region], &materials[region], reference);
    }
    EH_TRY(eh_subdomain_create(&network->domain, mesh));
    network->power = EH_NEW(double, network->domain.nodes.count);
    add_sites(network);
    mark_fixed(network);
    return eh_agree(add_cells(network, mesh));
}

void eh_network_destroy(eh_network *network) {
    for (int region = 0; region < network->region_count; region++) {
        eh_integral_destroy(&network->enthalpies[region]);
        eh_integral_destroy(&network->potentials[region]);
    }
    free(network->enthalpies);
    free(network->potentials);
    free(network->sites);
    free(network->site_starts);
    eh_sparse_destroy(&network->laplacian);
    free(network->corner_shares);
    free(network->is_fixed);
    free((void *)network->held_at);
    free(network->power);
    eh_subdomain_destroy(&network->domain);
    *network = (eh_network){0};
}

void eh_network_set_power(eh_network *network, const double *cell_powers, double factor) {
    const eh_subdomain *const domain = &network->domain;
    eh_vector_zero(domain->nodes.count, network->power);
    const double *shares = network->corner_shares;
    for (eh_index cell = 0; factor != 0 && cell < domain->cells.count;
         cell++, shares += EH_MOST_CORNERS)
        for (int i = 0; i < EH_MOST_CORNERS && domain->corners[cell].node[i] != EH_NONE; i++)
            network->power[domain->corners[cell].node[i]] +=
                factor * shares[i] * cell_powers[domain->cells.global[cell]];
}
