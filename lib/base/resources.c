#include "base/resources.h"

#include "base/vec3.h"

#include <errno.h>
#include <malloc.h>
#include <stddef.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

static double process_limit(void) {
    struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY}, data = space;
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    const rlim_t least = space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
    return least == RLIM_INFINITY ? HUGE_VAL : (double)least;
}

double eh_memory_at_hand(void) {
    struct sysinfo machine;
    if (sysinfo(&machine) != 0) return process_limit();
    return eh_min(process_limit(),
                  (double)(machine.totalram + machine.totalswap) * machine.mem_unit);
}

bool eh_has_memory_limit(void) {
    return process_limit() < HUGE_VAL;
}

bool eh_is_memory_short(void) {
    const size_t size = 64 << 20;
    if (errno == ENOMEM) return true;
    void *const room = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room == MAP_FAILED || munmap(room, size) != 0;
}

void eh_use_one_arena_if_limited(void) {
    if (eh_has_memory_limit()) mallopt(M_ARENA_MAX, 1);
}

void eh_keep_freed_memory(void) {
    enum { LARGEST_BLOCK = 32 << 20, MOST_KEPT = 128 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_BLOCK);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
}
