#include "post/sampler.h"

#include "post/recovery.h"

#include <stdlib.h>
#include <string.h>

void eh_sampler_create(eh_sampler *sampler, const eh_mesh *mesh, bool is_raw) {
    *sampler = (eh_sampler){.mesh = mesh,
                            .is_raw = is_raw,
                            .node_cells = eh_node_cells(mesh),
                            .everywhere = eh_locator_create(mesh, NULL, EH_SURFACE_REACH)};
}

void eh_sampler_set_fields(eh_sampler *sampler, const eh_fields *fields) {
    const eh_mesh *const mesh = sampler->mesh;
    sampler->fields = fields;

    EH_AUTO bool *const conducts = EH_NEW(bool, mesh->regions.count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        conducts[mesh->cell_regions[cell]] |= fields->stored.conductivity[cell] > 0;
    if (sampler->conducts &&
        memcmp(conducts, sampler->conducts, (size_t)mesh->regions.count * sizeof *conducts) == 0)
        return;
    free(sampler->conducts);
    sampler->conducts = EH_CLONE(bool, conducts, mesh->regions.count);
    eh_locator_destroy(&sampler->conductors);
    sampler->conductors = eh_locator_create(mesh, conducts, EH_SURFACE_REACH);
}

void eh_sampler_destroy(eh_sampler *sampler) {
    eh_lists_destroy(&sampler->node_cells);
    free(sampler->conducts);
    eh_locator_destroy(&sampler->everywhere);
    eh_locator_destroy(&sampler->conductors);
}

static eh_stencil stencil_at(const eh_sampler *sampler, eh_index cell, eh_vec3 point) {
    if (!sampler->is_raw)
        return eh_recovery_stencil(sampler->mesh, &sampler->node_cells, cell, point);
    return (eh_stencil){EH_CLONE(eh_share, &((eh_share){cell, 1}), 1), 1};
}

static double value_outside_conductors(const eh_sampler *sampler, eh_vec3 point) {
    return eh_locate(&sampler->everywhere, point) == EH_NONE ? (double)NAN : 0;
}

eh_phasor eh_sample_phasor(const eh_sampler *sampler, eh_quantity quantity, eh_vec3 point) {
    const bool is_electric = quantity == EH_E || quantity == EH_J;
    const eh_index cell =
        eh_locate(is_electric ? &sampler->conductors : &sampler->everywhere, point);
    if (cell == EH_NONE) {
        const double value =
            quantity == EH_J ? value_outside_conductors(sampler, point) : (double)NAN;
        return (eh_phasor){{{value, value, value}, {value, value, value}}};
    }
    EH_SCOPED(eh_stencil_destroy) eh_stencil stencil = stencil_at(sampler, cell, point);
    eh_phasor sum = {{{0}}};
    for (int i = 0; i < stencil.count; i++) {
        const eh_phasor value = eh_cell_phasor(sampler->fields, quantity, stencil.shares[i].cell);
        for (int part = 0; part < 2; part++)
            sum.part[part] = eh_step(sum.part[part], stencil.shares[i].weight, value.part[part]);
    }
    return eh_phasor_with_source(sampler->fields, quantity, cell, point, sum);
}

double eh_sample_density(const eh_sampler *sampler, eh_vec3 point) {
    const eh_index cell = eh_locate(&sampler->conductors, point);
    if (cell == EH_NONE) return value_outside_conductors(sampler, point);
    if (sampler->is_raw) return sampler->fields->stored.solution.density[cell];
    const eh_phasor field = eh_sample_phasor(sampler, EH_E, point);
    return sampler->fields->stored.conductivity[cell] *
           (eh_dot(field.part[0], field.part[0]) + eh_dot(field.part[1], field.part[1])) /
           sampler->fields->part_count;
}
