#include "post/sampler.h"

#include "base/key_map.h"
#include "fem/azimuthal.h"
#include "fem/lagrange.h"
#include "fem/lagrange_linear.h"
#include "fem/mesh_field.h"
#include "fem/recovery.h"

#include <stdlib.h>
#include <string.h>

void eh_sampler_create(eh_sampler *sampler, const eh_mesh *mesh, int axis, bool is_raw) {
    *sampler = (eh_sampler){.mesh = mesh,
                            .axis = axis,
                            .is_raw = is_raw,
                            .node_cells = eh_node_cells(mesh),
                            .everywhere = eh_locator_create(mesh, NULL, EH_SURFACE_REACH)};
}

void eh_sampler_set_fields(eh_sampler *sampler, const eh_fields *fields) {
    const eh_mesh *const mesh = sampler->mesh;
    sampler->fields = fields;
    eh_skins_destroy(&sampler->skins);
    eh_skins_create(&sampler->skins, fields, sampler->is_raw);

    EH_AUTO bool *const conducts = EH_NEW(bool, mesh->regions.count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        conducts[mesh->cell_regions[cell]] |= fields->stored.conductivity[cell] > 0;

    /* The locator is costly to build, so it is kept for as long as the same regions conduct. */
    if (sampler->conducts &&
        memcmp(conducts, sampler->conducts, (size_t)mesh->regions.count * sizeof *conducts) == 0)
        return;

    free(sampler->conducts);
    sampler->conducts = EH_CLONE(bool, conducts, mesh->regions.count);
    eh_locator_destroy(&sampler->conductors);
    sampler->conductors = eh_locator_create(mesh, conducts, EH_SURFACE_REACH);
}

void eh_sampler_destroy(eh_sampler *sampler) {
    eh_skins_destroy(&sampler->skins);
    eh_lists_destroy(&sampler->node_cells);
    free(sampler->conducts);
    eh_locator_destroy(&sampler->everywhere);
    eh_locator_destroy(&sampler->conductors);
}

static eh_phasor add_phasor(eh_phasor sum, double weight, eh_phasor value) {
    return (eh_phasor){{eh_axpy(sum.component[0], weight, value.component[0]),
                        eh_axpy(sum.component[1], weight, value.component[1])}};
}

static const double *place_of(const eh_mesh *mesh, int qpoint) {
    if (mesh->is_section) return eh_ring_qpoint(qpoint);
    return mesh->is_quadratic ? eh_qpoint_rule(EH_NONE)->at[qpoint] : eh_cell_middle;
}

/* Patch recovery: a least-squares fit to the cells round the point, after Zienkiewicz and Zhu,
 * Int. J. Numer. Methods Eng. 33, 1992. */
static eh_phasor recover(const eh_sampler *sampler, eh_quantity quantity, eh_index cell,
                         eh_vec3 point) {
    const eh_mesh *const mesh = sampler->mesh;
    EH_SCOPED(eh_stencil_destroy)
    eh_stencil stencil =
        eh_recovery_stencil(mesh, &sampler->node_cells, sampler->axis, cell, point);

    eh_phasor sum = {{{0}}};
    for (const eh_stencil_term *term = stencil.shares; term < stencil.shares + stencil.count;
         term++) {
        eh_phasor value =
            eh_cell_phasor(sampler->fields, quantity, term->cell, place_of(mesh, term->qpoint));
        if (term->is_turned)
            for (int component = 0; component < 2; component++)
                value.component[component] =
                    eh_half_turn(value.component[component], sampler->axis);
        sum = add_phasor(sum, term->weight, value);
    }
    return sum;
}

/* The memos are a direct-mapped cache. A node on an interface has a value
 * for each region. */
static eh_phasor recover_at_node(const eh_sampler *sampler, eh_memo *memos, eh_quantity quantity,
                                 eh_index cell, eh_index node) {
    const uint64_t key = eh_ordered_key(
        node, 1 + EH_VECTOR_QUANTITY_COUNT * sampler->mesh->cell_regions[cell] + (int)quantity);
    eh_memo *const memo = &memos[eh_mix_bits(key) % EH_MEMO_SIZE];
    if (memo->key != key)
        *memo = (eh_memo){key, recover(sampler, quantity, cell, sampler->mesh->nodes[node])};
    return memo->value;
}

static eh_phasor phasor_in(const eh_sampler *sampler, eh_memo *memos, eh_quantity quantity,
                           eh_index cell, eh_vec3 point) {
    const eh_mesh *const mesh = sampler->mesh;
    if (eh_fields_have_impedance(sampler->fields, cell))
        return eh_skin_phasor(&sampler->skins, quantity, point);

    /* In a section E is continuous and quadratic, so a fit would not better it. */
    if (mesh->is_section && (sampler->is_raw || quantity == EH_E || quantity == EH_J)) {
        const eh_ring ring = eh_mesh_ring(mesh, cell);
        double nearest[4] = {0};
        eh_ring_nearest(&ring, eh_to_meridian(mesh, point), nearest);
        return eh_cell_phasor(sampler->fields, quantity, cell, nearest);
    }
    if (mesh->is_quadratic && !sampler->is_raw) return recover(sampler, quantity, cell, point);

    const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
    double at[4];
    eh_curved_barycentric(&tet, point, at);
    if (sampler->is_raw)
        return eh_cell_phasor(sampler->fields, quantity, cell,
                              mesh->is_quadratic ? at : eh_cell_middle);

    /* At first order, interpolate linearly between the values recovered at
     * the corners. */
    eh_phasor sum = {{{0}}};
    for (int i = 0; i < 4; i++)
        sum = add_phasor(sum, at[i],
                         recover_at_node(sampler, memos, quantity, cell,
                                         eh_tet_rising(&mesh->cells[cell]).node[i]));
    return sum;
}

static double value_outside_conductors(const eh_sampler *sampler, eh_vec3 point) {
    return eh_locate(&sampler->everywhere, point) == EH_NONE ? (double)NAN : 0;
}

eh_phasor eh_sample_phasor(const eh_sampler *sampler, eh_memo memos[EH_MEMO_SIZE],
                           eh_quantity quantity, eh_vec3 point, double *source_factor) {
    const bool is_electric = quantity == EH_E || quantity == EH_J;
    const eh_index cell =
        eh_locate(is_electric ? &sampler->conductors : &sampler->everywhere, point);
    if (cell == EH_NONE) {
        const double value =
            quantity == EH_J ? value_outside_conductors(sampler, point) : (double)NAN;
        return (eh_phasor){{{value, value, value}, {value, value, value}}};
    }

    *source_factor = eh_source_factor(sampler->fields, quantity, cell);
    return phasor_in(sampler, memos, quantity, cell, point);
}

/* q = Re(E · J*) / 2 for peak phasors, and E · J for a field that is not
 * periodic. */
double eh_sample_density(const eh_sampler *sampler, eh_memo memos[EH_MEMO_SIZE], eh_vec3 point) {
    const eh_index cell = eh_locate(&sampler->conductors, point);
    if (cell == EH_NONE) return value_outside_conductors(sampler, point);
    if (sampler->is_raw && !sampler->mesh->is_quadratic &&
        !eh_fields_have_impedance(sampler->fields, cell))
        return sampler->fields->stored.solution.density[cell];

    const eh_phasor field = phasor_in(sampler, memos, EH_E, cell, point);
    const eh_phasor current = phasor_in(sampler, memos, EH_J, cell, point);
    return eh_max(0, eh_dot(field.component[0], current.component[0]) +
                         eh_dot(field.component[1], current.component[1])) /
           sampler->fields->component_count;
}

static double nodal_in_section(const eh_mesh *mesh, eh_index cell, const double *values,
                               eh_vec3 point) {
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    eh_index points[EH_RING_POINTS];
    double at[3], sum = 0;
    eh_ring_points(mesh, cell, points);
    eh_ring_nearest(&ring, eh_to_meridian(mesh, point), at);

    const eh_ring_shapes shapes = eh_ring_shapes_at(mesh, cell, at);
    for (int i = 0; i < EH_RING_POINTS; i++) sum += shapes.value[i] * values[points[i]];
    return sum;
}

double eh_sample_nodal(const eh_locator *locator, const double *values, eh_vec3 point) {
    const eh_mesh *const mesh = locator->mesh;
    const eh_index cell = eh_locate(locator, point);
    if (cell == EH_NONE) return NAN;
    if (mesh->is_section) return nodal_in_section(mesh, cell, values, point);

    double shapes[EH_LAGRANGE_POINTS] = {0};
    double sum = 0;
    if (!mesh->is_quadratic) {
        eh_nodal_shapes(mesh->nodes, &mesh->cells[cell], point, shapes);
        for (int i = 0; i < eh_cell_shape(&mesh->cells[cell])->corner_count; i++)
            sum += shapes[i] * values[mesh->cells[cell].node[i]];
        return sum;
    }

    /* Isoparametric interpolation on a tetrahedron of second order. */
    const eh_curved_tet tet = eh_mesh_tet(mesh, cell);
    eh_index points[EH_LAGRANGE_POINTS];
    double at[4];
    eh_curved_barycentric(&tet, point, at);
    eh_lagrange_shapes(at, shapes);
    eh_lagrange_points(mesh, cell, points);
    for (int i = 0; i < EH_LAGRANGE_POINTS; i++) sum += shapes[i] * values[points[i]];
    return sum;
}
