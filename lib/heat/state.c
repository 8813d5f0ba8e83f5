#include "heat/state.h"

#include "base/vector.h"

void eh_thermal_state_create(eh_thermal_state *state, const eh_network *network,
                             double temperature) {
    const eh_index count = network->domain.nodes.count;
    *state = (eh_thermal_state){EH_NEW(double, count),
                                EH_NEW(double, count),
                                EH_NEW(double, count),
                                EH_NEW(double, count),
                                EH_NEW(double, count),
                                EH_NEW(double, network->site_numbering.count),
                                0,
                                0};
    for (eh_index node = 0; node < count; node++) state->temperature[node] = temperature;
}

void eh_thermal_state_destroy(eh_thermal_state *state) {
    free(state->temperature);
    free(state->enthalpy);
    free(state->capacity);
    free(state->flow);
    free(state->loss_slope);
    free(state->conductivity);
    *state = (eh_thermal_state){0};
}

void eh_thermal_state_impose(eh_thermal_state *state, const eh_network *network, double time) {
    for (eh_index node = 0; node < network->domain.nodes.count; node++)
        if (network->is_fixed[node])
            state->temperature[node] = eh_curve_at(network->held_at[node], time);
}

double eh_node_enthalpy(const eh_network *network, eh_index node, double temperature,
                        double *capacity) {
    double enthalpy = 0, slope = 0;
    *capacity = 0;
    for (const eh_site *site = network->sites + network->site_starts[node];
         site < network->sites + network->site_starts[node + 1]; site++) {
        enthalpy +=
            site->volume * eh_integral_at(&network->enthalpies[site->region], temperature, &slope);
        *capacity += site->volume * slope;
    }
    return enthalpy;
}

/* By differences of Φ, so that a high temperature costs no digits. */
static void add_conduction(eh_thermal_state *state, const eh_network *network) {
    const eh_sparse *const laplacian = &network->laplacian;
    EH_AUTO double *const potential = EH_NEW(double, network->site_numbering.count);
    for (eh_index i = 0; i < network->site_numbering.count; i++)
        potential[i] =
            eh_integral_at(&network->potentials[network->sites[i].region],
                           state->temperature[network->sites[i].node], &state->conductivity[i]);
    for (eh_index row = 0; row < network->site_numbering.owned_count; row++) {
        const eh_index site = network->site_numbering.first_owned + row;
        double outflow = 0;
        for (eh_index k = laplacian->start[row]; k < laplacian->start[row + 1]; k++)
            outflow += laplacian->value[k] * (potential[laplacian->column[k]] - potential[site]);
        state->flow[network->sites[site].node] -= outflow;
        state->turnover += fabs(outflow);
    }
}

static void add_losses(eh_thermal_state *state, const eh_network *network,
                       const eh_condition *condition, double time) {
    const eh_numbering *const nodes = &network->domain.nodes;
    for (eh_index i = 0; i < condition->node_count; i++) {
        const eh_index node = eh_numbering_owned(nodes, condition->nodes[i].node);
        if (node == EH_NONE) continue;
        double slope = 0;
        const double loss =
            condition->nodes[i].area * eh_condition_loss(network->conditions, condition, time,
                                                         state->temperature[node], &slope);
        state->flow[node] -= loss;
        state->loss_slope[node] += condition->nodes[i].area * slope;
        state->loss += loss;
        state->turnover += fabs(loss);
    }
}

void eh_thermal_state_evaluate(eh_thermal_state *state, const eh_network *network, double time) {
    const eh_numbering *const nodes = &network->domain.nodes;
    state->loss = state->turnover = 0;
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++) {
        state->enthalpy[node] =
            eh_node_enthalpy(network, node, state->temperature[node], &state->capacity[node]);
        state->flow[node] = network->power[node];
        state->loss_slope[node] = 0;
        state->turnover += fabs(network->power[node]);
    }
    add_conduction(state, network);
    for (int i = 0; i < network->conditions->count; i++)
        add_losses(state, network, &network->conditions->items[i], time);
}

void eh_thermal_state_jacobian(const eh_thermal_state *state, const eh_network *network,
                               double rate, eh_sparse *matrix) {
    const eh_sparse *const laplacian = &network->laplacian;
    eh_sparse_clear(matrix);
    for (eh_index row = 0; row < network->site_numbering.owned_count; row++) {
        const eh_index node = network->sites[network->site_numbering.first_owned + row].node;
        for (eh_index k = laplacian->start[row]; k < laplacian->start[row + 1]; k++)
            *eh_sparse_entry(matrix, node, network->sites[laplacian->column[k]].node) +=
                laplacian->value[k] * state->conductivity[laplacian->column[k]];
    }
    for (eh_index node = matrix->rows->first_owned; node < eh_owned_end(matrix->rows); node++)
        *eh_sparse_entry(matrix, node, node) +=
            rate * state->capacity[node] + state->loss_slope[node];
    eh_sparse_decouple(matrix, network->is_fixed);
}
