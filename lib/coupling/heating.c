#include "coupling/heating.h"

#include "base/log.h"
#include "base/vector.h"
#include "parallel/parallel.h"
#include "thermal/layer.h"
#include "thermal/start.h"
#include "thermal/surface.h"

static const double first_guess_of_steady_state = 300; /* K */

static eh_status check_materials(const eh_heating *heating) {
    const eh_materials *const materials = heating->problem.materials;

    for (int region = 0; region < materials->field_count; region++)
        for (int i = 0; i < EH_FIELD_PROPERTY_COUNT; i++)
            EH_TRY(eh_curve_check(&materials->field[region].property[i],
                                  heating->initial_temperature, heating->initial_temperature));
    return EH_OK;
}

static void warn_of_skin_layers(const eh_heating *heating, const bool *is_exposed) {
    const eh_mesh *const mesh = &heating->solids.mesh;
    EH_AUTO bool *const takes_heat = EH_NEW(bool, mesh->face_count);
    for (eh_index face = 0; face < mesh->face_count; face++)
        takes_heat[face] =
            heating->solids.face_cells[face] == mesh->face_cells[face].inner && is_exposed[face];
    eh_warn_of_heat_layer(heating->problem.settings, NULL, mesh, heating->problem.materials->heat,
                          takes_heat);
}

static eh_status check_over_time(const eh_heat_settings *settings, const eh_curve *curve) {
    if (settings->is_steady && eh_curve_varies(curve))
        return EH_REFUSE_AT(curve->place, "a steady run has no time; give one value");
    const double end = settings->is_steady ? settings->start_time : settings->end_time.value;
    return eh_curve_check(curve, settings->start_time, end);
}

static eh_status create_conditions(eh_heating *heating, const eh_mesh *field) {
    const eh_coupled_problem *const problem = &heating->problem;
    const eh_mesh *const mesh = &heating->solids.mesh;
    EH_AUTO bool *const is_exposed = eh_find_exposed_faces(mesh, field, problem->source);
    warn_of_skin_layers(heating, is_exposed);
    EH_TRY(eh_conditions_create(&heating->conditions, problem->settings, &heating->space,
                                problem->materials->heat, is_exposed));

    for (int i = 0; i < heating->conditions.count; i++) {
        const eh_condition *const condition = &heating->conditions.items[i];
        EH_TRY(check_over_time(heating->settings, eh_condition_over_time(condition)));
        EH_TRY(check_over_time(heating->settings, &condition->factor));
    }
    if (!heating->settings->is_steady) return EH_OK;

    const eh_index uncooled = eh_find_uncooled_cell(&heating->conditions, &heating->space);
    if (uncooled == EH_NONE) return EH_OK;
    EH_AUTO char *const label = eh_cell_label(mesh, uncooled);
    return EH_REFUSE_AT(heating->settings->place,
                        "there is no steady state, as the solid that holds %s cannot lose heat; "
                        "give it a boundary of type temperature, convection or radiation",
                        label);
}

static eh_status create_solids(eh_heating *heating, const eh_mesh *field, const eh_mesh *heat) {
    EH_TRY(eh_solids_create(&heating->solids, &heating->problem, field, heat));
    EH_TRY(eh_h1_space_create(&heating->space, &heating->solids.mesh));
    return create_conditions(heating, field);
}

eh_status eh_heating_create(eh_heating *heating, eh_coupled_problem problem, const eh_mesh *field,
                            const eh_mesh *heat) {
    const eh_heat_settings *const settings = &problem.settings->heat;
    const double time = settings->start_time;
    const double temperature = settings->initial_temperature > 0 ? settings->initial_temperature
                                                                 : first_guess_of_steady_state;
    *heating = (eh_heating){.problem = problem,
                            .settings = settings,
                            .initial_temperature = temperature,
                            .marks = {.time = time, .coldest = temperature, .hottest = temperature},
                            .history = {.region_count = problem.materials->heat_count}};

    EH_TRY(check_materials(heating));
    EH_TRY(create_solids(heating, field, heat));

    EH_TRY(eh_thermal_operator_create(&heating->thermal, &heating->space, problem.materials->heat,
                                      &heating->conditions, temperature));
    heating->powers = EH_NEW(double, heating->solids.qpoint_total);
    eh_extremes_create(&heating->extremes, &heating->thermal);
    heating->source_ranges = EH_NEW(eh_span, eh_source_range_count(heating));
    eh_integrator_create(&heating->integrator, &heating->thermal, time, temperature);
    EH_TRY(eh_start_regions(&heating->integrator, settings, &heating->solids.mesh.regions));
    heating->initial_enthalpy = eh_heating_enthalpy(heating);
    return eh_heating_check_properties(heating, &heating->integrator.now, 0);
}

