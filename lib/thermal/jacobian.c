#include "thermal/jacobian.h"

#include "parallel/parallel.h"

#include <stdlib.h>

enum { MOST_LINEAR_ITERATIONS = 300 };

/* Factoring wins while it takes no more multiplications than this for each entry of the matrix.
 * That is not worth finding out for a solid of more points. */
static const double most_work_per_entry = 400;
enum { MOST_ANALYSED_POINTS = 20000 };

/* Flat cells can slow either preconditioner. Past these, a matrix that is small enough is
 * factored. */
enum { PATIENT_ITERATIONS = 120, MOST_FACTORED_POINTS = 100000 };

/* While solves take no more than these, ILU needs no multigrid, and a preconditioner serves at
 * rates within this factor of its own. */
enum { QUICK_ITERATIONS = 25 };
static const double near_rate = 3;

/* Multigrid pays when conduction outweighs capacity by this ratio, at this fraction of nodes. */
static const double stiff_ratio = 60;
static const double stiff_fraction = 0.2;
static const char *const default_options[][2] = {
    {"-heat_pc_hypre_boomeramg_coarsen_type", "HMIS"},
    {"-heat_pc_hypre_boomeramg_interp_type", "ext+i"},
    {"-heat_pc_hypre_boomeramg_P_max", "4"},
    {"-heat_pc_hypre_boomeramg_agg_nl", "1"},
};

static void plan_factors(eh_jacobian *jacobian) {
    const eh_csr *const matrix = &jacobian->matrix;
    const eh_index count = matrix->rows->owned_count;
    const bool is_section = jacobian->thermal->space->mesh->is_section;
    if (!is_section && (eh_rank_count() > 1 || count > MOST_ANALYSED_POINTS)) return;

    const double most_work = is_section ? HUGE_VAL : most_work_per_entry * matrix->start[count];
    jacobian->is_direct =
        eh_supernodal_create(&jacobian->factors, EH_REAL_GENERAL, matrix, NULL, most_work);
    if (!jacobian->is_direct) return;

    jacobian->factor_entries = EH_NEW(size_t, matrix->start[count]);
    for (eh_index row = 0; row < count; row++)
        for (eh_index k = matrix->start[row]; k < matrix->start[row + 1]; k++)
            jacobian->factor_entries[k] =
                eh_supernodal_real_entry(&jacobian->factors, row, matrix->column[k]);
}

void eh_jacobian_create(eh_jacobian *jacobian, const eh_thermal_operator *thermal) {
    *jacobian =
        (eh_jacobian){.thermal = thermal, .diagonal = EH_NEW(double, thermal->points.count)};
    eh_csr_create(&jacobian->matrix, &thermal->points, thermal->cell_points, thermal->cell_count,
                  thermal->space->width, thermal->space->width);
    plan_factors(jacobian);
}

void eh_jacobian_destroy(eh_jacobian *jacobian) {
    KSPDestroy(&jacobian->method);
    VecDestroy(&jacobian->load);
    VecDestroy(&jacobian->solution);
    eh_supernodal_destroy(&jacobian->factors);
    free(jacobian->factor_entries);
    free(jacobian->diagonal);
    eh_csr_destroy(&jacobian->matrix);
}

static bool is_stiff(const eh_jacobian *jacobian, const eh_thermal_state *state) {
    const eh_index_map *const nodes = jacobian->matrix.rows;
    double stiff_count = 0;
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        stiff_count +=
            jacobian->diagonal[node] > stiff_ratio * jacobian->rate * state->capacity[node];
    return eh_sum_of_ranks(stiff_count) > stiff_fraction * nodes->global_count;
}

static eh_heat_solver choose_solver(const eh_jacobian *jacobian, const eh_thermal_state *state) {
    if (jacobian->has_struggled) return EH_BY_FACTORS;
    if (jacobian->rate > 0 && jacobian->method && jacobian->kind == EH_BY_ILU &&
        jacobian->most_iterations <= QUICK_ITERATIONS)
        return EH_BY_ILU;
    return is_stiff(jacobian, state) ? EH_BY_MULTIGRID : EH_BY_ILU;
}

