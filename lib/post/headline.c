#include "post/headline.h"

#include "base/text.h"
#include "post/file_summary.h"
#include "stage/provenance.h"
#include "thermal/span.h"

#include <stdlib.h>

/* Further coils are left to the tables. */
enum { MOST_COILS = 4 };

typedef struct {
    json_t *lines;
    const json_t *summary;
    json_t *states;
    const eh_case *case_file;
    eh_headline_style style;
} headline;

eh_status eh_choose_celsius(const eh_arguments *arguments, const eh_hdf *file, bool *is_celsius) {
    const bool asks_celsius = eh_option_value(arguments, "celsius") != NULL;
    const bool asks_kelvin = eh_option_value(arguments, "kelvin") != NULL;
    if (asks_celsius && asks_kelvin) return EH_REFUSE_USAGE("give either --celsius or --kelvin");

    *is_celsius = asks_celsius || (!asks_kelvin && eh_provenance_is_in_celsius(file));
    return EH_OK;
}

/* It takes over the value and the detail, which may be NULL. */
static void add_line(const headline *job, const char *name, char *value, char *detail) {
    json_array_append_new(job->lines,
                          json_pack("{ss so so}", "name", name, "value", eh_json_text(value),
                                    "detail", eh_json_text(detail ? detail : "")));
    free(value);
    free(detail);
}

/* A large number keeps its units digit, so that it needs no exponent. */
static char *number_text(const headline *job, double value) {
    const bool is_large = fabs(value) >= pow(10, job->style.digits - 1) && fabs(value) < 1e9;
    return is_large ? eh_format("%.0f", value) : eh_format("%.*g", job->style.digits, value);
}

/* Like "20 W", or "20 to 35 W". */
static char *span_text(const headline *job, eh_span span, const char *unit) {
    static const char *const prefixes[] = {"µ", "m", "", "k", "M", "G"};
    const double size = eh_max(fabs(span.low), fabs(span.high));
    const bool takes_prefix = job->style.has_prefixes && size > 0 && !eh_text_equal(unit, "A");
    const int step = takes_prefix ? (int)eh_max(-2, eh_min(floor(log10(size) / 3 + 1e-9), 3)) : 0;

    EH_AUTO char *const low = number_text(job, span.low / pow(1000, step));
    EH_AUTO char *const high = number_text(job, span.high / pow(1000, step));
    if (span.high - span.low <= pow(10, 1 - job->style.digits) * size)
        return eh_format("%s %s%s", high, prefixes[2 + step], unit);
    return eh_format("%s to %s %s%s", low, high, prefixes[2 + step], unit);
}

static char *amount_text(const headline *job, double value, const char *unit) {
    return span_text(job, (eh_span){value, value}, unit);
}

static char *temperature_text(const headline *job, const json_t *owner, const char *key) {
    return eh_format("%.1f %s",
                     eh_shown_temperature(eh_json_number_at(owner, key), job->style.is_celsius),
                     eh_temperature_unit(job->style.is_celsius));
}

/* Of a figure over the states in which it is not 0: their own, or else that of one coil. */
static eh_span span_while_on(const headline *job, int coil, const char *key) {
    eh_span span = eh_span_empty();
    EH_AUTO_JSON json_t *const states = json_array();
    json_array_extend(states, job->states);
    json_array_extend(states, json_object_get(job->summary, "source_range"));
    for (size_t i = 0; i < json_array_size(states); i++) {
        const json_t *owner = json_array_get(states, i);
        if (coil != EH_NONE) owner = json_array_get(json_object_get(owner, "coils"), (size_t)coil);
        const double value = eh_whole_number(owner, key);
        if (value != 0) span = eh_span_with(span, value);
    }
    return span;
}

/* To the micrometre, which hides rounding error. */
static double in_millimetres(double metres) {
    return round(1e6 * metres) / 1000 + 0.0;
}

static char *place_text(const eh_sector *sector, eh_vec3 point) {
    if (!sector->is_axisymmetric)
        return eh_format("(%.4g, %.4g, %.4g) mm", in_millimetres(point.x), in_millimetres(point.y),
                         in_millimetres(point.z));

    const double radius = eh_norm(eh_cross(eh_axis(sector->axis), point));
    return eh_format("r = %.4g mm, %c = %.4g mm", in_millimetres(radius), 'x' + sector->axis,
                     in_millimetres(eh_component(point, sector->axis)));
}

/* At the start a region is evenly hot, so that peak has no place. */
static char *describe_peak(const headline *job) {
    const json_t *const position = json_object_get(job->summary, "peak_position");
    const json_t *const time = json_object_get(job->summary, "peak_time");
    if (!position) return eh_text_copy("between the stored times");
    if (time && json_number_value(time) == job->case_file->settings.heat.start_time)
        return eh_text_copy("at the start");

    char *text = time ? eh_format("at %.*g s", job->style.digits, json_number_value(time)) : NULL;
    if (json_is_false(json_object_get(job->summary, "peak_is_stored")))
        eh_text_join(&text, " ", "(between the stored times)");
    EH_AUTO char *const place =
        place_text(&job->case_file->settings.mesh.sector, eh_vec3_of_json(position));
    eh_text_join(&text, ", ", "in %s at %s", eh_json_text_at(job->summary, "peak_region"), place);
    return text;
}

