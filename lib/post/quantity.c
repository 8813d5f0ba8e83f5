#include "post/quantity.h"

const char *const eh_quantity_names[EH_VECTOR_QUANTITY_COUNT] = {"B", "H", "E", "J"};

eh_phasor eh_cell_phasor(const eh_mesh *mesh, const eh_stored_solution *fields,
                         eh_quantity quantity, eh_index cell) {
    const eh_whitney element = eh_whitney_create(mesh->nodes, &mesh->cells[cell]);
    double real[6], imaginary[6];
    eh_whitney_gather(&mesh->cell_edges[cell], fields->solution.potential[0], real);
    eh_whitney_gather(&mesh->cell_edges[cell], fields->solution.potential[1], imaginary);
    if (quantity == EH_B || quantity == EH_H) {
        const double factor = quantity == EH_H ? 1 / fields->permeability[cell] : 1;
        return (eh_phasor){{eh_scale(factor, eh_whitney_curl(&element, real)),
                            eh_scale(factor, eh_whitney_curl(&element, imaginary))}};
    }
    const double conductivity = fields->conductivity[cell];
    const double factor =
        fields->solution.angular_frequency * (quantity == EH_J ? conductivity : conductivity > 0);
    return (eh_phasor){{eh_scale(factor, eh_whitney_mean(&element, imaginary)),
                        eh_scale(-factor, eh_whitney_mean(&element, real))}};
}
