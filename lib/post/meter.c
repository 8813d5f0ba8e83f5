#include "post/meter.h"

#include "base/log.h"
#include "base/text.h"
#include "mesh/geometry.h"

#include <stdlib.h>

const struct eh_field_label eh_field_labels[EH_FIELD_COUNT] = {
    {"B", "T"}, {"H", "A/m"}, {"E", "V/m"}, {"J", "A/m²"}, {"q", "W/m³"}, {"T", "K"}};

eh_status eh_choose_field(const eh_arguments *arguments, int *field) {
    const char *const name = eh_option_value(arguments, "field");
    if (!name) return EH_REFUSE_USAGE("say which field, with --field B, H, E, J, q or T");
    for (*field = 0; *field < EH_FIELD_COUNT; ++*field)
        if (eh_text_equal_any_case(name, eh_field_labels[*field].name)) return EH_OK;
    return EH_REFUSE("--field %s: there is no such field; use B, H, E, J, q or T", name);
}

eh_status eh_meter_create(eh_meter *meter, eh_result *result, int field, bool is_raw) {
    *meter = (eh_meter){.result = result, .field = field};
    if (field == EH_TEMPERATURE && result->history.count == 0)
        return EH_REFUSE("%s: this file holds no temperatures; give the output of eh-heat",
                         result->file.path);
    eh_sampler_create(&meter->sampler, field == EH_TEMPERATURE ? &result->solids : &result->mesh,
                      is_raw);
    return EH_OK;
}

void eh_meter_destroy(eh_meter *meter) {
    eh_sampler_destroy(&meter->sampler);
    eh_fields_destroy(&meter->fields);
    free(meter->temperatures);
}

eh_status eh_meter_load(eh_meter *meter, int state) {
    if (meter->field == EH_TEMPERATURE) {
        free(meter->temperatures);
        meter->temperatures = eh_result_temperatures(meter->result, state);
        return meter->result->file.status;
    }
    eh_fields_destroy(&meter->fields);
    EH_TRY(eh_fields_load(&meter->fields, meter->result, state));
    eh_sampler_set_fields(&meter->sampler, &meter->fields);
    return EH_OK;
}

eh_phasor eh_meter_read(const eh_meter *meter, eh_vec3 point) {
    const eh_image image = eh_fold(&meter->result->folding, point);
    if (meter->field == EH_TEMPERATURE)
        return (eh_phasor){
            {{.x = eh_sample_nodal(&meter->sampler.everywhere, meter->temperatures, image.point)}}};
    if (meter->field == EH_JOULE_DENSITY)
        return (eh_phasor){{{.x = eh_sample_density(&meter->sampler, image.point)}}};
    eh_phasor value = eh_sample_phasor(&meter->sampler, (eh_quantity)meter->field, image.point);
    for (int part = 0; part < 2; part++)
        value.part[part] = eh_unfold(&image, value.part[part], meter->field <= EH_H);
    return value;
}

double eh_meter_size(const eh_meter *meter, eh_vec3 point) {
    const eh_phasor value = eh_meter_read(meter, point);
    return hypot(eh_norm(value.part[0]), eh_norm(value.part[1]));
}

eh_status eh_meter_check_reach(const eh_meter *meter, const eh_points *points) {
    const eh_folding *const folding = &meter->result->folding;
    eh_index outside = 0;
    for (eh_index i = 0; i < points->count; i++)
        outside += eh_locate(&meter->sampler.everywhere,
                             eh_fold(folding, points->items[i]).point) == EH_NONE;
    if (outside == 0) return EH_OK;
    const eh_box box = eh_unfold_box(folding, eh_mesh_box(meter->sampler.mesh));
    EH_AUTO char *const text =
        eh_format("%s: %d of %d points lie outside the mesh, which spans (%.4g, %.4g, %.4g) to "
                  "(%.4g, %.4g, %.4g) m",
                  meter->result->file.path, outside, points->count, box.low.x, box.low.y, box.low.z,
                  box.high.x, box.high.y, box.high.z);
    if (outside == points->count)
        return EH_REFUSE("%s; give points in metres, or with their unit", text);
    eh_warn("%s; their values are nan", text);
    return EH_OK;
}
