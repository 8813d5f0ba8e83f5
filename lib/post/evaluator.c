#include "post/evaluator.h"

#include "base/log.h"
#include "base/text.h"
#include "mesh/curved.h"
#include "mesh/geometry.h"

#include <stdlib.h>

const struct eh_field_label eh_field_labels[EH_FIELD_COUNT] = {
    {"B", "T", "Flux density"},     {"H", "A/m", "Magnetic field"},
    {"E", "V/m", "Electric field"}, {"J", "A/m²", "Current density"},
    {"q", "W/m³", "Joule heat"},    {"T", "K", "Temperature"}};

/* Up to this many points, starting threads costs more than it saves. */
enum { MOST_SERIAL_POINTS = 1000 };

eh_status eh_choose_field(const eh_arguments *arguments, int *field) {
    const char *const name = eh_option_value(arguments, "field");
    if (!name) return EH_REFUSE_USAGE("say which field, with --field B, H, E, J, q or T");

    for (*field = 0; *field < EH_FIELD_COUNT; ++*field)
        if (eh_text_equal_any_case(name, eh_field_labels[*field].name)) return EH_OK;
    return EH_REFUSE("--field %s: there is no such field; use B, H, E, J, q or T", name);
}

eh_status eh_evaluator_create(eh_evaluator *evaluator, eh_result *result, int field, bool is_raw) {
    *evaluator = (eh_evaluator){.result = result, .field = field};
    if (field == EH_TEMPERATURE && result->history.count == 0)
        return EH_REFUSE("%s: this file holds no temperatures; give the output of eh-heat",
                         result->file.path);
    if (field != EH_TEMPERATURE) EH_TRY(eh_result_check_fields(result, 0));

    const eh_sector *const sector = &result->folding.sector;
    eh_sampler_create(&evaluator->sampler,
                      field == EH_TEMPERATURE ? &result->solids : &result->mesh,
                      sector->is_axisymmetric ? sector->axis : EH_NONE, is_raw);
    return EH_OK;
}

void eh_evaluator_destroy(eh_evaluator *evaluator) {
    eh_sampler_destroy(&evaluator->sampler);
    eh_fields_destroy(&evaluator->fields);
    free(evaluator->temperatures);
}

static eh_status select_temperatures(eh_evaluator *evaluator, int state) {
    eh_result *const result = evaluator->result;
    free(evaluator->temperatures);
    evaluator->temperatures = eh_temperatures_read(&result->file, &result->solids, state);
    EH_TRY(result->file.status);

    evaluator->range = eh_span_empty();
    for (eh_index i = 0; i < eh_point_count(&result->solids); i++)
        evaluator->range = eh_span_with(evaluator->range, evaluator->temperatures[i]);
    return EH_OK;
}

eh_status eh_evaluator_select(eh_evaluator *evaluator, int state) {
    if (evaluator->field == EH_TEMPERATURE) return select_temperatures(evaluator, state);

    eh_fields_destroy(&evaluator->fields);
    EH_TRY(eh_fields_read(&evaluator->fields, evaluator->result, state));
    eh_sampler_set_fields(&evaluator->sampler, &evaluator->fields);
    return EH_OK;
}

/* Quadratic interpolation overshoots at a steep front, so it is clamped to the nodes' range. */
static double temperature_at(const eh_evaluator *evaluator, eh_vec3 point) {
    const double value =
        eh_sample_nodal(&evaluator->sampler.everywhere, evaluator->temperatures, point);
    if (isnan(value)) return value;
    return eh_max(evaluator->range.low, eh_min(value, evaluator->range.high));
}

/* Without the source's own field in the air, of which the value lacks `*source_factor` times. */
static eh_phasor evaluate_at(const eh_evaluator *evaluator, eh_memo *memos, eh_vec3 point,
                             double *source_factor) {
    const eh_image image = eh_fold(&evaluator->result->folding, point);
    if (evaluator->field == EH_TEMPERATURE)
        return (eh_phasor){{{.x = temperature_at(evaluator, image.point)}}};
    if (evaluator->field == EH_JOULE_DENSITY)
        return (eh_phasor){{{.x = eh_sample_density(&evaluator->sampler, memos, image.point)}}};

    eh_phasor value = eh_sample_phasor(&evaluator->sampler, memos, (eh_quantity)evaluator->field,
                                       image.point, source_factor);
    for (int component = 0; component < 2; component++)
        value.component[component] =
            eh_unfold(&image, value.component[component], evaluator->field <= EH_H);
    return value;
}

/* Add the source's B at the points in the air. It is far cheaper at many points at once. */
static void add_source(const eh_evaluator *evaluator, const eh_points *points,
                       const double *factors, eh_phasor *values) {
    EH_SCOPED(eh_points_destroy) eh_points in_air = {0};
    for (eh_index i = 0; i < points->count; i++)
        if (factors[i] != 0) EH_PUSH(in_air.items, in_air.count, points->items[i]);

    for (int component = 0; in_air.count > 0 && component < evaluator->fields.component_count;
         component++) {
        EH_AUTO eh_vec3 *const fields =
            eh_air_source_at(evaluator->fields.air[component], in_air.items, in_air.count);
        eh_index next = 0;
        for (eh_index i = 0; i < points->count; i++) {
            if (factors[i] == 0) continue;
            eh_vec3 *const value = &values[i].component[component];
            *value = eh_axpy(*value, factors[i], fields[next]);
            next++;
        }
    }
}

eh_phasor *eh_evaluate(const eh_evaluator *evaluator, const eh_points *points) {
    eh_phasor *const values = EH_NEW(eh_phasor, points->count);
    EH_AUTO double *const factors = EH_NEW(double, points->count);

#pragma omp parallel if (points->count > MOST_SERIAL_POINTS)
    {
        EH_AUTO eh_memo *const memos = EH_NEW(eh_memo, EH_MEMO_SIZE);
#pragma omp for schedule(dynamic, 4096)
        for (eh_index i = 0; i < points->count; i++)
            values[i] = evaluate_at(evaluator, memos, points->items[i], &factors[i]);
    }

    add_source(evaluator, points, factors, values);
    return values;
}

double *eh_evaluator_sizes(const eh_evaluator *evaluator, const eh_points *points) {
    EH_AUTO eh_phasor *const values = eh_evaluate(evaluator, points);
    double *const sizes = EH_NEW(double, points->count);
    for (eh_index i = 0; i < points->count; i++)
        sizes[i] = hypot(eh_norm(values[i].component[0]), eh_norm(values[i].component[1]));
    return sizes;
}

eh_status eh_evaluator_check_reach(const eh_evaluator *evaluator, const eh_points *points) {
    const eh_folding *const folding = &evaluator->result->folding;
    eh_index outside = 0;
    for (eh_index i = 0; i < points->count; i++)
        outside += eh_locate(&evaluator->sampler.everywhere,
                             eh_fold(folding, points->items[i]).point) == EH_NONE;
    if (outside == 0) return EH_OK;

    const eh_box box = eh_unfold_box(folding, eh_mesh_box(evaluator->sampler.mesh));
    EH_AUTO char *const text =
        eh_format("%s: %d of %d points lie outside the mesh, which spans (%.4g, %.4g, %.4g) to "
                  "(%.4g, %.4g, %.4g) m",
                  evaluator->result->file.path, outside, points->count, box.low.x, box.low.y,
                  box.low.z, box.high.x, box.high.y, box.high.z);
    if (outside == points->count)
        return EH_REFUSE("%s; give points in metres, or with their unit", text);
    eh_warn("%s; their values are nan", text);
    return EH_OK;
}
