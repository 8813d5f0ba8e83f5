/* eh-post summary */
#include "base/text.h"
#include "mesh/report.h"
#include "post/commands.h"
#include "post/file_summary.h"
#include "post/headline.h"
#include "post/sweep_table.h"
#include "stage/provenance.h"
#include "stage/stage.h"

#include <stdio.h>

static const eh_option options[] = {
    {"json", 0, NULL, "print JSON"},
    {"csv", 0, NULL, "print a row for each result, with the settings that differ as columns"},
    EH_CELSIUS_OPTION,
    EH_KELVIN_OPTION,
    {0}};

const eh_command eh_summary_command = {
    "eh-post",
    "Usage: eh-post summary (FILE.h5 [--json] | --csv FILE.h5...)\n\n"
    "Print the main figures of any Eddyheat file, and the warnings of the run that made it. The\n"
    "text is about the whole model. JSON and CSV are in SI units, and have a meshed sector too.",
    options};

static void print_skin(const json_t *region) {
    if (eh_json_number_at(region, "skin_depth") == 0) return;
    printf("; skin depth %.3g m, ", eh_json_number_at(region, "skin_depth"));
    if (eh_json_number_at(region, "cells_across_skin") > 0)
        printf("%.2g cells across", eh_json_number_at(region, "cells_across_skin"));
    else
        fputs("as an impedance", stdout);
}

static void print_regions(json_t *regions) {
    for (void *at = json_object_iter(regions); at; at = json_object_iter_next(regions, at)) {
        EH_AUTO char *const name = eh_text_printable(json_object_iter_key(at));
        const json_t *const region = json_object_iter_value(at);
        const json_t *const force = eh_whole_figure(region, "force");

        printf("  region %s: %.6g W", name, eh_whole_number(region, "power"));
        for (size_t i = 0; i < json_array_size(force); i++)
            printf("%s%.4g", i == 0 ? ", force (" : ", ",
                   json_number_value(json_array_get(force, i)));
        fputs(force ? ") N" : "", stdout);
        print_skin(region);
        putchar('\n');
    }
}

static void print_coil(const json_t *coil, size_t index, bool is_sector) {
    printf("  coil %zu: %g A", index, eh_json_number_at(coil, "current"));
    if (eh_json_number_at(coil, "phase") != 0)
        printf(" at %g degrees", eh_json_number_at(coil, "phase"));
    if (json_object_get(coil, "resistance"))
        printf(", own resistance %.6g ohm", eh_json_number_at(coil, "resistance"));

    const bool is_whole = !is_sector || json_object_get(coil, "whole_inductance_change");
    if (json_object_get(coil, "inductance_change"))
        printf("; %s %.6g ohm and %.6g H", is_whole ? "the parts add" : "the meshed sector adds",
               eh_whole_number(coil, "resistance_change"),
               eh_whole_number(coil, "inductance_change"));
    putchar('\n');
}

static void print_source(const json_t *interval) {
    const double frequency = eh_json_number_at(interval, "frequency");
    if (frequency > 0) printf(": %g Hz, peak values", frequency);
    putchar('\n');
    if (eh_json_number_at(interval, "uniform_strength") != 0)
        printf("  uniform field: %g A/m\n", eh_json_number_at(interval, "uniform_strength"));
    const json_t *const coils = json_object_get(interval, "coils");
    const bool is_sector = json_object_get(interval, "whole_power") != NULL;
    for (size_t i = 0; i < json_array_size(coils); i++)
        print_coil(json_array_get(coils, i), i, is_sector);
}

static void print_instants(const json_t *steps) {
    printf("%12s %12s\n", "time [s]", "power [W]");
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *const step = json_array_get(steps, i);
        printf("%12g %12.6g\n", eh_json_number_at(step, "time"), eh_whole_number(step, "power"));
    }

    puts("by region, at the end:");
    print_regions(json_object_get(json_array_get(steps, json_array_size(steps) - 1), "regions"));
}

/* The power of an only interval is in the headline. */
static void print_interval(const json_t *interval, size_t index, bool is_only) {
    printf("interval %zu", index);
    if (index > 0) printf(", from %g s", eh_json_number_at(interval, "start_time"));
    print_source(interval);
    if (!json_object_get(interval, "power")) return;

    if (!is_only) printf("  power %.6g W\n", eh_whole_number(interval, "power"));
    printf("  peak density %.6g W/m^3%s\n", eh_json_number_at(interval, "max_power_density"),
           json_is_true(json_object_get(interval, "converged")) ? "" : ", NOT CONVERGED");
    print_regions(json_object_get(interval, "regions"));
}

