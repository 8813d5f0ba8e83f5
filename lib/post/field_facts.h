/* The summary of a source or of a field solution, as JSON. */
#pragma once

#include "base/json.h"
#include "store/store.h"

/* Adds "intervals", and for a transient field "steps". */
eh_status eh_add_field_facts(json_t *facts, eh_hdf *file);
