#include "thermal/state.h"

void eh_thermal_state_create(eh_thermal_state *state, const eh_thermal_operator *thermal,
                             double temperature) {
    const eh_index count = thermal->points.count;
    *state = (eh_thermal_state){.temperature = EH_NEW(double, count),
                                .enthalpy = EH_NEW(double, count),
                                .capacity = EH_NEW(double, count),
                                .flow = EH_NEW(double, count),
                                .conductivity = EH_NEW(double, thermal->site_map.count),
                                .heat_capacity = EH_NEW(double, thermal->site_map.count)};
    for (eh_index node = 0; node < count; node++) state->temperature[node] = temperature;
}

void eh_thermal_state_destroy(eh_thermal_state *state) {
    free(state->temperature);
    free(state->enthalpy);
    free(state->capacity);
    free(state->flow);
    free(state->heat_capacity);
    free(state->conductivity);
    *state = (eh_thermal_state){0};
}

void eh_thermal_state_impose(eh_thermal_state *state, const eh_thermal_operator *thermal,
                             double time) {
    for (eh_index node = 0; node < thermal->points.count; node++)
        if (thermal->is_dirichlet[node])
            state->temperature[node] = eh_curve_at(thermal->dirichlet_values[node], time);
}

/* The enthalpy H and the Kirchhoff potential Φ of a site. */
typedef double integrals __attribute__((vector_size(2 * sizeof(double))));

static integrals *evaluate_sites(const eh_thermal_state *state,
                                 const eh_thermal_operator *thermal) {
    integrals *const values = EH_NEW(integrals, thermal->site_map.count);
    for (eh_index i = 0; i < thermal->site_map.count; i++) {
        const double temperature = state->temperature[thermal->sites[i].node];
        values[i][0] = eh_site_enthalpy(thermal, i, temperature, &state->heat_capacity[i]);
        values[i][1] = eh_integral_near(&thermal->potentials[thermal->sites[i].region], temperature,
                                        &thermal->pieces[i].potential, &state->conductivity[i]);
    }
    return values;
}

/* enthalpy = M H(T), with a lumped or a consistent mass, and flow −= S Φ(T). Both go by the
 * differences from the site's own value, so a high temperature costs no digits. The rows of S add
 * up to 0, and those of M to the site's volume. */
static void add_cells(eh_thermal_state *state, const eh_thermal_operator *thermal) {
    const eh_csr *const laplacian = &thermal->laplacian;
    const double *const masses = thermal->masses ? thermal->masses : laplacian->value;
    const double consistency = thermal->masses ? 1 : 0;
    EH_AUTO integrals *const values = evaluate_sites(state, thermal);

    double turnover = 0;
    for (eh_index row = 0, i = thermal->site_map.first_owned; row < thermal->site_map.owned_count;
         row++, i++) {
        integrals sums = {0};
        for (eh_index k = laplacian->start[row]; k < laplacian->start[row + 1]; k++)
            sums += (integrals){masses[k], laplacian->value[k]} *
                    (values[laplacian->column[k]] - values[i]);

        const eh_site site = thermal->sites[i];
        state->capacity[site.node] += site.own_volume * state->heat_capacity[i];
        state->enthalpy[site.node] += site.volume * values[i][0] + consistency * sums[0];
        state->flow[site.node] -= sums[1];
        turnover += fabs(sums[1]);
    }
    state->turnover += turnover;
}

/* An outward heat flux [W/m^2], and its derivative by the temperature. */
typedef struct {
    double flux, slope;
} face_loss;

/* At each of a condition's points that this rank has. The caller frees them. */
static face_loss *find_losses(const eh_thermal_state *state, const eh_thermal_operator *thermal,
                              const eh_condition *condition) {
    face_loss *const losses = EH_NEW(face_loss, condition->point_count);
    for (eh_index i = 0; i < condition->point_count; i++) {
        const eh_index node = eh_index_map_local(&thermal->points, condition->points[i]);
        if (node != EH_NONE)
            losses[i].flux = eh_condition_loss(thermal->conditions, condition, state->time,
                                               state->temperature[node], &losses[i].slope);
    }
    return losses;
}

