#include "fem/azimuthal.h"

/* Within this fraction of a cell's flux radius a point is on the axis, where A / r is 0 / 0. */
static const double on_axis = 1e-9;

eh_ring_shapes eh_ring_shapes_at(const eh_mesh *mesh, eh_index cell, const double at[3]) {
    const eh_ring ring = eh_mesh_ring(mesh, cell);
    eh_vec3 slopes[3];
    eh_ring_shapes shapes = {.position = eh_ring_point(&ring, at)};
    shapes.volume = mesh->angle * shapes.position.x * eh_ring_gradients(&ring, at, slopes);

    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3;
        shapes.value[i] = at[i] * (2 * at[i] - 1);
        shapes.gradient[i] = eh_scale(4 * at[i] - 1, slopes[i]);
        shapes.value[3 + i] = 4 * at[i] * at[next];
        shapes.gradient[3 + i] =
            eh_axpy(eh_scale(4 * at[i], slopes[next]), 4 * at[next], slopes[i]);
    }
    return shapes;
}

eh_ring_shapes eh_azimuthal_shapes_at(const eh_mesh *mesh, eh_index cell, const double at[3]) {
    eh_ring_shapes shapes = eh_ring_shapes_at(mesh, cell, at);
    eh_index points[EH_RING_POINTS];
    eh_ring_points(mesh, cell, points);

    double radius = 0;
    eh_vec3 slope = {0};
    for (int i = 0; i < EH_RING_POINTS; i++) {
        radius += mesh->flux_radii[points[i]] * shapes.value[i];
        slope = eh_axpy(slope, mesh->flux_radii[points[i]], shapes.gradient[i]);
    }

    /* The quotient rule. */
    for (int i = 0; i < EH_RING_POINTS; i++) {
        shapes.value[i] /= radius;
        shapes.gradient[i] =
            eh_scale(1 / radius, eh_axpy(shapes.gradient[i], -shapes.value[i], slope));
    }
    if (shapes.position.x < on_axis * radius) shapes.position.x = 0;
    return shapes;
}
