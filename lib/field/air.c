#include "field/air.h"

#include "fem/whitney.h"
#include "mesh/geometry.h"

eh_vec3 *eh_air_offsets(eh_air_field air) {
    const eh_mesh *const mesh = air.mesh;
    EH_AUTO double *const potential = EH_NEW(double, mesh->edge_count);
    eh_edge_table_add(&air.source->potentials, air.amplitudes, 0, potential);
    eh_vec3 *const offsets = EH_NEW(eh_vec3, mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        if (!eh_is_air(air.source, mesh, cell)) continue;
        const eh_whitney element = eh_whitney_create(mesh->nodes, &mesh->cells[cell]);
        double values[6];
        eh_whitney_gather(&mesh->cell_edges[cell], potential, values);
        offsets[cell] = eh_scale(-air.vacuum_permeability, eh_whitney_curl(&element, values));
    }
    return offsets;
}

eh_vec3 eh_air_source_at(eh_air_field air, eh_vec3 point) {
    eh_vec3 sum = {0};
    for (int i = 0; i < air.source->schedule.emitter_count; i++)
        if (air.amplitudes[i] != 0)
            sum = eh_step(sum, air.vacuum_permeability * air.amplitudes[i],
                          eh_emitter_at(&air.source->emitters[i], EH_MAGNETIC_FIELD, point));
    return sum;
}

void eh_air_add_source(eh_air_field air, eh_vec3 *cell_fields) {
    const eh_mesh *const mesh = air.mesh;
    EH_AUTO eh_vec3 *centers = NULL;
    eh_index count = 0;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        if (eh_is_air(air.source, mesh, cell))
            EH_PUSH(centers, count, eh_cell_center(mesh->nodes, &mesh->cells[cell]));
    for (int i = 0; i < air.source->schedule.emitter_count; i++) {
        if (air.amplitudes[i] == 0) continue;
        EH_AUTO eh_vec3 *const fields =
            eh_emitter_at_all(&air.source->emitters[i], EH_MAGNETIC_FIELD, centers, count);
        for (eh_index cell = 0, k = 0; cell < mesh->cell_count; cell++)
            if (eh_is_air(air.source, mesh, cell))
                cell_fields[cell] = eh_step(
                    cell_fields[cell], air.vacuum_permeability * air.amplitudes[i], fields[k++]);
    }
}
