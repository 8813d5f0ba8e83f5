#include "results/wedge_points.h"

#include "base/indices.h"
#include "base/key_map.h"

#include <stdlib.h>

/* Both ends of an edge are on one circle if they miss it by less than this fraction of the edge. */
static const double ring_tolerance = 1e-6;

/* For each node, the lowest one on its circle round the axis. */
static eh_index *find_rings(const eh_mesh *mesh, int axis) {
    eh_index *const rings = eh_identity(mesh->node_count);

    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        for (int i = 0; i < 6; i++) {
            const eh_index from = mesh->cells[cell].node[eh_tet_edge_corners[i][0]];
            const eh_index to = mesh->cells[cell].node[eh_tet_edge_corners[i][1]];
            const eh_vec3 a = mesh->nodes[from];
            const eh_vec3 b = mesh->nodes[to];
            const eh_vec3 along = eh_axis(axis);
            const double axial = eh_dot(along, eh_sub(a, b));
            const double radial = eh_norm(eh_cross(along, a)) - eh_norm(eh_cross(along, b));
            if (hypot(axial, radial) < ring_tolerance * eh_distance(a, b))
                eh_set_merge(rings, from, to);
        }

    for (eh_index node = 0; node < mesh->node_count; node++) rings[node] = eh_set_root(rings, node);
    return rings;
}

/* Stored points are numbered as they are first met, each by the two circles that it lies between.
 */
static eh_index stored_point(eh_key_map *known, eh_index ring, eh_index other) {
    const eh_index count = (eh_index)known->count;
    eh_index *const point = eh_key_map_at(known, eh_edge_key(ring, other));
    if (*point == EH_NONE) *point = count;
    return *point;
}

double *eh_wedge_points_read(const eh_h1_space *space, int axis, eh_hdf *file, const char *name) {
    const eh_mesh *const mesh = space->mesh;
    EH_AUTO eh_index *const rings = find_rings(mesh, axis);
    EH_AUTO eh_index *const origins = EH_NEW(eh_index, space->point_count);
    EH_SCOPED(eh_key_map_destroy) eh_key_map known = {0};
    for (eh_index node = 0, edge = 0; node < mesh->node_count; node++) {
        origins[space->of_mesh_points[node]] = stored_point(&known, rings[node], rings[node]);
        for (; edge < mesh->edge_count && mesh->edges[edge].node[0] == node; edge++)
            origins[space->of_mesh_points[mesh->node_count + edge]] =
                stored_point(&known, rings[node], rings[mesh->edges[edge].node[1]]);
    }

    EH_AUTO double *const stored =
        eh_hdf_read(file, name, EH_BLOCK(EH_FLOAT64, (int64_t)known.count));
    if (!stored) return NULL;

    double *const values = EH_NEW(double, space->point_count);
    for (eh_index point = 0; point < space->point_count; point++)
        values[point] = stored[origins[point]];
    return values;
}
