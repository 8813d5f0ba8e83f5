#include "em/axi/matrix.h"

#include "base/indices.h"
#include "base/timers.h"
#include "parallel/parallel.h"

#include <stdlib.h>

enum { COUNT = EH_RING_POINTS, ENTRIES = COUNT * (COUNT + 1) / 2 };

/* Each cell couples its DOFs, and the exterior each pair of its own. */
static void create_pattern(eh_csr *pattern, const eh_axi_system *system) {
    const eh_exterior *const exterior = &system->exterior;
    const eh_index count = system->cells.count + exterior->count * exterior->count;
    EH_AUTO eh_index *const groups = eh_none_array(COUNT * count);
    for (eh_index i = 0; i < COUNT * system->cells.count; i++) groups[i] = system->cell_dofs[i];

    eh_index *pair = groups + COUNT * system->cells.count;
    for (eh_index row = 0; row < exterior->count; row++)
        for (eh_index column = 0; column < row; column++, pair += COUNT) {
            pair[0] = exterior->dofs[row];
            pair[1] = exterior->dofs[column];
        }
    eh_csr_create(pattern, &system->dofs, groups, count, COUNT, COUNT);
}

/* An entry of a Dirichlet DOF goes to the spare one after the last, which nothing reads. */
static void analyse(eh_axi_matrix *matrix, const eh_axi_system *system) {
    EH_AUTO bool *const varies = EH_NEW(bool, system->dofs.count);
    for (eh_index i = 0; i < COUNT * system->cells.count; i++)
        varies[system->cell_dofs[i]] |= system->varies[i / COUNT];
    EH_SCOPED(eh_csr_destroy) eh_csr pattern = {0};
    create_pattern(&pattern, system);
    eh_supernodal_create(&matrix->factors, EH_COMPLEX_SYMMETRIC, &pattern, varies, HUGE_VAL);

    const eh_elimination *const plan = &matrix->factors.plan;
    matrix->cell_entries = EH_NEW(size_t, ENTRIES * system->cells.count);
    size_t *entry = matrix->cell_entries;
    for (eh_index cell = 0; cell < system->cells.count; cell++) {
        const eh_index *const dofs = system->cell_dofs + COUNT * cell;
        for (int i = 0; i < COUNT; i++)
            for (int j = 0; j <= i; j++, entry++)
                *entry = system->is_fixed[dofs[i]] || system->is_fixed[dofs[j]]
                             ? plan->entry_count
                             : eh_elimination_entry(plan, dofs[i], dofs[j]);
    }
}

/* block += weight × left ⊗ right */
EH_INLINE void add_outer(double block[COUNT][COUNT], double weight, const double left[COUNT],
                         const double right[COUNT]) {
    for (int i = 0; i < COUNT; i++) {
        const double factor = weight * left[i];
#pragma omp simd
        for (int j = 0; j < COUNT; j++) block[i][j] += factor * right[j];
    }
}

EH_INLINE void add_square(double block[COUNT][COUNT], double weight, const double shapes[COUNT]) {
    add_outer(block, weight, shapes, shapes);
}

typedef struct {
    const eh_axi_system *system;
    const eh_medium *media;
    const eh_tangent *tangents;
    eh_shift shift;
} assembly;

EH_INLINE void add_mixed(double block[COUNT][COUNT], const eh_axi_system *system, eh_index cell) {
    const eh_index first = EH_RING_QPOINTS * cell;
    eh_vec3 inverse[3];
    eh_mixed_inverse(&system->rule, system->qpoints + first, system->media + first, inverse);

    for (int component = 0; component < 2; component++)
        for (int k = 0; k < 3; k++) {
            const eh_curl_moments *const moments = &system->moments[cell];
            double field[COUNT];
            for (int i = 0; i < COUNT; i++)
                field[i] = inverse[k].x * moments->of[component][0][i] +
                           inverse[k].y * moments->of[component][1][i] +
                           inverse[k].z * moments->of[component][2][i];
            add_outer(block, 1, moments->of[component][k], field);
        }
}

