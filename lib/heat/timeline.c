#include "heat/timeline.h"

#include "base/text.h"

enum { DEFAULT_OUTPUT_COUNT = 10 };
static const double most_outputs = 1e6, most_steps = 1e9;

static double span_of(const eh_node *heat) {
    return eh_node_number(heat, "end_time") - eh_node_number(heat, "start_time");
}

static eh_status check_count(const eh_node *heat, const char *key, double most) {
    const eh_node *const length = eh_node_get(heat, key);
    if (!length || span_of(heat) <= most * length->number) return EH_OK;
    return EH_REFUSE_AT(length,
                        "the run would take %.3g of these, over the limit of %g; lengthen it",
                        span_of(heat) / length->number, most);
}

eh_status eh_timeline_check(const eh_node *heat) {
    EH_TRY(check_count(heat, "output_interval", most_outputs));
    EH_TRY(check_count(heat, "max_time_step", most_steps));
    return check_count(heat, "time_step", most_steps);
}

static double next_output(const eh_node *heat, double after) {
    const eh_node *const interval = eh_node_get(heat, "output_interval"), *const listed =
                                                                              eh_node_get(
                                                                                  heat,
                                                                                  "output_times");
    const double start = eh_node_number(heat, "start_time"),
                 period = interval ? interval->number : span_of(heat) / DEFAULT_OUTPUT_COUNT;
    double next = interval || !listed
                      ? eh_round_to_decimal(start + period * (floor((after - start) / period) + 1))
                      : HUGE_VAL;
    for (int i = eh_node_length(listed) - 1; i >= 0 && eh_node_item(listed, i)->number > after; i--)
        next = eh_min(next, eh_node_item(listed, i)->number);
    return next;
}

/* Times that differ only by rounding are one, and the user's own number stands for it. */
eh_stop eh_timeline_next(const eh_node *heat, const eh_schedule *schedule, double time) {
    const double end = eh_node_number(heat, "end_time"),
                 slack = 1e-13 * (span_of(heat) + fabs(end));
    double output = next_output(heat, time + slack);
    if (output > end - slack) output = end;
    const int interval = eh_schedule_interval_at(schedule, time);
    const double change =
        interval + 1 < schedule->interval_count ? schedule->times[interval] : HUGE_VAL;
    if (change > output + slack || change >= end) return (eh_stop){output, true};
    return (eh_stop){change, change > output - slack && output < end};
}
