#include "fem/mesh_field.h"

const double eh_cell_middle[4] = {0.25, 0.25, 0.25, 0.25};

eh_edge_value eh_mesh_field_at(const eh_mesh *mesh, eh_index cell, int side, const double *field,
                               const double *less, const double at[4]) {
    const eh_whitney flat = eh_whitney_create(mesh->nodes, &mesh->cells[cell]);
    const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
    const eh_edge_element element = {eh_unknowns_in_cell(mesh), side, &flat,
                                     eh_is_curved(&tet) ? &tet : NULL};
    eh_index unknowns[EH_MOST_UNKNOWNS];
    double values[EH_MOST_UNKNOWNS];
    eh_cell_unknowns(mesh, cell, unknowns);
    for (int i = 0; i < element.width; i++)
        values[i] = field[unknowns[i]] - (less ? less[unknowns[i]] : 0);
    /* The middle is the one sample of first order, which is tabulated. */
    return at == eh_cell_middle && side == EH_NONE && !mesh->is_quadratic
               ? eh_edge_sample(&element, values, 0)
               : eh_edge_value_at(&element, values, at);
}
