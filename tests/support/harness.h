/* What all tests share. Each runs in its own process, in an empty folder.
 * $PROJECT is the source tree, and the tools are on the PATH. */
#pragma once

#include "base/json.h"
#include "base/status.h"
#include "base/text.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

#define RUN_TESTS(...) run_tests(__FILE__, (const TTest *[]){__VA_ARGS__, NULL})
int run_tests(const char *name, const TTest *const *tests);

/* The same for tests that need $EH_REFERENCE_DIR: without it they are reported as skipped. */
enum { SKIPPED = 77 };
#define RUN_REFERENCE_TESTS(...) (getenv("EH_REFERENCE_DIR") ? RUN_TESTS(__VA_ARGS__) : SKIPPED)

#define assert_close(value, expected, tolerance)                                                   \
    check_close((value), (expected), (tolerance), #value, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
#define assert_ok(call) ck_assert_msg((call) == EH_OK, "%s", eh_error_message())
/* The call refuses its input with a message that holds `part`. */
#define assert_refused(call, part)                                                                 \
    (check_status((call), EH_BAD_INPUT, __FILE__, __LINE__),                                       \
     assert_contains(eh_error_message(), part))

/* The tolerance is relative. */
void check_close(double value, double expected, double tolerance, const char *what,
                 const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);
void check_status(eh_status status, eh_status expected, const char *file, int line);

/* Strings from these live until the test ends. */
const char *text_of(const char *format, ...) EH_PRINTF(1);
const char *read_file(const char *path);
void write_file(const char *path, const char *text);

/* The same sequence in every run. */
double random_between(double low, double high);
int random_below(int end);
eh_vec3 random_point(double reach);
/* A copy with a few bytes changed, dropped or repeated. */
char *mutated(const char *text);
