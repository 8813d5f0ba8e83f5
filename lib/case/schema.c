/* Covers the keywords of JSON Schema that the case schema uses, and some of its own:
 *   x-unit      the SI unit of a number
 *   x-file      the text is a path
 *   x-why       the reason for a range
 *   x-curve     the key takes a curve, and its unit and range hold for the curve's values
 *   x-inherits  this is such a value */
#include "case/schema.h"

#include "base/text.h"
#include "units/units.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static json_t *case_schema(void) {
    static json_t *schema = NULL;
    if (!schema) schema = json_loads(eh_case_schema_text, 0, NULL);
    return schema;
}

/* A keyword of `rule`, or else of the definition that it refers to. */
static json_t *keyword(const json_t *rule, const char *name) {
    json_t *const own = json_object_get(rule, name);
    const char *const reference = strrchr(eh_json_text_at(rule, "$ref"), '/');
    if (own || !reference) return own;
    return keyword(json_object_get(json_object_get(case_schema(), "$defs"), reference + 1), name);
}

/* Where a rule has several types, the first is the one meant and the rest are its spellings. */
static bool has_type(const json_t *rule, const char *type) {
    const json_t *const types = keyword(rule, "type");
    const char *const first =
        json_string_value(json_is_array(types) ? json_array_get(types, 0) : types);
    return first && eh_text_equal(first, type);
}

static eh_node_kind kind_wanted(const json_t *rule) {
    if (has_type(rule, "object")) return EH_NODE_MAP;
    return has_type(rule, "array") ? EH_NODE_LIST : EH_NODE_TEXT;
}

static const char *describe_rule(const json_t *rule) {
    if (has_type(rule, "object")) return "a map like {key: value}";
    if (has_type(rule, "array")) return "a list like [a, b]";
    if (has_type(rule, "number") || has_type(rule, "integer")) return "a number";
    return has_type(rule, "boolean") ? "true or false" : "a name";
}

static eh_status refuse_kind(const eh_node *node, const char *wanted) {
    if (node->kind == EH_NODE_EMPTY)
        return EH_REFUSE_NODE(node, "no value is given; write %s", wanted);
    if (node->kind == EH_NODE_TEXT)
        return EH_REFUSE_NODE(node, "expected %s, but found \"%.64s\"", wanted, node->text);
    return EH_REFUSE_NODE(node, "expected %s, but found a %s", wanted,
                          node->kind == EH_NODE_MAP ? "map" : "list");
}

static double bound_of(const json_t *rule, const char *name, double otherwise) {
    return keyword(rule, name) ? json_number_value(keyword(rule, name)) : otherwise;
}

static eh_range range_of(const json_t *rule) {
    return (eh_range){
        bound_of(rule, "minimum", -HUGE_VAL), bound_of(rule, "exclusiveMinimum", -HUGE_VAL),
        bound_of(rule, "maximum", HUGE_VAL), bound_of(rule, "exclusiveMaximum", HUGE_VAL),
        json_string_value(keyword(rule, "x-why"))};
}

const char *eh_schema_unit(const eh_node *curve) {
    return json_string_value(keyword(curve->rule, "x-unit"));
}

eh_range eh_schema_range(const eh_node *curve) {
    return range_of(curve->rule);
}

static const json_t *enclosing_rule(const eh_node *node) {
    return node->rule ? node->rule : enclosing_rule(node->parent);
}

static eh_status resolve_number(eh_node *node, const json_t *rule) {
    if (keyword(rule, "x-inherits")) rule = enclosing_rule(node);
    const char *const unit = json_string_value(keyword(rule, "x-unit"));
    EH_TRY(
        eh_node_context(node, eh_parse_quantity(node->text, unit, &node->number, &node->has_unit)));

    if (has_type(rule, "integer") &&
        (node->number != floor(node->number) || fabs(node->number) > INT_MAX))
        return EH_REFUSE_NODE(node, "%.64s must be a whole number of at most %d", node->text,
                              INT_MAX);

    node->kind = EH_NODE_NUMBER;
    node->unit = unit;
    const eh_range range = range_of(rule);
    return eh_node_context(node, eh_range_check(&range, node->number));
}

