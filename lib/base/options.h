/* Command lines. Every tool takes --quiet, --help and --version. */
#pragma once

#include "base/status.h"

#include <stdbool.h>

typedef struct {
    const char *name;  /* the long form, without dashes; NULL ends a list */
    char letter;       /* the short form, or 0 */
    const char *value; /* what its value is called in the help; NULL for a switch */
    const char *help;
} eh_option;

typedef struct {
    const char *name;
    const char *usage; /* usage lines and a description, for --help */
    const eh_option *options;
} eh_command;

typedef struct {
    const char *name;
    const char *value;
} eh_given_option;

/* All strings point into `argv`. */
typedef struct {
    const char **operands;
    int operand_count;
    eh_given_option *given;
    int given_count;
} eh_arguments;

/* The body of a tool. */
typedef eh_status eh_tool(const eh_arguments *arguments);

/* Parse the command line, answer --help and --version or else run `tool`, and report a failure.
 * Returns the exit status. */
int eh_main(const eh_command *command, int argc, char **argv, eh_tool *tool);

/* The last value given for an option ("" for a switch), or NULL. */
const char *eh_option_value(const eh_arguments *arguments, const char *name);

/* Read a whole number from `least` to `most` into `value`, which is kept if the option is
 * absent. */
eh_status eh_option_integer(const eh_arguments *arguments, const char *name, int least, int most,
                            int *value);

#define EH_REFUSE_USAGE(...) (eh_error_set(__VA_ARGS__), eh_point_to_help(), EH_BAD_INPUT)
void eh_point_to_help(void);
