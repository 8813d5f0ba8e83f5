#include "config/units.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <udunits2.h>

enum { LONGEST_UNIT = 64 };

/* Loaded on first use: most cases have bare numbers. */
static ut_system *unit_system(void) {
    static ut_system *system = NULL;
    if (!system) {
        ut_set_error_message_handler(ut_ignore);
        system = ut_read_xml(NULL);
    }
    return system;
}

static void release_unit(ut_unit *const *unit) {
    ut_free(*unit);
}

/* UDUNITS takes the radian for 1, and so would read 1 rad/s as 1 Hz. */
static bool has_angle(const ut_unit *unit) {
    char definition[4 * LONGEST_UNIT] = "";
    ut_format(unit, definition, sizeof definition - 1, UT_ASCII | UT_DEFINITION);
    return strstr(definition, "rad") != NULL;
}

/* UDUNITS would also take a number for a unit, and so read "1 000 Hz" as 0 Hz. */
static bool looks_like_unit(const char *unit) {
    const unsigned char first = (unsigned char)*unit;
    return strlen(unit) <= LONGEST_UNIT &&
           (isalpha(first) || first >= 0x80 || strncmp(unit, "1/", 2) == 0);
}

/* UDUNITS also converts a unit to its reciprocal, such as seconds to hertz. */
static bool is_same_kind(const ut_unit *from, const ut_unit *to) {
    EH_SCOPED(release_unit) ut_unit *const ratio = ut_divide(from, to);
    return ratio && ut_is_dimensionless(ratio) && has_angle(from) == has_angle(to);
}

static ut_unit *parse_unit(const char *text) {
    return unit_system() && looks_like_unit(text) ? ut_parse(unit_system(), text, UT_UTF8) : NULL;
}

bool eh_is_unit(const char *text) {
    EH_SCOPED(release_unit) ut_unit *const unit = parse_unit(text);
    return unit != NULL;
}

eh_status eh_convert_unit(const char *unit, const char *wanted, double *value) {
    if (eh_text_equal(unit, wanted)) return EH_OK;
    const ut_system *const system = unit_system();
    if (!system) return EH_FAIL("cannot read the UDUNITS-2 database; install libudunits2-data");
    EH_SCOPED(release_unit)
    ut_unit *const from = parse_unit(unit);
    EH_SCOPED(release_unit) ut_unit *const to = ut_parse(system, wanted, UT_UTF8);
    const char *const hint = eh_text_equal(wanted, "K") ? " or degC" : "";
    if (!from)
        return EH_REFUSE("unknown unit \"%.64s\"; use one like %s%s (letter case matters in units)",
                         unit, wanted, hint);
    cv_converter *const converter = is_same_kind(from, to) ? ut_get_converter(from, to) : NULL;
    if (!converter)
        return EH_REFUSE("the unit \"%s\" does not measure this quantity; use one like %s%s", unit,
                         wanted, hint);
    *value = eh_round_to_decimal(cv_convert_double(converter, *value));
    cv_free(converter);
    return isfinite(*value) ? EH_OK : EH_REFUSE("the value is too large; check its unit");
}

eh_status eh_parse_quantity(const char *text, const char *wanted, double *value, bool *has_unit) {
    EH_AUTO char *const copy = eh_text_copy(text);
    const char *unit = eh_scan_number(eh_text_trim(copy), value);
    if (!unit)
        return EH_REFUSE("\"%.64s\" is not a finite number; write one like 1.5 or 2e-3", text);
    static const char no_break_space[] = "\xc2\xa0";
    if (strncmp(unit, no_break_space, 2) == 0) unit += 2;
    unit += strspn(unit, " \t");
    if (has_unit) *has_unit = *unit != '\0';
    if (!*unit) return EH_OK;
    if (strchr(",._'", *unit) || (isdigit((unsigned char)*unit) && unit[1] != '/'))
        return EH_REFUSE("\"%.64s\" is not a number; write it with a decimal point and no "
                         "grouping, and a list as [a, b]",
                         text);
    for (const char *at = unit; (at = strchr(at, ' ')); at++)
        if (isdigit((unsigned char)at[1]) && at[2] != '/')
            return EH_REFUSE(
                "\"%.64s\" has a second number after its unit; give one value, or a list as [a, b]",
                text);
    if (!wanted) return EH_REFUSE("\"%.64s\" must be a plain number, with no unit", text);
    return eh_convert_unit(unit, wanted, value);
}
