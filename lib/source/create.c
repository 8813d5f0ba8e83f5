#include "source/create.h"

#include "base/log.h"
#include "mesh/dofs.h"
#include "mesh/geometry.h"
#include "mesh/selection.h"
#include "source/applied.h"
#include "source/assign_boundaries.h"
#include "source/coil/crossing.h"
#include "source/divergence.h"
#include "source/mirrors.h"
#include "source/moments.h"
#include "source/outside.h"
#include "source/potential.h"
#include "source/proportions.h"
#include "source/section_tables.h"
#include "source/symmetry.h"

#include <stdlib.h>

enum { SAMPLED_FACES = 2000 };

/* A face lines a hole if the mesh reaches this fraction of its size beyond the face's plane. */
static const double hole_depth = 0.02;

static eh_status create_terms(eh_source *source, const eh_settings *settings, const eh_mesh *mesh,
                              const eh_conductor_reader *reader) {
    eh_schedule *const schedule = &source->schedule;
    source->terms = EH_NEW(eh_source_term, schedule->term_count);
    source->conductions = EH_NEW(eh_conduction, schedule->term_count);

    const eh_box box = eh_mesh_box(mesh);
    source->terms[0] = (eh_source_term){.uniform = eh_axis(settings->source.orientation),
                                        .origin = eh_between(box.low, box.high, 0.5)};
    if (mesh->is_section) source->terms[0].origin = (eh_vec3){0};
    if (schedule->term_count == 1) return EH_OK;

    EH_SCOPED(eh_box_tree_destroy)
    eh_box_tree parts = eh_cell_tree_create(mesh, source->is_part, 0);
    const eh_coil_site site = {settings, mesh, source->face_types, &parts, reader};
    for (int i = 1; i < schedule->term_count; i++) {
        EH_TRY(eh_coil_create(&source->terms[i], &source->conductions[i], &site, i - 1));
        if (settings->source.coils[i - 1].has_voltage)
            eh_schedule_scale(schedule, i, 1 / source->conductions[i].resistance);
    }
    return EH_OK;
}

static bool has_coil_in_air(const eh_source *source, const eh_mesh *mesh) {
    if (source->schedule.term_count == 1) return false;
    EH_AUTO bool *const is_air = EH_NEW(bool, mesh->regions.count);
    for (int region = 0; region < mesh->regions.count; region++)
        is_air[region] = !source->is_part[region];

    EH_SCOPED(eh_box_tree_destroy) eh_box_tree air = eh_cell_tree_create(mesh, is_air, 0);
    for (int i = 1; i < source->schedule.term_count; i++)
        if (eh_find_crossed_cell(&source->terms[i], mesh, &air) != EH_NONE) return true;
    return false;
}

/* The field in a hole or a cavity is not the source's: the part shields it. */
static void warn_of_applied_holes(const eh_source *source, const eh_mesh *mesh) {
    const double depth = hole_depth * eh_box_diagonal(eh_mesh_box(mesh));
    const eh_index stride = 1 + mesh->face_count / SAMPLED_FACES;
    for (eh_index face = 0; face < mesh->face_count; face += stride) {
        if (source->face_types[face] != EH_APPLIED ||
            !source->is_part[mesh->cell_regions[mesh->face_cells[face].inner]])
            continue;

        const eh_vec3 normal = eh_unit(eh_mesh_face_vector(mesh, &mesh->faces[face]));
        const eh_vec3 center = eh_face_center(mesh->nodes, &mesh->faces[face]);
        for (eh_index other = 0; other < mesh->face_count; other += stride) {
            if (eh_dot(normal, eh_sub(mesh->nodes[mesh->faces[other].node[0]], center)) <= depth)
                continue;
            EH_AUTO char *const label = eh_face_label(mesh, face);
            eh_warn("boundaries: %s, is applied but lines a hole or a hollow of a part, where the "
                    "field is not the source's; the power may be far off, so mesh the air there",
                    label);
            return;
        }
    }
}

/* Between the reaction field and the total field, as source/source.h describes them. */
static eh_status choose_formulation(eh_source *source, const eh_settings *settings,
                                    const eh_mesh *mesh) {
    const eh_place place = settings->boundaries.place ? settings->boundaries.place
                                                      : settings->mesh.geometry.file.place;

    source->is_reaction = true;
    if (eh_source_has_faces(source, mesh, EH_OPEN))
        return mesh->is_section ? EH_OK
                                : eh_place_context(place, eh_outside_create(&(eh_outside){0}, mesh,
                                                                            source->face_types));
    if (has_coil_in_air(source, mesh)) return EH_OK;

    if (!eh_source_has_faces(source, mesh, EH_APPLIED))
        return EH_REFUSE_AT(
            place, "no face is open or applied and no coil is inside, so the source cannot reach "
                   "the mesh; give one of those types to the faces that lie in the source's field");

    /* Only loops and the uniform field drive a mesh from its boundary. */
    source->is_reaction = false;
    for (int i = 1; i < source->schedule.term_count; i++)
        source->is_reaction |= source->terms[i].wires.count > 0;
    return EH_OK;
}

/* The curl-curl operator is singular in air, so the load must be free of divergence. */
static void balance_load(const eh_source *source, const eh_mesh *mesh, double *load) {
    EH_AUTO bool *const is_fixed = eh_boundary_edges(mesh, source->face_types, EH_PEC);
    EH_AUTO double *const currents = EH_NEW(double, mesh->edge_count);
    for (eh_index edge = 0; edge < mesh->edge_count; edge++)
        currents[edge] = load[eh_edge_dof(mesh, edge)];
    eh_remove_divergence(mesh, is_fixed, currents);
    for (eh_index edge = 0; edge < mesh->edge_count; edge++)
        load[eh_edge_dof(mesh, edge)] = currents[edge];
}

