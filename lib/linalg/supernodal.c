#include "linalg/supernodal.h"

#include "base/kernel.h"

#include <stdlib.h>
#include <string.h>

/* Two entries in one vector register, at any address. A block of rows is two of those, and may
 * reach past the end of an array by BLOCK − 1 entries. */
typedef double two_entries
    __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double)), may_alias));
enum { BLOCK = 4 };

bool eh_supernodal_create(eh_supernodal *factors, eh_factor_kind kind, const eh_csr *pattern,
                          const bool *varies, double most_work) {
    *factors = (eh_supernodal){.kind = kind};
    const eh_elimination *const plan = &factors->plan;
    if (!eh_elimination_create(&factors->plan, pattern, varies, most_work)) return false;

    factors->entries = EH_NEW(eh_complex, plan->entry_count + BLOCK);
    factors->inverse_pivots = EH_NEW(eh_complex, plan->size);
    factors->work = EH_NEW(eh_complex, plan->size + 2 * (plan->tallest + BLOCK));
    return true;
}

void eh_supernodal_destroy(eh_supernodal *factors) {
    eh_elimination_destroy(&factors->plan);
    free(factors->entries);
    free(factors->inverse_pivots);
    free(factors->condensed);
    free(factors->work);
    *factors = (eh_supernodal){0};
}

void eh_supernodal_clear(const eh_supernodal *factors) {
    memset(factors->entries, 0, factors->plan.entry_count * sizeof(eh_complex));
}

size_t eh_supernodal_real_entry(const eh_supernodal *factors, eh_index row, eh_index column) {
    const eh_elimination *const plan = &factors->plan;
    return 2 * eh_elimination_entry(plan, row, column) +
           (plan->position[row] < plan->position[column]);
}

EH_INLINE eh_complex product(bool is_complex, eh_complex a, eh_complex b) {
    return is_complex ? eh_multiply(a, b) : a * b;
}

/* sums[i] = Σ_c columns[c][i] × factors[c], for `count` rows of `width` columns that lie `stride`
 * apart. */
EH_INLINE void combine(bool is_complex, const eh_complex *columns, ptrdiff_t stride, eh_index width,
                       const eh_complex *factors, eh_index count, eh_complex *sums) {
    for (eh_index i = 0; i < count; i += BLOCK) {
        two_entries straight[2] = {{0}}, turned[2] = {{0}};
        for (eh_index c = 0; c < width; c++) {
            const two_entries *const block = (const two_entries *)(columns + c * stride + i);
            const double first = factors[c][0], second = factors[c][1];
            for (int half = 0; half < 2; half++) {
                straight[half] += is_complex
                                      ? first * block[half]
                                      : (two_entries){first, second, first, second} * block[half];
                if (is_complex) turned[half] += second * block[half];
            }
        }

        for (int half = 0; half < 2; half++) {
            const two_entries other = turned[half];
            if (is_complex)
                straight[half] += (two_entries){-other[1], other[0], -other[3], other[2]};
            ((two_entries *)(sums + i))[half] = straight[half];
        }
    }
}

/* What the first `width` columns of a panel take from the column of its row `row`, from there down.
 * It lies in the work array. */
EH_INLINE const eh_complex *update_of(bool is_complex, const eh_supernodal *factors,
                                      const eh_supernode *node, eh_index width, eh_index row) {
    const eh_complex *const from_row = factors->entries + node->panel + row;
    eh_complex *const multipliers = factors->work;
    eh_complex *const sums = multipliers + width;
    for (eh_index c = 0; c < width; c++) {
        const eh_complex entry = from_row[(ptrdiff_t)c * node->height];
        const eh_complex transposed = is_complex ? entry : (eh_complex){entry[1], entry[0]};
        multipliers[c] = product(is_complex, transposed, factors->inverse_pivots[node->first + c]);
    }
    combine(is_complex, from_row, node->height, width, multipliers, node->height - row, sums);
    return sums;
}

EH_INLINE void eliminate(bool is_complex, const eh_supernodal *factors, const eh_supernode *node) {
    const eh_elimination *const plan = &factors->plan;
    const eh_index height = node->height;

    /* The panel itself, column by column. */
    for (eh_index j = 0; j < node->width; j++) {
        eh_complex *const column = factors->entries + node->panel + (ptrdiff_t)j * height;
        const eh_complex *const sums = j > 0 ? update_of(is_complex, factors, node, j, j) : NULL;
        for (eh_index i = j; sums && i < height; i++) column[i] -= sums[i - j];

        const double pivot = column[j][0];
        factors->inverse_pivots[node->first + j] =
            is_complex ? eh_reciprocal(column[j]) : (eh_complex){1 / pivot, 1 / pivot};
    }

    /* Its Schur complement goes straight to the later panels. */
    const eh_index *const rows = plan->rows + node->rows;
    size_t places_end = node->places;
    for (eh_index j = node->width; j < height; j++) {
        const eh_supernode *const target = &plan->supernodes[plan->owners[rows[j]]];
        if (rows[j - 1] < target->first) places_end += (size_t)(height - j);

        const eh_index *const places = plan->places + places_end - (height - j);
        eh_complex *const column = factors->entries + target->panel +
                                   (ptrdiff_t)(rows[j] - target->first) * target->height;
        const eh_complex *const sums = update_of(is_complex, factors, node, node->width, j);
        for (eh_index i = 0; i < height - j; i++) column[places[i]] -= sums[i];
    }
}

