/* The supernodal factors of random sparse systems, against residuals from the dense matrices. */
#include "linalg/supernodal.h"
#include "support/harness.h"

enum { MOST_ROWS = 90, TRIALS = 300 };

/* A real matrix has no imaginary parts. */
typedef struct {
    eh_factor_kind kind;
    int size;
    bool couples[MOST_ROWS][MOST_ROWS];
    eh_complex value[MOST_ROWS][MOST_ROWS];
} dense_matrix;

static dense_matrix matrix;

static eh_complex random_entry(void) {
    const double real = random_between(-1, 1);
    return (eh_complex){real, matrix.kind == EH_COMPLEX_SYMMETRIC ? random_between(-1, 1) : 0};
}

/* Cliques, as cells make them. Few leave the graph in pieces, and many fill it. */
static void choose_pattern(int trial) {
    memset(&matrix, 0, sizeof matrix);
    matrix.kind = trial % 2 ? EH_REAL_GENERAL : EH_COMPLEX_SYMMETRIC;
    matrix.size = trial < 10 ? 1 + trial / 2 : 1 + random_below(MOST_ROWS);
    for (int row = 0; row < matrix.size; row++) matrix.couples[row][row] = true;

    const int width = 2 + random_below(5);
    for (int cliques = random_below(matrix.size + 1); cliques > 0; cliques--) {
        int rows[6] = {0};
        for (int i = 0; i < width; i++) rows[i] = random_below(matrix.size);
        for (int i = 0; i < width * width; i++)
            matrix.couples[rows[i / width]][rows[i % width]] = true;
    }
}

/* The diagonal dominates, so no pivoting is needed. */
static eh_complex random_diagonal(int row) {
    int count = 0;
    for (int column = 0; column < matrix.size; column++) count += matrix.couples[row][column];
    const eh_complex direction = random_entry();
    return direction * (3 * count / eh_modulus(direction));
}

/* New values between the marked rows, or between all if `marked` is NULL. */
static void choose_values(const bool *marked) {
    for (int row = 0; row < matrix.size; row++) {
        if (marked && !marked[row]) continue;

        matrix.value[row][row] = random_diagonal(row);
        for (int column = 0; column < row; column++) {
            if (!matrix.couples[row][column] || (marked && !marked[column])) continue;

            matrix.value[row][column] = random_entry();
            matrix.value[column][row] =
                matrix.kind == EH_COMPLEX_SYMMETRIC ? matrix.value[row][column] : random_entry();
        }
    }
}

static bool create(eh_supernodal *factors, const bool *varies, double most_work) {
    static eh_index start[MOST_ROWS + 1], columns[MOST_ROWS * MOST_ROWS];
    for (int row = 0; row < matrix.size; row++) {
        start[row + 1] = start[row];
        for (int column = 0; column < matrix.size; column++)
            if (matrix.couples[row][column]) columns[start[row + 1]++] = column;
    }

    const eh_index_map all = {.count = matrix.size, .owned_count = matrix.size};
    const eh_csr pattern = {&all, &all, start, columns, NULL};
    return eh_supernodal_create(factors, matrix.kind, &pattern, varies, most_work);
}

static void add_entry(const eh_supernodal *factors, int row, int column) {
    const eh_complex value = matrix.value[row][column];
    if (matrix.kind == EH_REAL_GENERAL)
        ((double *)factors->entries)[eh_supernodal_real_entry(factors, row, column)] += value[0];
    else if (column <= row)
        factors->entries[eh_elimination_entry(&factors->plan, row, column)] += value;
}

/* Add either the entries between rows that vary, or the others. */
static void assemble(const eh_supernodal *factors, const bool *varies, bool is_varying) {
    for (int row = 0; row < matrix.size; row++)
        for (int column = 0; column < matrix.size; column++)
            if (matrix.couples[row][column] &&
                (!varies || (varies[row] && varies[column])) == is_varying)
                add_entry(factors, row, column);
}

