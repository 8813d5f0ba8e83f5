/* The commands of eh-post. Each takes one file as its operand. */
#pragma once

#include "base/options.h"

extern const eh_command eh_summary_command, eh_probe_command, eh_vtk_command;

eh_status eh_post_summary(const eh_arguments *arguments);
eh_status eh_post_probe(const eh_arguments *arguments);
eh_status eh_post_vtk(const eh_arguments *arguments);

static inline eh_status eh_require_one_file(const eh_arguments *arguments) {
    if (arguments->operand_count == 1) return EH_OK;
    return EH_REFUSE_USAGE("give one HDF5 file, or - to read its path from a pipe");
}
