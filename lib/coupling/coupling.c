#include "coupling/coupling.h"

#include "base/log.h"
#include "base/text.h"
#include "em/periodic.h"
#include "parallel/parallel.h"

#include <stdlib.h>

/* A ferromagnetic material's change is a mean. With this weight it counts for about as much as the
 * others' largest; more would cost field solves. */
static const double ferromagnetic_weight = 6;

/* The furthest that the peaks of H are extrapolated, in spacings of the last two solves. */
static const double longest_reach = 1.5;

eh_status eh_coupling_create(eh_coupling *coupling, const eh_coupled_problem *problem,
                             eh_em_solver *solver, const eh_solids *solids,
                             const eh_h1_space *space, double temperature) {
    *coupling = (eh_coupling){.problem = problem, .solids = solids, .space = space};
    eh_field_create(&coupling->field, solver);
    coupling->field.wants_only_mean = true;
    coupling->properties = eh_field_uniform_properties(&coupling->field, temperature);

    for (int region = 0; region < problem->materials->heat_count; region++)
        for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++)
            coupling->varies |= eh_curve_varies(&problem->materials->heat[region].property[i]);

    if (!eh_coupling_is_transient(coupling)) return EH_OK;
    const eh_settings *const settings = problem->settings;
    return eh_transient_create(&coupling->transient, &coupling->field, &settings->source,
                               settings->heat.start_time, settings->heat.end_time.value);
}

static void destroy_kept(eh_kept_solution *kept) {
    free(kept->properties);
    free(kept->temperatures);
    eh_solution_destroy(&kept->solution);
    free(kept->powers);
    *kept = (eh_kept_solution){0};
}

void eh_coupling_destroy(eh_coupling *coupling) {
    for (int i = 0; i < coupling->kept_count; i++) destroy_kept(&coupling->kept[i]);
    eh_transient_destroy(&coupling->transient);
    eh_field_destroy(&coupling->field);
    free(coupling->properties);
    free(coupling->temperatures);
    free(coupling->solves);
}

/* From the temperatures to the properties at the field's quadrature points. It takes over the
 * temperatures. */
static void sense_whole(eh_coupling *coupling, double *temperatures) {
    const eh_solids *const solids = coupling->solids;
    free(coupling->temperatures);
    coupling->temperatures = temperatures;

    EH_AUTO eh_properties *const properties = EH_NEW(eh_properties, solids->qpoint_total);
    for (eh_index i = 0; i < solids->qpoint_total; i++) {
        const eh_index cell = eh_solids_cell(solids, i);
        if (cell != EH_NONE)
            properties[i] = eh_properties_at(
                &coupling->problem->materials->heat[solids->mesh.cell_regions[cell]],
                eh_h1_at_qpoint(coupling->space, temperatures, i));
    }
    eh_solids_give_properties(solids, coupling->field.solver, properties, coupling->properties);
}

void eh_coupling_sense(eh_coupling *coupling, const eh_index_map *nodes,
                       const double *temperatures) {
    if (coupling->varies) sense_whole(coupling, eh_index_map_replicate(nodes, temperatures));
}

static bool judges_by_mean(const eh_coupling *coupling, const eh_kept_solution *kept) {
    const eh_heat_settings *const heat = &coupling->problem->settings->heat;
    return kept->solution.strengths && (heat->matl_change_threshold > 0 || heat->is_steady);
}

/* Each point counts by its own value, so no material hides behind one that conducts better. */
static double property_change(const eh_coupling *coupling, const eh_kept_solution *kept,
                              eh_property property) {
    const eh_materials *const materials = coupling->problem->materials;
    EH_AUTO bool *const is_by_mean = EH_NEW(bool, materials->field_count);
    for (int region = 0; region < materials->field_count; region++)
        is_by_mean[region] = judges_by_mean(coupling, kept) &&
                             eh_material_is_ferromagnetic(&materials->field[region]);

    double change = 0;
    const eh_em_layout *const layout = eh_em_layout_of(coupling->field.solver);
    for (eh_index i = 0; i < layout->qpoint_count; i++) {
        const eh_em_qpoint point = layout->qpoints[i];
        const bool is_behind_sibc =
            materials->field[point.region].has_impedance && !point.is_on_surface;
        if (is_by_mean[point.region] || point.volume == 0 || is_behind_sibc) continue;

        const double now = coupling->properties[i].of[property],
                     then = kept->properties[i].of[property];
        if (fabs(now - then) > change * now)
            change = now > 0 ? fabs(now - then) / now : eh_max(change, 1);
    }
    return eh_max_of_ranks(change);
}

