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

void eh_bulges_add_middle(eh_bulges *bulges, const eh_vec3 *nodes, eh_index a, eh_index b,
                          eh_index middle) {
    eh_bulges_add(bulges, nodes, a, b, eh_sub(nodes[middle], eh_between(nodes[a], nodes[b], 0.5)));
}

void eh_bulges_renumber(eh_bulges *bulges, const eh_index *fresh) {
    EH_SCOPED(eh_bulges_destroy) eh_bulges old = *bulges;
    *bulges = (eh_bulges){0};
    for (eh_index i = 0; i < old.count; i++) {
        const eh_index a = fresh[old.items[i].edge.node[0]], b = fresh[old.items[i].edge.node[1]];
        if (a != EH_NONE && b != EH_NONE) append(bulges, a, b, old.items[i].offset);
    }
}

void eh_bulges_add_tet(eh_bulges *bulges, const eh_vec3 *nodes, const eh_index tet[10],
                       const int ends[6][2]) {
    for (int i = 0; i < 6; i++)
        eh_bulges_add_middle(bulges, nodes, tet[ends[i][0]], tet[ends[i][1]], tet[4 + i]);
}