static eh_status resolve_flag(eh_node *node) {
    static const char *const yes[] = {"true", "yes", "on"};
    static const char *const no[] = {"false", "no", "off"};
    for (int i = 0; i < EH_COUNT(yes); i++) {
        const bool is_true = eh_text_equal_any_case(node->text, yes[i]);
        if (!is_true && !eh_text_equal_any_case(node->text, no[i])) continue;
        node->kind = EH_NODE_FLAG;
        node->number = is_true;
        return EH_OK;
    }
    return refuse_kind(node, "true or false");
}

/* Give `*word` the spelling of the one of `valid` that it matches, or refuse it. */
static eh_status match_word(const eh_node *node, char **word, const json_t *valid,
                            const char *what) {
    eh_spelling spelling = {.word = *word};
    EH_AUTO char *all = NULL;
    for (size_t i = 0; i < json_array_size(valid); i++) {
        const char *const candidate = json_string_value(json_array_get(valid, i));
        if (eh_text_equal_any_case(*word, candidate)) {
            memcpy(*word, candidate, strlen(candidate) + 1);
            return EH_OK;
        }
        eh_spelling_offer(&spelling, candidate);
        eh_text_join(&all, ", ", "%s", candidate);
    }

    if (spelling.best && strlen(*word) > 1)
        return EH_REFUSE_NODE(node, "unknown %s \"%.64s\"; did you mean \"%s\"?", what, *word,
                              spelling.best);
    return EH_REFUSE_NODE(node, "unknown %s \"%.64s\"; use one of: %s", what, *word, all);
}

static eh_status resolve_scalar(eh_node *node, const json_t *rule) {
    if (has_type(rule, "number") || has_type(rule, "integer")) return resolve_number(node, rule);
    if (has_type(rule, "boolean")) return resolve_flag(node);
    if (keyword(rule, "enum")) return match_word(node, &node->text, keyword(rule, "enum"), "value");
    node->names_file = json_is_true(keyword(rule, "x-file"));
    return *node->text ? EH_OK : EH_REFUSE_NODE(node, "the text is empty; give a name");
}

static eh_status resolve(eh_node *node, const json_t *rule);

static eh_status resolve_list(eh_node *list, const json_t *rule) {
    const json_t *const most = keyword(rule, "maxItems");
    const int least = (int)json_integer_value(keyword(rule, "minItems"));
    if (most && json_integer_value(most) == least && list->count != least)
        return EH_REFUSE_NODE(list, "the list has %d items, but needs %d", list->count, least);
    if (list->count < least)
        return EH_REFUSE_NODE(list, "the list has %d items, but needs at least %d", list->count,
                              least);
    if (most && list->count > json_integer_value(most))
        return EH_REFUSE_NODE(list, "the list has %d items, but may have at most %d", list->count,
                              (int)json_integer_value(most));

    const json_t *const leading = keyword(rule, "prefixItems");
    for (int i = 0; i < list->count; i++) {
        const json_t *const own = json_array_get(leading, (size_t)i);
        EH_TRY(resolve(list->children[i], own ? own : keyword(rule, "items")));
    }
    return EH_OK;
}

/* The section that has this key, or NULL. */
static const char *home_of(const char *key) {
    json_t *const sections = keyword(case_schema(), "properties");
    for (void *at = json_object_iter(sections); at; at = json_object_iter_next(sections, at)) {
        const json_t *const rule = json_object_iter_value(at);
        const json_t *const last_form = json_array_get(keyword(rule, "anyOf"), 1);
        if (json_object_get(keyword(last_form ? last_form : rule, "properties"), key))
            return json_object_iter_key(at);
    }
    return NULL;
}

