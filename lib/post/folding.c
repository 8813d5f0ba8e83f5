#include "post/folding.h"

#include "mesh/selection.h"

eh_folding eh_folding_create(const eh_sector *sector, const eh_mesh *mesh,
                             const eh_boundary_type *types) {
    eh_folding folding = {*sector, {1, 1, 1}, mesh->is_section ? 0 : sector->angle / 2};
    const double tolerance = eh_plane_tolerance(mesh);
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (types[face] != EH_PMC) continue;
        const int mirror = eh_find_mirror(&folding.sector, mesh, &mesh->faces[face], tolerance);
        if (mirror != EH_NONE) folding.signs[mirror] = -1;
    }
    return folding;
}

/* The method of images. H is an axial vector and E a polar one, so their signs are opposite. */
static void reflect(eh_image *image, const eh_mirror *mirror, double sign) {
    image->point = eh_mirror_point(mirror, image->point);
    for (int axis = 0; axis < 3; axis++)
        image->axes[axis] = eh_mirror_vector(mirror, image->axes[axis]);
    image->magnetic_sign *= sign;
    image->electric_sign *= -sign;
}

/* Two reflections turn the image to within one wedge of the first side. If every plane through the
 * axis is a mirror, one takes it to the best of them.
 * Angles are in degrees. */
static void turn_back(eh_image *image, const eh_folding *folding) {
    const eh_sector *const sector = &folding->sector;
    const double angle = atan2(eh_dot(image->point, sector->mirrors[0].normal),
                               eh_dot(image->point, eh_sector_spoke(sector, sector->start))) *
                         180 / M_PI;

    if (sector->is_axisymmetric) {
        const eh_mirror halfway = {
            .normal =
                eh_sector_spoke(sector, sector->start + (angle + folding->best_angle) / 2 + 90)};
        reflect(image, &halfway, folding->signs[0]);
        return;
    }

    const double steps = round(angle / (2 * sector->angle));
    if (steps == 0) return;

    /* The planes round the axis are copies of the wedge's two sides in turn. */
    const eh_mirror side = {
        .normal = eh_sector_spoke(sector, sector->start + steps * sector->angle + 90)};
    reflect(image, &side, folding->signs[fmod(steps, 2) != 0]);
    reflect(image, &sector->mirrors[0], folding->signs[0]);
}

eh_image eh_fold(const eh_folding *folding, eh_vec3 point) {
    eh_image image = {point, {eh_axis(0), eh_axis(1), eh_axis(2)}, 1, 1};
    if (folding->sector.angle > 0) turn_back(&image, folding);
    for (int i = 0; i < folding->sector.count; i++)
        if (eh_mirror_height(&folding->sector.mirrors[i], image.point) < 0)
            reflect(&image, &folding->sector.mirrors[i], folding->signs[i]);
    return image;
}

eh_vec3 eh_unfold(const eh_image *image, eh_vec3 field, bool is_magnetic) {
    return eh_scale(is_magnetic ? image->magnetic_sign : image->electric_sign,
                    (eh_vec3){eh_dot(image->axes[0], field), eh_dot(image->axes[1], field),
                              eh_dot(image->axes[2], field)});
}

/* Only the component that every mirror leaves as it is survives. */
eh_vec3 eh_sum_of_images(const eh_sector *sector, eh_vec3 vector) {
    if (sector->angle > 0 && sector->angle < 180)
        vector = eh_scale(eh_component(vector, sector->axis), eh_axis(sector->axis));
    for (int i = 0; i < sector->count; i++) {
        const eh_vec3 normal = sector->mirrors[i].normal;
        vector = eh_axpy(vector, -eh_dot(normal, vector), normal);
    }

    /* The sum with 0 turns -0 into 0. */
    return eh_axpy((eh_vec3){0}, sector->copies, vector);
}

eh_box eh_unfold_box(const eh_folding *folding, eh_box box) {
    const eh_sector *const sector = &folding->sector;

    /* A wedge unfolds into a cylinder about its axis. */
    if (sector->angle > 0) {
        const eh_vec3 axis = eh_axis(sector->axis);
        const eh_vec3 across = eh_sub((eh_vec3){1, 1, 1}, axis);
        double reach = 0;
        for (int i = 1; i < 3; i++)
            reach = hypot(reach, eh_max(-eh_component(box.low, (sector->axis + i) % 3),
                                        eh_component(box.high, (sector->axis + i) % 3)));
        box = (eh_box){eh_axpy(eh_scale(eh_dot(box.low, axis), axis), -reach, across),
                       eh_axpy(eh_scale(eh_dot(box.high, axis), axis), reach, across)};
    }

    /* The first two mirrors of a wedge are its sides, which that has covered. */
    for (int i = sector->angle > 0 ? 2 : 0; i < sector->count; i++)
        box = eh_box_with(box, eh_mirror_point(&sector->mirrors[i], box.high));
    return box;
}

eh_image eh_copy_of(const eh_folding *folding, int copy) {
    const eh_sector *const sector = &folding->sector;
    eh_image image = {.axes = {eh_axis(0), eh_axis(1), eh_axis(2)}};

    /* Each low bit of `copy` chooses a mirror. What is left counts wedges round the axis. */
    for (int i = sector->angle > 0 ? 1 : 0; i < sector->count; i++) {
        if (copy % 2) reflect(&image, &sector->mirrors[i], 1);
        copy /= 2;
    }
    if (sector->angle > 0)
        reflect(&image,
                &(eh_mirror){
                    .normal = eh_sector_spoke(sector, sector->start + copy * sector->angle + 90)},
                1);
    return image;
}
