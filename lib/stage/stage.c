#include "stage/stage.h"

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "case/read/resolve.h"
#include "io/formats.h"
#include "stage/provenance.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const eh_option eh_stage_options[] = {
    EH_OUTPUT_OPTION,
    EH_SET_OPTION,
    EH_CHECK_OPTION,
    {0},
};

static const char *const carried_groups[] = {"mesh", "heat_mesh", "source", "coils"};

eh_status eh_operand_path(const char *operand, char **path) {
    if (!eh_text_equal(operand, "-")) {
        *path = eh_text_copy(operand);
        return EH_OK;
    }

    char line[PATH_MAX + 2] = "";
    if (fgets(line, sizeof line, stdin)) line[strcspn(line, "\r\n")] = '\0';
    if (!*line)
        return EH_REFUSE(
            "no file name came on standard input; the stage before this one must have failed");
    if (eh_text_equal(line, "\x89HDF"))
        return EH_REFUSE("standard input must give the path of a file, not its contents");
    *path = eh_text_copy(line);
    return EH_OK;
}

static bool has_more_input(void) {
    return ungetc(getchar(), stdin) != EOF;
}

eh_status eh_operand_paths(const eh_arguments *arguments, eh_words *paths) {
    for (int i = 0; i < arguments->operand_count; i++) {
        const char *const operand = arguments->operands[i];
        do {
            EH_AUTO char *path = NULL;
            EH_TRY(eh_operand_path(operand, &path));
            eh_words_add(paths, "%s", path);
        } while (eh_text_equal(operand, "-") && has_more_input());
    }
    return EH_OK;
}

eh_status eh_stage_input_path(const eh_stage_plan *plan, const eh_arguments *arguments,
                              char **path) {
    return plan->input_kind && arguments->operand_count == 2
               ? eh_operand_path(arguments->operands[1], path)
               : EH_OK;
}

static eh_status check_operands(const eh_stage *stage, const eh_arguments *arguments) {
    const char *const input_kind = stage->plan->input_kind;
    const int wanted = input_kind ? 2 : 1;

    if (arguments->operand_count == 0) return EH_REFUSE_USAGE("no case file is given");
    if (arguments->operand_count > wanted)
        return EH_REFUSE_USAGE("unexpected argument \"%s\"", arguments->operands[wanted]);
    if (arguments->operand_count < wanted && !stage->check_only)
        return EH_REFUSE_USAGE(
            "no %s file is given; name the output of %s, or - to read its path from a pipe",
            input_kind, eh_kind_tool(input_kind));
    return EH_OK;
}

/* Make and eh-run give every stage the same options, and removing a list item twice is not the
 * same as removing it once. */
static bool is_inherited(const eh_case *case_file, size_t inherited_count, const char *assignment) {
    for (size_t i = 0; i < inherited_count; i++)
        if (eh_text_equal(eh_json_text_at(json_array_get(case_file->overrides, i), "set"),
                          assignment))
            return true;
    return false;
}

static eh_status check_drive(const eh_stage *stage) {
    const eh_settings *const settings = &stage->case_file.settings;
    if (stage->plan->needs_source_or_heat && !settings->source.is_given && !settings->heat.is_given)
        return EH_REFUSE("%s: the section \"source\" is missing; add it, or \"heat\" for a run "
                         "with no field",
                         settings->place);

    if (stage->has_input && settings->source.is_given &&
        eh_text_equal(eh_main_mesh(&stage->input), "heat_mesh"))
        return EH_REFUSE("%s: it was made for a case with no source, so it has no mesh for the "
                         "field; rerun eh-mesh",
                         stage->input.path);
    return EH_OK;
}

static eh_status resolve_case(eh_stage *stage, const eh_arguments *arguments) {
    eh_case *const case_file = &stage->case_file;
    if (stage->has_input) EH_TRY(eh_provenance_inherit(case_file, &stage->input));
    const size_t inherited_count = json_array_size(case_file->overrides);
    for (int i = 0; i < arguments->given_count; i++) {
        const eh_given_option *const option = &arguments->given[i];
        if (eh_text_equal(option->name, "set") &&
            !is_inherited(case_file, inherited_count, option->value))
            EH_TRY(eh_case_override(case_file, option->value));
    }

    EH_TRY(eh_case_resolve(case_file));
    if (stage->has_input) EH_TRY(eh_provenance_check(case_file, &stage->input));
    for (const char *const *section = stage->plan->required_sections; *section; section++)
        EH_TRY(eh_case_require(case_file, *section));
    return check_drive(stage);
}

