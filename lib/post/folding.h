/* From any point of a symmetric model to its image in the sector that was meshed, and back. */
#pragma once

#include "settings/sector.h"
#include "source/boundary.h"

/* Zeroed, it leaves every point where it is. */
typedef struct {
    eh_sector sector;
    double signs[3]; /* on the image of H in each mirror: 1 for pec, and −1 for pmc */
    /* Where an axisymmetric model is evaluated [degrees]: in its section, or if its mesh is a wedge
     * in the middle of that. */
    double best_angle;
} eh_folding;

eh_folding eh_folding_create(const eh_sector *sector, const eh_mesh *mesh,
                             const eh_boundary_type *types);

typedef struct {
    eh_vec3 point, axes[3]; /* the images of the point, and of x, y and z */
    double magnetic_sign, electric_sign;
} eh_image;

eh_image eh_fold(const eh_folding *folding, eh_vec3 point);

/* From a field at the image to that at the point. */
eh_vec3 eh_unfold(const eh_image *image, eh_vec3 field, bool is_magnetic);

/* The sum of a polar vector, such as a force, over all copies of the sector. */
eh_vec3 eh_sum_of_images(const eh_sector *sector, eh_vec3 vector);

/* The box of all images of a box in the sector. */
eh_box eh_unfold_box(const eh_folding *folding, eh_box box);

/* The copies of the sector that make up the whole model, each as the image of the origin. */
static inline int eh_copy_count(const eh_folding *folding) {
    return (int)eh_max(1, round(folding->sector.copies));
}
eh_image eh_copy_of(const eh_folding *folding, int copy);

static inline eh_vec3 eh_copy_point(const eh_image *copy, eh_vec3 point) {
    return eh_axpy(eh_axpy(eh_axpy(copy->point, point.x, copy->axes[0]), point.y, copy->axes[1]),
                   point.z, copy->axes[2]);
}
