#include "source/emitter.h"

#include <stdlib.h>

static eh_emitter create_stack(const eh_node *coil, eh_vec3 axis) {
    const int count = eh_node_integer(coil, "num_loops");
    const eh_emitter stack = {
        .settings = coil, .loop_count = count, .loops = EH_NEW(eh_loop, count)};
    const eh_vec3 center = eh_node_vec3(eh_node_get(coil, "center"));
    for (int i = 0; i < count; i++) {
        const double offset =
            count > 1 ? eh_node_number(coil, "length") * ((double)i / (count - 1) - 0.5) : 0;
        stack.loops[i] =
            (eh_loop){eh_step(center, offset, axis), axis, eh_node_number(coil, "radius")};
    }
    return stack;
}

void eh_emitters_create(eh_emitters *emitters, const eh_node *source) {
    const eh_vec3 axis = eh_axis(eh_node_text(source, "orientation")[0] - 'x');
    EH_PUSH(emitters->items, emitters->count,
            (eh_emitter){.settings = eh_node_get(source, "uniform_strength"), .uniform = axis});
    const eh_node *const coils = eh_node_get(source, "coils");
    for (int i = 0; i < eh_node_length(coils); i++)
        EH_PUSH(emitters->items, emitters->count, create_stack(eh_node_item(coils, i), axis));
}

void eh_emitters_destroy(eh_emitters *emitters) {
    for (int i = 0; i < emitters->count; i++) free(emitters->items[i].loops);
    free(emitters->items);
    *emitters = (eh_emitters){0};
}

eh_vec3 eh_emitter_field(const eh_emitter *emitter, eh_vec3 point) {
    eh_vec3 field = emitter->uniform;
    for (int i = 0; i < emitter->loop_count; i++)
        field = eh_add(field, eh_loop_field(&emitter->loops[i], point));
    return field;
}

double eh_emitter_distance(const eh_emitter *emitter, eh_vec3 point) {
    double least = HUGE_VAL;
    for (int i = 0; i < emitter->loop_count; i++)
        least = eh_min(least, eh_loop_distance(&emitter->loops[i], point));
    return least;
}

eh_index eh_emitter_find_cell(const eh_emitter *emitter, const eh_mesh *mesh) {
    for (eh_index cell = 0; emitter->loop_count > 0 && cell < mesh->cell_count; cell++) {
        eh_tet pieces[EH_MOST_PIECES];
        eh_cell_pieces(mesh->nodes, &mesh->cells[cell], pieces);
        const double size = eh_box_diagonal(eh_tet_box(&pieces[0]));
        for (int i = 0; i < emitter->loop_count; i++)
            if (eh_loop_distance(&emitter->loops[i], pieces[0].corner[0]) <= 2 * size &&
                eh_loop_meets(&emitter->loops[i], &pieces[0]))
                return cell;
    }
    return EH_NONE;
}
