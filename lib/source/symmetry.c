#include "source/symmetry.h"

#include "base/log.h"

enum { MOST_SAMPLES = 64 };

/* Of the source's field: what a plane of symmetry may forbid before it counts as a wall. */
static const double tolerated_fraction = 0.01;

/* Faces spread over one face set, and each source term's field on them. */
typedef struct {
    eh_boundary_type type;
    int count;
    eh_vec3 normals[MOST_SAMPLES];
    eh_vec3 *fields;
} face_samples;

static void take_samples(face_samples *samples, const eh_mesh *mesh, const eh_index *faces,
                         eh_index face_count, const eh_source_term *terms, int term_count) {
    samples->count = face_count < MOST_SAMPLES ? face_count : MOST_SAMPLES;
    for (int i = 0; i < samples->count; i++) {
        const eh_face *const face = &mesh->faces[faces[(int64_t)i * face_count / samples->count]];
        samples->normals[i] = eh_unit(eh_mesh_face_vector(mesh, face));
        for (int k = 0; k < term_count; k++)
            samples->fields[i * term_count + k] =
                eh_source_term_at(&terms[k], EH_MAGNETIC_FIELD, eh_face_center(mesh->nodes, face));
    }
}

/* The rms field that the boundary forbids, over the rms of the source terms' fields. */
static double forbidden_fraction(const face_samples *samples, const double *amplitudes,
                                 int term_count) {
    double forbidden = 0, whole = 0;
    for (int i = 0; i < samples->count; i++) {
        eh_vec3 field = {0};
        for (int k = 0; k < term_count; k++) {
            const eh_vec3 of_term = eh_scale(amplitudes[k], samples->fields[i * term_count + k]);
            field = eh_add(field, of_term);
            whole += eh_dot(of_term, of_term);
        }

        const eh_vec3 normal = samples->normals[i];
        forbidden += eh_square(samples->type == EH_PEC ? eh_dot(field, normal)
                                                       : eh_norm(eh_cross(field, normal)));
    }
    return whole > 0 ? sqrt(forbidden / whole) : 0;
}

static bool is_wall(const face_samples *samples, const eh_boundary_entry *entry,
                    const eh_schedule *schedule) {
    double worst = 0;
    for (int interval = 0; interval < schedule->interval_count; interval++)
        for (int component = 0; component < 2; component++) {
            EH_AUTO double *const amplitudes = eh_schedule_phasors(schedule, interval, component);
            worst = eh_max(worst, forbidden_fraction(samples, amplitudes, schedule->term_count));
        }
    if (worst <= tolerated_fraction) return false;
    if (entry->is_wall) return true;

    eh_warn_at(
        entry->faces.place,
        "the source does not have the symmetry that \"%s\" implies: %.0f%% of its field "
        "%s; the result holds only if these faces are a real wall (then add \"wall: true\"), "
        "so check the type, the "
        "orientation and the coils' centres",
        entry->faces.text, 100 * eh_min(worst, 1),
        samples->type == EH_PEC ? "crosses these pec faces" : "runs along these pmc faces");
    return true;
}

eh_boundary_type *eh_find_walls(const eh_mesh *mesh, const eh_boundaries *boundaries,
                                const eh_source_term *terms, const eh_schedule *schedule) {
    eh_boundary_type *const walls = EH_NEW(eh_boundary_type, mesh->face_count);
    EH_AUTO bool *const done = EH_NEW(bool, mesh->face_count);
    EH_AUTO eh_index *const faces = EH_NEW(eh_index, mesh->face_count);
    EH_AUTO eh_vec3 *const fields = EH_NEW(eh_vec3, MOST_SAMPLES * schedule->term_count);

    for (eh_index first = 0; first < mesh->face_count; first++) {
        face_samples samples = {.type = boundaries->types[first], .fields = fields};
        if (done[first] || !boundaries->entries[first] ||
            (samples.type != EH_PEC && samples.type != EH_PMC))
            continue;

        /* The faces of one entry of `boundaries` are judged together. */
        eh_index count = 0;
        for (eh_index face = first; face < mesh->face_count; face++) {
            if (boundaries->entries[face] != boundaries->entries[first]) continue;
            faces[count++] = face;
            done[face] = true;
        }

        take_samples(&samples, mesh, faces, count, terms, schedule->term_count);
        if (!is_wall(&samples, boundaries->entries[first], schedule)) continue;
        for (eh_index i = 0; i < count; i++) walls[faces[i]] = samples.type;
    }
    return walls;
}
