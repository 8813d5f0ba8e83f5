#include "field/solution.h"

#include <stdlib.h>

void eh_solution_create(eh_solution *solution, eh_index cell_count, eh_index edge_count) {
    *solution =
        (eh_solution){.density = EH_NEW(double, cell_count),
                      .potential = {EH_NEW(double, edge_count), EH_NEW(double, edge_count)}};
}

void eh_solution_destroy(eh_solution *solution) {
    free(solution->density);
    free(solution->potential[0]);
    free(solution->potential[1]);
    free(solution->cycles);
    free(solution->amplitudes);
    *solution = (eh_solution){0};
}

eh_status eh_solution_close(eh_solution *solution, const eh_system *system) {
    const eh_cycle totals = {eh_system_integral(system, solution->density),
                             eh_system_peak(system, solution->density)};
    EH_PUSH(solution->cycles, solution->cycle_count, totals);
    solution->converged = true;
    return isfinite(totals.power) ? EH_OK
                                  : EH_FAIL("the power is not a finite number; check the units of "
                                            "the source and the materials");
}
