#include "source/planes.h"

#include "mesh/geometry.h"
#include "mesh/selection.h"

static bool lies_in(const eh_mesh *mesh, const eh_face *face, const eh_plane *plane,
                    double tolerance) {
    for (int i = 0; i < eh_face_corner_count(face); i++)
        if (fabs(eh_plane_height(plane, mesh->nodes[face->node[i]])) > tolerance) return false;
    return eh_dot(eh_mesh_face_vector(mesh, face), plane->normal) > 0;
}

static eh_index find_largest(const eh_mesh *mesh, const bool *is_left) {
    eh_index largest = EH_NONE;
    double most = 0;
    for (eh_index face = 0; face < mesh->face_count; face++) {
        const double area =
            is_left[face] ? eh_norm(eh_mesh_face_vector(mesh, &mesh->faces[face])) : 0;
        if (area > most) largest = face;
        most = eh_max(most, area);
    }
    return largest;
}

/* The largest face that is left gives the next plane, as its normal is the most exact. */
eh_planes eh_planes_of(const eh_mesh *mesh, const eh_boundary_type *types, const bool *chosen) {
    eh_planes planes = {.tolerance = eh_plane_tolerance(mesh)};
    EH_AUTO bool *const is_left = EH_CLONE(bool, chosen, mesh->face_count);

    for (eh_index first = find_largest(mesh, is_left); first != EH_NONE;
         first = find_largest(mesh, is_left)) {
        planes.is_curved = planes.count == EH_MOST_PLANES;
        if (planes.is_curved) break;

        const eh_plane plane = {eh_unit(eh_mesh_face_vector(mesh, &mesh->faces[first])),
                                eh_face_center(mesh->nodes, &mesh->faces[first]), types[first]};
        planes.items[planes.count++] = plane;

        is_left[first] = false;
        for (eh_index face = 0; face < mesh->face_count; face++)
            if (is_left[face] && types[face] == plane.type &&
                lies_in(mesh, &mesh->faces[face], &plane, planes.tolerance))
                is_left[face] = false;
    }
    return planes;
}
