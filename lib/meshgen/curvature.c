#include "meshgen/curvature.h"

#include "mesh/geometry.h"
#include "meshgen/triangles.h"

enum { MOST_HALVINGS = 5 };

/* A wall or a gap is at least this many midside offsets thick. */
static const double clearance = 4;

/* A probe at some height over a surface sees another within this fraction of that height. */
static const double probe_radius = 0.4;

/* The midside offset (sagitta) of an arc is its curvature times an eighth of its chord squared. */
static double curvature_of(const eh_mesh_builder *builder, const eh_face *face, eh_vec3 normal) {
    double largest = 0;
    for (int i = 0; i < 3; i++) {
        const eh_index from = face->node[i];
        const eh_index to = face->node[(i + 1) % 3];
        largest =
            eh_max(largest,
                   8 * fabs(eh_dot(normal, eh_midside_of(&builder->midsides, from, to))) /
                       eh_square(eh_distance(builder->mesh.nodes[from], builder->mesh.nodes[to])));
    }
    return largest;
}

double eh_room_at(const eh_triangles *surfaces, eh_vec3 point, eh_vec3 normal, double reach) {
    double room = reach;
    for (int i = 1; i <= MOST_HALVINGS; i++)
        for (int side = -1; side <= 1; side += 2) {
            const double height = ldexp(reach, -i);
            const eh_vec3 probe = eh_axpy(point, side * height, normal);
            if (eh_triangles_nearest(surfaces, probe, probe_radius * height).id != EH_NONE)
                room = height;
        }
    return room;
}

double *eh_sizes_for_curvature(const eh_mesh_builder *builder, const eh_outline *outline,
                               double turn) {
    EH_SCOPED(eh_triangles_destroy) eh_triangles surfaces = eh_curved_surfaces(builder, outline);
    double *const sizes = EH_NEW(double, outline->count);

    for (eh_index i = 0; i < outline->count; i++) {
        const eh_face *const face = &outline->facets[i].face;
        const eh_vec3 normal = eh_unit(eh_face_vector(builder->mesh.nodes, face));
        const double curvature = curvature_of(builder, face, normal);
        const double reach = clearance * turn * turn / (8 * curvature);
        sizes[i] = curvature > 0 ? turn / curvature : HUGE_VAL;

        /* The offset goes with the square of the size. Nearly flat faces are not probed. */
        if (curvature * eh_box_diagonal(surfaces.tree.bounds[1]) > turn)
            sizes[i] *= sqrt(eh_room_at(&surfaces, eh_builder_face_point(builder, face, 0.25, 0.25),
                                        normal, reach) /
                             reach);
    }
    return sizes;
}
