#include "post/skins.h"

#include <complex.h>
#include <stdlib.h>

#include "fem/mesh_field.h"
#include "mesh/patch.h"

void eh_skins_create(eh_skins *skins, const eh_fields *fields) {
    const eh_mesh *const mesh = fields->mesh;
    *skins = (eh_skins){.fields = fields, .cells = EH_NEW(eh_index, mesh->face_count)};
    EH_AUTO bool *const chosen = EH_NEW(bool, mesh->face_count);
    for (eh_index face = 0; fields->stored.surface_conductivity && face < mesh->face_count;
         face++) {
        const eh_face_cells cells = mesh->face_cells[face];
        chosen[face] = fields->stored.surface_conductivity[face] > 0;
        skins->cells[face] = cells.outer == EH_NONE || eh_fields_are_hollow(fields, cells.inner)
                                 ? cells.inner
                                 : cells.outer;
    }
    skins->faces = eh_face_tree_create(mesh, chosen);
}

void eh_skins_destroy(eh_skins *skins) {
    eh_box_tree_destroy(&skins->faces);
    free(skins->cells);
    *skins = (eh_skins){0};
}

static eh_patch patch_of(const eh_skins *skins, eh_index face) {
    const eh_mesh *const mesh = skins->fields->mesh;
    return eh_side_patch(mesh, skins->cells[face], eh_face_side(mesh, face, skins->cells[face]));
}

static double face_distance(const void *skins, eh_index face, eh_vec3 point) {
    const eh_mesh *const mesh = ((const eh_skins *)skins)->fields->mesh;
    return eh_face_distance(mesh->nodes, &mesh->faces[face], point);
}

static eh_phasor times(double complex factor, eh_phasor value) {
    return (eh_phasor){
        {eh_step(eh_scale(creal(factor), value.part[0]), -cimag(factor), value.part[1]),
         eh_step(eh_scale(cimag(factor), value.part[0]), creal(factor), value.part[1])}};
}

/* H along the surface is Y E × n, and B across it that of the air. Facets and their curves miss the
 * true surface by a little, so a point that near counts as on it. */
eh_phasor eh_skin_phasor(const eh_skins *skins, eh_quantity quantity, eh_vec3 point) {
    const eh_stored_solution *const stored = &skins->fields->stored;
    const eh_index face =
        eh_box_tree_nearest(&skins->faces, point, HUGE_VAL, face_distance, skins).id;
    if (face == EH_NONE) return (eh_phasor){{{0}}};
    const eh_patch patch = patch_of(skins, face);
    double at[4];
    eh_vec3 tangents[2];
    eh_patch_nearest(&patch, point, at);
    eh_patch_tangents(&patch, at, tangents);
    const eh_vec3 normal = eh_scale(patch.sense, eh_unit(eh_cross(tangents[0], tangents[1])));
    const double depth = eh_max(0, eh_dot(normal, eh_sub(eh_curved_point(&patch.tet, at), point)) -
                                       1e-4 * eh_norm(tangents[0])),
                 conductivity = stored->surface_conductivity[face],
                 omega = stored->solution.angular_frequency;
    const double complex admittance = stored->surface_admittance[face][0] +
                                      (double complex)I * stored->surface_admittance[face][1],
                         fade = cexp(-conductivity / admittance * depth);
    eh_phasor potential, across;
    for (int part = 0; part < 2; part++) {
        const eh_edge_value value = eh_mesh_field_at(skins->fields->mesh, patch.cell, patch.side,
                                                     stored->solution.potential[part], NULL, at);
        potential.part[part] = value.field;
        across.part[part] = value.curl;
    }
    const eh_phasor electric = times((double complex)I * -omega * fade, potential);
    if (quantity == EH_E || quantity == EH_J)
        return times(quantity == EH_J ? conductivity : 1, electric);
    const double permeability = conductivity / (omega * eh_square(cabs(admittance)));
    eh_phasor magnetic = times(admittance * permeability, electric);
    across = times(fade, across);
    for (int part = 0; part < 2; part++)
        magnetic.part[part] = eh_add(eh_cross(magnetic.part[part], normal), across.part[part]);
    return times(quantity == EH_H ? 1 / permeability : 1, magnetic);
}
