#include "fem/mesh_field.h"

#include "fem/azimuthal.h"

const double eh_cell_middle[4] = {0.25, 0.25, 0.25, 0.25};

static eh_nedelec_value value_in_section(const eh_mesh *mesh, eh_index cell, const double *field,
                                         const double *less, const double at[4]) {
    const double sum = at[0] + at[1] + at[2];
    const eh_ring_shapes shapes =
        eh_azimuthal_shapes_at(mesh, cell, (double[]){at[0] / sum, at[1] / sum, at[2] / sum});
    eh_index points[EH_RING_POINTS];
    eh_ring_points(mesh, cell, points);

    double potential = 0;
    eh_vec3 curl = {0};
    for (int i = 0; i < EH_RING_POINTS; i++) {
        const double value = field[points[i]] - (less ? less[points[i]] : 0);
        potential += value * shapes.value[i];
        curl = eh_axpy(curl, value, eh_azimuthal_curl(&shapes, i));
    }
    return (eh_nedelec_value){eh_scale(potential, eh_azimuthal(mesh)), eh_from_meridian(mesh, curl),
                              shapes.volume};
}

eh_nedelec_value eh_mesh_field_at(const eh_mesh *mesh, eh_index cell, int side, const double *field,
                                  const double *less, const double at[4]) {
    if (mesh->is_section) return value_in_section(mesh, cell, field, less, at);

    const eh_whitney flat = eh_whitney_create(mesh->nodes, &mesh->cells[cell]);
    const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
    const eh_nedelec element = {eh_dofs_in_cell(mesh), side, &flat,
                                eh_is_curved(&tet) ? &tet : NULL};

    eh_index dofs[EH_MOST_DOFS];
    double values[EH_MOST_DOFS];
    eh_cell_dofs(mesh, cell, dofs);
    for (int i = 0; i < element.width; i++) values[i] = field[dofs[i]] - (less ? less[dofs[i]] : 0);

    /* The middle is the one quadrature point of first order, which has a closed form. */
    if (at == eh_cell_middle && side == EH_NONE && !mesh->is_quadratic)
        return eh_nedelec_at_qpoint(&element, values, 0);
    return eh_nedelec_value_at(&element, values, at);
}
