#include "config/override.h"

#include "base/log.h"
#include "base/text.h"
#include "config/yaml_reader.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_STEPS = 32 };

/* The part before "=", with a[0] written as a.0. */
static char *copy_path(const char *assignment) {
    char *const path = eh_text_copy_part(assignment, strcspn(assignment, "="));
    char *kept = path;
    for (const char *at = path; *at; at++)
        if (*at != ']') *kept++ = (char)(*at == '[' ? '.' : *at);
    *kept = '\0';
    return path;
}

static long list_index(const char *path) {
    char *end = NULL;
    const long index = strtol(path, &end, 10);
    return end > path && (*end == '.' || !*end) ? index : -1;
}

/* The child that `path` starts with, and the length of its name. The longest key wins, since
 * names such as 1.4301 hold dots, and then the one in the same letter case. */
static eh_node *find_child(const eh_node *node, const char *path, size_t *length) {
    if (node->kind == EH_NODE_LIST) {
        const long index = list_index(path);
        *length = strcspn(path, ".");
        return index >= 0 && index < node->count ? node->children[index] : NULL;
    }
    eh_node *best = NULL;
    *length = 0;
    for (int i = 0; i < node->count; i++) {
        const char *const key = node->children[i]->key;
        const size_t size = strlen(key);
        if (strncasecmp(path, key, size) != 0 || (path[size] != '.' && path[size] != '\0'))
            continue;
        if (size < *length || (size == *length && strncmp(path, key, size) != 0)) continue;
        best = node->children[i];
        *length = size;
    }
    return best;
}

/* Follow `*path` as far as the tree goes, leaving the rest in it. */
static eh_node *descend(eh_node *node, const char **path) {
    size_t length = 0;
    for (eh_node *child; **path && (child = find_child(node, *path, &length)); node = child)
        *path += length + ((*path)[length] == '.');
    return node;
}

const eh_node *eh_override_target(eh_node *root, const char *assignment) {
    EH_AUTO char *const whole = copy_path(assignment);
    const char *path = whole;
    const eh_node *const node = descend(root, &path);
    return *path ? NULL : node;
}

/* Add the nodes of `path` under `*node`, and move `*node` to the last of them. */
static eh_status create_path(eh_node **node, const char *path, const char *origin) {
    for (int steps = 0; *path; steps++) {
        eh_node *const parent = *node;
        const size_t length = strcspn(path, ".");
        EH_AUTO char *const step = eh_text_copy_part(path, length);
        EH_AUTO char *const above = eh_node_path(parent);
        if (length == 0 || steps > MOST_STEPS)
            return EH_REFUSE("the path is malformed; write it like source.coils.0.current");
        if (parent->kind == EH_NODE_TEXT)
            return EH_REFUSE("%s is a single value with no \"%s\" in it; set it as a whole", above,
                             step);
        const bool starts_list = list_index(step) == 0 && !eh_text_equal_any_case(above, "regions");
        if (parent->kind == EH_NODE_EMPTY) parent->kind = starts_list ? EH_NODE_LIST : EH_NODE_MAP;
        if (parent->kind == EH_NODE_LIST && list_index(step) != parent->count)
            return EH_REFUSE("%s is a list of %d items, numbered from 0, with no item \"%s\"",
                             above, parent->count, step);
        *node = eh_node_create(EH_NODE_EMPTY, origin, 0);
        eh_node_append(parent, parent->kind == EH_NODE_MAP ? step : NULL, *node);
        path += length + (path[length] == '.');
    }
    return EH_OK;
}

/* To remove a key that is absent is no fault, but a slip of the pen would keep the one meant. */
static void warn_of_slip(const eh_node *parent, const char *path, const char *origin) {
    EH_AUTO char *const step = eh_text_copy_part(path, strcspn(path, "."));
    eh_spelling spelling = {.word = step};
    for (int i = 0; parent->kind == EH_NODE_MAP && i < parent->count; i++)
        eh_spelling_offer(&spelling, parent->children[i]->key);
    if (spelling.best && spelling.distance <= 2)
        eh_warn("%s removes nothing, as there is no \"%s\"; did you mean \"%s\"?", origin, step,
                spelling.best);
}

eh_status eh_override_apply(eh_node *root, const char *assignment, const char *origin) {
    EH_AUTO char *const whole = copy_path(assignment);
    const char *const equals = strchr(assignment, '=');
    if (!equals || !*whole || !equals[1])
        return EH_REFUSE("%s: write it as path.to.key=VALUE (the value null removes a key)",
                         origin);
    EH_SCOPED(eh_node_destroy) eh_node *value = NULL;
    EH_TRY(eh_yaml_parse(equals + 1, origin, false, &value));
    const char *path = whole;
    eh_node *target = descend(root, &path);
    if (value->kind == EH_NODE_EMPTY) {
        if (*path)
            warn_of_slip(target, path, origin);
        else
            eh_node_replace(target, NULL);
        return EH_OK;
    }
    EH_TRY(eh_error_context(create_path(&target, path, origin), "%s", origin));
    eh_node_replace(target, eh_node_clone(value));
    return EH_OK;
}

bool eh_override_is_in(const char *assignment, const char *section) {
    const size_t length = strlen(section);
    return strncasecmp(assignment, section, length) == 0 && strchr(".[=", assignment[length]);
}
