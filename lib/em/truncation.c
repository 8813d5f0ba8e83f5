#include "em/truncation.h"

#include "base/log.h"
#include "mesh/geometry.h"
#include "parallel/parallel.h"
#include "source/planes.h"

/* A larger estimated change of the result gets a warning. */
static const double tolerated_fraction = 0.01;

/* How far the field at a face reaches outwards, as a fraction of the face's distance from the
 * parts. It is exact for a dipole. */
static const double reach = 0.75;

/* The sine of the largest angle at which the source still crosses a face squarely. */
static const double squareness = 1e-3;

/* A plane that cuts a part where the source crosses it squarely is the end of an endless rod. */
static eh_planes find_cuts(const eh_mesh *mesh, const eh_source *source) {
    EH_AUTO bool *const chosen = EH_NEW(bool, mesh->face_count);
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (source->face_types[face] != EH_APPLIED ||
            !source->is_part[mesh->cell_regions[mesh->face_cells[face].inner]])
            continue;

        const eh_vec3 normal = eh_unit(eh_mesh_face_vector(mesh, &mesh->faces[face]));
        const eh_vec3 center = eh_face_center(mesh->nodes, &mesh->faces[face]);
        eh_vec3 field = {0};
        for (int i = 0; i < source->schedule.term_count; i++)
            field = eh_axpy(field, eh_schedule_peak(&source->schedule, i),
                            eh_source_term_at(&source->terms[i], EH_MAGNETIC_FIELD, center));
        chosen[face] = eh_norm(eh_cross(field, normal)) <= squareness * eh_norm(field);
    }
    return eh_planes_of(mesh, source->face_types, chosen);
}

static eh_vec3 center_of_parts(const eh_mesh *mesh, const eh_source *source) {
    eh_box box = eh_box_empty();
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        if (source->is_part[mesh->cell_regions[cell]])
            box = eh_box_union(box, eh_cell_box(mesh->nodes, &mesh->cells[cell]));
    const eh_vec3 center =
        box.low.x <= box.high.x ? eh_between(box.low, box.high, 0.5) : (eh_vec3){0};
    return mesh->is_section ? eh_scale(eh_component(center, mesh->axis), eh_axis(mesh->axis))
                            : center;
}

eh_applied_faces eh_find_applied_faces(const eh_mesh *mesh, const eh_source *source) {
    const eh_planes cuts = find_cuts(mesh, source);
    const eh_vec3 middle = center_of_parts(mesh, source);
    eh_applied_faces found = {0};
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (source->face_types[face] != EH_APPLIED) continue;

        const eh_vec3 vector = eh_mesh_face_vector(mesh, &mesh->faces[face]);
        const eh_vec3 center = eh_face_center(mesh->nodes, &mesh->faces[face]);
        bool is_cut = false;
        for (int i = 0; i < cuts.count; i++)
            is_cut |= fabs(eh_plane_height(&cuts.items[i], center)) <= cuts.tolerance;
        if (!is_cut)
            EH_PUSH(found.items, found.count,
                    (eh_applied_face){face, mesh->face_cells[face].inner, center, eh_unit(vector),
                                      eh_norm(vector) * reach * eh_distance(center, middle), 0});
    }
    return found;
}

/* The phase of the strongest source term, backwards. */
static eh_complex undo_phase(const eh_solution *solution) {
    eh_complex strongest = {0};
    for (int i = 0; i < solution->term_count; i++) {
        const eh_complex own = {solution->amplitudes[i],
                                -solution->amplitudes[solution->term_count + i]};
        if (eh_modulus(own) > eh_modulus(strongest)) strongest = own;
    }
    return strongest / eh_modulus(strongest);
}

void eh_warn_of_truncation(eh_truncation truncation, const eh_solution *solution) {
    /* The complex energy ν₀ ∫ B² that the parts' field would have beyond the faces. */
    const eh_complex turn = undo_phase(solution);
    eh_complex energy = {0};
    for (eh_index i = 0; i < truncation.faces->count; i++) {
        const eh_complex flux = eh_multiply(truncation.fluxes[i], turn);
        energy += truncation.vacuum_reluctivity * truncation.faces->items[i].weight *
                  eh_multiply(flux, flux);
    }
    eh_sum_over_ranks((double *)&energy, 2);

    /* Its imaginary component changes the power, and its real one a static field. */
    const double whole = solution->is_periodic ? solution->cycles[solution->cycle_count - 1].power
                                               : truncation.magnetic_work;
    const double change =
        solution->is_periodic ? solution->angular_frequency / 2 * fabs(energy[1]) : energy[0];

    /* The estimate is rough, so it is rounded to a power of 2. */
    if (whole > 0 && change > tolerated_fraction * whole)
        eh_warn("boundaries: the applied faces are so near the parts that they change the %s by "
                "roughly %.0f%%; make them open, or move them away",
                solution->is_periodic ? "power" : "field",
                fmin(100, exp2(round(log2(100 * change / whole)))));
}
