/* From the names and numbers in a case to the regions and faces of a mesh. */
#pragma once

#include "mesh/mesh.h"
#include "settings/sector.h"
#include "settings/values.h"

/* Whether a group, or any of several, goes by this name, alias or number. */
bool eh_group_goes_by(const eh_group *group, const char *word);
bool eh_groups_have(const eh_groups *groups, const char *word);

/* Mark in `chosen` the groups that a name stands for. `what` is "region" or "face set". */
eh_status eh_groups_choose(const eh_groups *groups, eh_name name, const char *what, bool *chosen);

/* The same for each of several. A refusal points to their list. */
eh_status eh_groups_choose_all(const eh_groups *groups, eh_names names, const char *what,
                               bool *chosen);

/* Mark in `faces` the faces of the face set that `name` names. */
eh_status eh_faces_choose(const eh_mesh *mesh, eh_name name, bool *faces);

/* Where a face is and which sets hold it, for messages. The caller frees it. */
char *eh_face_label(const eh_mesh *mesh, eh_index face);

/* How far off a plane a node may be and still lie in it [m]. It allows for single precision. */
double eh_plane_tolerance(const eh_mesh *mesh);

/* The mirror that a face lies in, or EH_NONE. */
int eh_find_mirror(const eh_sector *sector, const eh_mesh *mesh, const eh_face *face,
                   double tolerance);
