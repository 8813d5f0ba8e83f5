#include "meshgen/sizing_inputs.h"

#include "base/vector.h"
#include "mesh/read/import.h"
#include "mesh/region_materials.h"
#include "mesh/selection.h"
#include "source/coil/windings.h"
#include "source/waveform.h"

#include <float.h>
#include <stdlib.h>

/* How fast the source changes, in radians a second. */
static double fastest_rate(const eh_settings *settings, const eh_schedule *schedule) {
    const eh_source_settings *const source = &settings->source;
    const bool oscillates =
        eh_method_is_periodic(settings->solver.method) || source->waveform.kind == EH_SINE_WAVEFORM;
    const double rate =
        oscillates ? 2 * M_PI * eh_vector_peak(source->frequency.count, source->frequency.items)
                   : 0;
    if (!source->is_given || settings->solver.method != EH_TRANSIENT) return rate;

    const eh_waveforms waveforms = {source, schedule};
    return eh_max(rate, eh_waveforms_fastest_rate(&waveforms, settings->solver.time_step));
}

static eh_material material_of(const eh_region_list *entries, const eh_group *region) {
    for (int i = entries->count - 1; i >= 0; i--)
        if (eh_group_goes_by(region, entries->items[i].name.text))
            return entries->items[i].material;
    return eh_vacuum();
}

/* Its edges stand for where it is, but not for its current. */
static eh_status add_meshed_coil(eh_sizing_inputs *inputs, const eh_coil_settings *coil,
                                 double current) {
    EH_SCOPED(eh_conductor_destroy) eh_conductor conductor = {0};
    EH_TRY(eh_conductor_import(&conductor, inputs->settings, coil));

    eh_box box = eh_box_empty();
    for (const eh_cell *cell = conductor.cells; cell < conductor.cells + conductor.cell_count;
         cell++) {
        box = eh_box_with(box, conductor.nodes[cell->node[0]]);
        for (int i = 1; i < 3; i++)
            eh_segments_add(&inputs->wires,
                            (eh_segment){conductor.nodes[cell->node[0]],
                                         conductor.nodes[cell->node[i]], DBL_MIN, 0});
    }

    inputs->strength += current / eh_box_diagonal(box);
    return EH_OK;
}

static eh_status add_coil(eh_sizing_inputs *inputs, const eh_coil_settings *coil, double current) {
    if (eh_coil_has_mesh_file(coil))
        return add_meshed_coil(inputs, coil, coil->has_voltage ? 0 : current);
    inputs->is_field_uniform |= coil->shape == EH_MESHED_COIL;

    EH_SCOPED(eh_source_term_destroy) eh_source_term term = {0};
    EH_TRY(eh_wind_coil(&term, coil, false));
    eh_source_term_trace(&term, current, &inputs->wires);
    return EH_OK;
}

eh_status eh_sizing_inputs_create(eh_sizing_inputs *inputs, const eh_settings *settings) {
    const eh_source_settings *const source = &settings->source;
    EH_SCOPED(eh_schedule_destroy) eh_schedule schedule = {0};
    eh_schedule_create(&schedule, source);
    *inputs = (eh_sizing_inputs){.settings = settings,
                                 .rate = fastest_rate(settings, &schedule),
                                 .strength = eh_schedule_peak(&schedule, 0),
                                 .is_field_uniform = eh_schedule_uses(&schedule, 0)};

    for (int i = 0; i < source->coil_count; i++)
        EH_TRY(add_coil(inputs, &source->coils[i], eh_schedule_peak(&schedule, i + 1)));
    return EH_OK;
}

void eh_sizing_inputs_add_regions(eh_sizing_inputs *inputs, const eh_groups *regions) {
    inputs->region_count = regions->count;
    inputs->materials = EH_NEW(eh_material, regions->count);
    for (int i = 0; i < regions->count; i++)
        inputs->materials[i] = material_of(&inputs->settings->regions, &regions->items[i]);
}

bool eh_is_coil_region(const eh_sizing_inputs *inputs, const eh_group *region) {
    const eh_source_settings *const source = &inputs->settings->source;
    for (int i = 0; i < source->coil_count; i++) {
        const eh_names names = source->coils[i].meshed.regions;
        for (int k = 0; k < names.count && !eh_coil_has_mesh_file(&source->coils[i]); k++)
            if (eh_group_goes_by(region, names.items[k].text)) return true;
    }
    return false;
}

void eh_sizing_inputs_suit_section(const eh_sizing_inputs *inputs, const eh_groups *regions) {
    eh_resolve_skins(inputs->materials, regions->count);
    for (int i = 0; i < regions->count; i++)
        if (eh_is_coil_region(inputs, &regions->items[i])) inputs->materials[i] = eh_vacuum();
}

void eh_sizing_inputs_destroy(eh_sizing_inputs *inputs) {
    free(inputs->materials);
    eh_segments_destroy(&inputs->wires);
    *inputs = (eh_sizing_inputs){0};
}

bool eh_wires_run_along_axis(const eh_sizing_inputs *inputs, int axis) {
    double round = 0, whole = 0;
    for (eh_index i = 0; i < inputs->wires.count; i++) {
        const eh_segment wire = inputs->wires.items[i];
        const eh_vec3 current = eh_scale(wire.current, eh_sub(wire.to, wire.from));
        const eh_vec3 way = eh_cross(eh_axis(axis), eh_between(wire.from, wire.to, 0.5));
        if (eh_norm(way) > 0) round += fabs(eh_dot(current, eh_unit(way)));
        whole += eh_norm(current);
    }
    return !inputs->is_field_uniform && round < whole / 4;
}
