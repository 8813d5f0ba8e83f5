/* Face sets for a mesh that Eddyheat has made. */
#pragma once

#include "meshgen/outline.h"
#include "settings/sector.h"

/* The caller frees it. */
char *eh_surface_name(const eh_group *region);

/* NAME_surface for each region's faces towards `air`, which may be EH_NONE, one for each mirror,
 * and `outside` for the air's other outer faces. A name that is taken is left as it is. */
eh_status eh_name_faces(eh_mesh_builder *builder, const eh_sector *sector, int air);

/* Let NAME_surface work with each alias of a region too. */
void eh_alias_surfaces(eh_mesh *mesh);

/* Give a section with no face sets those of a solid mesh of the same parts. */
eh_status eh_copy_face_sets(eh_mesh_builder *builder, const eh_mesh_builder *from,
                            const eh_sector *sector, int air);

/* A row for each facet, which marks its face sets. The caller frees it. */
bool *eh_sets_of_facets(const eh_mesh_builder *builder, const eh_outline *outline);
