#include "base/vector.h"

#include "base/vec3.h"

#include <string.h>

enum { LANES = 8 };

void eh_vector_zero(eh_index count, double *values) {
    memset(values, 0, (size_t)count * sizeof *values);
}

void eh_vector_copy(eh_index count, double *to, const double *from) {
    memcpy(to, from, (size_t)count * sizeof *to);
}

void eh_vector_scale(eh_index count, double *values, double factor) {
    for (eh_index i = 0; i < count; i++) values[i] *= factor;
}

void eh_vector_add(eh_index count, double *sum, double factor, const double *term) {
    for (eh_index i = 0; i < count; i++) sum[i] += factor * term[i];
}

/* Separate partial sums let the compiler use vector instructions. */
double eh_vector_dot(eh_index count, const double *a, const double *b) {
    double partial[LANES] = {0}, sum = 0;
    eh_index i = 0;
    for (; i + LANES <= count; i += LANES)
        for (int lane = 0; lane < LANES; lane++) partial[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++) sum += a[i] * b[i];
    for (int lane = 0; lane < LANES; lane++) sum += partial[lane];
    return sum;
}

double eh_vector_peak(eh_index count, const double *values) {
    double peak = 0;
    for (eh_index i = 0; i < count; i++) peak = eh_max(peak, fabs(values[i]));
    return peak;
}
