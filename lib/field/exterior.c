#include "field/exterior.h"

#include "base/vector.h"
#include "fem/petsc.h"
#include "fem/quadrature.h"
#include "source/outside.h"

/* The powers of 1/r go up to TERMS. Only the first function of each node is not 0 on the face. */
enum { TERMS = 4, BLOCK = 3 * TERMS, RADIAL_POINTS = 6 };

/* How an edge's potential adds to the flux at an unknown. */
typedef struct {
    eh_index edge, unknown;
    double weight;
} flux_share;

struct eh_exterior {
    eh_index unknown_count, share_count;
    flux_share *shares;
    PC factors;
    Vec flux, potential;
};

typedef struct {
    eh_index unknown[BLOCK];
} prism;

/* With t = 1 on the face and 0 at infinity: t, then t (1 − t) (2t − 1)^k. */
static void radial_functions(double t, double values[TERMS], double slopes[TERMS]) {
    values[0] = t;
    slopes[0] = 1;
    values[1] = t * (1 - t);
    slopes[1] = 1 - 2 * t;
    for (int k = 2; k < TERMS; k++) {
        values[k] = values[k - 1] * (2 * t - 1);
        slopes[k] = slopes[k - 1] * (2 * t - 1) + 2 * values[k - 1];
    }
}

/* The point x of the face goes to x + (1/t − 1) (x − centre), but for the frozen directions. */
static void add_point(const eh_outside *outside, const eh_vec3 corners[3], const double weights[3],
                      double t, double weight, double *block) {
    const eh_vec3 at = eh_step(eh_step(eh_scale(weights[0], corners[0]), weights[1], corners[1]),
                               weights[2], corners[2]);
    const eh_vec3 inward =
        eh_scale(-1 / (t * t), eh_outside_stretch(outside, eh_sub(at, outside->center)));
    eh_vec3 sides[2];
    for (int i = 0; i < 2; i++)
        sides[i] = eh_step(eh_sub(corners[i + 1], corners[0]), 1 / t - 1,
                           eh_outside_stretch(outside, eh_sub(corners[i + 1], corners[0])));
    const eh_vec3 of_t = eh_cross(sides[0], sides[1]), first = eh_cross(sides[1], inward),
                  second = eh_cross(inward, sides[0]);
    const eh_vec3 across[3] = {eh_scale(-1, eh_add(first, second)), first, second};
    double values[TERMS], slopes[TERMS];
    radial_functions(t, values, slopes);
    eh_vec3 gradients[BLOCK]; /* times the determinant */
    for (int i = 0; i < BLOCK; i++)
        gradients[i] = eh_step(eh_scale(values[i % TERMS], across[i / TERMS]),
                               weights[i / TERMS] * slopes[i % TERMS], of_t);
    const double factor = weight / fabs(eh_dot(of_t, inward));
    for (int i = 0; i < BLOCK * BLOCK; i++)
        block[i] += factor * eh_dot(gradients[i / BLOCK], gradients[i % BLOCK]);
}

static void add_prism(eh_sparse *matrix, const eh_outside *outside, const eh_mesh *mesh,
                      eh_index face, const prism *unknowns) {
    const eh_vec3 corners[3] = {mesh->nodes[mesh->faces[face].node[0]],
                                mesh->nodes[mesh->faces[face].node[1]],
                                mesh->nodes[mesh->faces[face].node[2]]};
    const eh_gauss_rule *const rule = eh_gauss(RADIAL_POINTS);
    double block[BLOCK * BLOCK] = {0};
    for (int i = 0; i < 3; i++) {
        double weights[3] = {1.0 / 6, 1.0 / 6, 1.0 / 6};
        weights[i] = 2.0 / 3;
        for (int k = 0; k < rule->count; k++)
            add_point(outside, corners, weights, rule->point[k], rule->weight[k] / 6, block);
    }
    eh_sparse_add(matrix, unknowns->unknown, BLOCK, block);
}

/* An edge's circulation counts for a third of the face's flux at each corner. */
static void add_shares(eh_exterior *exterior, const eh_excerpt *rind, eh_index face,
                       const eh_numbering *edges, const prism *unknowns, const bool *is_earthed) {
    eh_index sides[3];
    double senses[3];
    eh_face_edges(&rind->mesh, face, sides, senses);
    for (int i = 0; i < 9; i++) {
        const eh_index edge = eh_numbering_owned(edges, rind->edges[sides[i / 3]]),
                       unknown = unknowns->unknown[i % 3 * TERMS];
        if (edge != EH_NONE && !is_earthed[unknown])
            EH_PUSH(exterior->shares, exterior->share_count,
                    (flux_share){edge, unknown, senses[i / 3] / 3});
    }
}

