#include "source/ring_coil.h"

#include "base/gauss.h"
#include "base/indices.h"
#include "base/text.h"
#include "mesh/geometry.h"
#include "mesh/quadrature.h"
#include "mesh/section.h"
#include "mesh/selection.h"
#include "source/coil/windings.h"

#include <stdlib.h>

/* A circle of current at a quadrature point of the coil's section. */
typedef struct {
    eh_vec3 meridian;
    double area; /* m^2 */
} filament;

typedef struct {
    int count;
    filament *items;
} filaments;

static void destroy_filaments(const filaments *all) {
    free(all->items);
}

static void add_cell(filaments *all, eh_conductor *conductor, const eh_mesh *mesh, eh_index cell) {
    const eh_simplex_rule *const rule = eh_qpoint_rule(3);
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    for (int q = 0; q < rule->count; q++) {
        eh_vec3 gradients[3];
        const double area = rule->weight[q] * eh_ring_gradients(&ring, rule->at[q], gradients);
        EH_PUSH(all->items, all->count, (filament){eh_ring_point(&ring, rule->at[q]), area});
    }
    EH_PUSH(conductor->cells, conductor->cell_count, mesh->cells[cell]);
}

static void add_face(filaments *all, eh_conductor *conductor, const eh_mesh *mesh, eh_index face,
                     double thickness) {
    const eh_gauss_rule *const rule = eh_gauss(3);
    const eh_index cell = mesh->face_cells[face].inner;
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    for (int q = 0; q < rule->count; q++) {
        const eh_side_point on =
            eh_ring_side_point(&ring, eh_ring_side(mesh, face, cell), rule->point[q]);
        EH_PUSH(all->items, all->count,
                (filament){on.position, rule->weight[q] * thickness * eh_norm(on.tangent)});
    }

    eh_cell element = eh_cell_empty();
    for (int i = 0; i < 2; i++) element.node[i] = mesh->faces[face].node[i];
    EH_PUSH(conductor->cells, conductor->cell_count, element);
}

static eh_status gather(filaments *all, eh_conductor *conductor, const eh_mesh *mesh,
                        const eh_coil_settings *coil) {
    const bool is_shell = eh_coil_is_shell(coil);
    const eh_groups *const groups = is_shell ? &mesh->face_sets : &mesh->regions;
    EH_AUTO bool *const chosen = EH_NEW(bool, groups->count);
    EH_TRY(eh_groups_choose_all(groups, coil->meshed.regions, is_shell ? "surface" : "region",
                                chosen));

    for (eh_index cell = 0; !is_shell && cell < mesh->cell_count; cell++)
        if (chosen[mesh->cell_regions[cell]]) add_cell(all, conductor, mesh, cell);
    for (eh_index i = 0; is_shell && i < mesh->member_count; i++)
        if (chosen[mesh->members[i].set])
            add_face(all, conductor, mesh, mesh->members[i].face, coil->thickness);
    if (conductor->cell_count == 0)
        return EH_REFUSE_AT(coil->place, "the coil has no cells; check its mesh");

    for (const eh_cell *cell = conductor->cells; cell < conductor->cells + conductor->cell_count;
         cell++)
        for (int i = 0; i < 3 && cell->node[i] != EH_NONE; i++)
            if (eh_is_on_axis(mesh, mesh->nodes[cell->node[i]]))
                return EH_REFUSE_AT(
                    coil->place,
                    "the coil reaches the axis, so no current can run round it; give it a bore");
    return EH_OK;
}

/* 1 if the current runs anticlockwise about the axis, and else −1. */
static eh_status find_sense(const eh_coil_settings *coil, const eh_sector *sector, double *sense) {
    const eh_names terminals = coil->meshed.terminals;
    *sense = eh_component(coil->axis, sector->axis) < 0 ? -1 : 1;
    if (terminals.count == 0) return EH_OK;

    for (int first = 0; first < 2; first++) {
        *sense = 1 - 2 * first;
        if (terminals.count == 2 &&
            eh_text_equal(terminals.items[0].text, sector->mirrors[first].name) &&
            eh_text_equal(terminals.items[1].text, sector->mirrors[1 - first].name))
            return EH_OK;
    }
    return EH_REFUSE_AT(
        terminals.place,
        "the current of an axisymmetric model runs round the axis; remove this, or give "
        "\"wedge: 5\" in place of \"axisymmetric\"");
}

/* `strength` is r times the current density [A/m]. */
static void describe(eh_conduction *conduction, const eh_mesh *mesh, double strength) {
    eh_conductor *const conductor = &conduction->conductor;
    conductor->node_count = mesh->node_count;
    conductor->nodes = EH_CLONE(eh_vec3, mesh->nodes, mesh->node_count);
    conductor->terminals = eh_none_array(mesh->node_count);
    conductor->sections = EH_NEW(eh_shell_section, conductor->cell_count);
    conduction->potential = EH_NEW(double, mesh->node_count);
    conduction->current_density = EH_NEW(eh_vec3, conductor->cell_count);

    for (eh_index i = 0; i < conductor->cell_count; i++) {
        const eh_index *const at = conductor->cells[i].node;
        const eh_vec3 middle =
            eh_face_center(mesh->nodes, &(eh_face){{at[0], at[1], at[2], EH_NONE}});
        conductor->sections[i] = (eh_shell_section){1, 1};
        conduction->current_density[i] =
            eh_scale(strength / eh_to_meridian(mesh, middle).x, eh_azimuthal(mesh));
    }
}

eh_status eh_ring_coil_create(eh_segments *wires, eh_conduction *conduction,
                              const eh_coil_settings *coil, const eh_sector *sector,
                              const eh_mesh *mesh, const eh_boundary_type *types) {
    EH_SCOPED(destroy_filaments) filaments all = {0};
    double sense = 1, conductance = 0;
    EH_TRY(find_sense(coil, sector, &sense));
    EH_TRY(gather(&all, &conduction->conductor, mesh, coil));
    for (int i = 0; i < all.count; i++) conductance += all.items[i].area / all.items[i].meridian.x;

    const double angle = coil->meshed.terminals.count > 0 ? mesh->angle : 2 * M_PI;
    conduction->resistance = angle / (coil->meshed.conductivity * conductance);
    describe(conduction, mesh, sense / conductance);

    /* Beyond a pec plane the image runs the other way. */
    const eh_mirror *const mirror = sector->count > 2 ? &sector->mirrors[2] : NULL;
    const double tolerance = eh_plane_tolerance(mesh);
    double image_sense = 1;
    for (eh_index face = 0; face < mesh->face_count; face++)
        if (types[face] == EH_PEC &&
            eh_find_mirror(sector, mesh, &mesh->faces[face], tolerance) != EH_NONE)
            image_sense = -1;

    const eh_coil_frame frame = {.axis = eh_axis(mesh->axis),
                                 .across = {eh_radial(mesh), eh_azimuthal(mesh)}};
    for (int i = 0; i < all.count; i++) {
        const eh_vec3 at = all.items[i].meridian;
        const double current = sense * all.items[i].area / (at.x * conductance);
        const double core = sqrt(all.items[i].area / M_PI);
        eh_wind_circle(wires, &frame, at, current, core);
        if (mirror)
            eh_wind_circle(
                wires, &frame,
                eh_to_meridian(mesh, eh_mirror_point(mirror, eh_from_meridian(mesh, at))),
                image_sense * current, core);
    }
    return EH_OK;
}
