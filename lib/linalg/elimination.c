#include "linalg/elimination.h"

#include "base/indices.h"

#include <amd.h>
#include <stdlib.h>

/* The elimination tree in the plan's order, by Liu's algorithm with path compression. */
static eh_index *create_tree(const eh_elimination *plan, const eh_csr *pattern) {
    eh_index *const parents = eh_none_array(plan->size);
    EH_AUTO eh_index *const ancestors = eh_none_array(plan->size);
    for (eh_index row = 0; row < plan->size; row++) {
        const eh_index own = plan->order[row];
        for (eh_index k = pattern->start[own]; k < pattern->start[own + 1]; k++)
            for (eh_index node = plan->position[pattern->column[k]];
                 node != EH_NONE && node < row;) {
                const eh_index next = ancestors[node];
                ancestors[node] = row;
                if (next == EH_NONE) parents[node] = row;
                node = next;
            }
    }
    return parents;
}

static void invert_order(const eh_elimination *plan) {
    for (eh_index i = 0; i < plan->size; i++) plan->position[plan->order[i]] = i;
}

/* Approximate minimum degree (Amestoy, Davis and Duff, SIAM J. Matrix Anal. Appl. 17, 1996). Then
 * the subtrees in which nothing varies move to the front, which changes no fill. Returns the number
 * of their columns. */
static eh_index choose_order(const eh_elimination *plan, const eh_csr *pattern,
                             const bool *varies) {
    if (amd_order(plan->size, pattern->start, pattern->column, plan->order, NULL, NULL) < AMD_OK)
        for (eh_index i = 0; i < plan->size; i++) plan->order[i] = i;
    invert_order(plan);
    if (!varies) return 0;

    EH_AUTO eh_index *const parents = create_tree(plan, pattern);
    EH_AUTO eh_index *const before = EH_CLONE(eh_index, plan->order, plan->size);
    EH_AUTO bool *const is_late = EH_NEW(bool, plan->size);
    eh_index count = 0;
    for (eh_index i = 0; i < plan->size; i++) {
        is_late[i] |= varies[before[i]];
        if (is_late[i] && parents[i] != EH_NONE) is_late[parents[i]] = true;
        if (!is_late[i]) plan->order[count++] = before[i];
    }

    for (eh_index i = 0, end = count; i < plan->size; i++)
        if (is_late[i]) plan->order[end++] = before[i];
    invert_order(plan);
    return count;
}

/* Row i of the factor has the columns on the tree's paths from its own entries up to i. This counts
 * the entries of each column, and with `plan->rows` also lists those of each supernode's first. */
static eh_index *trace_rows(const eh_elimination *plan, const eh_csr *pattern,
                            const eh_index *parents) {
    eh_index *const heights = EH_NEW(eh_index, plan->size);
    EH_AUTO eh_index *const seen_in = eh_none_array(plan->size);
    for (eh_index row = 0; row < plan->size; row++) {
        const eh_index own = plan->order[row];
        for (eh_index k = pattern->start[own]; k < pattern->start[own + 1]; k++)
            for (eh_index column = plan->position[pattern->column[k]];
                 column != EH_NONE && column <= row && seen_in[column] != row;
                 column = parents[column]) {
                seen_in[column] = row;
                const eh_supernode *const owner =
                    plan->rows ? &plan->supernodes[plan->owners[column]] : NULL;
                if (owner && owner->first == column)
                    plan->rows[owner->rows + (size_t)heights[column]] = row;
                heights[column]++;
            }
    }
    return heights;
}

/* Returns the number of rows that they have in all. */
static size_t find_supernodes(eh_elimination *plan, const eh_index *parents,
                              const eh_index *heights, eh_index fixed_count) {
    size_t row_count = 0;
    for (eh_index column = 0; column < plan->size; column++) {
        const bool continues = column > 0 && column != fixed_count &&
                               parents[column - 1] == column &&
                               heights[column - 1] == heights[column] + 1;
        if (!continues) {
            EH_PUSH(plan->supernodes, plan->supernode_count,
                    (eh_supernode){column, 0, heights[column], row_count, plan->entry_count, 0});
            row_count += (size_t)heights[column];
        }

        eh_supernode *const last = &plan->supernodes[plan->supernode_count - 1];
        last->width++;
        plan->owners[column] = plan->supernode_count - 1;
        plan->entry_count += (size_t)last->height;
        plan->work += 0.5 * heights[column] * heights[column];
        if (heights[column] > plan->tallest) plan->tallest = heights[column];
        if (column < fixed_count) plan->first_varying = plan->supernode_count;
    }
    return row_count;
}

static void find_places(eh_elimination *plan) {
    size_t count = 0;
    for (eh_supernode *node = plan->supernodes; node < plan->supernodes + plan->supernode_count;
         node++) {
        const eh_index *const rows = plan->rows + node->rows;
        node->places = count;
        for (eh_index first = node->width; first < node->height; first++) {
            if (plan->owners[rows[first]] == plan->owners[rows[first - 1]]) continue;

            /* Both lists of rows rise, and the later supernode has all of these. */
            const eh_index *const theirs =
                plan->rows + plan->supernodes[plan->owners[rows[first]]].rows;
            for (eh_index i = first, place = 0; i < node->height; i++) {
                while (theirs[place] < rows[i]) place++;
                EH_PUSH(plan->places, count, place);
            }
        }
    }
}

bool eh_elimination_create(eh_elimination *plan, const eh_csr *pattern, const bool *varies,
                           double most_work) {
    const eh_index size = pattern->rows->owned_count;
    *plan = (eh_elimination){.size = size,
                             .order = EH_NEW(eh_index, size),
                             .position = EH_NEW(eh_index, size),
                             .owners = EH_NEW(eh_index, size)};
    if (size == 0) return true;

    const eh_index fixed_count = choose_order(plan, pattern, varies);
    EH_AUTO eh_index *const parents = create_tree(plan, pattern);
    EH_AUTO eh_index *const heights = trace_rows(plan, pattern, parents);
    const size_t row_count = find_supernodes(plan, parents, heights, fixed_count);
    if (plan->work > most_work) return false;

    plan->rows = EH_NEW(eh_index, row_count);
    free(trace_rows(plan, pattern, parents));
    find_places(plan);
    return true;
}

void eh_elimination_destroy(eh_elimination *plan) {
    free(plan->order);
    free(plan->position);
    free(plan->supernodes);
    free(plan->owners);
    free(plan->rows);
    free(plan->places);
    *plan = (eh_elimination){0};
}

size_t eh_elimination_entry(const eh_elimination *plan, eh_index row, eh_index column) {
    const eh_index first = plan->position[row], second = plan->position[column];
    const eh_index left = first < second ? first : second, lower = first + second - left;
    const eh_supernode *const node = &plan->supernodes[plan->owners[left]];
    return node->panel + (size_t)(left - node->first) * (size_t)node->height +
           (size_t)eh_lower_bound(plan->rows + node->rows, node->height, lower);
}
