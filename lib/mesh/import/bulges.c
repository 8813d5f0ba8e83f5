#include "mesh/import/bulges.h"

#include <stdlib.h>

/* Of the edge's length. */
static const double least_bulge = 1e-4;

void eh_bulges_destroy(eh_bulges *bulges) {
    free(bulges->items);
    eh_key_map_destroy(&bulges->places);
    *bulges = (eh_bulges){0};
}

eh_vec3 eh_bulge_of(const eh_bulges *bulges, eh_index a, eh_index b) {
    const eh_index place = eh_key_map_get(&bulges->places, eh_edge_key(a, b));
    return place == EH_NONE ? (eh_vec3){0} : bulges->items[place].offset;
}

static void append(eh_bulges *bulges, eh_index a, eh_index b, eh_vec3 offset) {
    eh_index *const place = eh_key_map_at(&bulges->places, eh_edge_key(a, b));
    if (*place != EH_NONE) return;
    *place = bulges->count;
    EH_PUSH(bulges->items, bulges->count, (eh_bulge){{{a, b}}, offset});
}

void eh_bulges_add(eh_bulges *bulges, const eh_vec3 *nodes, eh_index a, eh_index b,
                   eh_vec3 offset) {
    if (a != b && eh_norm(offset) > least_bulge * eh_distance(nodes[a], nodes[b]))
        append(bulges, a, b, offset);
}

void eh_bulges_add_element(eh_bulges *bulges, const eh_vec3 *nodes, const eh_index *element,
                           int corner_count, int node_count, const int ends[][2]) {
    for (int i = 0; corner_count + i < node_count; i++) {
        const eh_index a = element[ends[i][0]], b = element[ends[i][1]];
        eh_bulges_add(
            bulges, nodes, a, b,
            eh_sub(nodes[element[corner_count + i]], eh_between(nodes[a], nodes[b], 0.5)));
    }
}

void eh_bulges_renumber(eh_bulges *bulges, const eh_index *fresh) {
    EH_SCOPED(eh_bulges_destroy) eh_bulges old = *bulges;
    *bulges = (eh_bulges){0};
    for (eh_index i = 0; i < old.count; i++) {
        const eh_index a = fresh[old.items[i].edge.node[0]], b = fresh[old.items[i].edge.node[1]];
        if (a != EH_NONE && b != EH_NONE) append(bulges, a, b, old.items[i].offset);
    }
}
