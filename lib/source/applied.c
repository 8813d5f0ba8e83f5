#include "source/applied.h"

#include "fem/quadrature.h"

enum { MOST_SPLITS = 10 };
static const double quadrature_error = 1e-10;

/* The integrals of H times each corner's barycentric coordinate over a face, per unit area. */
typedef struct {
    const eh_emitter *emitter;
    eh_vec3 corners[3];
    eh_vec3 moments[3];
} face_integral;

static eh_vec3 position(const face_integral *face, eh_vec3 weights) {
    return eh_step(eh_step(eh_scale(weights.x, face->corners[0]), weights.y, face->corners[1]),
                   weights.z, face->corners[2]);
}

/* A product rule on the square, collapsed onto the triangle a, b, c in barycentric coordinates. */
static void add_gauss_sum(face_integral *face, eh_vec3 a, eh_vec3 b, eh_vec3 c, double share,
                          const eh_gauss_rule *rule) {
    for (int i = 0; i < rule->count; i++)
        for (int j = 0; j < rule->count; j++) {
            const eh_vec3 weights = eh_between(a, eh_between(b, c, rule->point[j]), rule->point[i]);
            const double weight = 2 * share * rule->point[i] * rule->weight[i] * rule->weight[j];
            const eh_vec3 field =
                eh_emitter_at(face->emitter, EH_MAGNETIC_FIELD, position(face, weights));
            for (int k = 0; k < 3; k++)
                face->moments[k] =
                    eh_step(face->moments[k], weight * eh_component(weights, k), field);
        }
}

/* A piece near a wire is split in four. */
static void integrate(face_integral *face, eh_vec3 a, eh_vec3 b, eh_vec3 c, int splits) {
    const eh_vec3 p = position(face, a), q = position(face, b), r = position(face, c);
    const double size = eh_max(eh_distance(p, q), eh_max(eh_distance(q, r), eh_distance(r, p)));
    const double clearance =
        eh_emitter_distance(face->emitter, eh_between(p, eh_between(q, r, 0.5), 2.0 / 3)) / size;
    if (clearance > 1.2 || splits == MOST_SPLITS) {
        /* The weights in the integrand cost two orders. */
        add_gauss_sum(
            face, a, b, c, ldexp(1, -2 * splits),
            eh_gauss_for(clearance, quadrature_error / eh_min(eh_square(4 * clearance), 1e10)));
        return;
    }
    const eh_vec3 ab = eh_between(a, b, 0.5), bc = eh_between(b, c, 0.5),
                  ca = eh_between(c, a, 0.5);
    integrate(face, a, ab, ca, splits + 1);
    integrate(face, ab, b, bc, splits + 1);
    integrate(face, ca, bc, c, splits + 1);
    integrate(face, ab, bc, ca, splits + 1);
}

/* On a face, n × ∇λi is minus the opposite side over twice the area, and w = λi ∇λj − λj ∇λi. */
void eh_add_surface_load(const eh_mesh *mesh, const eh_boundary_type *types, eh_boundary_type type,
                         const eh_emitter *emitter, double factor, double *load) {
    for (eh_index index = 0; index < mesh->face_count; index++) {
        if (types[index] != type) continue;
        face_integral face = {.emitter = emitter};
        for (int i = 0; i < 3; i++) face.corners[i] = mesh->nodes[mesh->faces[index].node[i]];
        integrate(&face, eh_axis(0), eh_axis(1), eh_axis(2), 0);
        eh_index edges[3];
        double senses[3];
        eh_face_edges(mesh, index, edges, senses);
        for (int i = 0; i < 3; i++) {
            const int j = (i + 1) % 3, k = (i + 2) % 3;
            const double sum = eh_dot(face.moments[i], eh_sub(face.corners[k], face.corners[i])) +
                               eh_dot(face.moments[j], eh_sub(face.corners[k], face.corners[j]));
            load[edges[i]] += factor * senses[i] * sum / 2;
        }
    }
}
