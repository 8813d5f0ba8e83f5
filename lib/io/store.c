#include "io/store.h"

#include "base/log.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

static const json_t *layout(const char *section) {
    static json_t *whole = NULL;
    if (!whole) whole = json_loads(eh_file_layout_text, 0, NULL);
    return json_object_get(whole, section);
}

const char *eh_kind_tool(const char *kind) {
    return eh_json_text_at(json_object_get(layout("kinds"), kind), "tool");
}

const json_t *eh_kind_sections(const char *kind) {
    return json_object_get(json_object_get(layout("kinds"), kind), "sections");
}

int eh_store_version(const eh_hdf *file) {
    return eh_hdf_integer(file, "/", "format_version");
}

eh_status eh_store_open(eh_hdf *file, const char *path, const char *kind) {
    EH_TRY(eh_hdf_open(file, path));

    EH_AUTO char *const found = eh_hdf_text(file, "/", "kind");
    const int version = eh_store_version(file);
    if (found && version > EH_FORMAT_VERSION)
        return EH_REFUSE("%s: its format_version %d is newer than this tool's %d; upgrade Eddyheat",
                         path, version, EH_FORMAT_VERSION);
    if (!found || version < 1 || !*eh_kind_tool(found))
        return EH_REFUSE(
            "%s: this HDF5 file is not Eddyheat's; give one that an Eddyheat tool wrote", path);
    if (kind && !eh_text_equal(found, kind))
        return EH_REFUSE("%s: this is a %s file, but a %s file is needed; give the output of %s",
                         path, found, kind, eh_kind_tool(kind));
    return EH_OK;
}

eh_status eh_store_create(eh_hdf *file, const char *path, const char *kind) {
    EH_TRY(eh_hdf_create(file, path));
    const int version = EH_FORMAT_VERSION;
    eh_hdf_set_text(file, "/", "kind", kind);
    eh_hdf_set_integers(file, "/", "format_version", 1, &version);
    eh_hdf_set_text(file, "/", "tool", eh_log_tool());
    eh_hdf_set_text(file, "/", "tool_version", EH_VERSION);
    return file->status;
}

bool eh_store_is(const eh_hdf *file, const char *kind) {
    EH_AUTO char *const found = eh_hdf_text(file, "/", "kind");
    return found && eh_text_equal(found, kind);
}

/* The layout lists a dataset under its top group, by its last name. */
static const json_t *layout_entry(const char *name) {
    EH_AUTO char *const top = eh_text_copy_part(name, strcspn(name, "/"));
    const json_t *group = json_object_get(layout("groups"), top);
    if (json_object_get(group, "same_as"))
        group = json_object_get(layout("groups"), eh_json_text_at(group, "same_as"));

    const char *const slash = strrchr(name, '/');
    return json_object_get(json_object_get(group, "datasets"), slash ? slash + 1 : name);
}

static void describe(eh_hdf *file, const char *name) {
    const json_t *const entry = layout_entry(name);
    if (!entry && file->status == EH_OK)
        file->status = EH_FAIL("internal error: /%s is not in the file layout", name);
    eh_hdf_set_text(file, name, "units", eh_json_text_at(entry, "units"));
    eh_hdf_set_text(file, name, "description", eh_json_text_at(entry, "description"));
}

void eh_store_write(eh_hdf *file, const char *name, eh_block block, const void *data) {
    eh_hdf_write(file, name, block, data);
    describe(file, name);
}

void eh_store_write_names(eh_hdf *file, const char *name, int count, const char *const *names) {
    eh_hdf_write_names(file, name, count, names);
    describe(file, name);
}

double eh_store_number(eh_hdf *file, const char *name, double fallback) {
    EH_AUTO double *const value =
        eh_hdf_has(file, name) ? eh_hdf_read(file, name, EH_BLOCK(EH_FLOAT64, 1)) : NULL;
    return value ? *value : fallback;
}

void eh_store_set_json(eh_hdf *file, const char *name, const json_t *value) {
    EH_AUTO char *const text = json_dumps(value, JSON_ENSURE_ASCII);
    eh_hdf_set_text(file, "/", name, text);
}

json_t *eh_store_json(const eh_hdf *file, const char *name) {
    EH_AUTO char *const text = eh_hdf_text(file, "/", name);
    return text ? json_loads(text, 0, NULL) : NULL;
}

eh_dataset_name eh_in_group(const char *group, const char *name) {
    eh_dataset_name whole;
    snprintf(whole.text, sizeof whole.text, "%s/%s", group, name);
    return whole;
}

eh_dataset_name eh_in_numbered_group(const char *groups, int number, const char *name) {
    eh_dataset_name whole;
    snprintf(whole.text, sizeof whole.text, "%s/%d/%s", groups, number, name);
    return whole;
}
