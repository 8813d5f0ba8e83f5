#include "post/unfolded.h"

#include "base/key_map.h"
#include "mesh/curved.h"
#include "mesh/section.h"
#include "mesh/selection.h"

#include <stdlib.h>

/* The quadratic wedges of a full turn. More would be rounder, but make a larger file. */
enum { SEGMENTS = 48 };

/* The export is built in memory, at about 250 bytes for each. */
static const double most_cells = 5e7;

typedef struct {
    const eh_mesh *mesh;
    const eh_folding *folding;
    double tolerance; /* m */
    eh_vtk_grid *grid;
    eh_key_map shared; /* the points on the mirrors, by their origin and their place */
} unfolding;

static void destroy_unfolding(unfolding *job) {
    eh_key_map_destroy(&job->shared);
}

/* Images of one point that coincide become one, so that the copies join. */
static eh_index add_shared(unfolding *job, eh_index origin, eh_vec3 image) {
    uint64_t key = (uint64_t)origin;
    for (int axis = 0; axis < 3; axis++)
        key = eh_mix_bits(key + 1) + (uint64_t)llround(eh_component(image, axis) / job->tolerance);

    eh_index *const index = eh_key_map_at(&job->shared, eh_mix_bits(key));
    if (*index == EH_NONE) *index = eh_vtk_grid_add_point(job->grid, image, origin);
    return *index;
}

static bool is_on_mirror(const unfolding *job, eh_vec3 point) {
    const eh_sector *const sector = &job->folding->sector;
    for (int i = 0; i < sector->count; i++)
        if (fabs(eh_mirror_height(&sector->mirrors[i], point)) <= job->tolerance) return true;
    return false;
}

/* Returns the copy's image in the sector. */
static eh_image add_mirrored(unfolding *job, int number) {
    const eh_mesh *const mesh = job->mesh;
    const eh_image copy = eh_copy_of(job->folding, number);
    EH_AUTO eh_index *const points = EH_NEW(eh_index, eh_point_count(mesh));
    for (eh_index i = 0; i < eh_point_count(mesh); i++) {
        const eh_vec3 own = eh_point_position(mesh, i);
        const eh_vec3 image = eh_copy_point(&copy, own);
        points[i] = is_on_mirror(job, own) ? add_shared(job, i, image)
                                           : eh_vtk_grid_add_point(job->grid, image, i);
    }

    const bool is_mirrored = eh_dot(eh_cross(copy.axes[0], copy.axes[1]), copy.axes[2]) < 0;
    for (eh_index i = 0; i < mesh->cell_count; i++) {
        eh_vtk_cell cell = eh_vtk_cell_of(mesh, i, is_mirrored);
        for (int k = 0; k < cell.count; k++) cell.points[k] = points[cell.points[k]];
        eh_vtk_grid_add_cell(job->grid, &cell, i);
    }

    /* The thin wedge of an axisymmetric model folds here as any other wedge does. */
    eh_folding by_sides = *job->folding;
    by_sides.sector.is_axisymmetric = false;
    return eh_fold(&by_sides, eh_copy_point(&copy, eh_cell_center(mesh->nodes, &mesh->cells[0])));
}

/* One segment of a revolved section, on one side of the mirror across the axis. */
typedef struct {
    int number;
    bool is_beyond;
} segment;

/* A point of the section, at the start (0), the middle (1) or the end (2) of a segment. */
static eh_vec3 revolve(const unfolding *job, eh_vec3 point, segment part, int station) {
    const eh_sector *const sector = &job->folding->sector;
    const eh_vec3 meridian = eh_to_meridian(job->mesh, point);
    const double degrees = 180.0 * ((2 * part.number + station) % (2 * SEGMENTS)) / SEGMENTS;
    const eh_vec3 turned = eh_axpy(eh_scale(meridian.y, eh_axis(sector->axis)), meridian.x,
                                   eh_sector_spoke(sector, degrees));
    return part.is_beyond ? eh_mirror_point(&sector->mirrors[2], turned) : turned;
}

/* A cell at the axis is a wedge with collapsed edges. Returns the segment's image in the section.
 */
