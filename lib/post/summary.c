/* eh-post summary */
#include "base/text.h"
#include "mesh/report.h"
#include "post/commands.h"
#include "post/facts.h"
#include "store/stage.h"

#include <stdio.h>

static const eh_option options[] = {{"json", 0, NULL, "print JSON"}, {0}};

const eh_command eh_summary_command = {
    "eh-post",
    "Usage: eh-post summary FILE.h5 [--json]\n\n"
    "Print the main figures of any Eddyheat file, and the warnings of the run that made it.",
    options};

static void print_regions(json_t *regions) {
    for (void *at = json_object_iter(regions); at; at = json_object_iter_next(regions, at)) {
        EH_AUTO char *const name = eh_text_printable(json_object_iter_key(at));
        printf("  region %s: %.6g W\n", name,
               eh_json_number_at(json_object_iter_value(at), "power"));
    }
}

static void print_source(const json_t *interval) {
    printf("%g Hz", eh_json_number_at(interval, "frequency"));
    if (eh_json_number_at(interval, "uniform_strength") != 0)
        printf(", %g A/m", eh_json_number_at(interval, "uniform_strength"));
    const json_t *const currents = json_object_get(interval, "currents");
    for (size_t i = 0; i < json_array_size(currents); i++)
        printf(", %g A", json_number_value(json_array_get(currents, i)));
    puts(" (peak)");
}

static void print_interval(const json_t *interval, size_t index) {
    printf("interval %zu", index);
    if (index > 0) printf(", from %g s", eh_json_number_at(interval, "start_time"));
    fputs(": ", stdout);
    print_source(interval);
    if (!json_object_get(interval, "power")) return;
    printf("  power %.6g W, peak density %.6g W/m^3%s\n", eh_json_number_at(interval, "power"),
           eh_json_number_at(interval, "max_power_density"),
           json_is_true(json_object_get(interval, "converged")) ? "" : ", NOT CONVERGED");
    print_regions(json_object_get(interval, "regions"));
}

static void print_text(const json_t *facts) {
    if (eh_text_equal(eh_json_text_at(facts, "kind"), "mesh")) {
        EH_AUTO char *const text = eh_mesh_facts_text(facts);
        puts(text);
    } else {
        printf("%s file, %.0f cells\n", eh_json_text_at(facts, "kind"),
               eh_json_number_at(facts, "cells"));
    }
    const json_t *const intervals = json_object_get(facts, "intervals"), *const warnings =
                                                                             json_object_get(
                                                                                 facts, "warnings");
    for (size_t i = 0; i < json_array_size(intervals); i++)
        print_interval(json_array_get(intervals, i), i);
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *const warning = json_string_value(json_array_get(warnings, i));
        EH_AUTO char *const text = eh_text_printable(warning ? warning : "");
        printf("warning: %s\n", text);
    }
}

eh_status eh_post_summary(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));
    EH_AUTO char *path = NULL;
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_AUTO_JSON json_t *facts = NULL;
    EH_TRY(eh_operand_path(arguments->operands[0], &path));
    EH_TRY(eh_store_open(&file, path, NULL));
    EH_TRY(eh_file_facts(&file, &facts));
    if (eh_option_value(arguments, "json")) {
        EH_AUTO char *const text = json_dumps(facts, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
        puts(text);
    } else {
        print_text(facts);
    }
    return EH_OK;
}