/* The first coil's, or else the uniform field's. */
static double drive_of(const json_t *step) {
    const json_t *const coil = json_array_get(json_object_get(step, "coils"), 0);
    return coil ? eh_json_number_at(coil, "current") : eh_json_number_at(step, "uniform_strength");
}

/* The columns of a heating run's table. */
typedef struct {
    bool is_celsius, has_power;
} columns;

static void print_figures(const char *label, const json_t *figures, columns shown) {
    static const char *const keys[] = {"min_temperature", "mean_temperature", "max_temperature"};
    EH_AUTO char *const printable = eh_text_printable(label);
    printf("%12s", printable);
    if (shown.has_power) printf(" %12.6g", eh_whole_number(figures, "power"));
    for (int i = 0; i < EH_COUNT(keys); i++)
        printf(" %10.2f",
               eh_shown_temperature(eh_json_number_at(figures, keys[i]), shown.is_celsius));

    if (json_object_get(figures, "coils")) printf(" %12.6g", drive_of(figures));
    putchar('\n');
}

static void print_headings(const json_t *step, columns shown) {
    printf("%12s%s", "time [s]", shown.has_power ? "    power [W]" : "");
    fputs(shown.is_celsius ? "   min [°C]  mean [°C]   max [°C]"
                           : "    min [K]   mean [K]    max [K]",
          stdout);
    if (json_object_get(step, "coils"))
        printf(" %12s",
               json_array_size(json_object_get(step, "coils")) > 0 ? "peak I [A]" : "peak H [A/m]");
    putchar('\n');
}

/* Those of the first and the last step that have any. */
static void print_skins(const json_t *steps) {
    const json_t *ends[2] = {NULL, NULL};
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *const step = json_array_get(steps, i);
        if (json_object_size(json_object_get(step, "skins")) == 0) continue;
        if (ends[0])
            ends[1] = step;
        else
            ends[0] = step;
    }

    for (int end = 0; end < 2 && ends[end]; end++) {
        json_t *const skins = json_object_get(ends[end], "skins");
        for (void *at = json_object_iter(skins); at; at = json_object_iter_next(skins, at)) {
            EH_AUTO char *const name = eh_text_printable(json_object_iter_key(at));
            if (eh_json_number_at(json_object_iter_value(at), "skin_depth") == 0) continue;
            printf("region %s at %g s", name, eh_json_number_at(ends[end], "time"));
            print_skin(json_object_iter_value(at));
            putchar('\n');
        }
    }
}

static void print_heating(const json_t *summary, columns shown) {
    const json_t *const steps = json_object_get(summary, "steps");
    const bool is_steady = json_is_true(json_object_get(summary, "steady"));

    print_headings(json_array_get(steps, 0), shown);
    for (size_t i = 0; i < json_array_size(steps); i++) {
        EH_AUTO char *const time =
            eh_format("%g", eh_json_number_at(json_array_get(steps, i), "time"));
        print_figures(is_steady ? "steady" : time, json_array_get(steps, i), shown);
    }

    json_t *const regions =
        json_object_get(json_array_get(steps, json_array_size(steps) - 1), "regions");
    if (json_object_size(regions) > 1) {
        puts("by region, at the end:");
        for (void *at = json_object_iter(regions); at; at = json_object_iter_next(regions, at))
            print_figures(json_object_iter_key(at), json_object_iter_value(at), shown);
    }
    print_skins(steps);
}

static void print_warnings(const json_t *summary) {
    if (json_is_false(json_object_get(summary, "finished")))
        puts("NOT FINISHED: eh-heat --resume continues this run");

    const json_t *const warnings = json_object_get(summary, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *const warning = json_string_value(json_array_get(warnings, i));
        EH_AUTO char *const text = eh_text_printable(warning ? warning : "");
        printf("warning: %s\n", text);
    }
}

static void print_mesh(const char *title, const json_t *summary) {
    EH_AUTO char *const text = eh_mesh_summary_text(summary);
    printf("%s: %s\n", title, text);
}

static void print_meshes(const json_t *summary) {
    print_mesh("mesh", summary);
    if (json_object_get(summary, "heat_mesh"))
        print_mesh("heat mesh", json_object_get(summary, "heat_mesh"));
    if (json_object_get(summary, "symmetry_factor"))
        printf("the mesh is 1/%g of the model, and these figures are for the mesh\n",
               eh_json_number_at(summary, "symmetry_factor"));
    print_warnings(summary);
}

