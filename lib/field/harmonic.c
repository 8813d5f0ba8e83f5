#include "field/harmonic.h"

#include "base/log.h"
#include "base/vector.h"
#include "fem/parallel.h"

#include <complex.h>
#include <stdlib.h>

/* A complex vector is a local array of real parts, followed by one of imaginary parts. */
typedef struct {
    const eh_periodic_problem *problem;
    eh_linear_solver *solver;
    const eh_numbering *edges;
    double omega;
} iteration;

static double complex complex_of(double real, double imaginary) {
    return __builtin_complex(real, imaginary);
}

static void apply(const iteration *run, const double *vector, double *result) {
    const double omega = run->omega, *const imaginary = vector + run->edges->count;
    eh_system_apply_weighted(run->problem->system, (eh_motion){vector, imaginary, vector}, -omega,
                             -omega * omega, result);
    eh_system_apply_weighted(run->problem->system, (eh_motion){imaginary, vector, imaginary}, omega,
                             -omega * omega, result + run->edges->count);
}

static eh_status precondition(const iteration *run, const double *residual, double *result) {
    EH_TRY(eh_linear_precondition(run->solver, residual, result));
    return eh_linear_precondition(run->solver, residual + run->edges->count,
                                  result + run->edges->count);
}

/* aᵀb with no conjugate, and in `size` the root of the conjugated product's real part. */
static double complex product(const iteration *run, const double *a, const double *b,
                              double *size) {
    const eh_index count = run->edges->count, first = run->edges->first_owned;
    double sums[4];
    for (int i = 0; i < 4; i++)
        sums[i] = eh_vector_dot(run->edges->owned_count, a + i / 2 * count + first,
                                b + i % 2 * count + first);
    eh_sum_over_ranks(sums, 4);
    if (size) *size = sqrt(fabs(sums[0] + sums[3]));
    return complex_of(sums[0] - sums[3], sums[1] + sums[2]);
}

/* result = base + factor × term */
static void combine(eh_index count, double *result, const double *base, double complex factor,
                    const double *term) {
    const double real = creal(factor), imaginary = cimag(factor);
    for (eh_index i = 0; i < count; i++) {
        const double first = term[i], second = term[count + i];
        result[i] = base[i] + real * first - imaginary * second;
        result[count + i] = base[count + i] + real * second + imaginary * first;
    }
}

/* `residual` comes as the load and is used up. */
static eh_status iterate(const iteration *run, double *residual, double *response) {
    const eh_index count = run->edges->count;
    EH_AUTO double *const direction = EH_NEW(double, 2 * (size_t)count);
    EH_AUTO double *const work = EH_NEW(double, 2 * (size_t)count);
    eh_solve_report report = {0};
    EH_TRY(eh_linear_precondition(run->solver, residual, work));
    double complex rho = product(run, residual, work, &report.first_residual), earlier = 1;
    report.last_residual = report.first_residual;
    if (eh_max_of_ranks(eh_vector_peak(2 * count, response)) > 0) {
        apply(run, response, work);
        combine(count, residual, residual, -1, work);
        EH_TRY(precondition(run, residual, work));
        rho = product(run, residual, work, &report.last_residual);
    }
    const double target =
        eh_max(run->problem->tolerance, EH_LEAST_REDUCTION) * report.first_residual;
    for (; report.last_residual > target && report.iterations < run->problem->controls->cg_max_iter;
         report.iterations++) {
        eh_progress("iteration %d: residual %.1e", report.iterations,
                    report.last_residual / report.first_residual);
        eh_linear_log_iteration(run->solver, &report);
        combine(count, direction, work, rho / earlier, direction);
        apply(run, direction, work);
        const double complex step = rho / product(run, direction, work, NULL);
        combine(count, response, response, step, direction);
        combine(count, residual, residual, -step, work);
        EH_TRY(precondition(run, residual, work));
        earlier = rho;
        rho = product(run, residual, work, &report.last_residual);
    }
    return eh_linear_account(run->solver, &report, report.last_residual <= target);
}

void eh_harmonic_forget(eh_harmonic_memory *memory) {
    for (int part = 0; part < EH_LOAD_PARTS; part++) free(memory->response[part]);
    *memory = (eh_harmonic_memory){{0}};
}

/* Each part of the load is solved alone: for a turning field their sum has no length in aᵀb. */
eh_status eh_solve_harmonic(const eh_periodic_problem *problem, eh_linear_solver *solver,
                            eh_harmonic_memory *memory, eh_solution *solution) {
    const eh_system *const system = problem->system;
    const iteration run = {problem, solver, &system->domain.edges,
                           2 * M_PI * problem->clock.frequency};
    const eh_index count = run.edges->count;
    EH_TRY(eh_linear_prepare(solver, eh_linear_reaches(solver, run.omega, 1.5) ? solver->shift
                                                                               : run.omega));
    EH_AUTO double *const sum = EH_NEW(double, 2 * (size_t)count);
    for (int part = 0; part < EH_LOAD_PARTS; part++) {
        if (!problem->load.part[part]) continue;
        EH_AUTO double *const residual = EH_NEW(double, 2 * (size_t)count);
        eh_vector_copy(count, residual, problem->load.part[part]);
        if (!memory->response[part]) memory->response[part] = EH_NEW(double, 2 * (size_t)count);
        EH_TRY(iterate(&run, residual, memory->response[part]));
        combine(count, sum, sum, complex_of(1 - part, part), memory->response[part]);
    }
    for (int part = 0; part < 2; part++) {
        eh_vector_copy(count, solution->potential[part], sum + part * count);
        eh_system_add_heat(system, run.omega * run.omega / 2, solution->potential[part],
                           solution->density);
    }
    solution->angular_frequency = run.omega;
    return eh_solution_close(solution, system);
}
