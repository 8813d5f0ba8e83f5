#include "em/axi/system.h"

#include "base/indices.h"
#include "em/backend.h"
#include "fem/azimuthal.h"
#include "mesh/curved.h"
#include "parallel/parallel.h"

#include <stdlib.h>

static eh_status create_map(eh_index_map *map, eh_index whole_count) {
    const eh_index count = eh_is_first_rank() ? whole_count : 0;
    return eh_index_map_create(map, eh_identity(count), count, whole_count - count, whole_count);
}

static void add_cell(const eh_axi_system *system, eh_index cell) {
    const eh_mesh *const mesh = system->mesh;
    eh_ring_points(mesh, cell, system->cell_dofs + EH_RING_POINTS * cell);

    for (int q = 0; q < EH_RING_QPOINTS; q++) {
        const eh_index qpoint = EH_RING_QPOINTS * cell + q;
        const eh_ring_shapes shapes = eh_azimuthal_shapes_at(mesh, cell, eh_ring_qpoint(q));
        system->qpoints[qpoint] = (eh_em_qpoint){eh_ring_weight(q) * shapes.volume,
                                                 mesh->cell_regions[cell], true, false};
        for (int i = 0; i < EH_RING_POINTS; i++) {
            system->shapes[qpoint].value[i] = shapes.value[i];
            system->shapes[qpoint].radial[i] = eh_azimuthal_curl(&shapes, i).x;
            system->shapes[qpoint].axial[i] = eh_azimuthal_curl(&shapes, i).y;
            for (int k = 0; k < 3; k++) {
                const double weight = system->qpoints[qpoint].volume * system->rule.at[q][k];
                system->moments[cell].of[0][k][i] += weight * system->shapes[qpoint].radial[i];
                system->moments[cell].of[1][k][i] += weight * system->shapes[qpoint].axial[i];
            }
        }
    }
}

static void fix_dofs(const eh_axi_system *system, const eh_boundary_type *types) {
    const eh_mesh *const mesh = system->mesh;
    for (eh_index dof = 0; dof < mesh->dof_count; dof++)
        system->is_fixed[dof] = eh_is_on_axis(mesh, eh_point_position(mesh, dof));

    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (types[face] != EH_PEC) continue;

        const eh_index cell = mesh->face_cells[face].inner;
        const eh_index *const dofs = system->cell_dofs + EH_RING_POINTS * cell;
        const int side = eh_ring_side(mesh, face, cell);
        system->is_fixed[dofs[side]] = true;
        system->is_fixed[dofs[(side + 1) % 3]] = true;
        system->is_fixed[dofs[3 + side]] = true;
    }
}

eh_status eh_axi_system_create(eh_axi_system *system, const eh_mesh *mesh,
                               const eh_em_problem *problem) {
    *system = (eh_axi_system){.mesh = mesh,
                              .vacuum_reluctivity = 1 / problem->controls->vacuum_permeability};
    EH_TRY(create_map(&system->dofs, mesh->dof_count));
    EH_TRY(create_map(&system->cells, mesh->cell_count));

    const eh_index count = system->cells.count;
    system->qpoint_count = EH_RING_QPOINTS * count;
    system->cell_dofs = EH_NEW(eh_index, EH_RING_POINTS * count);
    system->is_fixed = EH_NEW(bool, system->dofs.count);
    system->is_in_part = EH_NEW(bool, count);
    system->varies = EH_NEW(bool, count);
    system->is_mixed = EH_NEW(bool, count);
    system->moments = EH_NEW(eh_curl_moments, count);
    system->shapes = EH_NEW(eh_axi_shapes, system->qpoint_count);
    system->qpoints = EH_NEW(eh_em_qpoint, system->qpoint_count);
    system->media = EH_NEW(eh_medium, system->qpoint_count);
    if (eh_em_needs_tangents(problem)) system->tangents = EH_NEW(eh_tangent, system->qpoint_count);
    if (count == 0) return EH_OK;

    for (int q = 0; q < EH_RING_QPOINTS; q++)
        for (int k = 0; k < 3; k++) system->rule.at[q][k] = eh_ring_qpoint(q)[k];
    for (eh_index cell = 0; cell < count; cell++) {
        const eh_material *const material = &problem->materials[mesh->cell_regions[cell]];
        add_cell(system, cell);
        system->is_in_part[cell] = problem->source->is_part[mesh->cell_regions[cell]];
        system->varies[cell] = eh_material_varies(material);
        system->is_mixed[cell] =
            system->varies[cell] && eh_material_is_magnetic(material) && !system->tangents;
    }
    fix_dofs(system, problem->source->face_types);
    eh_exterior_create(&system->exterior, mesh, problem->source->face_types, system->is_fixed);
    return EH_OK;
}

