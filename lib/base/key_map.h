/* A hash table from 64-bit keys to indices. It starts zeroed. */
#pragma once

#include "base/memory.h"

typedef struct {
    size_t count, capacity;
    struct eh_key_slot *slots;
} eh_key_map;

void eh_key_map_destroy(eh_key_map *map);

/* EH_NONE if the key is not there. */
eh_index eh_key_map_get(const eh_key_map *map, uint64_t key);

/* The value of a key, which starts as EH_NONE. It may move with the next key that is added. */
eh_index *eh_key_map_at(eh_key_map *map, uint64_t key);

/* Scatter the bits of a number (the SplitMix64 finaliser). */
static inline uint64_t eh_mix_bits(uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
}

static inline uint64_t eh_ordered_key(eh_index first, eh_index second) {
    return (uint32_t)first * (UINT32_MAX + UINT64_C(1)) + (uint32_t)second;
}

/* The same for either order. */
static inline uint64_t eh_edge_key(eh_index a, eh_index b) {
    return a < b ? eh_ordered_key(a, b) : eh_ordered_key(b, a);
}
