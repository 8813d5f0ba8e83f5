#include "stage/provenance.h"

#include "base/file.h"
#include "base/key_map.h"
#include "base/log.h"
#include "base/text.h"
#include "case/override.h"
#include "case/read/bare_values.h"
#include "case/read/resolve.h"
#include "io/script.h"

#include <inttypes.h>

typedef struct {
    const eh_case *case_file;
    const eh_hdf *upstream;
    json_t *checksums;
} checksum_walk;

static bool has_override(const json_t *sections, const char *assignment) {
    for (size_t i = 0; i < json_array_size(sections); i++)
        if (eh_override_is_in(assignment, json_string_value(json_array_get(sections, i))))
            return true;
    return false;
}

/* With the files that it includes. NULL if the node names no file that can be read. */
static char *checksum_of(const eh_case *case_file, const eh_node *node) {
    EH_AUTO char *const path = eh_case_file(case_file, node);
    EH_SCOPED(eh_words_destroy) eh_words files = {0};
    eh_script_files(&files, path);

    uint64_t sum = 0;
    for (int i = 0; i < files.count; i++) {
        uint64_t checksum = 0;
        if (!eh_file_checksum(files.words[i], &checksum) && i == 0) return NULL;
        sum = eh_mix_bits(sum) + checksum;
    }
    return eh_format("%016" PRIx64, sum);
}

static eh_status add_checksum(const eh_node *node, void *context) {
    const checksum_walk *const walk = context;
    if (!node->names_file || json_object_get(walk->checksums, node->text)) return EH_OK;
    EH_AUTO char *const checksum = checksum_of(walk->case_file, node);
    if (checksum) json_object_set_new(walk->checksums, node->text, json_string(checksum));
    return EH_OK;
}

void eh_provenance_write(eh_hdf *file, const char *kind, const eh_case *case_file,
                         const eh_hdf *upstream) {
    const json_t *const sections = eh_kind_sections(kind);
    EH_AUTO_JSON json_t *const used = json_object();
    EH_AUTO_JSON json_t *const overrides = json_array();
    EH_AUTO_JSON json_t *checksums = upstream ? eh_store_json(upstream, "checksums") : NULL;
    if (!checksums) checksums = json_object();

    for (size_t i = 0; i < json_array_size(sections); i++) {
        const eh_node *const section =
            eh_case_section(case_file, json_string_value(json_array_get(sections, i)));
        if (section) json_object_set_new(used, section->key, eh_node_to_json(section));
        eh_node_walk(section, add_checksum, &(checksum_walk){case_file, upstream, checksums});
    }

    for (size_t i = 0; i < json_array_size(case_file->overrides); i++) {
        json_t *const entry = json_array_get(case_file->overrides, i);
        if (has_override(sections, eh_json_text_at(entry, "set")))
            json_array_append(overrides, entry);
    }

    eh_store_set_json(file, "settings", used);
    eh_store_set_json(file, "overrides", overrides);
    eh_store_set_json(file, "checksums", checksums);
    eh_hdf_set_text(file, "/", "case_temperature_unit",
                    case_file->settings.heat.is_in_celsius ? "degC" : "K");

    EH_AUTO_JSON json_t *const sizing = upstream ? eh_store_json(upstream, "sized_for") : NULL;
    if (sizing) eh_store_set_json(file, "sized_for", sizing);
}

/* The tools to run again after a change within a section, given as a path or an assignment. */
static const char *tools_to_rerun(const char *path, const eh_hdf *upstream) {
    if (eh_store_is(upstream, "heat")) return "eh-heat";
    if (has_override(eh_kind_sections("mesh"), path))
        return eh_store_is(upstream, "mesh") ? "eh-mesh" : "eh-mesh, then eh-source";
    return "eh-source";
}