static double change_since(const eh_coupling *coupling, const eh_kept_solution *kept) {
    if (!coupling->varies) return 0;
    const double conductivity = property_change(coupling, kept, EH_CONDUCTIVITY);
    const double permeability = property_change(coupling, kept, EH_RELATIVE_PERMEABILITY);
    if (!judges_by_mean(coupling, kept)) return eh_max(conductivity, permeability);
    return eh_max(eh_max(conductivity, permeability),
                  ferromagnetic_weight * eh_ferromagnetic_change(&coupling->field, &kept->solution,
                                                                 kept->properties,
                                                                 coupling->properties));
}

double eh_coupling_change(const eh_coupling *coupling) {
    return coupling->scale != 0 ? change_since(coupling, &coupling->kept[0]) : 0;
}

static void move_to_front(eh_coupling *coupling, int position) {
    const eh_kept_solution moved = coupling->kept[position];
    for (int i = position; i > 0; i--) coupling->kept[i] = coupling->kept[i - 1];
    coupling->kept[0] = moved;
}

static void keep_properties(const eh_coupling *coupling, eh_kept_solution *kept) {
    free(kept->properties);
    free(kept->temperatures);
    kept->properties =
        EH_CLONE(eh_properties, coupling->properties, eh_em_qpoint_count(coupling->field.solver));
    kept->temperatures = coupling->temperatures ? EH_CLONE(double, coupling->temperatures,
                                                           coupling->space->point_count)
                                                : NULL;
}

/* A fresh entry at the front, in place of the one at `position` if there is one. A full list drops
 * the least recently used. */
static eh_kept_solution *make_room(eh_coupling *coupling, int position, int interval) {
    if (position == EH_KEPT_SOLUTIONS) position--;
    if (position == coupling->kept_count) coupling->kept_count++;
    destroy_kept(&coupling->kept[position]);
    move_to_front(coupling, position);
    coupling->kept[0] = (eh_kept_solution){.interval = interval, .number = EH_NONE};
    keep_properties(coupling, &coupling->kept[0]);
    return &coupling->kept[0];
}

static char *explain(const eh_coupling *coupling, int position, double change) {
    if (position == coupling->kept_count)
        return eh_text_copy(coupling->solve_count == 0 ? "it is the first"
                                                       : "the source has changed");

    const bool is_conductivity =
        property_change(coupling, &coupling->kept[position], EH_CONDUCTIVITY) == change;
    if (judges_by_mean(coupling, &coupling->kept[position]) && !is_conductivity)
        return eh_format("the steel has changed by %.3g in the mean",
                         change / ferromagnetic_weight);
    return eh_format("the %s has changed by %.3g",
                     is_conductivity ? "conductivity" : "permeability", change);
}

/* As eh_extrapolate_strengths takes it, for the solve last recorded. 0 if they show no trend. */
static double reach_of(const eh_coupling *coupling) {
    if (coupling->solve_count < 3) return 0;

    const eh_solve_record *const next = &coupling->solves[coupling->solve_count - 1];
    if (next[-2].interval != next->interval || next[-2].time == next[-1].time) return 0;
    return eh_max(
        -1, eh_min((next->time - next[-1].time) / (next[-1].time - next[-2].time), longest_reach));
}

