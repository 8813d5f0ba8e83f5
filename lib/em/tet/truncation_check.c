#include "em/tet/truncation_check.h"

#include "base/vector.h"
#include "parallel/parallel.h"

#include <stdlib.h>

void eh_truncation_check_create(eh_truncation_check *truncation, const eh_system *system,
                                const eh_submesh *boundary_mesh, const eh_source *source) {
    const eh_mesh *const mesh = &boundary_mesh->mesh;
    *truncation = (eh_truncation_check){.has_any = eh_source_has_faces(source, mesh, EH_APPLIED)};
    if (!truncation->has_any) return;

    const eh_applied_faces all = eh_find_applied_faces(mesh, source);
    truncation->faces.items = all.items;
    for (eh_index i = 0; i < all.count; i++) {
        eh_applied_face face = all.items[i];
        face.side = eh_face_side(mesh, face.face, face.cell);
        face.cell = eh_index_map_owned(&system->domain.cells, boundary_mesh->cells[face.cell]);
        if (face.cell != EH_NONE) truncation->faces.items[truncation->faces.count++] = face;
    }
}

void eh_truncation_check_destroy(eh_truncation_check *truncation) {
    free(truncation->faces.items);
    *truncation = (eh_truncation_check){0};
}

/* One component of the parts' own B across each face: the whole field less the source's. */
static void find_fluxes(const eh_truncation_check *truncation, const eh_excitation *drive,
                        const eh_solution *solution, int component, eh_complex *fluxes) {
    const eh_system *const system = drive->system;
    const eh_source *const source = drive->source;
    const double *const amplitudes = solution->amplitudes + component * solution->term_count;

    EH_AUTO double *const own =
        EH_CLONE(double, solution->potential[component], system->domain.dofs.count);
    EH_AUTO double *const given =
        source->is_reaction ? eh_excitation_potential(drive, amplitudes) : NULL;
    if (given)
        eh_vector_axpy(system->domain.dofs.count, own, -1 / system->vacuum_reluctivity, given);

    for (eh_index i = 0; i < truncation->faces.count; i++) {
        const eh_applied_face face = truncation->faces.items[i];
        const eh_nedelec element = eh_element_at(&system->space, face.cell);
        double values[EH_MOST_DOFS], center[4] = {1.0 / 3, 1.0 / 3, 1.0 / 3, 1.0 / 3};
        center[face.side] = 0;
        eh_element_gather(&system->space, face.cell, own, 1, values);
        eh_vec3 flux = eh_nedelec_value_at(&element, values, center).curl;

        /* A source with no potential on the mesh is taken off pointwise. */
        for (int k = 0; k < solution->term_count; k++) {
            if (given || amplitudes[k] == 0) continue;
            flux = eh_axpy(flux, -amplitudes[k] / system->vacuum_reluctivity,
                           eh_source_term_at(&source->terms[k], EH_MAGNETIC_FIELD, face.center));
        }
        fluxes[i][component] = eh_dot(flux, face.normal);
    }
}

/* ∫ M · B over the parts of a static field. */
static double magnetic_work(const eh_system *system, const eh_solution *solution) {
    const eh_hcurl_space *const space = &system->space;
    double work = 0;
    for (eh_index i = 0; i < space->qpoint_total; i++) {
        const eh_index cell = i / space->qpoint_count;
        const double reluctivity = system->media[i].reluctivity;
        if (reluctivity == system->vacuum_reluctivity || !eh_element_is_owned(space, cell))
            continue;

        const eh_nedelec element = eh_element_at(space, cell);
        double values[EH_MOST_DOFS];
        eh_element_gather(space, cell, solution->potential[0], 1, values);
        const eh_nedelec_value value =
            eh_nedelec_at_qpoint(&element, values, i % space->qpoint_count);
        work += fabs(system->vacuum_reluctivity - reluctivity) * value.volume *
                eh_dot(value.curl, value.curl);
    }
    return eh_sum_of_ranks(work);
}

void eh_check_truncation(const eh_truncation_check *truncation, const eh_excitation *drive,
                         const eh_solution *solution) {
    if (!truncation->has_any) return;
    const eh_system *const system = drive->system;
    EH_AUTO eh_complex *const fluxes = EH_NEW(eh_complex, truncation->faces.count);
    for (int component = 0; component < eh_solution_component_count(solution); component++)
        find_fluxes(truncation, drive, solution, component, fluxes);

    const double work = solution->is_periodic ? 0 : magnetic_work(system, solution);
    eh_warn_of_truncation(
        (eh_truncation){&truncation->faces, fluxes, system->vacuum_reluctivity, work}, solution);
}
