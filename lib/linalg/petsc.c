#include "linalg/petsc.h"

eh_status eh_rows_to_petsc(PetscInt row_count, PetscInt column_count, const PetscInt *start,
                           const PetscInt *column, const double *value, Mat *result) {
    EH_PETSC(MatCreate(PETSC_COMM_WORLD, result));
    EH_PETSC(MatSetSizes(*result, row_count, column_count, PETSC_DETERMINE, PETSC_DETERMINE));
    EH_PETSC(MatSetType(*result, MATAIJ));
    EH_PETSC(MatSeqAIJSetPreallocationCSR(*result, start, column, value));
    EH_PETSC(MatMPIAIJSetPreallocationCSR(*result, start, column, value));
    return EH_OK;
}

eh_status eh_csr_to_petsc(const eh_csr *matrix, Mat *result) {
    const eh_index row_count = matrix->rows->owned_count;
    EH_AUTO PetscInt *const start = EH_NEW(PetscInt, row_count + 1);
    EH_AUTO PetscInt *const column = EH_NEW(PetscInt, matrix->start[row_count]);
    EH_AUTO double *const value = EH_NEW(double, matrix->start[row_count]);

    PetscInt count = 0;
    for (eh_index row = 0; row < row_count; row++) {
        for (eh_index k = matrix->start[row]; k < matrix->start[row + 1]; k++) {
            if (matrix->value[k] == 0) continue;
            column[count] = matrix->columns->global[matrix->column[k]];
            value[count] = matrix->value[k];
            count++;
        }
        start[row + 1] = count;
    }
    return eh_rows_to_petsc(row_count, matrix->columns->owned_count, start, column, value, result);
}

eh_status eh_csr_share_with_petsc(const eh_csr *matrix, Mat *result) {
    if (eh_rank_count() > 1 || sizeof(PetscInt) != sizeof(eh_index))
        return eh_csr_to_petsc(matrix, result);

    EH_PETSC(MatCreateSeqAIJWithArrays(PETSC_COMM_WORLD, matrix->rows->owned_count,
                                       matrix->columns->owned_count, (PetscInt *)matrix->start,
                                       (PetscInt *)matrix->column, matrix->value, result));
    return EH_OK;
}

void eh_mat_destroy(Mat *matrix) {
    MatDestroy(matrix);
}

eh_status eh_default_options(const char *const options[][2], int count) {
    for (int i = 0; i < count; i++) {
        PetscBool is_given = PETSC_FALSE;
        EH_PETSC(PetscOptionsHasName(NULL, NULL, options[i][0], &is_given));
        if (!is_given) EH_PETSC(PetscOptionsSetValue(NULL, options[i][0], options[i][1]));
    }
    return EH_OK;
}

eh_status eh_solve_arrays(KSP method, Vec load, const double *load_values, Vec solution,
                          double *solution_values) {
    EH_PETSC(VecPlaceArray(load, load_values));
    EH_PETSC(VecPlaceArray(solution, solution_values));
    EH_PETSC(KSPSolve(method, load, solution));
    EH_PETSC(VecResetArray(load));
    EH_PETSC(VecResetArray(solution));
    return EH_OK;
}

eh_status eh_precondition_arrays(PC preconditioner, Vec load, const double *load_values,
                                 Vec solution, double *solution_values) {
    EH_PETSC(VecPlaceArray(load, load_values));
    EH_PETSC(VecPlaceArray(solution, solution_values));
    EH_PETSC(PCApply(preconditioner, load, solution));
    EH_PETSC(VecResetArray(load));
    EH_PETSC(VecResetArray(solution));
    return EH_OK;
}
