/* What a file records of the case that made it, so that a later stage can tell if it is stale. */
#pragma once

#include "case/case.h"
#include "io/store.h"

/* Record the sections of the case that go into this kind of file, the --set options within them,
 * and checksums of the files that they name. `upstream` may be NULL. */
void eh_provenance_write(eh_hdf *file, const char *kind, const eh_case *case_file,
                         const eh_hdf *upstream);

/* Apply the --set options that made `upstream` to a case that is not yet resolved. */
eh_status eh_provenance_inherit(eh_case *case_file, const eh_hdf *upstream);

/* Refuse `upstream` unless the resolved case, and the files that it names, would make it again. */
eh_status eh_provenance_check(const eh_case *case_file, const eh_hdf *upstream);

/* The resolved settings that a file records. */
eh_status eh_provenance_settings(eh_case *case_file, const eh_hdf *file);

/* Whether that case wrote its temperatures in °C. A file of format version 1 does not say. */
bool eh_provenance_is_in_celsius(const eh_hdf *file);

/* Record this run's warnings, and take over those of an earlier stage. */
void eh_warnings_write(eh_hdf *file);
void eh_warnings_inherit(const eh_hdf *upstream);

/* Record that the mesh in this file was made to suit the materials and the source. */
void eh_provenance_write_sizing(eh_hdf *file, const eh_case *case_file);