eh_status eh_heating_couple(eh_heating *heating, eh_em_solver *solver) {
    return eh_coupling_create(&heating->coupling, &heating->problem, solver, &heating->solids,
                              &heating->space, heating->initial_temperature);
}

void eh_heating_destroy(eh_heating *heating) {
    free(heating->powers);
    free(heating->source_ranges);
    eh_forecast_destroy(&heating->forecast);
    eh_extremes_destroy(&heating->extremes);
    eh_history_destroy(&heating->history);
    eh_coupling_destroy(&heating->coupling);
    eh_integrator_destroy(&heating->integrator);
    eh_thermal_operator_destroy(&heating->thermal);
    eh_conditions_destroy(&heating->conditions);
    eh_h1_space_destroy(&heating->space);
    eh_solids_destroy(&heating->solids);
}

double eh_heating_enthalpy(const eh_heating *heating) {
    const eh_index_map *const nodes = &heating->thermal.points;
    double sum = 0;
    for (eh_index node = nodes->first_owned; node < eh_owned_end(nodes); node++)
        sum += heating->integrator.now.enthalpy[node];
    return eh_sum_of_ranks(sum);
}

void eh_heating_sense(eh_heating *heating) {
    eh_coupling_sense(&heating->coupling, &heating->thermal.points,
                      heating->integrator.now.temperature);
}

void eh_heating_note_extremes(eh_heating *heating) {
    eh_extremes_note(&heating->extremes, &heating->thermal, &heating->integrator.now);
    const eh_span span = eh_extremes_span(&heating->extremes);
    heating->marks.coldest = eh_min(heating->marks.coldest, span.low);
    heating->marks.hottest = heating->extremes.peak;
}

/* The heat goes with the square of the fields. */
double *eh_heating_solved_powers(const eh_heating *heating) {
    const eh_coupling *const coupling = &heating->coupling;
    double *const powers = EH_NEW(double, heating->solids.qpoint_total);
    if (coupling->scale != 0)
        eh_vector_axpy(heating->solids.qpoint_total, powers, eh_square(coupling->scale),
                       coupling->kept[0].powers);
    return powers;
}

static double total_of(const eh_heating *heating, const double *powers) {
    double total = 0;
    for (eh_index i = 0; i < heating->solids.qpoint_total; i++) total += powers[i];
    return total;
}

static void widen(eh_span *range, double value) {
    if (value > 0) *range = range->high > 0 ? eh_span_with(*range, value) : (eh_span){value, value};
}

void eh_heating_note_source(const eh_heating *heating) {
    const eh_coupling *const coupling = &heating->coupling;
    const eh_kept_solution *const kept = &coupling->kept[0];
    if (coupling->scale == 0 || !kept->solution.is_periodic) return;

    widen(&heating->source_ranges[0], eh_square(coupling->scale) * total_of(heating, kept->powers));
    const double *const amplitudes = kept->solution.amplitudes;
    for (int i = 0, count = kept->solution.term_count; i < count; i++)
        widen(&heating->source_ranges[1 + i],
              fabs(coupling->scale) * hypot(amplitudes[i], amplitudes[count + i]));
}

void eh_heating_set_power(eh_heating *heating, const double *powers) {
    eh_thermal_operator *const thermal = &heating->thermal;
    eh_vector_copy(heating->solids.qpoint_total, heating->powers, powers);
    heating->power = total_of(heating, powers);
    heating->power_slope = 0;

    eh_thermal_operator_spread(thermal, powers, thermal->power);
    eh_vector_zero(thermal->points.count, thermal->power_slope);
    thermal->power_time = heating->integrator.time;
}

void eh_heating_ramp_power(eh_heating *heating, double time, const double *powers) {
    eh_thermal_operator *const thermal = &heating->thermal;
    const double duration = time - thermal->power_time;
    heating->power_slope = (total_of(heating, powers) - heating->power) / duration;

    eh_thermal_operator_spread(thermal, powers, thermal->power_slope);
    eh_vector_axpy(thermal->points.count, thermal->power_slope, -1, thermal->power);
    eh_vector_scale(thermal->points.count, thermal->power_slope, 1 / duration);
}

