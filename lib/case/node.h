/* The tree of a case file. Each node remembers where it was written, for messages. */
#pragma once

#include "base/json.h"
#include "base/status.h"

/* YAML gives only empty nodes, text, lists and maps. The schema turns text into the other kinds. */
typedef enum {
    EH_NODE_EMPTY,
    EH_NODE_TEXT,
    EH_NODE_NUMBER,
    EH_NODE_FLAG,
    EH_NODE_LIST,
    EH_NODE_MAP
} eh_node_kind;

typedef struct eh_node eh_node;
struct eh_node {
    eh_node_kind kind;
    char *key;          /* within a map */
    char *text;         /* of a scalar */
    double number;      /* in SI units; 0 or 1 for a flag */
    bool has_unit;      /* the number was written with one */
    const char *unit;   /* the SI one, or NULL */
    bool names_file;    /* the text is a path */
    const json_t *rule; /* the schema's rule for the values of a curve */
    const char *origin; /* the file or the option that holds it; not owned */
    bool is_default;    /* the schema has filled it in */
    int line;           /* 0 if it has none */
    eh_node *parent;
    eh_node **children;
    int count;
};

/* A node owns its key, its text and its children. The caller destroys the root. */
eh_node *eh_node_create(eh_node_kind kind, const char *origin, int line);
eh_node *eh_node_clone(const eh_node *node);
void eh_node_destroy(eh_node *const *node);

/* Give `child` to `parent`. `key` is NULL in a list. */
void eh_node_append(eh_node *parent, const char *key, eh_node *child);
/* Put `fresh` in the place of `old`, which is destroyed. NULL just removes it. */
void eh_node_replace(eh_node *old, eh_node *fresh);

/* The value of a key, or NULL. `map` may be NULL. */
eh_node *eh_node_get(const eh_node *map, const char *key);

/* A value seen as a list: NULL has no items, and a single value is its own only item. */
int eh_node_length(const eh_node *node);
const eh_node *eh_node_item(const eh_node *node, int index);

/* Values of a validated map. A missing key gives 0, "" or false. */
double eh_node_number(const eh_node *map, const char *key);
double eh_node_number_or(const eh_node *map, const char *key, double otherwise);
int eh_node_integer(const eh_node *map, const char *key);
const char *eh_node_text(const eh_node *map, const char *key);
bool eh_node_flag(const eh_node *map, const char *key);
bool eh_node_is(const eh_node *map, const char *key, const char *text);
eh_vec3 eh_node_vec3(const eh_node *list);

/* Its index among its parent's children. */
int eh_node_position(const eh_node *node);

/* Like "source.coils.0.radius". The caller frees it. */
char *eh_node_path(const eh_node *node);
/* Like "case.yaml:14: source.coils.0.radius". The caller frees it. */
char *eh_node_place(const eh_node *node);

/* Put the node's place in front of the recorded message unless `status` is EH_OK. */
eh_status eh_node_context(const eh_node *node, eh_status status);
#define EH_REFUSE_NODE(node, ...)                                                                  \
    (eh_error_set(__VA_ARGS__), eh_node_context((node), EH_BAD_INPUT), EH_BAD_INPUT)

/* The first place where two trees differ in meaning, or NULL. Either may be NULL. */
const eh_node *eh_node_difference(const eh_node *a, const eh_node *b);

/* Call `visit` on every node of a tree, until it fails. */
typedef eh_status eh_node_visitor(const eh_node *node, void *context);
eh_status eh_node_walk(const eh_node *node, eh_node_visitor *visit, void *context);

/* A new reference, or a new tree of text, lists and maps as YAML would give. */
json_t *eh_node_to_json(const eh_node *node);
eh_node *eh_node_from_json(json_t *value, const char *origin, int line);