static void add_temperatures(const headline *job) {
    add_line(job, "peak temperature", temperature_text(job, job->summary, "peak_temperature"),
             describe_peak(job));

    const json_t *const last = json_array_get(job->states, json_array_size(job->states) - 1);
    EH_AUTO char *const low = temperature_text(job, last, "min_temperature");
    EH_AUTO char *const high = temperature_text(job, last, "max_temperature");
    char *detail = job->case_file->settings.heat.is_steady
                       ? NULL
                       : eh_format("at the end (%g s)", eh_json_number_at(last, "time"));
    eh_text_join(&detail, ", ", "between %s and %s", low, high);
    add_line(job, "mean temperature", temperature_text(job, last, "mean_temperature"), detail);
}

static void add_power(const headline *job) {
    const eh_span span = span_while_on(job, EH_NONE, "power");
    bool has_pause = false;
    for (size_t i = 0; i < json_array_size(job->states); i++)
        has_pause |= eh_whole_number(json_array_get(job->states, i), "power") == 0;

    /* A transient field's power is known only at the stored times, which a pulse may fall between.
     */
    const bool is_off = span.low > span.high;
    const char *detail = has_pause && !is_off ? "while the source is on" : "";
    if (is_off && json_object_get(job->summary, "steps")) detail = "at the stored times";
    add_line(job, "power", span_text(job, is_off ? (eh_span){0, 0} : span, "W"),
             eh_text_copy(detail));
}

/* The summary has peak values. One that the case gives as rms is shown as that too. */
static void add_amplitude(const headline *job, const char *name, eh_span span, const char *unit) {
    if (span.low > span.high) return;
    if (!eh_method_is_periodic(job->case_file->settings.solver.method)) {
        add_line(job, name, span_text(job, span, unit), NULL);
        return;
    }

    EH_AUTO char *const peak = span_text(job, span, unit);
    EH_AUTO char *const rms =
        span_text(job, (eh_span){span.low / M_SQRT2, span.high / M_SQRT2}, unit);
    if (eh_node_is(eh_case_section(job->case_file, "source"), "amplitude", "rms"))
        add_line(job, name, eh_format("%s rms", rms), eh_format("(%s peak)", peak));
    else
        add_line(job, name, eh_format("%s peak", peak), NULL);
}

static void add_drive(const headline *job) {
    const eh_node *const source = eh_case_section(job->case_file, "source");
    const int count = eh_node_length(eh_node_get(source, "coils"));
    for (int i = 0; i < count && i < MOST_COILS; i++) {
        EH_AUTO char *const name =
            count == 1 ? eh_text_copy("current") : eh_format("current of coil %d", i);
        add_amplitude(job, name, span_while_on(job, i, "current"), "A");
    }
    add_amplitude(job, "uniform field", span_while_on(job, EH_NONE, "uniform_strength"), "A/m");

    const eh_node *const frequencies = eh_node_get(source, "frequency");
    eh_span span = eh_span_empty();
    for (int i = 0; i < eh_node_length(frequencies); i++)
        span = eh_span_with(span, eh_node_item(frequencies, i)->number);
    if (span.high > 0 && eh_method_is_periodic(job->case_file->settings.solver.method))
        add_line(job, "frequency", span_text(job, span, "Hz"), NULL);
}

static void add_energy(const headline *job) {
    const json_t *const energy = json_object_get(job->summary, "energy");
    const eh_settings *const settings = &job->case_file->settings;
    if (!energy || (settings->heat.is_steady && json_object_get(energy, "lost"))) return;
    if (eh_is_heat_only(settings)) {
        const double lost = eh_whole_number(energy, "lost");
        add_line(job, lost < 0 ? "heat gained" : "heat lost", amount_text(job, fabs(lost), "J"),
                 NULL);
        return;
    }

    EH_AUTO char *const stored = amount_text(job, eh_whole_number(energy, "stored"), "J");
    EH_AUTO char *const lost = amount_text(job, eh_whole_number(energy, "lost"), "J");
    add_line(job, "Joule heat", amount_text(job, eh_whole_number(energy, "joule"), "J"),
             json_object_get(energy, "lost") ? eh_format("= %s stored + %s lost", stored, lost)
                                             : NULL);
}

json_t *eh_headline(const json_t *summary, const eh_case *case_file, eh_headline_style style) {
    json_t *const steps = json_object_get(summary, "steps");
    json_t *const states = steps ? steps : json_object_get(summary, "intervals");
    const headline job = {json_array(), summary, states, case_file, style};

    if (json_object_get(summary, "peak_temperature")) add_temperatures(&job);
    if (case_file->settings.source.is_given) {
        if (case_file->settings.solver.method != EH_MAGNETOSTATIC) add_power(&job);
        add_drive(&job);
    }
    add_energy(&job);
    return job.lines;
}
