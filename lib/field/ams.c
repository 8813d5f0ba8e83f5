#include "field/ams.h"

#include "fem/petsc.h"
#include "field/nodal_spaces.h"

static const char *const default_options[][2] = {
    {"-field_pc_hypre_ams_cycle_type", "13"},
    {"-field_pc_hypre_ams_print_level", "0"},
    {"-field_pc_hypre_ams_amg_alpha_options", "10,1,8,6,4"},
    {"-field_pc_hypre_ams_amg_beta_options", "10,1,8,6,4"},
};

/* A matrix from nodes to edges, with room for each edge's two ends. */
static eh_sparse create_incidence(const eh_subdomain *domain) {
    const eh_index count = domain->edges.owned_count;
    const eh_sparse matrix = {
        &domain->edges, &domain->nodes, EH_NEW(eh_index, count + 1),
        (eh_index *)EH_CLONE(eh_edge, domain->edge_ends + domain->edges.first_owned, count),
        EH_NEW(double, 2 * count)};
    for (eh_index row = 0; row <= count; row++) matrix.start[row] = 2 * row;
    return matrix;
}

/* From one component of a nodal vector field to its line integrals. */
static eh_status create_interpolation(const eh_system *system, int axis, Mat *result) {
    const eh_subdomain *const domain = &system->domain;
    EH_SCOPED(eh_sparse_destroy) eh_sparse matrix = create_incidence(domain);
    for (eh_index k = 0; k < 2 * domain->edges.owned_count; k += 2) {
        if (system->is_fixed[domain->edges.first_owned + k / 2]) continue;
        const eh_vec3 along =
            eh_sub(domain->positions[matrix.column[k + 1]], domain->positions[matrix.column[k]]);
        matrix.value[k] = matrix.value[k + 1] = eh_component(along, axis) / 2;
    }
    return eh_sparse_to_petsc(&matrix, result);
}

static eh_status create_gradient(const eh_subdomain *domain, const bool *is_idle, Mat *result) {
    EH_SCOPED(eh_sparse_destroy) eh_sparse matrix = create_incidence(domain);
    for (eh_index k = 0; k < 2 * domain->edges.owned_count; k++)
        if (!is_idle[matrix.column[k]]) matrix.value[k] = k % 2 ? 1 : -1;
    return eh_sparse_to_petsc(&matrix, result);
}

static eh_status set_gradient_space(PC preconditioner, const eh_system *system, double shift) {
    EH_AUTO bool *const is_idle = EH_NEW(bool, system->domain.nodes.count);
    EH_TRY(eh_find_idle_nodes(system, shift, is_idle));
    EH_SCOPED(eh_mat_destroy) Mat gradient = NULL;
    EH_SCOPED(eh_mat_destroy) Mat poisson = NULL;
    EH_TRY(create_gradient(&system->domain, is_idle, &gradient));
    EH_AUTO double *const mass = EH_NEW(double, system->domain.cells.count);
    for (eh_index cell = 0; cell < system->domain.cells.count; cell++)
        mass[cell] = eh_shifted_mass(&system->media[cell], shift);
    EH_AUTO double *const grounding = eh_gradient_grounding(system);
    EH_TRY(eh_nodal_matrix(system, (eh_nodal_form){mass, grounding, is_idle, 1}, &poisson));
    EH_PETSC(PCHYPRESetDiscreteGradient(preconditioner, gradient));
    EH_PETSC(PCHYPRESetBetaPoissonMatrix(preconditioner, poisson));
    return EH_OK;
}

static eh_status set_vector_space(PC preconditioner, const eh_system *system) {
    EH_SCOPED(eh_mat_destroy) Mat x = NULL;
    EH_SCOPED(eh_mat_destroy) Mat y = NULL;
    EH_SCOPED(eh_mat_destroy) Mat z = NULL;
    EH_TRY(create_interpolation(system, 0, &x));
    EH_TRY(create_interpolation(system, 1, &y));
    EH_TRY(create_interpolation(system, 2, &z));
    EH_PETSC(PCHYPRESetInterpolations(preconditioner, 3, NULL, NULL, NULL, (Mat[]){x, y, z}));
    return EH_OK;
}

eh_status eh_ams_configure(PC preconditioner, const eh_system *system, double shift) {
    for (int i = 0; i < EH_COUNT(default_options); i++)
        EH_TRY(eh_default_option(default_options[i][0], default_options[i][1]));
    EH_PETSC(PCSetType(preconditioner, PCHYPRE));
    EH_PETSC(PCHYPRESetType(preconditioner, "ams"));
    EH_TRY(set_gradient_space(preconditioner, system, shift));
    return set_vector_space(preconditioner, system);
}
