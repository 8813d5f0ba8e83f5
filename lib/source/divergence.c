#include "source/divergence.h"

#include "base/vector.h"
#include "fem/whitney.h"

#include <stdlib.h>

/* Excess below this share of the load needs no potential, and is led off along a spanning tree. */
static const double negligible_share = 1e-9, rounding = 1e-15;

/* The Laplacian of the mesh, as resistors between junctions. */
typedef struct {
    eh_index node_count, link_count;
    eh_index *junction; /* of each node */
    eh_edge *ends;      /* of each link */
    eh_index *edges;
    double *conductance;
    /* A spanning forest. Each root is earth, and the others come after their parents in `order`. */
    eh_index *order, *parent_link;
} network;

static void destroy_network(const network *net) {
    free(net->junction);
    free(net->ends);
    free(net->edges);
    free(net->conductance);
    free(net->order);
    free(net->parent_link);
}

static eh_index *find_junctions(const eh_mesh *mesh, const bool *is_fixed) {
    eh_index *const junction = eh_identity(mesh->node_count);
    for (eh_index edge = 0; edge < mesh->edge_count; edge++)
        if (is_fixed[edge])
            eh_set_merge(junction, mesh->edges[edge].node[0], mesh->edges[edge].node[1]);
    for (eh_index node = 0; node < mesh->node_count; node++)
        junction[node] = eh_set_root(junction, node);
    return junction;
}

static void add_links(network *net, const eh_mesh *mesh) {
    EH_AUTO eh_index *const link_of = eh_none_array(mesh->edge_count);
    net->ends = EH_NEW(eh_edge, mesh->edge_count);
    net->edges = EH_NEW(eh_index, mesh->edge_count);
    net->conductance = EH_NEW(double, mesh->edge_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_whitney element = eh_whitney_create(mesh->nodes, &mesh->cells[cell]);
        for (int i = 0; i < 6; i++) {
            const eh_index edge = mesh->cell_edges[cell].edge[i];
            const eh_edge ends = {{net->junction[mesh->edges[edge].node[0]],
                                   net->junction[mesh->edges[edge].node[1]]}};
            if (ends.node[0] == ends.node[1]) continue;
            if (link_of[edge] == EH_NONE) link_of[edge] = net->link_count++;
            net->ends[link_of[edge]] = ends;
            net->edges[link_of[edge]] = edge;
            net->conductance[link_of[edge]] -=
                element.volume * eh_dot(element.gradient[eh_tet_edge_corners[i][0]],
                                        element.gradient[eh_tet_edge_corners[i][1]]);
        }
    }
}

static eh_index other_end(const network *net, eh_index link, eh_index node) {
    return net->ends[link].node[net->ends[link].node[0] == node];
}

static void add_forest(network *net) {
    EH_SCOPED(eh_lists_destroy)
    eh_lists links =
        eh_lists_invert((const eh_index *)net->ends, net->link_count, 2, 2, net->node_count);
    EH_AUTO bool *const seen = EH_NEW(bool, net->node_count);
    net->order = EH_NEW(eh_index, net->node_count);
    net->parent_link = eh_none_array(net->node_count);
    for (eh_index root = 0, count = 0, done = 0; root < net->node_count; root++) {
        if (!seen[root]) net->order[count++] = root;
        for (seen[root] = true; done < count; done++) {
            const eh_index node = net->order[done];
            for (size_t k = links.start[node]; k < links.start[node + 1]; k++) {
                const eh_index next = other_end(net, links.items[k], node);
                if (seen[next]) continue;
                seen[next] = true;
                net->parent_link[next] = links.items[k];
                net->order[count++] = next;
            }
        }
    }
}

static void find_excess(const network *net, const eh_mesh *mesh, const double *load,
                        double *excess) {
    eh_vector_zero(net->node_count, excess);
    for (eh_index edge = 0; edge < mesh->edge_count; edge++) {
        const eh_index from = net->junction[mesh->edges[edge].node[0]],
                       to = net->junction[mesh->edges[edge].node[1]];
        if (from == to) continue;
        excess[from] -= load[edge];
        excess[to] += load[edge];
    }
}

static void apply_laplacian(const network *net, const double *potential, double *inflow) {
    eh_vector_zero(net->node_count, inflow);
    for (eh_index link = 0; link < net->link_count; link++) {
        const eh_index from = net->ends[link].node[0], to = net->ends[link].node[1];
        const double current = net->conductance[link] * (potential[to] - potential[from]);
        inflow[from] -= current;
        inflow[to] += current;
    }
}