char *eh_output_path(const eh_arguments *arguments, const char *input, const char *ending) {
    const char *const given = eh_option_value(arguments, "output");
    EH_AUTO char *const name = eh_path_stem(eh_path_name(input));
    return given ? eh_text_copy(given) : eh_format("%s%s", name, ending);
}

eh_status eh_stage_open(eh_stage *stage, const eh_stage_plan *plan, const eh_arguments *arguments,
                        const char *input_path) {
    stage->plan = plan;
    stage->check_only = eh_option_value(arguments, "check") != NULL;
    stage->has_input = input_path != NULL;
    EH_TRY(check_operands(stage, arguments));

    EH_TRY(eh_case_read(&stage->case_file, arguments->operands[0]));
    if (input_path) {
        EH_TRY(eh_store_open(&stage->input, input_path, plan->input_kind));
        eh_warnings_inherit(&stage->input);
    }

    /* eh-source has given the case's warnings before it has a coil's file read. */
    const bool is_for_coil = eh_option_value(arguments, "coil") != NULL;
    if (is_for_coil) eh_log_set_muted(true);
    const eh_status resolved = resolve_case(stage, arguments);
    if (is_for_coil) eh_log_set_muted(false);
    EH_TRY(resolved);

    EH_AUTO char *const ending = eh_format(".%s.h5", plan->output_kind);
    stage->output_path = eh_output_path(arguments, stage->case_file.path, ending);
    return EH_OK;
}

eh_status eh_protect_input(const char *output, const char *input) {
    if (eh_text_equal(output, "-"))
        return EH_REFUSE("-o -: the output must be a file; without -o its path goes down the pipe");
    if (!eh_file_is_same(output, input)) return EH_OK;
    return EH_REFUSE("%s: the output would overwrite an input; choose another name with -o",
                     output);
}

eh_status eh_protect_model_files(const char *output) {
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    const bool is_precious = eh_format_of(output) != EH_UNKNOWN_FORMAT ||
                             eh_text_ends_with(output, ".yaml") ||
                             eh_text_ends_with(output, ".yml") ||
                             eh_text_ends_with(output, ".csv") || eh_text_ends_with(output, ".h5");
    const bool is_export = eh_hdf_open(&file, output) == EH_OK && eh_hdf_has(&file, "VTKHDF");
    const bool is_protected = (is_precious && !is_export) || eh_hdf_has(&file, eh_main_mesh(&file));

    /* A protected file counts as an input of its own. */
    return eh_protect_input(output, is_protected ? output : "");
}

static eh_status protect_named_file(const eh_node *node, void *context) {
    const eh_stage *const stage = context;
    if (!node->names_file) return EH_OK;
    EH_AUTO char *const path = eh_case_file(&stage->case_file, node);
    return eh_protect_input(stage->output_path, path);
}

eh_status eh_stage_begin_output(eh_stage *stage) {
    EH_TRY(eh_protect_input(stage->output_path, stage->case_file.path));
    EH_TRY(eh_node_walk(stage->case_file.root, protect_named_file, stage));
    if (stage->has_input) EH_TRY(eh_protect_input(stage->output_path, stage->input.path));
    return eh_stage_create_file(stage, &stage->output, stage->output_path);
}

eh_status eh_stage_create_file(eh_stage *stage, eh_hdf *file, const char *path) {
    EH_TRY(eh_store_create(file, path, stage->plan->output_kind));
    eh_provenance_write(file, stage->plan->output_kind, &stage->case_file,
                        stage->has_input ? &stage->input : NULL);

    if (!stage->has_input) return file->status;
    for (int i = 0; i < EH_COUNT(carried_groups); i++)
        if (eh_hdf_has(&stage->input, carried_groups[i]))
            eh_hdf_copy(file, &stage->input, carried_groups[i]);
    return file->status;
}

eh_status eh_stage_finish(eh_stage *stage) {
    eh_warnings_write(&stage->output);
    EH_TRY(eh_hdf_commit(&stage->output));
    puts(stage->output_path);
    return EH_OK;
}

eh_status eh_stage_checked(const eh_stage *stage) {
    eh_note("%s is valid", stage->case_file.path);
    return EH_OK;
}

void eh_stage_destroy(eh_stage *stage) {
    eh_hdf_destroy(&stage->output);
    eh_hdf_destroy(&stage->input);
    eh_case_destroy(&stage->case_file);
    free(stage->output_path);
    *stage = (eh_stage){0};
}