static eh_status match_key(eh_node *entry, json_t *properties) {
    EH_AUTO_JSON json_t *const names = json_array();
    for (void *at = json_object_iter(properties); at; at = json_object_iter_next(properties, at))
        json_array_append_new(names, json_string(json_object_iter_key(at)));
    const eh_status status = match_word(entry, &entry->key, names, "key");

    /* YAML reads {a: 1,5} as a second key, 5, with no value. */
    if (status != EH_OK && entry->kind == EH_NODE_EMPTY && isdigit((unsigned char)*entry->key))
        return EH_REFUSE_NODE(entry,
                              "a comma ends the value before \"%.64s\"; write a decimal point, "
                              "and no commas between thousands",
                              entry->key);

    if (status != EH_OK && eh_text_equal(entry->key, "file") && json_object_get(properties, "csv"))
        return EH_REFUSE_NODE(entry, "unknown key; a curve's file is given as {csv: FILE}");

    /* Unless a spelling was suggested, see if the key is only in the wrong section. */
    if (status != EH_OK && home_of(entry->key) && !strchr(eh_error_message(), '?'))
        return EH_REFUSE_NODE(entry, "unknown key here; \"%s\" belongs in the section %s",
                              entry->key, home_of(entry->key));
    EH_TRY(status);

    /* Keys that differed in letter case may now be the same. */
    const eh_node *const first = eh_node_get(entry->parent, entry->key);
    if (first == entry) return EH_OK;
    return EH_REFUSE_NODE(entry, "duplicate key, first given on line %d; keep one of them",
                          first->line);
}

/* Refuse a map that lacks a required key, and add the defaults of the others. */
static eh_status complete_map(eh_node *map, const json_t *rule) {
    json_t *const properties = keyword(rule, "properties");
    const json_t *const required = keyword(rule, "required");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const char *const key = json_string_value(json_array_get(required, i));
        if (eh_node_get(map, key)) continue;
        return EH_REFUSE_NODE(
            map, "the key \"%s\" is missing; add it. %s", key,
            json_string_value(keyword(json_object_get(properties, key), "description")));
    }

    for (void *at = json_object_iter(properties); at; at = json_object_iter_next(properties, at)) {
        json_t *const fallback = keyword(json_object_iter_value(at), "default");
        if (!fallback || eh_node_get(map, json_object_iter_key(at))) continue;
        eh_node *const entry = eh_node_from_json(fallback, map->origin, map->line);
        entry->is_default = true;
        eh_node_append(map, json_object_iter_key(at), entry);
        EH_TRY(resolve(entry, json_object_iter_value(at)));
    }
    return EH_OK;
}

static eh_status resolve_map(eh_node *map, const json_t *rule) {
    json_t *const properties = keyword(rule, "properties");
    for (int i = 0; i < map->count; i++) {
        eh_node *const entry = map->children[i];
        if (properties) EH_TRY(match_key(entry, properties));
        EH_TRY(resolve(entry, properties ? json_object_get(properties, entry->key)
                                         : keyword(rule, "additionalProperties")));
    }
    return complete_map(map, rule);
}

/* The alternatives of a rule differ in kind: a single value, a list or a map. */
static eh_status resolve_choice(eh_node *node, const json_t *choices) {
    EH_AUTO char *wanted = NULL;
    for (size_t i = 0; i < json_array_size(choices); i++) {
        const json_t *const choice = json_array_get(choices, i);
        if (kind_wanted(choice) == node->kind ||
            (node->kind == EH_NODE_EMPTY && i == 0 && kind_wanted(choice) == EH_NODE_LIST))
            return resolve(node, choice);
        eh_text_join(&wanted, " or ", "%s", describe_rule(choice));
    }
    return refuse_kind(node, wanted);
}

static eh_status resolve(eh_node *node, const json_t *rule) {
    if (keyword(rule, "x-curve")) node->rule = rule;
    if (keyword(rule, "anyOf")) return resolve_choice(node, keyword(rule, "anyOf"));

    const eh_node_kind wanted = kind_wanted(rule);
    if (node->kind == EH_NODE_EMPTY && wanted != EH_NODE_TEXT) node->kind = wanted;
    if (node->kind != wanted) return refuse_kind(node, describe_rule(rule));
    if (wanted == EH_NODE_MAP) return resolve_map(node, rule);
    return wanted == EH_NODE_LIST ? resolve_list(node, rule) : resolve_scalar(node, rule);
}

eh_status eh_schema_resolve(eh_node *root) {
    return resolve(root, case_schema());
}