static eh_image add_revolved(unfolding *job, segment part) {
    /* For each point of VTK's quadratic wedge: the triangle's point, and its station. */
    static const int layout[EH_VTK_MOST_POINTS][2] = {{0, 0}, {1, 0}, {2, 0}, {0, 2}, {1, 2},
                                                      {2, 2}, {3, 0}, {4, 0}, {5, 0}, {3, 2},
                                                      {4, 2}, {5, 2}, {0, 1}, {1, 1}, {2, 1}};

    const eh_mesh *const mesh = job->mesh;
    for (eh_index i = 0; i < mesh->cell_count; i++) {
        eh_index points[EH_RING_POINTS];
        eh_ring_points(mesh, i, points);

        /* Sweeping backwards undoes the mirror's change of handedness. */
        eh_vtk_cell cell = {.type = EH_VTK_QUADRATIC_WEDGE, .count = EH_VTK_MOST_POINTS};
        for (int k = 0; k < cell.count; k++) {
            const eh_index origin = points[layout[k][0]];
            const int station = part.is_beyond ? 2 - layout[k][1] : layout[k][1];
            cell.points[k] = add_shared(
                job, origin, revolve(job, eh_point_position(mesh, origin), part, station));
        }
        eh_vtk_grid_add_cell(job->grid, &cell, i);
    }
    return eh_fold(job->folding,
                   revolve(job, eh_cell_center(mesh->nodes, &mesh->cells[0]), part, 1));
}

eh_status eh_unfolded_create(eh_unfolded *whole, const eh_mesh *mesh, const eh_folding *folding) {
    const bool revolves = mesh->is_section && folding->sector.count > 0;
    const int count = revolves ? SEGMENTS * (folding->sector.count - 1) : eh_copy_count(folding);
    if (count > 1 && (double)count * mesh->cell_count > most_cells)
        return EH_REFUSE("--whole: %d copies of %d cells are over the limit of %.0f cells; export "
                         "the sector, and mirror it in the viewer",
                         count, mesh->cell_count, most_cells);

    *whole = (eh_unfolded){.copy_count = count, .images = EH_NEW(eh_image, count)};
    EH_SCOPED(destroy_unfolding)
    unfolding job = {mesh, folding, eh_plane_tolerance(mesh), &whole->grid, {0}};
    for (int i = 0; i < count; i++)
        whole->images[i] = revolves ? add_revolved(&job, (segment){i % SEGMENTS, i >= SEGMENTS})
                                    : add_mirrored(&job, i);
    return EH_OK;
}

void eh_unfolded_destroy(eh_unfolded *whole) {
    eh_vtk_grid_destroy(&whole->grid);
    free(whole->images);
    *whole = (eh_unfolded){0};
}

static double *gather(const double *values, const eh_index *origins, eh_index count) {
    double *const copies = EH_NEW(double, count);
    for (eh_index i = 0; i < count; i++) copies[i] = values[origins[i]];
    return copies;
}

void eh_unfolded_add_nodal(const eh_unfolded *whole, eh_hdf *file, const char *name,
                           const double *values) {
    EH_AUTO double *const all = gather(values, whole->grid.point_origins, whole->grid.point_count);
    eh_vtk_add_node_field(file, name, whole->grid.point_count, all);
}

void eh_unfolded_add_scalars(const eh_unfolded *whole, eh_hdf *file, const char *name,
                             const double *values) {
    EH_AUTO double *const all = gather(values, whole->grid.cell_origins, whole->grid.cell_count);
    eh_vtk_add_cell_field(file, name, whole->grid.cell_count, 1, all);
}

void eh_unfolded_add_vectors(const eh_unfolded *whole, eh_hdf *file, const char *name,
                             const eh_vec3 *values, bool is_magnetic) {
    const eh_index count = whole->grid.cell_count;
    const eh_index in_copy = count / whole->copy_count;
    EH_AUTO eh_vec3 *const all = EH_NEW(eh_vec3, count);
    for (eh_index i = 0; i < count; i++)
        all[i] = eh_unfold(&whole->images[i / in_copy], values[i % in_copy], is_magnetic);
    eh_vtk_add_cell_field(file, name, count, 3, all);
}