static eh_status factor(eh_exterior *exterior, const eh_sparse *matrix) {
    EH_SCOPED(eh_mat_destroy) Mat laplacian = NULL;
    EH_PETSC(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, exterior->unknown_count,
                                       exterior->unknown_count, matrix->start, matrix->column,
                                       matrix->value, &laplacian));
    EH_SCOPED(eh_mat_destroy) Mat copy = NULL;
    EH_PETSC(MatDuplicate(laplacian, MAT_COPY_VALUES, &copy));
    EH_PETSC(MatCreateVecs(copy, &exterior->potential, &exterior->flux));
    EH_PETSC(PCCreate(PETSC_COMM_SELF, &exterior->factors));
    EH_PETSC(PCSetOperators(exterior->factors, copy, copy));
    EH_PETSC(PCSetType(exterior->factors, PCCHOLESKY));
    EH_PETSC(PCFactorSetMatSolverType(exterior->factors, MATSOLVERCHOLMOD));
    EH_PETSC(PCSetUp(exterior->factors));
    return EH_OK;
}

/* A prism for each face, with no unknowns unless the face is open. */
static prism *create_prisms(eh_exterior *exterior, const eh_mesh *mesh,
                            const eh_boundary_type *types, eh_index *first_unknown) {
    prism *const prisms = (prism *)eh_none_array(BLOCK * mesh->face_count);
    for (eh_index face = 0; face < mesh->face_count; face++)
        for (int i = 0; types[face] == EH_OPEN && i < BLOCK; i++) {
            eh_index *const first = &first_unknown[mesh->faces[face].node[i / TERMS]];
            if (*first == EH_NONE) *first = (exterior->unknown_count += TERMS) - TERMS;
            prisms[face].unknown[i] = *first + i % TERMS;
        }
    return prisms;
}

/* The reaction has no H along pmc and applied faces, so φ is 0 where they go on. */
static bool *find_earthed(const eh_exterior *exterior, const eh_mesh *mesh,
                          const eh_boundary_type *types, const eh_index *first_unknown) {
    bool *const is_earthed = EH_NEW(bool, exterior->unknown_count);
    for (eh_index face = 0; face < mesh->face_count; face++)
        for (int i = 0; (types[face] == EH_PMC || types[face] == EH_APPLIED) && i < BLOCK; i++) {
            const eh_index first = first_unknown[mesh->faces[face].node[i / TERMS]];
            if (first != EH_NONE) is_earthed[first + i % TERMS] = true;
        }
    return is_earthed;
}

eh_status eh_exterior_create(eh_exterior **exterior, const eh_excerpt *rind,
                             const eh_boundary_type *types, const eh_numbering *edges) {
    const eh_mesh *const mesh = &rind->mesh;
    eh_outside outside;

    EH_TRY(eh_outside_create(&outside, mesh, types));
    *exterior = EH_NEW(eh_exterior, 1);
    EH_AUTO eh_index *const first_unknown = eh_none_array(mesh->node_count);
    EH_AUTO prism *const prisms = create_prisms(*exterior, mesh, types, first_unknown);
    EH_AUTO bool *const is_earthed = find_earthed(*exterior, mesh, types, first_unknown);
    const eh_numbering all = {.count = (*exterior)->unknown_count,
                              .owned_count = (*exterior)->unknown_count};
    EH_SCOPED(eh_sparse_destroy) eh_sparse matrix = {0};
    eh_sparse_create(&matrix, &all, (const eh_index *)prisms, mesh->face_count, BLOCK, BLOCK);
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (types[face] != EH_OPEN) continue;
        add_prism(&matrix, &outside, mesh, face, &prisms[face]);
        add_shares(*exterior, rind, face, edges, &prisms[face], is_earthed);
    }
    eh_sparse_decouple(&matrix, is_earthed);
    return factor(*exterior, &matrix);
}

void eh_exterior_destroy(eh_exterior *exterior) {
    if (!exterior) return;
    PCDestroy(&exterior->factors);
    VecDestroy(&exterior->flux);
    VecDestroy(&exterior->potential);
    free(exterior->shares);
    free(exterior);
}

void eh_exterior_add(const eh_exterior *exterior, double reluctivity, int width,
                     const double *potential, double *result) {
    const eh_index count = exterior->unknown_count;
    EH_AUTO double *const flux = EH_NEW(double, count);
    EH_AUTO double *const scalar = EH_NEW(double, count);
    const flux_share *const end = exterior->shares + exterior->share_count;
    for (int part = 0; part < width; part++) {
        eh_vector_zero(count, flux);
        for (const flux_share *share = exterior->shares; share < end; share++)
            flux[share->unknown] +=
                share->weight * potential[(ptrdiff_t)width * share->edge + part];
        eh_sum_over_ranks(flux, count);
        if (eh_vector_peak(count, flux) == 0) continue;
        /* The factors exist and the sizes fit, so this cannot fail. */
        (void)eh_precondition_arrays(exterior->factors, exterior->flux, flux, exterior->potential,
                                     scalar);
        for (const flux_share *share = exterior->shares; share < end; share++)
            result[(ptrdiff_t)width * share->edge + part] +=
                reluctivity * share->weight * scalar[share->unknown];
    }
}