static void assert_solves(const eh_supernodal *factors) {
    double load[MOST_ROWS], real[MOST_ROWS];
    eh_complex x[MOST_ROWS] = {{0}};
    for (int row = 0; row < matrix.size; row++) load[row] = random_between(-1, 1);
    eh_supernodal_solve_real(factors, load, real);
    if (matrix.kind == EH_COMPLEX_SYMMETRIC)
        eh_supernodal_solve(factors, load, x);
    else
        for (int row = 0; row < matrix.size; row++) x[row][0] = real[row];

    double errors = 0;
    for (int row = 0; row < matrix.size; row++) {
        eh_complex residual = {load[row], 0};
        for (int column = 0; column < matrix.size; column++) {
            const eh_complex a = matrix.value[row][column], b = x[column];
            residual -= (eh_complex){a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
        }
        errors += eh_modulus(residual) + fabs(real[row] - x[row][0]);
    }
    ck_assert_double_le(errors / matrix.size, 1e-15);
}

START_TEST(a_solution_leaves_no_residual) {
    for (int trial = 0; trial < TRIALS; trial++) {
        choose_pattern(trial);
        EH_SCOPED(eh_supernodal_destroy) eh_supernodal factors;
        ck_assert(create(&factors, NULL, HUGE_VAL));

        for (int use = 0; use < 2; use++) {
            choose_values(NULL);
            assemble(&factors, NULL, true);
            ck_assert(eh_supernodal_factor(&factors));
            assert_solves(&factors);
            assert_solves(&factors);
            eh_supernodal_clear(&factors);
        }
    }
}

static void assert_condenses(eh_supernodal *factors, const bool *varies) {
    choose_values(NULL);
    eh_supernodal_clear(factors);
    assemble(factors, varies, false);
    eh_supernodal_condense(factors);

    for (int use = 0; use < 3; use++) {
        choose_values(varies);
        eh_supernodal_restore(factors);
        assemble(factors, varies, true);
        ck_assert(eh_supernodal_factor(factors));
        assert_solves(factors);
    }
}

START_TEST(a_condensed_matrix_takes_new_values_in_its_varying_rows) {
    int partly_condensed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        choose_pattern(trial);
        const double fraction = (double[]){0, 0.05, 0.2, 0.6, 1}[trial % 5];
        bool varies[MOST_ROWS];
        for (int row = 0; row < MOST_ROWS; row++) varies[row] = random_between(0, 1) < fraction;

        EH_SCOPED(eh_supernodal_destroy) eh_supernodal factors;
        ck_assert(create(&factors, varies, HUGE_VAL));
        assert_condenses(&factors, varies);
        assert_condenses(&factors, varies);
        partly_condensed += factors.plan.first_varying > 0 &&
                            factors.plan.first_varying < factors.plan.supernode_count;
    }
    ck_assert_int_gt(partly_condensed, TRIALS / 4);
}

START_TEST(a_singular_or_undefined_matrix_is_refused) {
    for (int trial = 0; trial < TRIALS; trial++) {
        choose_pattern(trial);
        choose_values(NULL);
        const int row = random_below(matrix.size);
        if (trial % 3 == 0)
            matrix.value[row][row][0] = NAN;
        else
            for (int i = 0; i < matrix.size; i++)
                matrix.value[row][i] = matrix.value[i][row] = (eh_complex){0};

        EH_SCOPED(eh_supernodal_destroy) eh_supernodal factors;
        ck_assert(create(&factors, NULL, HUGE_VAL));
        assemble(&factors, NULL, true);
        ck_assert(!eh_supernodal_factor(&factors));
    }
}

START_TEST(an_infinite_pivot_is_refused) {
    for (int trial = 0; trial < 10; trial++) {
        choose_pattern(trial);
        choose_values(NULL);
        matrix.value[0][0][0] = HUGE_VAL;

        EH_SCOPED(eh_supernodal_destroy) eh_supernodal factors;
        ck_assert(create(&factors, NULL, HUGE_VAL));
        assemble(&factors, NULL, true);
        ck_assert_msg(!eh_supernodal_factor(&factors), "kind %d, size %d", matrix.kind,
                      matrix.size);
    }
}

/* LDLᵀ of a full matrix takes about n³ / 6 multiplications. */
START_TEST(too_much_work_is_declined) {
    matrix.size = MOST_ROWS;
    memset(matrix.couples, true, sizeof matrix.couples);
    const double work = pow(MOST_ROWS, 3) / 6;
    EH_SCOPED(eh_supernodal_destroy) eh_supernodal declined, taken;
    ck_assert(!create(&declined, NULL, 0.9 * work));
    ck_assert(create(&taken, NULL, 1.1 * work));
}

int main(void) {
    return RUN_TESTS(a_solution_leaves_no_residual,
                     a_condensed_matrix_takes_new_values_in_its_varying_rows,
                     a_singular_or_undefined_matrix_is_refused, an_infinite_pivot_is_refused,
                     too_much_work_is_declined);
}