eh_status eh_provenance_inherit(eh_case *case_file, const eh_hdf *upstream) {
    EH_AUTO_JSON json_t *const overrides = eh_store_json(upstream, "overrides");
    for (size_t i = 0; i < json_array_size(overrides); i++) {
        const json_t *const entry = json_array_get(overrides, i);
        const char *const assignment = eh_json_text_at(entry, "set");

        /* The edit is harmless if the file still has the old value, or has the one that was set. */
        EH_AUTO_JSON json_t *const written =
            eh_node_to_json(eh_override_target(case_file->root, assignment));
        const bool applies = eh_case_override(case_file, assignment) == EH_OK;
        EH_AUTO_JSON json_t *const set =
            eh_node_to_json(eh_override_target(case_file->root, assignment));
        if (applies &&
            (json_equal(written, json_object_get(entry, "was")) || json_equal(written, set)))
            continue;
        return EH_REFUSE(
            "%s: it was made with --set %s, and that part of %s has been edited since; rerun %s",
            upstream->path, assignment, case_file->path, tools_to_rerun(assignment, upstream));
    }
    return EH_OK;
}

eh_status eh_provenance_settings(eh_case *case_file, const eh_hdf *file) {
    EH_AUTO_JSON json_t *const stored = eh_store_json(file, "settings");
    if (!stored)
        return EH_REFUSE("%s: its record of settings is missing or damaged; make the file again",
                         file->path);
    return eh_case_from_json(case_file, stored, file->path);
}

bool eh_provenance_is_in_celsius(const eh_hdf *file) {
    EH_AUTO char *const unit = eh_hdf_text(file, "/", "case_temperature_unit");
    return unit && eh_text_equal(unit, "degC");
}

static eh_status check_checksum(const eh_node *node, void *context) {
    const checksum_walk *const walk = context;
    const char *const stored = node->names_file ? eh_json_text_at(walk->checksums, node->text) : "";
    EH_AUTO char *const current = *stored ? checksum_of(walk->case_file, node) : NULL;
    if (!current || eh_text_equal(current, stored)) return EH_OK;
    EH_AUTO char *const path = eh_node_path(node);
    return EH_REFUSE_NODE(node, "%s has changed since %s was made; rerun %s", node->text,
                          walk->upstream->path, tools_to_rerun(path, walk->upstream));
}

/* What a mesh's sizes follow, as the case file has it, or NULL if that is no whole case. A --set is
 * no edit: it may sweep on one mesh, and the solver still checks the skin. */
static json_t *sizing_of(const eh_case *case_file) {
    static const char *const drives[] = {"current", "voltage", "phase", "waveform"};
    static const char *const thermal[] = {"density", "specific_heat", "thermal_conductivity",
                                          "latent_heat"};
    if (!case_file->written) return NULL;

    const eh_node *const source = eh_node_get(case_file->written, "source");
    json_t *const sizing = json_pack(
        "{so so so so}", "source.frequency", eh_node_to_json(eh_node_get(source, "frequency")),
        "source.coils", eh_node_to_json(eh_node_get(source, "coils")), "materials",
        eh_node_to_json(eh_node_get(case_file->written, "materials")), "regions",
        eh_node_to_json(eh_node_get(case_file->written, "regions")));

    /* The sizes follow neither how the coils are driven nor the thermal properties. */
    json_t *const coils = json_object_get(sizing, "source.coils");
    for (size_t i = 0; i < json_array_size(coils); i++)
        for (int k = 0; k < EH_COUNT(drives); k++)
            json_object_del(json_array_get(coils, i), drives[k]);

    json_t *const materials = json_object_get(sizing, "materials");
    for (void *at = json_object_iter(materials); at; at = json_object_iter_next(materials, at))
        for (int k = 0; k < EH_COUNT(thermal); k++)
            json_object_del(json_object_iter_value(at), thermal[k]);
    return sizing;
}

void eh_provenance_write_sizing(eh_hdf *file, const eh_case *case_file) {
    EH_AUTO_JSON json_t *const sizing = sizing_of(case_file);
    if (sizing) eh_store_set_json(file, "sized_for", sizing);
}

