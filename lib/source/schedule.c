#include "source/schedule.h"

#include "base/vector.h"

#include <stdlib.h>

static const double rounding = 1e-13;

static double value_in(const eh_node *values, int interval) {
    return values ? eh_node_item(values, eh_node_length(values) > 1 ? interval : 0)->number : 0;
}

static const eh_node *drive_of(const eh_node *coil) {
    return eh_node_get(coil, eh_node_get(coil, "voltage") ? "voltage" : "current");
}

void eh_schedule_create(eh_schedule *schedule, const eh_node *source) {
    const eh_node *const times = eh_node_get(source, "times"), *const coils =
                                                                   eh_node_get(source, "coils");
    const int count = eh_node_length(times) + 1, emitter_count = eh_node_length(coils) + 1;
    *schedule = (eh_schedule){count,
                              EH_NEW(double, count),
                              EH_NEW(double, count),
                              emitter_count,
                              EH_NEW(double, (size_t)count *(size_t)emitter_count),
                              EH_NEW(double, emitter_count)};
    for (int i = 1; i < emitter_count; i++)
        schedule->phases[i] = eh_node_number(eh_node_item(coils, i - 1), "phase");
    const double to_peak = eh_node_is(source, "amplitude", "rms") ? M_SQRT2 : 1;
    double *amplitude = schedule->amplitudes;
    for (int interval = 0; interval < count; interval++) {
        if (interval > 0) schedule->times[interval - 1] = eh_node_item(times, interval - 1)->number;
        schedule->frequencies[interval] = value_in(eh_node_get(source, "frequency"), interval);
        *amplitude++ = to_peak * value_in(eh_node_get(source, "uniform_strength"), interval);
        for (int i = 0; i < eh_node_length(coils); i++)
            *amplitude++ = to_peak * value_in(drive_of(eh_node_item(coils, i)), interval);
    }
}

void eh_schedule_destroy(eh_schedule *schedule) {
    free(schedule->times);
    free(schedule->frequencies);
    free(schedule->amplitudes);
    free(schedule->phases);
    *schedule = (eh_schedule){0};
}

const double *eh_schedule_row(const eh_schedule *schedule, int interval) {
    return schedule->amplitudes + (size_t)interval * (size_t)schedule->emitter_count;
}

double *eh_schedule_phasors(const eh_schedule *schedule, int interval, int part) {
    double *const values =
        EH_CLONE(double, eh_schedule_row(schedule, interval), schedule->emitter_count);
    for (int i = 0; i < schedule->emitter_count; i++)
        values[i] *= eh_cosine_of_degrees(schedule->phases[i] - 90 * part);
    return values;
}

void eh_schedule_scale(const eh_schedule *schedule, int emitter, double factor) {
    for (size_t i = 0; i < (size_t)schedule->interval_count; i++)
        schedule->amplitudes[i * (size_t)schedule->emitter_count + (size_t)emitter] *= factor;
}

int eh_schedule_interval_at(const eh_schedule *schedule, double time) {
    int low = 0, high = schedule->interval_count - 1;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (time >= schedule->times[middle])
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool eh_schedule_is_off(const eh_schedule *schedule, int interval) {
    return eh_vector_peak(schedule->emitter_count, eh_schedule_row(schedule, interval)) == 0;
}

bool eh_schedule_uses(const eh_schedule *schedule, int emitter) {
    for (int interval = 0; interval < schedule->interval_count; interval++)
        if (eh_schedule_row(schedule, interval)[emitter] != 0) return true;
    return false;
}

static bool is_parallel(const eh_schedule *schedule, int interval, int base, double *scale) {
    const double *const row = eh_schedule_row(schedule, interval), *const base_row =
                                                                       eh_schedule_row(schedule,
                                                                                       base);
    int first = 0;
    while (base_row[first] == 0) first++;
    *scale = row[first] / base_row[first];
    for (int i = 0; i < schedule->emitter_count; i++)
        if (fabs(row[i] - *scale * base_row[i]) > rounding * fabs(row[i])) return false;
    return true;
}

bool eh_schedule_is_multiple(const eh_schedule *schedule, int interval, int base, double *scale) {
    const double frequency = schedule->frequencies[interval];
    return fabs(frequency - schedule->frequencies[base]) <= rounding * frequency &&
           is_parallel(schedule, interval, base, scale);
}
