#include "app/chain.h"

#include "app/launcher.h"
#include "base/encoding.h"
#include "base/file.h"
#include "base/log.h"
#include "base/process.h"
#include "base/text.h"
#include "case/read/resolve.h"
#include "decks/dialect.h"
#include "stage/stage.h"
#include "stage/staleness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_RANKS = 1000000 };

typedef struct {
    const eh_arguments *arguments;
    const char *folder;
} chain;

static const eh_stage_plan plan = {NULL, "run", {"regions"}, true};

static eh_status run_stage(const chain *run, const char *input_kind, const char *kind, int ranks) {
    EH_SCOPED(eh_words_destroy) eh_words line = {0};
    EH_AUTO char *const program = eh_sibling_program(eh_kind_tool(kind));
    eh_words_add(&line, "%s", program);

    /* Pass on the options that the stage takes. */
    for (int i = 0; i < run->arguments->given_count; i++) {
        const eh_given_option *const option = &run->arguments->given[i];
        if (eh_text_equal(option->name, "set")) eh_words_add(&line, "--set=%s", option->value);
        if (eh_text_equal(option->name, "resume") && eh_text_equal(kind, "heat"))
            eh_words_add(&line, "--resume");
        if (eh_text_equal(option->name, "quiet") || eh_text_equal(option->name, "check"))
            eh_words_add(&line, "--%s", option->name);
    }

    eh_words_add(&line, "--output=%s/%s.h5", run->folder, kind);
    eh_words_add(&line, "--");
    eh_words_add(&line, "%s", run->arguments->operands[0]);
    if (input_kind) eh_words_add(&line, "%s/%s.h5", run->folder, input_kind);
    return ranks > 1 ? eh_launch(&line, ranks) : eh_process_run(&line);
}

static char *choose_folder(const eh_arguments *arguments) {
    EH_AUTO char *const folder = eh_output_path(arguments, arguments->operands[0], ".out");
    return eh_text_ends_with(folder, "/") ? eh_path_folder(folder) : eh_text_copy(folder);
}

/* The stages give the warnings. */
static eh_status open_silently(eh_stage *stage, const eh_arguments *arguments) {
    eh_log_set_muted(true);
    const eh_status status = eh_stage_open(stage, &plan, arguments, NULL);
    eh_log_set_muted(false);
    return status;
}

static bool has_file(const chain *run, const char *name) {
    EH_AUTO char *const path = eh_format("%s/%s", run->folder, name);
    return access(path, F_OK) == 0;
}

/* A run needs the mesh that it began on, which another release or end time would not make again. */
static bool keeps_mesh(const chain *run) {
    return eh_option_value(run->arguments, "resume") && has_file(run, "mesh.h5") &&
           (has_file(run, "heat.h5") || has_file(run, "heat.h5.checkpoint"));
}

/* The other kind of result is not replaced by this run, so it must not pass for part of it. */
static eh_status run_stages(const chain *run, const eh_case *case_file, const char *last_kind,
                            int ranks) {
    if (!keeps_mesh(run)) EH_TRY(run_stage(run, NULL, "mesh", 1));
    EH_TRY(eh_set_aside_if_stale(run->folder, eh_text_equal(last_kind, "heat") ? "joule" : "heat",
                                 case_file));
    EH_TRY(run_stage(run, "mesh", "source", 1));
    return run_stage(run, "source", last_kind, ranks);
}

static eh_status tell_of_earlier_results(const char *folder, eh_status status) {
    static const char *const kinds[] = {"joule", "heat"};
    for (int i = 0; i < EH_COUNT(kinds); i++) {
        EH_AUTO char *const path = eh_format("%s/%s.h5", folder, kinds[i]);
        if (access(path, F_OK) == 0) eh_warn("%s is still that of an earlier run", path);
    }
    return status;
}

static eh_status run_case(const eh_arguments *arguments, const char *folder, int ranks) {
    EH_SCOPED(eh_stage_destroy) eh_stage stage = {0};
    EH_TRY(open_silently(&stage, arguments));
    const bool heats = eh_case_section(&stage.case_file, "heat") != NULL;
    if (heats) EH_TRY(eh_check_heating(&stage.case_file));

    const char *const last_kind = heats ? "heat" : "joule";
    const chain run = {arguments, folder};
    if (stage.check_only) return run_stage(&run, NULL, "mesh", 1);

    EH_TRY(eh_folder_create(folder));
    const eh_status status = run_stages(&run, &stage.case_file, last_kind, ranks);
    if (status != EH_OK) return tell_of_earlier_results(folder, status);

    printf("%s/%s.h5\n", folder, last_kind);
    return EH_OK;
}

static bool is_imported_case(const char *path) {
    EH_SCOPED(eh_bytes_destroy) eh_bytes text = {0};
    return eh_read_text(path, INT32_MAX, &text) == EH_OK &&
           strncmp(text.data, EH_IMPORT_MARK, strlen(EH_IMPORT_MARK)) == 0;
}

static eh_status import_deck(const eh_arguments *arguments, const char *path) {
    if (access(path, F_OK) == 0 && !is_imported_case(path))
        return EH_REFUSE("%s is a case of your own, which the deck's would replace; choose another "
                         "folder with -o",
                         path);

    EH_SCOPED(eh_words_destroy) eh_words line = {0};
    EH_AUTO char *const program = eh_sibling_program("eh-import");
    eh_words_add(&line, "%s", program);
    for (int i = 0; i < arguments->given_count; i++)
        if (eh_text_is_among(arguments->given[i].name, "quiet check skip-unsupported"))
            eh_words_add(&line, "--%s", arguments->given[i].name);
    eh_words_add(&line, "--output=%s", path);
    eh_words_add(&line, "--");
    eh_words_add(&line, "%s", arguments->operands[0]);
    return eh_process_run(&line);
}

eh_status eh_run_chain(const eh_arguments *arguments) {
    int ranks = 1;
    EH_TRY(eh_option_integer(arguments, "ranks", 1, MOST_RANKS, &ranks));
    if (arguments->operand_count == 0) return EH_REFUSE_USAGE("no case file is given");

    EH_AUTO char *const folder = choose_folder(arguments);
    if (arguments->operand_count > 1 || eh_dialect_of_file(arguments->operands[0]) == EH_NO_DECK)
        return run_case(arguments, folder, ranks);

    /* A deck is first imported into the folder, and then run as that case. */
    EH_AUTO char *const path = eh_format("%s/case.yaml", folder);
    if (eh_option_value(arguments, "check")) return import_deck(arguments, path);
    EH_TRY(eh_folder_create(folder));
    EH_TRY(import_deck(arguments, path));

    eh_arguments of_case = *arguments;
    of_case.operands = &(const char *){path};
    return run_case(&of_case, folder, ranks);
}
