#include "field/operator.h"

#include "base/indices.h"

/* The place of the pair of a cell's edges i and j among its slots. */
static int pair_of(int i, int j) {
    return i > j ? i * (i - 1) / 2 + j : j * (j - 1) / 2 + i;
}

typedef struct {
    eh_index row;
    eh_slot slot;
} last_use;

static void link_in_cell(eh_operator *self, eh_index row, eh_index cell, last_use *uses) {
    const eh_index *const edges = self->system->domain.cell_edges[cell].edge;
    const eh_index first_owned = self->matrix.numbering->first_owned;
    int own = 0;
    for (int i = 1; i < 6; i++) own += i * (edges[i] == row);
    for (int i = 0; i < 6; i++) {
        const eh_index column = edges[i];
        if ((column <= row && column >= first_owned) || self->system->is_fixed[column]) continue;
        if (uses[column].row != row + 1)
            uses[column] = (last_use){row + 1, eh_symmetric_append(&self->matrix, row, column)};
        self->slots[cell].of[pair_of(own, i)] = uses[column].slot;
    }
}

void eh_operator_create(eh_operator *self, const eh_system *system) {
    const eh_subdomain *const domain = &system->domain;
    *self = (eh_operator){.system = system, .slots = EH_NEW(eh_cell_slots, domain->cells.count)};
    for (eh_index cell = 0; cell < domain->cells.count; cell++)
        for (int i = 0; i < EH_EDGE_PAIRS; i++) self->slots[cell].of[i] = EH_NONE;
    eh_symmetric_create(&self->matrix, &domain->edges);
    EH_SCOPED(eh_lists_destroy)
    eh_lists cells = eh_lists_invert((const eh_index *)domain->cell_edges, domain->cells.count, 6,
                                     6, domain->edges.count);
    EH_AUTO last_use *const uses = EH_NEW(last_use, domain->edges.count);
    for (eh_index row = domain->edges.first_owned; row < eh_owned_end(&domain->edges); row++) {
        for (size_t k = cells.start[row]; !system->is_fixed[row] && k < cells.start[row + 1]; k++)
            link_in_cell(self, row, cells.items[k], uses);
        eh_symmetric_end_row(&self->matrix, row);
    }
}

void eh_operator_destroy(eh_operator *self) {
    eh_symmetric_destroy(&self->matrix);
    free(self->slots);
    free(self->displacement);
    *self = (eh_operator){0};
}

double eh_assembled_reluctivity(const eh_system *system, eh_index cell) {
    return eh_max(system->media[cell].reluctivity,
                  system->is_at_rim[cell] ? system->vacuum_reluctivity : 0);
}

static void assemble(eh_operator *self, double stiffness_factor, eh_pair conduction,
                     eh_pair displacement) {
    const eh_system *const system = self->system;

    eh_symmetric_clear(&self->matrix);
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++) {
        const eh_pair stiffness = {stiffness_factor * eh_assembled_reluctivity(system, cell), 0},
                      mass = system->media[cell].conductivity * conduction +
                             system->media[cell].permittivity * displacement;
        const eh_whitney_integrals of = eh_whitney_integrate(&system->elements[cell]);
        const eh_slot *slot = self->slots[cell].of;
        for (int i = 0, k = 0; i < 6; i++, k++) {
            for (int j = 0; j < i; j++, k++)
                eh_symmetric_add(&self->matrix, *slot++,
                                 of.curls[k] * stiffness + of.shapes[k] * mass);
            self->matrix.diagonal[system->domain.cell_edges[cell].edge[i]] +=
                of.curls[k] * stiffness + of.shapes[k] * mass;
        }
    }
    eh_symmetric_finish(&self->matrix);
}

void eh_operator_assemble(eh_operator *self, eh_shift shift) {
    free(self->displacement);
    self->displacement = NULL;
    assemble(self, 1, eh_conduction_factor(shift), eh_displacement_factor(shift));
}

void eh_operator_retune(eh_operator *self, eh_shift from, eh_shift to) {
    if (self->displacement) {
        eh_symmetric_add_real_parts(&self->matrix,
                                    eh_displacement_factor(to)[0] - eh_displacement_factor(from)[0],
                                    self->displacement);
        eh_symmetric_rescale(&self->matrix, (eh_pair){1, to.rate / from.rate});
        return;
    }
    assemble(self, 0, (eh_pair){0}, (eh_pair){1, 0});
    self->displacement = eh_symmetric_real_parts(&self->matrix);
    assemble(self, 1, eh_conduction_factor(to), eh_displacement_factor(to));
}

/* Take out what a magnetic cell at the rim has in the matrix beyond its own stiffness. */
static void remove_stand_in(const eh_system *system, eh_index cell, const eh_pair *x,
                            eh_pair *product) {
    const double excess = eh_assembled_reluctivity(system, cell) - system->media[cell].reluctivity;
    const eh_index *const edges = system->domain.cell_edges[cell].edge;
    const eh_whitney *const element = &system->elements[cell];
    for (int part = 0; excess > 0 && part < 2; part++) {
        double values[6], load[6] = {0};
        for (int i = 0; i < 6; i++) values[i] = x[edges[i]][part];
        eh_whitney_add_curl_load(element, eh_scale(excess, eh_whitney_curl(element, values)), load);
        for (int i = 0; i < 6; i++) product[edges[i]][part] -= load[i];
    }
}

eh_status eh_operator_multiply(const eh_operator *self, eh_pair *x, eh_pair *product) {
    const eh_system *const system = self->system;
    EH_TRY(eh_symmetric_multiply(&self->matrix, x, product));
    if (!system->exterior) return EH_OK;
    eh_exterior_add(system->exterior, system->vacuum_reluctivity, 2, (const double *)x,
                    (double *)product);
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++)
        if (system->is_at_rim[cell]) remove_stand_in(system, cell, x, product);
    for (eh_index edge = 0; edge < system->domain.edges.count; edge++)
        if (system->is_fixed[edge]) product[edge] = (eh_pair){0};
    return EH_OK;
}
