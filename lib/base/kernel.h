/* Hot loops are built for several instruction sets, and the loader picks the best one there is. */
#pragma once

#include <stdlib.h>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define EH_HAS_VECTOR_KERNELS 1
#define EH_VECTOR_KERNEL                                                                           \
    __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define EH_HAS_VECTOR_KERNELS 0
#define EH_VECTOR_KERNEL
#endif

/* For what a kernel calls, so that it is built for the same instructions and constants. */
#define EH_INLINE static inline __attribute__((always_inline))