/* 0 at each root, which keeps it at earth. */
static double *create_inverse_diagonal(const network *net) {
    double *const inverse = EH_NEW(double, net->node_count);
    for (eh_index link = 0; link < net->link_count; link++)
        for (int end = 0; end < 2; end++)
            inverse[net->ends[link].node[end]] += net->conductance[link];
    for (eh_index node = 0; node < net->node_count; node++)
        inverse[node] =
            net->parent_link[node] != EH_NONE && inverse[node] > 0 ? 1 / inverse[node] : 0;
    return inverse;
}

static double largest_excess(const network *net, const double *excess) {
    double largest = 0;
    for (eh_index node = 0; node < net->node_count; node++)
        if (net->parent_link[node] != EH_NONE) largest = eh_max(largest, fabs(excess[node]));
    return largest;
}

/* Conjugate gradients, written out so that eh-source need not start MPI. */
static void solve_potential(const network *net, double *excess, double tolerated,
                            double *potential) {
    const eh_index count = net->node_count;
    EH_AUTO double *const inverse = create_inverse_diagonal(net);
    EH_AUTO double *const direction = EH_NEW(double, count);
    EH_AUTO double *const work = EH_NEW(double, count);
    double product = 1;
    for (eh_index iteration = 0; iteration < count && largest_excess(net, excess) > tolerated;
         iteration++) {
        for (eh_index node = 0; node < count; node++) work[node] = inverse[node] * excess[node];
        const double earlier = product;
        product = eh_vector_dot(count, excess, work);
        eh_vector_scale(count, direction, product / earlier);
        eh_vector_add(count, direction, 1, work);
        apply_laplacian(net, direction, work);
        const double step = product / eh_vector_dot(count, direction, work);
        eh_vector_add(count, potential, step, direction);
        eh_vector_add(count, excess, -step, work);
    }
}

static void subtract_flow(const network *net, const eh_mesh *mesh, const double *potential,
                          double *load) {
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const eh_index *const edges = mesh->cell_edges[cell].edge;
        double rises[6], flow[6] = {0};
        for (int i = 0; i < 6; i++)
            rises[i] = potential[net->junction[mesh->edges[edges[i]].node[1]]] -
                       potential[net->junction[mesh->edges[edges[i]].node[0]]];
        const eh_whitney element = eh_whitney_create(mesh->nodes, &mesh->cells[cell]);
        eh_whitney_add_mass_load(&element, rises, flow);
        for (int i = 0; i < 6; i++) load[edges[i]] -= flow[i];
    }
}

static void lead_to_earth(const network *net, double *excess, double *load) {
    for (eh_index i = net->node_count - 1; i >= 0; i--) {
        const eh_index node = net->order[i], link = net->parent_link[node];
        if (link == EH_NONE) continue;
        load[net->edges[link]] += net->ends[link].node[0] == node ? excess[node] : -excess[node];
        excess[other_end(net, link, node)] += excess[node];
    }
}

static void clear_fixed(const eh_mesh *mesh, const bool *is_fixed, double *load) {
    for (eh_index edge = 0; edge < mesh->edge_count; edge++)
        if (is_fixed[edge]) load[edge] = 0;
}

void eh_remove_divergence(const eh_mesh *mesh, const bool *is_fixed, double *load) {
    clear_fixed(mesh, is_fixed, load);
    EH_SCOPED(destroy_network)
    network net = {.node_count = mesh->node_count, .junction = find_junctions(mesh, is_fixed)};
    EH_AUTO double *const excess = EH_NEW(double, mesh->node_count);
    find_excess(&net, mesh, load, excess);
    const double size = sqrt(eh_vector_dot(mesh->edge_count, load, load));
    if (eh_vector_peak(mesh->node_count, excess) <= rounding * size) return;
    add_links(&net, mesh);
    add_forest(&net);
    if (largest_excess(&net, excess) > negligible_share * size) {
        EH_AUTO double *const potential = EH_NEW(double, mesh->node_count);
        solve_potential(&net, excess, negligible_share * size, potential);
        subtract_flow(&net, mesh, potential, load);
        clear_fixed(mesh, is_fixed, load);
        find_excess(&net, mesh, load, excess);
    }
    lead_to_earth(&net, excess, load);
}
