#include "plot/figure.h"

#include "base/text.h"

static const double chart_margin = 0.04;

eh_axis_scale eh_styled_scale(const eh_style *style, const char *name, const char *unit) {
    eh_axis_scale scale = eh_scale_of(name, unit);
    scale.is_logarithmic = style->is_logarithmic;
    scale.is_celsius = style->is_celsius;
    return scale;
}

eh_axis_scale eh_field_scale(const eh_style *style, const eh_evaluator *evaluator) {
    static const char *const sizes[] = {"|B|", "|H|", "|E|", "|J|"};
    const struct eh_field_label *const label = &eh_field_labels[evaluator->field];
    return eh_styled_scale(
        style, evaluator->field < EH_COUNT(sizes) ? sizes[evaluator->field] : label->name,
        label->unit);
}

void eh_styled_settle(const eh_style *style, eh_axis_scale *scale, double margin) {
    if (style->has_range) {
        scale->low = style->low;
        scale->high = style->high;
    }
    eh_scale_settle(scale, style->has_range ? 0 : margin);
}

char *eh_state_title(const eh_style *style, const eh_evaluator *evaluator, int state,
                     const char *where) {
    if (style->title) return eh_text_copy(style->title);

    const eh_result *const result = evaluator->result;
    char *title = eh_text_copy(eh_field_labels[evaluator->field].title);
    if (evaluator->field < EH_JOULE_DENSITY && eh_result_is_periodic(result))
        eh_text_join(&title, " ", "(peak)");

    if (result->case_file.settings.heat.is_steady && result->history.count > 0)
        eh_text_join(&title, " ", "in the steady state");
    else if (state == EH_PEAK_STATE)
        eh_text_join(&title, " ", "at its peak, %.4g s", eh_result_time(result, state));
    else if (result->history.count > 0 || result->instants.count > 0)
        eh_text_join(&title, " ", "at %g s", eh_result_time(result, state));
    else if (eh_result_is_periodic(result))
        eh_text_join(&title, " ", "at %g Hz", result->source.schedule.frequencies[state]);
    if (*where) eh_text_join(&title, ", ", "%s", where);
    return title;
}

void eh_styled_chart(const eh_style *style, eh_chart *chart, eh_canvas *canvas, const char *title) {
    eh_scale_settle(&chart->across,
                    chart->count > 0 && chart->series->count <= 12 ? chart_margin : 0);
    eh_styled_settle(style, &chart->up, chart_margin);
    eh_chart_draw(chart, canvas, style->title ? style->title : title);
}
