/* What all stages of the toolchain share: a case, an upstream file, and one output. */
#pragma once

#include "base/options.h"
#include "base/words.h"
#include "case/case.h"
#include "io/store.h"

#define EH_OUTPUT_OPTION                                                                           \
    { "output", 'o', "FILE", "write this file instead of CASE.KIND.h5 in the current folder" }
#define EH_RESUME_OPTION                                                                           \
    { "resume", 0, NULL, "continue a heating run that was stopped, or extend a finished one" }
#define EH_SET_OPTION                                                                              \
    { "set", 0, "KEY=VALUE", "override a key of the case, like source.frequency=2kHz (repeatable)" }
#define EH_CHECK_OPTION                                                                            \
    { "check", 0, NULL, "validate the input and stop" }

extern const eh_option eh_stage_options[];

typedef struct {
    const char *input_kind; /* NULL for the first stage */
    const char *output_kind;
    const char *required_sections[4];
    bool needs_source_or_heat;
} eh_stage_plan;

typedef struct {
    const eh_stage_plan *plan;
    eh_case case_file;
    eh_hdf input, output;
    char *output_path;
    bool has_input; /* --check may go without */
    bool check_only;
} eh_stage;

/* The path that an operand stands for: itself, or for "-" a line of standard input.
 * The caller frees it. */
eh_status eh_operand_path(const char *operand, char **path);

/* Those of all operands. Here "-" stands for every line. */
eh_status eh_operand_paths(const eh_arguments *arguments, eh_words *paths);

/* The option -o, or else the input's name with another ending, in the current folder. The caller
 * frees it. */
char *eh_output_path(const eh_arguments *arguments, const char *input, const char *ending);

/* The upstream file on the command line, or NULL. The caller frees it. */
eh_status eh_stage_input_path(const eh_stage_plan *plan, const eh_arguments *arguments,
                              char **path);

/* Read the case with its --set options, and open the upstream file unless it is stale. */
eh_status eh_stage_open(eh_stage *stage, const eh_stage_plan *plan, const eh_arguments *arguments,
                        const char *input_path);

/* The group of the mesh that a file's `mesh` section gave. With no source there is no mesh for the
 * field, and this is "heat_mesh". */
static inline const char *eh_main_mesh(const eh_hdf *file) {
    return eh_hdf_has(file, "mesh") || !eh_hdf_has(file, "heat_mesh") ? "mesh" : "heat_mesh";
}

static inline bool eh_has_two_meshes(const eh_hdf *file) {
    return eh_hdf_has(file, "mesh") && eh_hdf_has(file, "heat_mesh");
}

/* Start the output file: its provenance, and the groups that it carries forward. */
eh_status eh_stage_begin_output(eh_stage *stage);

/* Start another file in the same way. */
eh_status eh_stage_create_file(eh_stage *stage, eh_hdf *file, const char *path);

/* Put the output in its place and print its path. */
eh_status eh_stage_finish(eh_stage *stage);

/* End a --check that found nothing wrong. */
eh_status eh_stage_checked(const eh_stage *stage);

void eh_stage_destroy(eh_stage *stage);

/* Refuse an output path that is the input `input`. */
eh_status eh_protect_input(const char *output, const char *input);

/* For an export: refuse a path that holds a case, a geometry, a table or a file of the toolchain.
 */
eh_status eh_protect_model_files(const char *output);
