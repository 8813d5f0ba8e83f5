/* How many cells a size field would make, and what to do about too many. */
#pragma once

#include "meshgen/options.h"
#include "meshgen/size_field.h"

/* Coarsen sizes that were chosen, with a warning, and refuse one that the case gave. */
eh_status eh_keep_to_budget(eh_sizes *sizes, const eh_meshgen_options *options);

/* Refuse a mesh.size that makes `count` cells, if that is over the `limit`. */
eh_status eh_check_given_size(const eh_meshgen_options *options, double count, double limit);
