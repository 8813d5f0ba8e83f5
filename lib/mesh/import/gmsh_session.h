/* One use of the Gmsh SDK, kept from standard output and from taking the process down. */
#pragma once

#include "base/status.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool is_started;
    int saved_output; /* standard output, while Gmsh's goes to standard error */
    char *crash_message;
} eh_gmsh;

/* `options` are words of Gmsh's command line. `path` is the file to blame if Gmsh crashes. */
eh_status eh_gmsh_start(eh_gmsh *gmsh, const char *path, char **options, int option_count);
void eh_gmsh_stop(eh_gmsh *gmsh);

/* Refuse with Gmsh's first error if it has logged one or `code` is not 0, adding `remedy`. */
eh_status eh_gmsh_check(int code, const char *remedy);

/* Give Gmsh a script or a mesh, which it tells apart by the first line. It comes as a file in
 * memory, because Gmsh would also run a NAME.opt that lay beside a file on disk. */
eh_status eh_gmsh_merge_bytes(const char *data, size_t size, const char *remedy);

/* For memory that Gmsh returns. */
#define EH_GMSH_AUTO __attribute__((cleanup(eh_gmsh_free_pointee)))
void eh_gmsh_free_pointee(const void *pointer_address);