EH_VECTOR_KERNEL static void eliminate_range(const eh_supernodal *factors, eh_index first,
                                             eh_index end) {
    for (eh_index i = first; i < end; i++) {
        if (factors->kind == EH_COMPLEX_SYMMETRIC)
            eliminate(true, factors, &factors->plan.supernodes[i]);
        else
            eliminate(false, factors, &factors->plan.supernodes[i]);
    }
}

static size_t fixed_entry_count(const eh_elimination *plan) {
    return plan->first_varying < plan->supernode_count ? plan->supernodes[plan->first_varying].panel
                                                       : plan->entry_count;
}

void eh_supernodal_condense(eh_supernodal *factors) {
    const size_t fixed = fixed_entry_count(&factors->plan);
    eliminate_range(factors, 0, factors->plan.first_varying);
    free(factors->condensed);
    factors->condensed =
        EH_CLONE(eh_complex, factors->entries + fixed, factors->plan.entry_count - fixed);
}

void eh_supernodal_restore(const eh_supernodal *factors) {
    const size_t fixed = fixed_entry_count(&factors->plan);
    memcpy(factors->entries + fixed, factors->condensed,
           (factors->plan.entry_count - fixed) * sizeof(eh_complex));
}

bool eh_supernodal_factor(const eh_supernodal *factors) {
    eliminate_range(factors, factors->plan.first_varying, factors->plan.supernode_count);
    for (eh_index i = 0; i < factors->plan.size; i++) {
        const double size =
            fabs(factors->inverse_pivots[i][0]) + fabs(factors->inverse_pivots[i][1]);
        if (!isfinite(size) || size == 0) return false;
    }
    return true;
}

/* A real vector has each number twice. The forward substitution makes the first of the two right,
 * and the backward one the second. */
EH_INLINE void substitute_forward(bool is_complex, const eh_supernodal *factors,
                                  const eh_supernode *node, eh_complex *x) {
    const eh_complex *const panel = factors->entries + node->panel;
    eh_complex *const own = x + node->first;
    for (eh_index c = 0; c < node->width; c++) {
        const eh_complex value = is_complex ? own[c] : (eh_complex){own[c][0], own[c][0]};
        own[c] = product(is_complex, value, factors->inverse_pivots[node->first + c]);
        for (eh_index i = c + 1; i < node->width; i++)
            own[i] -= product(is_complex, own[c], panel[(ptrdiff_t)c * node->height + i]);
    }

    const eh_index *const rows = factors->plan.rows + node->rows + node->width;
    const eh_index count = node->height - node->width;
    eh_complex *const sums = x + factors->plan.size;
    combine(is_complex, panel + node->width, node->height, node->width, own, count, sums);
    for (eh_index i = 0; i < count; i++) x[rows[i]] -= sums[i];
}

EH_INLINE void substitute_backward(bool is_complex, const eh_supernodal *factors,
                                   const eh_supernode *node, eh_complex *x) {
    const eh_index *const rows = factors->plan.rows + node->rows;
    for (eh_index c = node->width - 1; c >= 0; c--) {
        const eh_complex *const column =
            factors->entries + node->panel + (ptrdiff_t)c * node->height;
        eh_complex straight = {0}, turned = {0};
        for (eh_index i = node->height - 1; i > c; i--) {
            const eh_complex known = x[rows[i]];
            straight += column[i] * known;
            if (is_complex) turned += column[i] * (eh_complex){known[1], known[0]};
        }

        const eh_complex sum = is_complex
                                   ? (eh_complex){straight[0] - straight[1], turned[0] + turned[1]}
                                   : (eh_complex){straight[1], straight[1]};
        x[node->first + c] -= product(is_complex, sum, factors->inverse_pivots[node->first + c]);
    }
}

/* The solution lies in the work array, in the order of elimination. */
EH_VECTOR_KERNEL static void substitute(const eh_supernodal *factors, const double *load) {
    const eh_elimination *const plan = &factors->plan;
    const bool is_complex = factors->kind == EH_COMPLEX_SYMMETRIC;
    eh_complex *const x = factors->work;
    for (eh_index i = 0; i < plan->size; i++) x[i] = (eh_complex){load[plan->order[i]], 0};

    for (eh_index i = 0; i < plan->supernode_count; i++) {
        if (is_complex)
            substitute_forward(true, factors, &plan->supernodes[i], x);
        else
            substitute_forward(false, factors, &plan->supernodes[i], x);
    }
    for (eh_index i = plan->supernode_count - 1; i >= 0; i--) {
        if (is_complex)
            substitute_backward(true, factors, &plan->supernodes[i], x);
        else
            substitute_backward(false, factors, &plan->supernodes[i], x);
    }
}

void eh_supernodal_solve(const eh_supernodal *factors, const double *load, eh_complex *solution) {
    substitute(factors, load);
    for (eh_index i = 0; i < factors->plan.size; i++)
        solution[factors->plan.order[i]] = factors->work[i];
}

void eh_supernodal_solve_real(const eh_supernodal *factors, const double *load, double *solution) {
    substitute(factors, load);
    for (eh_index i = 0; i < factors->plan.size; i++)
        solution[factors->plan.order[i]] = factors->work[i][0];
}
