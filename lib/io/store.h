/* Eddyheat's own HDF5 files, as schemas/files.json lays them out. */
#pragma once

#include "base/json.h"
#include "io/hdf.h"

enum { EH_FORMAT_VERSION = 2 };

/* Open a file that one of our tools wrote. `kind` NULL accepts any kind. */
eh_status eh_store_open(eh_hdf *file, const char *path, const char *kind);
eh_status eh_store_create(eh_hdf *file, const char *path, const char *kind);
int eh_store_version(const eh_hdf *file);
bool eh_store_is(const eh_hdf *file, const char *kind);

/* Write a dataset with the units and description that the layout gives it. */
void eh_store_write(eh_hdf *file, const char *name, eh_block block, const void *data);
void eh_store_write_names(eh_hdf *file, const char *name, int count, const char *const *names);

/* A dataset of one number, or `fallback` if there is none. */
double eh_store_number(eh_hdf *file, const char *name, double fallback);

/* A root attribute that holds JSON. Reading gives a new reference, or NULL. */
void eh_store_set_json(eh_hdf *file, const char *name, const json_t *value);
json_t *eh_store_json(const eh_hdf *file, const char *name);

/* The name of a dataset within a group, or within one of a row of numbered groups. */
typedef struct {
    char text[96];
} eh_dataset_name;

eh_dataset_name eh_in_group(const char *group, const char *name);
eh_dataset_name eh_in_numbered_group(const char *groups, int number, const char *name);

/* What the layout says of a kind of file: the tool that writes it, and whether a section of the
 * case goes into it. */
const char *eh_kind_tool(const char *kind);
const json_t *eh_kind_sections(const char *kind);

extern const char eh_file_layout_text[];
