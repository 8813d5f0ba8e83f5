/* The summary of a file, as JSON. */
#pragma once

#include "base/json.h"
#include "io/store.h"

/* The caller releases `*summary`, after a failure too. */
eh_status eh_file_summary(eh_hdf *file, json_t **summary);

/* Of the whole model: the member "whole_KEY" if there is one, or else KEY. NULL if neither. */
json_t *eh_whole_figure(const json_t *owner, const char *key);

static inline double eh_whole_number(const json_t *owner, const char *key) {
    return json_number_value(eh_whole_figure(owner, key));
}

/* From a list of three numbers. */
static inline eh_vec3 eh_vec3_of_json(const json_t *list) {
    return (eh_vec3){json_number_value(json_array_get(list, 0)),
                     json_number_value(json_array_get(list, 1)),
                     json_number_value(json_array_get(list, 2))};
}