eh_status eh_heating_update_power(eh_heating *heating, int interval, double threshold) {
    EH_TRY(eh_coupling_update(&heating->coupling, heating->integrator.time, interval, threshold));
    if (!heating->settings->is_steady) eh_heating_note_source(heating);
    EH_AUTO double *const powers = eh_heating_solved_powers(heating);
    eh_heating_set_power(heating, powers);
    return EH_OK;
}

eh_status eh_heating_step_field(eh_heating *heating, double end) {
    eh_coupling *const coupling = &heating->coupling;
    EH_AUTO double *const density = EH_NEW(double, eh_em_qpoint_count(coupling->field.solver));
    EH_TRY(eh_transient_step(&coupling->transient, end, density));
    EH_AUTO double *const powers =
        eh_solids_take_power(&heating->solids, coupling->field.solver, density);
    eh_heating_set_power(heating, powers);
    return EH_OK;
}

/* Sums over the ranks. The means are still times the volumes, which are returned. */
static double *sum_regions(const eh_thermal_operator *thermal, const eh_thermal_state *state,
                           eh_heat_figures *regions) {
    double *const volumes = EH_NEW(double, thermal->region_count);
    for (int i = 0; i < thermal->region_count; i++)
        regions[i] = (eh_heat_figures){.min_temperature = HUGE_VAL};

    for (eh_index i = thermal->site_map.first_owned; i < eh_owned_end(&thermal->site_map); i++) {
        const eh_site site = thermal->sites[i];
        const double temperature = state->temperature[site.node];
        regions[site.region].min_temperature =
            eh_min(regions[site.region].min_temperature, temperature);
        regions[site.region].max_temperature =
            eh_max(regions[site.region].max_temperature, temperature);
        regions[site.region].mean_temperature += site.volume * temperature;
        volumes[site.region] += site.volume;
    }

    eh_sum_over_ranks(volumes, thermal->region_count);
    for (int i = 0; i < thermal->region_count; i++)
        regions[i] = (eh_heat_figures){0, -eh_max_of_ranks(-regions[i].min_temperature),
                                       eh_sum_of_ranks(regions[i].mean_temperature),
                                       eh_max_of_ranks(regions[i].max_temperature)};
    return volumes;
}

void eh_heating_figures(const eh_heating *heating, const eh_thermal_state *state,
                        eh_heat_figures *whole, eh_heat_figures *regions) {
    EH_AUTO double *const volumes = sum_regions(&heating->thermal, state, regions);

    *whole = (eh_heat_figures){.power = heating->power, .min_temperature = HUGE_VAL};
    double volume = 0;
    for (int i = 0; i < heating->thermal.region_count; i++) {
        whole->min_temperature = eh_min(whole->min_temperature, regions[i].min_temperature);
        whole->max_temperature = eh_max(whole->max_temperature, regions[i].max_temperature);
        whole->mean_temperature += regions[i].mean_temperature;
        volume += volumes[i];
        if (volumes[i] > 0)
            regions[i].mean_temperature /= volumes[i];
        else
            regions[i] = (eh_heat_figures){0};
    }
    whole->mean_temperature /= volume;
}

eh_status eh_heating_check_properties(const eh_heating *heating, const eh_thermal_state *state,
                                      double margin) {
    EH_AUTO eh_heat_figures *const regions = EH_NEW(eh_heat_figures, heating->thermal.region_count);
    eh_heat_figures whole;
    eh_heating_figures(heating, state, &whole, regions);

    for (int region = 0; region < heating->thermal.region_count; region++) {
        const eh_heat_figures figures = regions[region];
        if (!(figures.max_temperature > 0)) continue;
        for (int i = 0; i < EH_PROPERTY_COUNT; i++)
            EH_TRY(eh_curve_check(&heating->problem.materials->heat[region].property[i],
                                  (1 - margin) * figures.min_temperature,
                                  (1 + margin) * figures.max_temperature));
    }

    for (int i = 0; i < heating->conditions.count; i++)
        if (heating->conditions.items[i].type >= EH_CONVECTION)
            EH_TRY(eh_curve_check(&heating->conditions.items[i].value, whole.min_temperature,
                                  whole.max_temperature));
    return EH_OK;
}
