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
    *solution = (eh_solution){0};
}