/* In the reaction, a pmc wall takes the opposite of the source's n × H. */
static void add_load(eh_source *source, const eh_mesh *mesh, const eh_boundary_type *walls,
                     int term) {
    EH_AUTO double *const load = EH_NEW(double, mesh->dof_count);
    if (eh_schedule_uses(&source->schedule, term)) {
        if (source->is_reaction)
            eh_add_surface_load(mesh, walls, EH_PMC, &source->terms[term], -1, load);
        else
            eh_add_surface_load(mesh, source->face_types, EH_APPLIED, &source->terms[term], 1,
                                load);
        balance_load(source, mesh, load);
    }
    eh_dof_table_append(&source->loads, load, mesh->dof_count);
}

/* On a pec face the reaction must cancel the source's potential. On a symmetry plane a coil has
 * none along it, but the uniform field's depends on its origin. Without a reaction, only the coils'
 * impedances need a potential. */
static void add_potential(eh_source *source, const eh_mesh *mesh, const eh_boundary_type *walls,
                          int term) {
    EH_AUTO bool *const wanted = EH_NEW(bool, mesh->edge_count);
    EH_AUTO bool *const is_lifted =
        eh_boundary_edges(mesh, term == 0 ? source->face_types : walls, EH_PEC);

    if (eh_schedule_uses(&source->schedule, term) && (source->is_reaction || term > 0)) {
        if (source->is_reaction)
            for (eh_index edge = 0; edge < mesh->edge_count; edge++) wanted[edge] = is_lifted[edge];
        for (eh_index cell = 0; cell < mesh->cell_count; cell++)
            for (int i = 0; i < 6; i++)
                wanted[mesh->cell_edges[cell].edge[i]] |= source->is_part[mesh->cell_regions[cell]];
    }

    EH_AUTO double *const potential = mesh->is_quadratic
                                          ? eh_potential_moments(&source->terms[term], mesh, wanted)
                                          : eh_edge_potentials(&source->terms[term], mesh, wanted);
    eh_dof_table_append(&source->potentials, potential, mesh->dof_count);
}

static void warn_if_zero(const eh_source *source, const eh_settings *settings) {
    for (int i = 0; i < source->schedule.term_count; i++)
        if (eh_schedule_uses(&source->schedule, i)) return;
    eh_warn_at(settings->source.place,
               "the source is zero at all times; give it a uniform_strength or coils");
}

/* For a case with no source: one that is always off. Its boundary types only tell which faces are
 * planes of symmetry. Those that the case gives for added air have no bearing on the parts. */
static eh_status create_idle(eh_source *source, const eh_settings *settings, const eh_mesh *mesh) {
    eh_settings of_parts = *settings;
    if (settings->mesh.adds_air) of_parts.boundaries = (eh_boundary_settings){0};
    EH_SCOPED(eh_boundaries_destroy) eh_boundaries boundaries = {0};
    EH_TRY(eh_assign_boundaries(&boundaries, &of_parts, mesh));
    source->face_types = EH_CLONE(eh_boundary_type, boundaries.types, mesh->face_count);

    eh_schedule_create(&source->schedule, &settings->source);
    eh_dof_table_append(&source->loads, NULL, 0);
    eh_dof_table_append(&source->potentials, NULL, 0);
    return create_terms(source, settings, mesh, NULL);
}

eh_status eh_source_create(eh_source *source, const eh_settings *settings, const eh_mesh *mesh,
                           const eh_material *materials, const eh_conductor_reader *reader) {
    source->is_part = EH_NEW(bool, mesh->regions.count);
    for (int region = 0; region < mesh->regions.count; region++)
        source->is_part[region] = eh_material_reacts(&materials[region]);
    if (eh_is_heat_only(settings)) return create_idle(source, settings, mesh);

    EH_SCOPED(eh_boundaries_destroy) eh_boundaries boundaries = {0};
    EH_TRY(eh_assign_boundaries(&boundaries, settings, mesh));
    source->face_types = EH_CLONE(eh_boundary_type, boundaries.types, mesh->face_count);

    eh_schedule_create(&source->schedule, &settings->source);
    warn_if_zero(source, settings);
    EH_TRY(create_terms(source, settings, mesh, reader));
    eh_warn_of_proportions(source, settings, mesh);

    /* The mirrors' types were a guess so far, as they follow from the fields of the terms. */
    EH_TRY(eh_settle_mirror_types(source, &boundaries, settings, mesh));
    EH_TRY(choose_formulation(source, settings, mesh));
    warn_of_applied_holes(source, mesh);

    EH_AUTO eh_boundary_type *const walls =
        eh_find_walls(mesh, &boundaries, source->terms, &source->schedule);
    for (eh_index face = 0; face < mesh->face_count; face++)
        source->has_walls |= walls[face] != EH_INNER_FACE;

    for (int i = 0; i < source->schedule.term_count; i++) {
        eh_progress("evaluating source term %d of %d", i + 1, source->schedule.term_count);
        if (mesh->is_section) {
            eh_tabulate_in_section(source, mesh, walls, i);
        } else {
            add_load(source, mesh, walls, i);
            add_potential(source, mesh, walls, i);
        }
    }
    return EH_OK;
}