static eh_status check_sizing(const eh_case *case_file, const eh_hdf *upstream) {
    EH_AUTO_JSON json_t *const stored = eh_store_json(upstream, "sized_for");
    EH_AUTO_JSON json_t *const current = stored ? sizing_of(case_file) : NULL;
    for (void *at = json_object_iter(current); at; at = json_object_iter_next(current, at))
        if (!json_equal(json_object_iter_value(at),
                        json_object_get(stored, json_object_iter_key(at))))
            return EH_REFUSE("%s: its cells were sized for a different \"%s\" in %s; rerun %s",
                             upstream->path, json_object_iter_key(at), case_file->path,
                             tools_to_rerun("mesh", upstream));
    return EH_OK;
}

/* A heating run may be resumed with other values of these. */
static void adopt_free_keys(const eh_case *stored, const eh_case *case_file) {
    static const char *const keys[] = {"end_time", "output_interval", "output_times",
                                       "checkpoint_interval"};
    eh_node *const heat = eh_node_get(stored->root, "heat");
    if (!heat) return;

    for (int i = 0; i < EH_COUNT(keys); i++) {
        const eh_node *const current = eh_node_get(eh_case_section(case_file, "heat"), keys[i]);
        if (eh_node_get(heat, keys[i])) eh_node_replace(eh_node_get(heat, keys[i]), NULL);
        if (current) eh_node_append(heat, keys[i], eh_node_clone(current));
    }
}

/* Format version 1 has this value filled in where the case gave no matl_change_threshold. */
static void forget_old_default(const eh_case *stored, const eh_case *case_file) {
    static const char key[] = "matl_change_threshold";
    static const double old_default = 0.3;
    eh_node *const threshold = eh_node_get(eh_node_get(stored->root, "heat"), key);
    if (threshold && threshold->number == old_default &&
        !eh_node_get(eh_case_section(case_file, "heat"), key))
        eh_node_replace(threshold, NULL);
}

eh_status eh_provenance_check(const eh_case *case_file, const eh_hdf *upstream) {
    EH_SCOPED(eh_case_destroy) eh_case stored = {0};
    EH_TRY(eh_provenance_settings(&stored, upstream));
    adopt_free_keys(&stored, case_file);
    if (eh_store_version(upstream) == 1) forget_old_default(&stored, case_file);
    EH_TRY(check_sizing(case_file, upstream));

    /* Each section that went into the file must be unchanged, and so must the files it names. */
    EH_AUTO char *const kind = eh_hdf_text(upstream, "/", "kind");
    EH_AUTO_JSON json_t *const checksums = eh_store_json(upstream, "checksums");
    const json_t *const sections = eh_kind_sections(kind);
    for (size_t i = 0; i < json_array_size(sections); i++) {
        const char *const name = json_string_value(json_array_get(sections, i));
        const eh_node *const section = eh_case_section(case_file, name);
        const eh_node *const changed = eh_node_difference(section, eh_case_section(&stored, name));
        if (changed)
            return EH_REFUSE_NODE(section ? changed : case_file->root,
                                  "%s was made from a different \"%s\" section; rerun %s",
                                  upstream->path, name, tools_to_rerun(name, upstream));
        EH_TRY(eh_node_walk(section, check_checksum,
                            &(checksum_walk){case_file, upstream, checksums}));
    }
    return EH_OK;
}

void eh_warnings_write(eh_hdf *file) {
    EH_AUTO_JSON json_t *const warnings = json_array();
    for (int i = 0; i < eh_warning_count(); i++)
        json_array_append_new(warnings, eh_json_text(eh_warning(i)));
    eh_store_set_json(file, "warnings", warnings);
}

void eh_warnings_inherit(const eh_hdf *upstream) {
    EH_AUTO_JSON json_t *const warnings = eh_store_json(upstream, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *const text = json_string_value(json_array_get(warnings, i));
        if (!text) continue;

        /* Every stage asks about units afresh, as the value may have been corrected since. */
        if (eh_is_question_about_unit(text))
            eh_warning_hush(text);
        else
            eh_warning_keep(text);
    }
}
