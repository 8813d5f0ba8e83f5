/* Small additions to Jansson. */
#pragma once

#include "base/memory.h"
#include "base/vec3.h"

#include <jansson.h>

/* A reference that is dropped when it leaves scope. */
#define EH_AUTO_JSON EH_SCOPED(eh_json_release)
void eh_json_release(json_t *const *value);

/* New references. Text is made valid UTF-8, and a number that is not finite becomes null. */
json_t *eh_json_text(const char *text);
json_t *eh_json_number(double number);
json_t *eh_json_vec3(eh_vec3 vector);

/* A member's value; "" or 0 if it is missing or of another type. */
const char *eh_json_text_at(const json_t *object, const char *key);
double eh_json_number_at(const json_t *object, const char *key);

/* Text as it is, a number to 10 digits, and "" for null or NULL. The caller frees it. */
char *eh_json_plain(const json_t *value);