static void print_headline(const json_t *summary, const eh_case *case_file, bool is_celsius) {
    EH_AUTO_JSON json_t *const lines =
        eh_headline(summary, case_file, (eh_headline_style){.is_celsius = is_celsius, .digits = 6});
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const json_t *const line = json_array_get(lines, i);
        EH_AUTO char *const detail = eh_text_printable(eh_json_text_at(line, "detail"));
        printf("%-17s %s%s%s\n", eh_json_text_at(line, "name"), eh_json_text_at(line, "value"),
               *detail ? " " : "", detail);
    }
}

static void print_work(const json_t *summary, const eh_sector *sector) {
    printf("\n%s file, %.0f cells\n", eh_json_text_at(summary, "kind"),
           eh_json_number_at(summary, "cells"));
    if (json_object_get(summary, "steady") && eh_json_number_at(summary, "field_solves") > 0)
        printf("field solves: %.0f\n", eh_json_number_at(summary, "field_solves"));

    if (sector->is_axisymmetric)
        puts("the model is axisymmetric, and these figures are for the whole of it");
    else if (sector->count > 0)
        printf("the mesh is 1/%g of the model, and these figures are for the whole\n",
               sector->copies);
}

static void print_run(const json_t *summary, const eh_case *case_file, bool is_celsius) {
    const bool is_result = json_object_get(summary, "field_solves") != NULL;
    if (is_result) print_headline(summary, case_file, is_celsius);
    print_warnings(summary);
    if (is_result) putchar('\n');

    const json_t *const intervals = json_object_get(summary, "intervals");
    const bool has_source = case_file->settings.source.is_given;
    for (size_t i = 0; has_source && i < json_array_size(intervals); i++)
        print_interval(json_array_get(intervals, i), i, json_array_size(intervals) == 1);

    /* Only a heating run says whether it is steady. */
    if (json_object_get(summary, "steady"))
        print_heating(summary, (columns){is_celsius, has_source});
    else if (json_object_get(summary, "steps"))
        print_instants(json_object_get(summary, "steps"));
    print_work(summary, &case_file->settings.mesh.sector);
}

static eh_status print_text(const json_t *summary, const eh_hdf *file,
                            const eh_arguments *arguments) {
    EH_SCOPED(eh_case_destroy) eh_case case_file = {0};
    bool is_celsius = false;
    EH_TRY(eh_provenance_settings(&case_file, file));
    EH_TRY(eh_choose_celsius(arguments, file, &is_celsius));

    if (eh_store_is(file, "mesh"))
        print_meshes(summary);
    else
        print_run(summary, &case_file, is_celsius);
    return EH_OK;
}

static eh_status print_table(const eh_arguments *arguments) {
    if (arguments->operand_count == 0 || eh_option_value(arguments, "json"))
        return EH_REFUSE_USAGE("--csv takes one or more HDF5 files, and no --json");

    EH_SCOPED(eh_words_destroy) eh_words paths = {0};
    EH_SCOPED(eh_sweep_table_destroy) eh_sweep_table table = {0};
    EH_TRY(eh_operand_paths(arguments, &paths));
    EH_TRY(eh_sweep_table_create(&table, &paths));
    eh_sweep_table_print(&table);
    return EH_OK;
}

eh_status eh_post_summary(const eh_arguments *arguments) {
    if (eh_option_value(arguments, "celsius") &&
        (eh_option_value(arguments, "csv") || eh_option_value(arguments, "json")))
        return EH_REFUSE_USAGE("JSON and CSV are always in SI units; leave out --celsius");
    if (eh_option_value(arguments, "csv")) return print_table(arguments);
    EH_TRY(eh_require_one_file(arguments));

    EH_AUTO char *path = NULL;
    EH_SCOPED(eh_hdf_destroy) eh_hdf file = {0};
    EH_AUTO_JSON json_t *summary = NULL;
    EH_TRY(eh_operand_path(arguments->operands[0], &path));
    EH_TRY(eh_store_open(&file, path, NULL));
    EH_TRY(eh_file_summary(&file, &summary));

    if (!eh_option_value(arguments, "json")) return print_text(summary, &file, arguments);

    EH_AUTO char *const text = json_dumps(summary, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    puts(text);
    return EH_OK;
}
