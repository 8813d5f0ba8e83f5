#include "base/index_set.h"
#include "support/harness.h"

START_TEST(a_set_lists_and_ranks_its_members_in_rising_order) {
    for (int trial = 0; trial < 300; trial++) {
        const int end = 1 + random_below(300), count = random_below(200);
        eh_index members[200], expected = 0;
        bool has[300] = {0};
        for (int i = 0; i < count; i++) has[members[i] = random_below(end)] = true;
        EH_SCOPED(eh_index_set_destroy) eh_index_set set = eh_index_set_create(members, count, end);
        EH_AUTO eh_index *const list = eh_index_set_list(&set);
        for (eh_index i = 0; i < end; i++) {
            ck_assert_int_eq(eh_index_set_rank(&set, i), has[i] ? expected : EH_NONE);
            if (has[i]) ck_assert_int_eq(list[expected++], i);
        }
        ck_assert_int_eq(set.count, expected);
    }
}

int main(void) {
    return RUN_TESTS(a_set_lists_and_ranks_its_members_in_rising_order);
}
