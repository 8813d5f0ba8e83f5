#include "field/excitation.h"

#include <stdlib.h>

#include "base/vector.h"
#include "field/smoothing.h"

static int emitter_count(const eh_excitation *drive) {
    return drive->source->schedule.emitter_count;
}

/* Amplitudes with one emitter alone switched on. */
static double *amplitudes_of(const eh_excitation *drive, int emitter, double amplitude) {
    double *const amplitudes = EH_NEW(double, emitter_count(drive));
    amplitudes[emitter] = amplitude;
    return amplitudes;
}

/* Each rank holds the tables of its own unknowns. */
static void add_table(const eh_edge_table *table, const double *amplitudes,
                      const eh_numbering *unknowns, double *sum) {
    eh_edge_table_add(table, amplitudes, unknowns->first_owned - unknowns->first_global, sum);
    (void)eh_numbering_share(unknowns, sum);
}

double *eh_excitation_potential(const eh_excitation *drive, const double *amplitudes) {
    const eh_numbering *const unknowns = &drive->system->domain.unknowns;
    double *const potential = EH_NEW(double, unknowns->count);
    add_table(&drive->source->potentials, amplitudes, unknowns, potential);
    for (int i = 0; drive->excesses && i < emitter_count(drive); i++)
        if (drive->excesses[i] && amplitudes[i] != 0)
            eh_vector_add(unknowns->count, potential,
                          -amplitudes[i] * drive->system->vacuum_reluctivity, drive->excesses[i]);
    return potential;
}

double *eh_excitation_load(const eh_excitation *drive, const double *amplitudes) {
    const eh_numbering *const unknowns = &drive->system->domain.unknowns;
    double *const load = EH_NEW(double, unknowns->count);
    if (drive->source->is_reaction) {
        EH_AUTO double *const potential = eh_excitation_potential(drive, amplitudes);
        eh_system_apply_empty(drive->system, potential, load);
    }
    add_table(&drive->source->loads, amplitudes, unknowns, load);
    eh_system_clear_fixed(drive->system, load);
    return load;
}

/* Flat cells hold a uniform field exactly. */
static eh_status smooth(eh_excitation *drive, const eh_controls *controls,
                        const eh_material *materials) {
    const eh_system *const system = drive->system;
    const eh_numbering *const unknowns = &system->domain.unknowns;
    const int first =
        system->domain.bulges && eh_schedule_uses(&drive->source->schedule, 0) ? 0 : 1;
    EH_AUTO bool *const is_unsmoothed =
        first < emitter_count(drive) ? eh_find_unsmoothed(system, materials) : NULL;
    if (!is_unsmoothed) return EH_OK;
    EH_SCOPED(eh_smoother_destroy) eh_smoother smoother = {0};
    EH_TRY(eh_smoother_create(&smoother, system, controls, is_unsmoothed));
    drive->excesses = EH_NEW(double *, emitter_count(drive));
    for (int i = first; i < emitter_count(drive); i++) {
        EH_AUTO double *const amplitudes = amplitudes_of(drive, i, 1);
        EH_AUTO double *const potential = eh_excitation_potential(drive, amplitudes);
        EH_AUTO double *const load = eh_excitation_load(drive, amplitudes);
        const double size =
            sqrt(controls->vacuum_permeability * fabs(eh_numbering_dot(unknowns, potential, load)));
        drive->excesses[i] = EH_NEW(double, unknowns->count);
        EH_TRY(eh_solve_excess(&smoother, load, 1e-10 * size, drive->excesses[i]));
    }
    return EH_OK;
}

/* Walls change a coil's field, so its own potential does not tell how it sees the parts. */
static eh_status solve_within_walls(eh_excitation *drive, eh_linear_solver *solver) {
    drive->potentials_within_walls = EH_NEW(double *, emitter_count(drive));
    for (int coil = 1; coil < emitter_count(drive); coil++) {
        EH_AUTO double *const amplitudes = amplitudes_of(drive, coil, 1);
        EH_AUTO double *const load = eh_excitation_load(drive, amplitudes);
        drive->potentials_within_walls[coil] = EH_NEW(double, drive->system->domain.unknowns.count);
        EH_TRY(eh_linear_solve_static(solver, load, drive->potentials_within_walls[coil]));
    }
    return EH_OK;
}

eh_status eh_excitation_create(eh_excitation *drive, const eh_source *source,
                               eh_linear_solver *solver, const eh_material *materials) {
    *drive = (eh_excitation){source, solver->system, NULL, NULL};
    if (source->is_reaction) EH_TRY(smooth(drive, solver->controls, materials));
    return source->has_walls ? solve_within_walls(drive, solver) : EH_OK;
}

void eh_excitation_destroy(eh_excitation *drive) {
    for (int i = 0; drive->source && i < emitter_count(drive); i++) {
        if (drive->excesses) free(drive->excesses[i]);
        if (drive->potentials_within_walls) free(drive->potentials_within_walls[i]);
    }
    free(drive->excesses);
    free(drive->potentials_within_walls);
    *drive = (eh_excitation){0};
}

double *eh_coil_potential(const eh_excitation *drive, int emitter) {
    if (drive->potentials_within_walls)
        return EH_CLONE(double, drive->potentials_within_walls[emitter],
                        drive->system->domain.unknowns.count);
    EH_AUTO double *const amplitudes =
        amplitudes_of(drive, emitter, 1 / drive->system->vacuum_reluctivity);
    return eh_excitation_potential(drive, amplitudes);
}
