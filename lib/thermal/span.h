/* A range of temperatures [K]. */
#pragma once

#include "base/vec3.h"

typedef struct {
    double low, high;
} eh_span;

static inline eh_span eh_span_empty(void) {
    return (eh_span){HUGE_VAL, -HUGE_VAL};
}

static inline eh_span eh_span_union(eh_span a, eh_span b) {
    return (eh_span){eh_min(a.low, b.low), eh_max(a.high, b.high)};
}

static inline eh_span eh_span_with(eh_span span, double temperature) {
    return eh_span_union(span, (eh_span){temperature, temperature});
}