static eh_status create_method(eh_jacobian *jacobian) {
    EH_PETSC(KSPDestroy(&jacobian->method));
    EH_PETSC(KSPCreate(PETSC_COMM_WORLD, &jacobian->method));
    EH_PETSC(KSPSetOptionsPrefix(jacobian->method, "heat_"));
    /* The residual is then a temperature, so small cells count as much as large ones. */
    EH_PETSC(KSPSetPCSide(jacobian->method, PC_LEFT));

    PC preconditioner = NULL;
    EH_PETSC(KSPGetPC(jacobian->method, &preconditioner));
    static const PCType types[] = {PCBJACOBI, PCHYPRE, PCLU};
    EH_PETSC(PCSetType(preconditioner, types[jacobian->kind]));
    if (jacobian->kind == EH_BY_FACTORS && eh_rank_count() > 1)
        EH_PETSC(PCFactorSetMatSolverType(preconditioner, MATSOLVERMUMPS));

    EH_TRY(eh_default_options(default_options, EH_COUNT(default_options)));
    EH_PETSC(KSPSetFromOptions(jacobian->method));
    return EH_OK;
}

static eh_status give_to_petsc(eh_jacobian *jacobian, const eh_thermal_state *state) {
    const eh_heat_solver kind = choose_solver(jacobian, state);
    const bool is_same_kind = jacobian->method && kind == jacobian->kind;
    jacobian->kind = kind;
    if (!is_same_kind) EH_TRY(create_method(jacobian));

    EH_SCOPED(eh_mat_destroy) Mat matrix = NULL;
    EH_TRY(eh_csr_share_with_petsc(&jacobian->matrix, &matrix));
    if (!jacobian->load) EH_PETSC(MatCreateVecs(matrix, &jacobian->solution, &jacobian->load));
    EH_PETSC(KSPSetOperators(jacobian->method, matrix, matrix));

    const bool serves = is_same_kind && jacobian->most_iterations <= QUICK_ITERATIONS &&
                        jacobian->rate < near_rate * jacobian->preconditioned_rate &&
                        jacobian->preconditioned_rate < near_rate * jacobian->rate;
    EH_PETSC(KSPSetReusePreconditioner(jacobian->method, serves));
    if (serves) return EH_OK;

    jacobian->preconditioned_rate = jacobian->rate;
    jacobian->most_iterations = 0;
    return EH_OK;
}

/* A singular matrix gives changes that are not finite, which Newton's method takes for failure. */
static void factor(const eh_jacobian *jacobian) {
    const eh_csr *const matrix = &jacobian->matrix;
    double *const entries = (double *)jacobian->factors.entries;
    eh_supernodal_clear(&jacobian->factors);
    for (eh_index k = 0; k < matrix->start[matrix->rows->owned_count]; k++)
        entries[jacobian->factor_entries[k]] = matrix->value[k];
    eh_supernodal_factor(&jacobian->factors);
}

eh_status eh_jacobian_renew(eh_jacobian *jacobian, const eh_thermal_state *state, double rate) {
    const eh_index_map *const nodes = jacobian->matrix.rows;
    jacobian->is_assembled = true;
    jacobian->rate = rate;
    eh_thermal_state_jacobian(state, jacobian->thermal, rate, &jacobian->matrix);
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        jacobian->diagonal[node] = *eh_csr_entry(&jacobian->matrix, node, node);

    if (!jacobian->is_direct) return give_to_petsc(jacobian, state);
    factor(jacobian);
    return EH_OK;
}

eh_status eh_jacobian_solve(eh_jacobian *jacobian, const double *flow, double tolerance,
                            double *change) {
    if (jacobian->is_direct) {
        eh_supernodal_solve_real(&jacobian->factors, flow, change);
        return EH_OK;
    }

    const eh_index first = jacobian->matrix.rows->first_owned;
    EH_PETSC(
        KSPSetTolerances(jacobian->method, tolerance, 0, PETSC_DEFAULT, MOST_LINEAR_ITERATIONS));
    EH_TRY(eh_solve_arrays(jacobian->method, jacobian->load, flow + first, jacobian->solution,
                           change + first));

    PetscInt iterations = 0;
    EH_PETSC(KSPGetIterationNumber(jacobian->method, &iterations));
    if (iterations > jacobian->most_iterations) jacobian->most_iterations = (int)iterations;
    jacobian->has_struggled |= iterations > PATIENT_ITERATIONS &&
                               jacobian->matrix.rows->global_count <= MOST_FACTORED_POINTS;
    return EH_OK;
}