/* Solve the field with the sensed properties, and move its Joule heat to the solids. */
static eh_status solve(eh_coupling *coupling, int position, int interval) {
    eh_kept_solution *const kept = make_room(coupling, position, interval);
    if (coupling->varies || coupling->field.solution_count == 0)
        eh_field_set_properties(&coupling->field, kept->properties);

    eh_extrapolate_strengths(&coupling->field, reach_of(coupling));

    const eh_solve_hook hook = coupling->hook;
    if (hook.solve)
        EH_TRY(hook.solve(hook.self, &coupling->field, interval, coupling->solve_count - 1,
                          &kept->solution));
    else
        EH_TRY(eh_field_solve(&coupling->field, interval, NULL, &kept->solution));

    kept->powers =
        eh_solids_take_power(coupling->solids, coupling->field.solver, kept->solution.density);
    coupling->scale = 1;
    return EH_OK;
}

/* The instant is that of the step just taken. New materials hold from the next step on. */
static eh_status update_instant(eh_coupling *coupling, double time, int interval,
                                double threshold) {
    if (coupling->kept_count == 0) {
        EH_PUSH(coupling->solves, coupling->solve_count, (eh_solve_record){time, interval, 0});
        const eh_kept_solution *const first = make_room(coupling, 0, interval);
        eh_field_set_properties(&coupling->field, first->properties);
    }

    eh_kept_solution *const kept = &coupling->kept[0];
    eh_solution_destroy(&kept->solution);
    free(kept->powers);
    kept->powers = NULL;
    kept->number = EH_NONE;
    EH_TRY(eh_transient_snapshot(&coupling->transient, &kept->solution));
    kept->powers =
        eh_solids_take_power(coupling->solids, coupling->field.solver, kept->solution.density);
    coupling->scale = 1;

    const double change = change_since(coupling, kept);
    if (change <= threshold) return EH_OK;

    EH_AUTO char *const reason = explain(coupling, 0, change);
    EH_PUSH(coupling->solves, coupling->solve_count, (eh_solve_record){time, interval, change});
    eh_note("t = %g s: the field takes new materials, because %s", time, reason);
    keep_properties(coupling, kept);
    eh_field_set_properties(&coupling->field, kept->properties);
    return EH_OK;
}

eh_status eh_coupling_update(eh_coupling *coupling, double time, int interval, double threshold) {
    const eh_schedule *const schedule = coupling->field.schedule;
    if (eh_coupling_is_transient(coupling))
        return update_instant(coupling, time, interval, threshold);

    coupling->scale = 0;
    if (eh_schedule_is_off(schedule, interval)) return EH_OK;

    /* Look for a kept solution whose source is a multiple of this interval's. */
    int position = 0;
    while (position < coupling->kept_count &&
           !eh_schedule_is_multiple(schedule, interval, coupling->kept[position].interval,
                                    &coupling->scale))
        position++;

    /* It serves unless the properties have moved too far since. */
    const double change =
        position < coupling->kept_count ? change_since(coupling, &coupling->kept[position]) : 0;
    if (position < coupling->kept_count && change <= threshold) {
        move_to_front(coupling, position);
        return EH_OK;
    }

    EH_AUTO char *const reason = explain(coupling, position, change);
    EH_PUSH(coupling->solves, coupling->solve_count, (eh_solve_record){time, interval, change});
    eh_note("t = %g s: field solve %d, at %g Hz, because %s", time, coupling->solve_count,
            schedule->frequencies[interval], reason);
    return solve(coupling, position, interval);
}

eh_status eh_coupling_solve_ahead(eh_coupling *coupling, double time, int interval) {
    return eh_coupling_update(coupling, time, interval, -1);
}

eh_status eh_coupling_probe(eh_coupling *coupling, double **powers) {
    EH_SCOPED(eh_solution_destroy) eh_solution solution = {0};
    eh_field_set_properties(&coupling->field, coupling->properties);
    EH_TRY(eh_field_solve(&coupling->field, coupling->kept[0].interval, NULL, &solution));
    *powers = eh_solids_take_power(coupling->solids, coupling->field.solver, solution.density);
    return EH_OK;
}

void eh_coupling_restore(eh_coupling *coupling, int number, int interval, double *powers,
                         double *temperatures) {
    if (temperatures) sense_whole(coupling, temperatures);
    eh_kept_solution *const kept = make_room(coupling, coupling->kept_count, interval);
    kept->number = number;
    kept->powers = powers;
}
