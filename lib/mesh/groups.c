#include "mesh/groups.h"

#include "base/encoding.h"
#include "base/text.h"

#include <stdlib.h>

int eh_groups_add(eh_groups *groups, int32_t id, const char *name) {
    EH_AUTO char *const decoded = eh_decode_name(name ? name : "");
    const char *const trimmed = eh_text_trim(decoded);
    EH_PUSH(groups->items, groups->count,
            (eh_group){id, *trimmed ? eh_text_copy(trimmed) : eh_format("%d", id), 0});
    return groups->count - 1;
}

int32_t eh_groups_fresh_id(const eh_groups *groups) {
    int32_t highest = 0;
    for (int i = 0; i < groups->count; i++)
        if (groups->items[i].id > highest && groups->items[i].id < INT32_MAX)
            highest = groups->items[i].id;
    return highest + 1;
}

int eh_groups_find(const eh_groups *groups, int32_t id) {
    for (int i = 0; i < groups->count; i++)
        if (groups->items[i].id == id) return i;
    return EH_NONE;
}

int eh_groups_find_name(const eh_groups *groups, const char *name) {
    for (int i = 0; i < groups->count; i++)
        if (eh_text_equal(groups->items[i].name, name)) return i;
    return EH_NONE;
}

eh_groups eh_groups_copy(const eh_groups *groups) {
    eh_groups copy = {0};
    for (int i = 0; i < groups->count; i++) {
        eh_groups_add(&copy, groups->items[i].id, groups->items[i].name);
        copy.items[i].family = groups->items[i].family;
    }
    return copy;
}

void eh_groups_destroy(eh_groups *groups) {
    for (int i = 0; i < groups->count; i++) free(groups->items[i].name);
    free(groups->items);
    *groups = (eh_groups){0};
}

char *eh_group_label(const eh_group *group) {
    EH_AUTO char *const number = eh_format("%d", group->id);
    return eh_text_equal(group->name, number) ? eh_text_copy(number)
                                              : eh_format("\"%s\" (%s)", group->name, number);
}
