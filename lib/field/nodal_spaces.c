#include "field/nodal_spaces.h"

#include "base/indices.h"
#include "fem/petsc.h"

/* Where the mass is below this share of the stiffness, gradients are null vectors but for rounding.
 * A consistent load has nothing along them, and correcting them would only amplify noise. */
static const double least_mass_share = 1e-13;
/* A conductor's potential floats. This share of the air's stiffness pins it down, firmly enough for
 * the rounding in K not to move it. The other covers the rounding in the nodal matrix itself. */
static const double grounding_share = 1e-14, diagonal_surplus = 1e-13;

static eh_status mark_unless_positive(const eh_system *system, double *surplus, bool *marked) {
    const eh_subdomain *const domain = &system->domain;
    for (eh_index edge = 0; edge < domain->edges.count; edge++)
        if (system->is_fixed[edge])
            surplus[domain->edge_ends[edge].node[0]] = surplus[domain->edge_ends[edge].node[1]] = 0;
    EH_TRY(eh_numbering_share(&domain->nodes, surplus));
    for (eh_index node = 0; node < domain->nodes.count; node++) marked[node] = surplus[node] <= 0;
    return EH_OK;
}

eh_status eh_find_idle_nodes(const eh_system *system, double shift, bool *is_idle) {
    const eh_subdomain *const domain = &system->domain;
    EH_AUTO double *const surplus = EH_NEW(double, domain->nodes.count);
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        const eh_whitney *const element = &system->elements[cell];
        const eh_cell corners = eh_tet_rising(&domain->corners[cell]);
        for (int i = 0; i < 4; i++) {
            const double steepness = eh_dot(element->gradient[i], element->gradient[i]);
            const double mass = eh_shifted_mass(&system->media[cell], shift),
                         stiffness = system->media[cell].reluctivity * steepness;
            surplus[corners.node[i]] +=
                element->volume * steepness * (mass - least_mass_share * stiffness);
        }
    }
    return mark_unless_positive(system, surplus, is_idle);
}

eh_status eh_find_fixed_nodes(const eh_system *system, bool *is_fixed) {
    EH_AUTO double *const surplus = EH_NEW(double, system->domain.nodes.count);
    for (eh_index node = 0; node < system->domain.nodes.count; node++) surplus[node] = 1;
    return mark_unless_positive(system, surplus, is_fixed);
}

double *eh_gradient_grounding(const eh_system *system) {
    double *const grounding = EH_NEW(double, system->domain.cells.count);
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++) {
        if (system->media[cell].conductivity == 0) continue;
        const eh_vec3 *const gradient = system->elements[cell].gradient;
        double steepness = 0;
        for (int i = 0; i < 4; i++) steepness += eh_dot(gradient[i], gradient[i]);
        grounding[cell] = grounding_share * system->vacuum_reluctivity * steepness * steepness;
    }
    return grounding;
}

static void sum_cells(const eh_system *system, eh_nodal_form form, double *links, double *masses) {
    const eh_subdomain *const domain = &system->domain;
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        const eh_whitney *const element = &system->elements[cell];
        for (int i = 0; form.mass && i < 4; i++)
            masses[domain->corners[cell].node[i]] += form.mass[cell] * element->volume / 4;
        if (!form.stiffness || form.stiffness[cell] == 0) continue;
        const eh_index *edge = domain->cell_edges[cell].edge;
        for (int i = 0; i < 3; i++)
            for (int j = i + 1; j < 4; j++)
                links[*edge++] += form.stiffness[cell] * element->volume *
                                  eh_dot(element->gradient[i], element->gradient[j]);
    }
}

/* The rows of the owned nodes. Edges rise by their first node and then their second, so a row
 * that takes them in order has its diagonal between those that end and start there. */
static eh_sparse link_nodes(const eh_subdomain *domain, const double *links,
                            const double *diagonal) {
    const eh_numbering *const nodes = &domain->nodes;
    EH_SCOPED(eh_lists_destroy)
    eh_lists edges = eh_lists_invert((const eh_index *)domain->edge_ends, domain->edges.count, 2, 2,
                                     nodes->count);
    const size_t room = edges.start[nodes->count] + (size_t)nodes->count;
    const eh_sparse matrix = {nodes, nodes, EH_NEW(eh_index, nodes->owned_count + 1),
                              EH_NEW(eh_index, room), EH_NEW(double, room)};
    for (eh_index i = 0, count = 0, row = nodes->first_owned; i < nodes->owned_count; i++, row++) {
        eh_index middle = count;
        for (size_t k = edges.start[row]; k < edges.start[row + 1]; k++, count++) {
            const eh_index *const ends = domain->edge_ends[edges.items[k]].node;
            const bool starts_here = ends[0] == row;
            matrix.column[count + starts_here] = ends[starts_here];
            matrix.value[count + starts_here] = links[edges.items[k]];
            middle += !starts_here;
        }
        matrix.column[middle] = row;
        matrix.value[middle] = diagonal[row];
        matrix.start[i + 1] = ++count;
    }
    return matrix;
}

eh_status eh_nodal_matrix(const eh_system *system, eh_nodal_form form, Mat *result) {
    const eh_subdomain *const domain = &system->domain;
    EH_AUTO double *const links = EH_NEW(double, domain->edges.count);
    EH_AUTO double *const diagonal = EH_NEW(double, domain->nodes.count);
    sum_cells(system, form, links, diagonal);
    for (eh_index edge = 0; edge < domain->edges.count; edge++) {
        const eh_index *const ends = domain->edge_ends[edge].node;
        diagonal[ends[0]] -= (1 + diagonal_surplus) * links[edge];
        diagonal[ends[1]] -= (1 + diagonal_surplus) * links[edge];
        if (form.is_pinned[ends[0]] || form.is_pinned[ends[1]]) links[edge] = 0;
    }
    for (eh_index node = 0; node < domain->nodes.count; node++)
        if (form.is_pinned[node]) diagonal[node] = form.pinned_diagonal;
    EH_SCOPED(eh_sparse_destroy) eh_sparse matrix = link_nodes(domain, links, diagonal);
    return eh_sparse_to_petsc(&matrix, result);
}
