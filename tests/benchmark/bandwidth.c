/* Prints the memory bandwidth of one core in MB/s: the best of several a = b + s c on long
 * arrays. */
#include "base/log.h"
#include "base/memory.h"

#include <stdio.h>

enum { LENGTH = 1 << 24, TRIALS = 10 };

int main(void) {
    EH_AUTO double *const all = EH_NEW(double, 3 * LENGTH);
    double *const a = all, *const b = a + LENGTH, *const c = b + LENGTH, best = 0;
    for (int i = 0; i < LENGTH; i++) a[i] = b[i] = c[i] = i;
    for (int trial = 1; trial <= TRIALS; trial++) {
        const double start = eh_seconds();
        for (int i = 0; i < LENGTH; i++) a[i] = b[i] + trial * c[i];
        const double rate = 3e-6 * LENGTH * sizeof(double) / (eh_seconds() - start);
        if (rate > best) best = rate;
    }
    printf("%.0f\n", best);
    return a[1] != 1 + TRIALS;
}