static void add_losses(eh_thermal_state *state, const eh_thermal_operator *thermal,
                       const eh_condition *condition) {
    EH_AUTO face_loss *const losses = find_losses(state, thermal, condition);
    for (eh_index i = 0; i < condition->link_count; i++) {
        const eh_face_link link = condition->links[i];
        const eh_index node = eh_index_map_owned(&thermal->points, link.point);
        if (node == EH_NONE) continue;

        const double loss = link.area * losses[link.from].flux;
        state->flow[node] -= loss;
        state->loss += loss;
        state->turnover += fabs(loss);
    }
}

void eh_thermal_state_evaluate(eh_thermal_state *state, const eh_thermal_operator *thermal,
                               double time) {
    const eh_index_map *const nodes = &thermal->points;
    state->time = time;
    state->loss = 0;
    state->turnover = 0;

    /* The flow starts as the Joule heat. Conduction and the faces then take from it. */
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++) {
        state->enthalpy[node] = 0;
        state->capacity[node] = 0;
        state->flow[node] =
            thermal->power[node] + (time - thermal->power_time) * thermal->power_slope[node];
        state->turnover += fabs(state->flow[node]);
    }

    add_cells(state, thermal);
    for (int i = 0; i < thermal->conditions->count; i++)
        add_losses(state, thermal, &thermal->conditions->items[i]);
}

static void add_loss_slopes(const eh_thermal_state *state, const eh_thermal_operator *thermal,
                            const eh_condition *condition, eh_csr *matrix) {
    EH_AUTO face_loss *const losses = find_losses(state, thermal, condition);
    for (eh_index i = 0; i < condition->link_count; i++) {
        const eh_face_link link = condition->links[i];
        const eh_index node = eh_index_map_owned(&thermal->points, link.point);
        if (node == EH_NONE) continue;
        const eh_index column = eh_index_map_local(&thermal->points, condition->points[link.from]);
        *eh_csr_entry(matrix, node, column) += link.area * losses[link.from].slope;
    }
}

void eh_thermal_state_jacobian(const eh_thermal_state *state, const eh_thermal_operator *thermal,
                               double rate, eh_csr *matrix) {
    const eh_csr *const laplacian = &thermal->laplacian;
    eh_csr_clear(matrix);

    /* S_ij k(T_j) + rate M_ij ρc(T_j). It is not symmetric where the properties vary. */
    for (eh_index row = 0; row < thermal->site_map.owned_count; row++) {
        const eh_index node = thermal->sites[thermal->site_map.first_owned + row].node;
        eh_index place = matrix->start[node - matrix->rows->first_owned];
        for (eh_index k = laplacian->start[row]; k < laplacian->start[row + 1]; k++) {
            /* Sites are in the order of their nodes, so both rows rise together. */
            const eh_index site = laplacian->column[k];
            while (matrix->column[place] < thermal->sites[site].node) place++;
            matrix->value[place] +=
                laplacian->value[k] * state->conductivity[site] +
                (thermal->masses ? rate * thermal->masses[k] * state->heat_capacity[site] : 0);
        }
    }
    if (!thermal->masses)
        for (eh_index node = matrix->rows->first_owned; node < eh_owned_end(matrix->rows); node++)
            *eh_csr_entry(matrix, node, node) += rate * state->capacity[node];

    for (int i = 0; i < thermal->conditions->count; i++)
        add_loss_slopes(state, thermal, &thermal->conditions->items[i], matrix);

    /* A Dirichlet node keeps only its diagonal. Its residual is 0, so it does not move. */
    if (thermal->has_dirichlet) eh_csr_decouple(matrix, thermal->is_dirichlet);
}
