/* What a reader should meet first: the main figures of a result's whole model, in words. */
#pragma once

#include "base/json.h"
#include "base/options.h"
#include "base/physics.h"
#include "case/case.h"
#include "io/hdf.h"

#define EH_CELSIUS_OPTION                                                                          \
    { "celsius", 0, NULL, "show temperatures in degrees Celsius, the default if the case does" }
#define EH_KELVIN_OPTION                                                                           \
    { "kelvin", 0, NULL, "show them in kelvin" }

/* From those options, or else as the file's case wrote its temperatures. */
eh_status eh_choose_celsius(const eh_arguments *arguments, const eh_hdf *file, bool *is_celsius);

static inline double eh_shown_temperature(double kelvin, bool is_celsius) {
    return is_celsius ? kelvin - EH_ZERO_CELSIUS : kelvin;
}

static inline const char *eh_temperature_unit(bool is_celsius) {
    return is_celsius ? "°C" : "K";
}

typedef struct {
    bool is_celsius;
    bool has_prefixes; /* like kW and kHz */
    int digits;        /* significant ones */
} eh_headline_style;

/* A new list of {"name", "value", "detail"}, all text, from the summary of a result and its stored
 * case. The caller releases it. */
json_t *eh_headline(const json_t *summary, const eh_case *case_file, eh_headline_style style);
