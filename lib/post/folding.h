/* From any point of a symmetric model to its image in the sector that was meshed, and back. */
#pragma once

#include "config/sector.h"
#include "source/boundary.h"

/* Zeroed, it leaves every point where it is. */
typedef struct {
    eh_sector sector;
    double signs[3]; /* on the image of H in each mirror: 1 for pec, and −1 for pmc */
} eh_folding;

eh_folding eh_folding_create(const eh_node *section, const eh_mesh *mesh,
                             const eh_boundary_type *types);

typedef struct {
    eh_vec3 point, axes[3]; /* the images of the point, and of x, y and z */
    double magnetic_sign, electric_sign;
} eh_image;

eh_image eh_fold(const eh_folding *folding, eh_vec3 point);

/* From a field at the image to that at the point. */
eh_vec3 eh_unfold(const eh_image *image, eh_vec3 field, bool is_magnetic);

/* The box of all images of a box in the sector. */
eh_box eh_unfold_box(const eh_folding *folding, eh_box box);
