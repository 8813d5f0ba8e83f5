#include "heat/coupling.h"

#include "base/log.h"
#include "base/text.h"
#include "fem/parallel.h"
#include "field/graphics.h"

#include <stdlib.h>

eh_status eh_coupling_create(eh_coupling *coupling, eh_problem *problem, const eh_solids *solids,
                             double temperature) {
    *coupling = (eh_coupling){.problem = problem, .solids = solids};
    EH_TRY(eh_field_create(&coupling->field, problem));
    coupling->properties =
        eh_field_uniform_properties(&coupling->field, problem->materials.field, temperature);
    for (int region = 0; region < problem->materials.heat_count; region++)
        for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++)
            coupling->varies |= eh_curve_varies(&problem->materials.heat[region].property[i]);
    if (!eh_coupling_is_transient(coupling)) return EH_OK;
    const eh_node *const heat = eh_case_section(&problem->stage.settings, "heat");
    return eh_transient_create(&coupling->transient, &coupling->field, &problem->stage.settings,
                               eh_node_number(heat, "start_time"),
                               eh_node_number(heat, "end_time"));
}

static void destroy_kept(eh_kept_solution *kept) {
    free(kept->properties);
    eh_solution_destroy(&kept->solution);
    free(kept->cell_powers);
    *kept = (eh_kept_solution){0};
}

void eh_coupling_destroy(eh_coupling *coupling) {
    for (int i = 0; i < coupling->kept_count; i++) destroy_kept(&coupling->kept[i]);
    eh_transient_destroy(&coupling->transient);
    eh_field_destroy(&coupling->field);
    free(coupling->properties);
    free(coupling->solves);
}

void eh_coupling_sense(eh_coupling *coupling, const eh_numbering *nodes,
                       const double *temperatures) {
    if (!coupling->varies) return;
    const eh_mesh *const mesh = &coupling->solids->mesh;
    EH_AUTO double *const whole = eh_numbering_replicate(nodes, temperatures);
    EH_AUTO eh_properties *const properties = EH_NEW(eh_properties, mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++) {
        const int count = eh_cell_shape(&mesh->cells[cell])->corner_count;
        double sum = 0;
        for (int i = 0; i < count; i++) sum += whole[mesh->cells[cell].node[i]];
        properties[cell] = eh_properties_at(
            &coupling->problem->materials.heat[mesh->cell_regions[cell]], sum / count);
    }
    eh_solids_give_properties(coupling->solids, &coupling->field.system, properties,
                              coupling->properties);
}

/* Insulators add nothing to either maximum, so for conductivity only the conductors count. */
static double property_change(const eh_coupling *coupling, const eh_kept_solution *kept,
                              eh_property property) {
    double change = 0, largest = 0;
    for (eh_index cell = 0; cell < coupling->field.system.domain.cells.count; cell++) {
        change = eh_max(change, fabs(coupling->properties[cell].of[property] -
                                     kept->properties[cell].of[property]));
        largest = eh_max(largest, coupling->properties[cell].of[property]);
    }
    change = eh_max_of_ranks(change);
    largest = eh_max_of_ranks(largest);
    return change > 0 ? change / (largest > 0 ? largest : change) : 0;
}

static double change_since(const eh_coupling *coupling, const eh_kept_solution *kept) {
    if (!coupling->varies) return 0;
    const double conductivity = property_change(coupling, kept, EH_CONDUCTIVITY);
    return eh_max(conductivity, property_change(coupling, kept, EH_RELATIVE_PERMEABILITY));
}

double eh_coupling_change(const eh_coupling *coupling) {
    return coupling->scale != 0 ? change_since(coupling, &coupling->kept[0]) : 0;
}

static void move_to_front(eh_coupling *coupling, int position) {
    const eh_kept_solution moved = coupling->kept[position];
    for (int i = position; i > 0; i--) coupling->kept[i] = coupling->kept[i - 1];
    coupling->kept[0] = moved;
}

/* A fresh entry at the front, in place of the one at `position` if there is one. */
static eh_kept_solution *make_room(eh_coupling *coupling, int position, int interval) {
    if (position == EH_KEPT_SOLUTIONS) position--;
    if (position == coupling->kept_count) coupling->kept_count++;
    destroy_kept(&coupling->kept[position]);
    move_to_front(coupling, position);
    coupling->kept[0] = (eh_kept_solution){
        interval,
        EH_NONE,
        EH_CLONE(eh_properties, coupling->properties, coupling->field.system.domain.cells.count),
        {0},
        NULL};
    return &coupling->kept[0];
}

