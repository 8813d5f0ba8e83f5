#include "base/json.h"

#include "base/encoding.h"
#include "base/text.h"

void eh_json_release(json_t *const *value) {
    json_decref(*value);
}

json_t *eh_json_text(const char *text) {
    EH_AUTO char *const valid = eh_decode_name(text);
    return json_string(valid);
}

json_t *eh_json_number(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

json_t *eh_json_vec3(eh_vec3 vector) {
    return json_pack("[ooo]", eh_json_number(vector.x), eh_json_number(vector.y),
                     eh_json_number(vector.z));
}

const char *eh_json_text_at(const json_t *object, const char *key) {
    const char *const text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

double eh_json_number_at(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

char *eh_json_plain(const json_t *value) {
    if (json_is_number(value)) return eh_format("%.10g", json_number_value(value));
    if (json_is_boolean(value)) return eh_text_copy(json_is_true(value) ? "true" : "false");
    return eh_text_copy(json_is_string(value) ? json_string_value(value) : "");
}