EH_INLINE void add_cell(const eh_axi_matrix *matrix, const assembly *job, eh_index cell) {
    const eh_complex conduction = eh_conduction_factor(job->shift);
    const eh_complex displacement = eh_displacement_factor(job->shift);
    double real[COUNT][COUNT] = {{0}}, imaginary[COUNT][COUNT] = {{0}};
    const bool is_mixed = job->system->is_mixed[cell] && job->media == job->system->media;
    if (is_mixed) add_mixed(real, job->system, cell);

    for (eh_index qpoint = EH_RING_QPOINTS * cell; qpoint < EH_RING_QPOINTS * (cell + 1);
         qpoint++) {
        const eh_axi_shapes *const shapes = &job->system->shapes[qpoint];
        const double volume = job->system->qpoints[qpoint].volume;
        const eh_medium medium = job->media[qpoint];
        const eh_complex mass =
            volume * (medium.conductivity * conduction + medium.permittivity * displacement);
        add_square(real, mass[0], shapes->value);
        add_square(imaginary, mass[1], shapes->value);
        if (is_mixed) continue;

        add_square(real, volume * medium.reluctivity, shapes->radial);
        add_square(real, volume * medium.reluctivity, shapes->axial);
        if (!job->tangents) continue;

        /* Newton's method sees a stiffer medium along B. */
        const eh_tangent tangent = job->tangents[qpoint];
        double along[COUNT];
        for (int i = 0; i < COUNT; i++)
            along[i] =
                tangent.direction.x * shapes->radial[i] + tangent.direction.y * shapes->axial[i];
        add_square(real, volume * tangent.excess, along);
    }

    const size_t *entry = matrix->cell_entries + ENTRIES * cell;
    for (int i = 0; i < COUNT; i++)
        for (int j = 0; j <= i; j++, entry++)
            matrix->factors.entries[*entry] += (eh_complex){real[i][j], imaginary[i][j]};
}

EH_VECTOR_KERNEL static void add_cells(const eh_axi_matrix *matrix, const assembly *job,
                                       bool varying) {
    for (eh_index cell = 0; cell < job->system->cells.count; cell++)
        if (job->system->varies[cell] == varying) add_cell(matrix, job, cell);
}

static void condense(eh_axi_matrix *matrix, const assembly *job) {
    const eh_axi_system *const system = job->system;
    const eh_elimination *const plan = &matrix->factors.plan;
    eh_complex *const entries = matrix->factors.entries;
    eh_supernodal_clear(&matrix->factors);
    add_cells(matrix, job, false);

    const eh_exterior *const exterior = &system->exterior;
    for (eh_index row = 0; row < exterior->count; row++)
        for (eh_index column = 0; column <= row; column++)
            entries[eh_elimination_entry(plan, exterior->dofs[row], exterior->dofs[column])][0] +=
                system->vacuum_reluctivity * exterior->stiffness[row * exterior->count + column];
    for (eh_index dof = 0; dof < system->dofs.count; dof++)
        if (system->is_fixed[dof]) entries[eh_elimination_entry(plan, dof, dof)][0] = 1;

    eh_supernodal_condense(&matrix->factors);
    matrix->shift = job->shift;
    free(matrix->condensed_media);
    matrix->condensed_media = EH_CLONE(eh_medium, job->media, system->qpoint_count);
}

static bool is_condensed(const eh_axi_matrix *matrix, const assembly *job) {
    if (!matrix->condensed_media || matrix->shift.form != job->shift.form ||
        matrix->shift.rate != job->shift.rate)
        return false;

    for (eh_index cell = 0; cell < job->system->cells.count; cell++) {
        const eh_medium then = matrix->condensed_media[EH_RING_QPOINTS * cell],
                        now = job->media[EH_RING_QPOINTS * cell];
        const bool is_same = then.reluctivity == now.reluctivity &&
                             then.conductivity == now.conductivity &&
                             then.permittivity == now.permittivity;
        if (!job->system->varies[cell] && !is_same) return false;
    }
    return true;
}

static bool factor(const eh_axi_matrix *matrix) {
    EH_TIMED(EH_PRECONDITIONER);
    return eh_supernodal_factor(&matrix->factors);
}

eh_status eh_axi_matrix_factor(eh_axi_matrix *matrix, const eh_axi_system *system,
                               const eh_medium *media, const eh_tangent *tangents, eh_shift shift) {
    EH_TIMED(EH_ASSEMBLY);
    const assembly job = {system, media, tangents, shift};
    if (!matrix->cell_entries) analyse(matrix, system);
    if (is_condensed(matrix, &job))
        eh_supernodal_restore(&matrix->factors);
    else
        condense(matrix, &job);

    add_cells(matrix, &job, true);
    if (eh_max_of_ranks(!factor(matrix)) == 0) return EH_OK;
    return EH_FAIL(
        "the field's matrix is singular; check the units of the mesh, materials and source");
}

void eh_axi_matrix_destroy(eh_axi_matrix *matrix) {
    eh_supernodal_destroy(&matrix->factors);
    free(matrix->cell_entries);
    free(matrix->condensed_media);
    *matrix = (eh_axi_matrix){0};
}