static char *explain(const eh_coupling *coupling, int position, double change) {
    if (position == coupling->kept_count)
        return eh_text_copy(coupling->solve_count == 0 ? "it is the first"
                                                       : "the source has changed");
    const bool is_conductivity =
        property_change(coupling, &coupling->kept[position], EH_CONDUCTIVITY) == change;
    return eh_format("the %s has changed by %.3g",
                     is_conductivity ? "conductivity" : "permeability", change);
}

static eh_status solve(eh_coupling *coupling, int position, int interval) {

    eh_kept_solution *const kept = make_room(coupling, position, interval);
    if (coupling->varies || coupling->field.solution_count == 0)
        eh_field_set_properties(&coupling->field, kept->properties);
    EH_TRY(eh_field_solve_and_draw(&coupling->field, interval, &coupling->problem->stage,
                                   coupling->solve_count - 1, &kept->solution));
    kept->cell_powers =
        eh_solids_take_power(coupling->solids, &coupling->field.system, kept->solution.density);
    coupling->scale = 1;
    return EH_OK;
}

/* The instant is that of the step just taken. New materials hold from the next step on. */
static eh_status update_instant(eh_coupling *coupling, double time, int interval,
                                double threshold) {
    if (coupling->kept_count == 0) {
        EH_PUSH(coupling->solves, coupling->solve_count, (eh_solve_record){time, interval, 0});
        eh_field_set_properties(&coupling->field, make_room(coupling, 0, interval)->properties);
    }
    eh_kept_solution *const kept = &coupling->kept[0];
    eh_solution_destroy(&kept->solution);
    free(kept->cell_powers);
    kept->cell_powers = NULL;
    kept->number = EH_NONE;
    EH_TRY(eh_transient_snapshot(&coupling->transient, &kept->solution));
    kept->cell_powers =
        eh_solids_take_power(coupling->solids, &coupling->field.system, kept->solution.density);
    coupling->scale = 1;
    const double change = change_since(coupling, kept);
    if (change <= threshold) return EH_OK;
    EH_AUTO char *const reason = explain(coupling, 0, change);
    EH_PUSH(coupling->solves, coupling->solve_count, (eh_solve_record){time, interval, change});
    eh_note("t = %g s: the field takes new materials, because %s", time, reason);
    for (eh_index cell = 0; cell < coupling->field.system.domain.cells.count; cell++)
        kept->properties[cell] = coupling->properties[cell];
    eh_field_set_properties(&coupling->field, kept->properties);
    return EH_OK;
}

eh_status eh_coupling_update(eh_coupling *coupling, double time, int interval, double threshold) {
    const eh_schedule *const schedule = &coupling->problem->source.schedule;
    if (eh_coupling_is_transient(coupling))
        return update_instant(coupling, time, interval, threshold);
    coupling->scale = 0;
    if (eh_schedule_is_off(schedule, interval)) return EH_OK;
    int position = 0;
    while (position < coupling->kept_count &&
           !eh_schedule_is_multiple(schedule, interval, coupling->kept[position].interval,
                                    &coupling->scale))
        position++;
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

eh_status eh_coupling_restore(eh_coupling *coupling, eh_hdf *file, int number, int interval,
                              double time) {
    const eh_subdomain *const domain = &coupling->field.system.domain;
    EH_SCOPED(eh_stored_solution_destroy) eh_stored_solution stored = {0};
    EH_TRY(eh_stored_solution_read(&stored, file, &coupling->problem->mesh, number, 1));
    eh_kept_solution *const kept = make_room(coupling, coupling->kept_count, interval);
    kept->number = number;
    for (eh_index cell = 0; cell < domain->cells.count; cell++) {
        kept->properties[cell].of[EH_CONDUCTIVITY] =
            stored.conductivity[domain->cells.global[cell]];
        kept->properties[cell].of[EH_RELATIVE_PERMEABILITY] =
            stored.permeability[domain->cells.global[cell]] /
            coupling->field.controls.vacuum_permeability;
    }
    EH_AUTO double *const density = EH_NEW(double, domain->cells.count);
    eh_numbering_localize(&domain->cells, stored.solution.density, density);
    kept->cell_powers = eh_solids_take_power(coupling->solids, &coupling->field.system, density);
    if (!eh_coupling_is_transient(coupling)) return EH_OK;
    eh_field_set_properties(&coupling->field, kept->properties);
    eh_transient_restore(&coupling->transient, time, &stored.solution);
    return EH_OK;
}
