#include "source/mirrors.h"

#include "mesh/geometry.h"
#include "mesh/selection.h"

enum { MOST_SAMPLES = 48 };

/* The mismatch that the source's field may have with its image. It leaves room for the polygons
 * and the cells of a coil that is symmetric. */
static const double tolerated_fraction = 0.01;

/* On the faces of a mirror that no entry of the case covers. */
static void set_type(eh_boundary_type *types, const eh_boundaries *boundaries, const eh_mesh *mesh,
                     const eh_sector *sector, int mirror, eh_boundary_type type) {
    const double tolerance = eh_plane_tolerance(mesh);
    for (eh_index face = 0; face < mesh->face_count; face++)
        if (!boundaries->entries[face] && eh_face_is_outer(mesh, face) &&
            eh_find_mirror(sector, mesh, &mesh->faces[face], tolerance) == mirror)
            types[face] = type;
}

static eh_boundary_type usual_type(const eh_settings *settings, const eh_mirror *mirror) {
    const int axis = settings->source.orientation;
    return fabs(eh_component(mirror->normal, axis)) > 0.999 ? EH_PMC : EH_PEC;
}

void eh_guess_mirror_types(const eh_boundaries *boundaries, const eh_settings *settings,
                           const eh_mesh *mesh) {
    const eh_sector sector = settings->mesh.sector;
    for (int i = 0; i < sector.count; i++)
        set_type(boundaries->types, boundaries, mesh, &sector, i,
                 usual_type(settings, &sector.mirrors[i]));
}

typedef struct {
    int count;
    eh_vec3 points[MOST_SAMPLES];
} samples;

/* The middles of cells all over the parts. */
static samples take_samples(const eh_source *source, const eh_mesh *mesh) {
    int64_t total = 0, seen = 0;
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        total += source->is_part[mesh->cell_regions[cell]];

    samples taken = {0};
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        if (!source->is_part[mesh->cell_regions[cell]]) continue;
        if (seen * MOST_SAMPLES >= taken.count * total)
            taken.points[taken.count++] = eh_cell_center(mesh->nodes, &mesh->cells[cell]);
        seen++;
    }
    return taken;
}

/* How far the field differs from its image, as a fraction of itself, in the worst interval. Beyond
 * a pec plane H is mirrored, and beyond a pmc plane it is reversed too. */
static double mismatch(const eh_source *source, const samples *at, const eh_mirror *mirror,
                       eh_boundary_type type) {
    const int count = source->schedule.term_count;
    EH_AUTO eh_vec3 *const fields = EH_NEW(eh_vec3, at->count * count);
    EH_AUTO eh_vec3 *const images = EH_NEW(eh_vec3, at->count * count);
    for (int i = 0; i < at->count; i++)
        for (int k = 0; k < count; k++) {
            const eh_source_term *const term = &source->terms[k];
            const eh_vec3 beyond = eh_mirror_point(mirror, at->points[i]);
            fields[i * count + k] = eh_source_term_at(term, EH_MAGNETIC_FIELD, at->points[i]);
            images[i * count + k] =
                eh_mirror_vector(mirror, eh_source_term_at(term, EH_MAGNETIC_FIELD, beyond));
        }

    double worst = 0;
    for (int interval = 0; interval < source->schedule.interval_count; interval++)
        for (int component = 0; component < 2; component++) {
            EH_AUTO double *const amplitudes =
                eh_schedule_phasors(&source->schedule, interval, component);
            double missed = 0, whole = 0;
            for (int i = 0; i < at->count; i++) {
                eh_vec3 own = {0}, image = {0};
                for (int k = 0; k < count; k++) {
                    own = eh_axpy(own, amplitudes[k], fields[i * count + k]);
                    image = eh_axpy(image, amplitudes[k], images[i * count + k]);
                }
                missed += eh_square(eh_norm(eh_axpy(own, type == EH_PEC ? -1 : 1, image)));
                whole += eh_dot(own, own) + eh_dot(image, image);
            }
            if (whole > 0) worst = eh_max(worst, sqrt(2 * missed / whole));
        }
    return worst;
}

eh_status eh_settle_mirror_types(const eh_source *source, const eh_boundaries *boundaries,
                                 const eh_settings *settings, const eh_mesh *mesh) {
    const eh_sector sector = settings->mesh.sector;
    if (sector.count == 0) return EH_OK;

    const samples at = take_samples(source, mesh);
    eh_boundary_type types[EH_COUNT(sector.mirrors)] = {0};
    for (int test = 0, origin = 0; test < eh_sector_test_plane_count(&sector); test++) {
        const eh_mirror mirror = eh_sector_test_plane(&sector, test, &origin);

        /* A mirror gets the type that fits better, and its further images must fit that too. */
        if (test < sector.count) {
            const eh_boundary_type usual = usual_type(settings, &mirror);
            const eh_boundary_type other = usual == EH_PEC ? EH_PMC : EH_PEC;
            types[test] =
                mismatch(source, &at, &mirror, other) < mismatch(source, &at, &mirror, usual)
                    ? other
                    : usual;
            set_type(source->face_types, boundaries, mesh, &sector, test, types[test]);
        }

        const double missed = mismatch(source, &at, &mirror, types[origin]);
        if (missed > tolerated_fraction)
            return EH_REFUSE_AT(mirror.place,
                                "the source does not have this symmetry: in the parts, its field "
                                "differs from its mirror image by %.0f%%; check the coils' centres "
                                "and axes, use loops in place of a helix, give a meshed coil "
                                "smaller cells, or remove this",
                                100 * missed);
    }

    if (mesh->is_section && types[0] == EH_PMC)
        return EH_REFUSE_AT(
            sector.mirrors[0].place,
            "the source's currents run along the axis, but a section has only those round it; "
            "give \"wedge: 5\" in place of this");
    return EH_OK;
}