void eh_axi_system_destroy(eh_axi_system *system) {
    eh_index_map_destroy(&system->dofs);
    eh_index_map_destroy(&system->cells);
    eh_exterior_destroy(&system->exterior);
    free(system->cell_dofs);
    free(system->is_fixed);
    free(system->is_in_part);
    free(system->varies);
    free(system->is_mixed);
    free(system->moments);
    free(system->shapes);
    free(system->qpoints);
    free(system->media);
    free(system->tangents);
}

EH_INLINE void add_mixed_load(const eh_axi_system *system, const eh_medium *media, eh_index cell,
                              double factor, const double *values, double *load) {
    const eh_curl_moments *const moments = &system->moments[cell];
    eh_vec3 inverse[3];
    eh_mixed_inverse(&system->rule, system->qpoints + EH_RING_QPOINTS * cell,
                     media + EH_RING_QPOINTS * cell, inverse);
    for (int component = 0; component < 2; component++) {
        double field[3];
        eh_mixed_field(moments, component, inverse, values, field);
        for (int k = 0; k < 3; k++)
            for (int i = 0; i < EH_RING_POINTS; i++)
                load[i] += factor * field[k] * moments->of[component][k][i];
    }
}

EH_INLINE void add_cell_product(const eh_axi_system *system, const eh_medium *media,
                                eh_axi_terms terms, eh_index cell, const double *vector,
                                double *result) {
    const double empty = system->vacuum_reluctivity *
                         (system->is_in_part[cell] ? terms.empty_parts : terms.empty_air);
    double values[EH_RING_POINTS], load[EH_RING_POINTS] = {0};
    eh_axi_gather(system, cell, vector, values);
    if (system->is_mixed[cell] && terms.stiffness != 0) {
        add_mixed_load(system, media, cell, terms.stiffness, values, load);
        terms.stiffness = 0;
    }

    for (eh_index qpoint = EH_RING_QPOINTS * cell; qpoint < EH_RING_QPOINTS * (cell + 1);
         qpoint++) {
        const eh_medium medium = media[qpoint];
        const double volume = system->qpoints[qpoint].volume;
        const double stiffness = volume * (terms.stiffness * medium.reluctivity + empty);
        const double mass = volume * (terms.conduction * medium.conductivity +
                                      terms.displacement * medium.permittivity);
        if (stiffness == 0 && mass == 0) continue;

        const eh_axi_shapes *const shapes = &system->shapes[qpoint];
        const eh_axi_value field = eh_axi_value_at(shapes, values);
        for (int i = 0; i < EH_RING_POINTS; i++)
            load[i] +=
                stiffness * (field.radial * shapes->radial[i] + field.axial * shapes->axial[i]) +
                mass * field.value * shapes->value[i];
    }

    for (int i = 0; i < EH_RING_POINTS; i++) {
        const eh_index dof = system->cell_dofs[EH_RING_POINTS * cell + i];
        if (!system->is_fixed[dof]) result[dof] += load[i];
    }
}

EH_VECTOR_KERNEL void eh_axi_add_product(const eh_axi_system *system, const eh_medium *media,
                                         eh_axi_terms terms, const double *vector, double *result) {
    if (!vector) return;

    for (eh_index cell = 0; cell < system->cells.count; cell++)
        add_cell_product(system, media, terms, cell, vector, result);
    eh_exterior_add_product(&system->exterior,
                            system->vacuum_reluctivity * (terms.stiffness + terms.empty_air),
                            vector, result);
}
