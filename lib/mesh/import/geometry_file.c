#include "mesh/import/geometry_file.h"

#include "base/file.h"
#include "base/log.h"
#include "config/formats.h"
#include "config/script.h"
#include "mesh/import/cad.h"
#include "mesh/import/geo.h"
#include "mesh/import/gmsh_model.h"
#include "mesh/import/gmsh_names.h"
#include "mesh/import/gmsh_solids.h"

#include <gmshc.h>

/* Gmsh's value for no limit is above this. */
static const double unlimited = 1e21;

/* Of the model's size, for a turn of 1 rad. */
static const double largest_share = 0.2, least_share = 0.004;

eh_status eh_geometry_open(eh_gmsh *gmsh, eh_draft *draft, const char *path, const eh_node *section,
                           bool is_bare) {
    const bool is_cad = eh_is_cad(eh_format_of(path));
    eh_progress("meshing %s", eh_path_name(path));
    if (is_cad) EH_TRY(eh_gmsh_start(gmsh, path, NULL, 0));
    EH_TRY(is_cad ? eh_cad_load(path, &draft->stated_unit)
                  : eh_geo_open(gmsh, path, eh_node_get(section, "parameters")));
    gmshOptionGetNumber("Mesh.ScalingFactor", &draft->own_scale, &(int){0});
    if (is_cad || is_bare) eh_gmsh_name_solids();
    EH_TRY(eh_gmsh_check_groups(draft));
    return (is_cad || is_bare) && !eh_gmsh_has_cells() && eh_gmsh_is_cad() ? eh_gmsh_join_solids()
                                                                           : EH_OK;
}

eh_status eh_geometry_mesh(eh_draft *draft) {
    int code = 0;
    if (!eh_gmsh_has_cells())
        gmshModelMeshGenerate(draft->is_shell ? EH_SURFACE : EH_VOLUME, &code);
    if (draft->wants_curves && code == 0) gmshModelMeshSetOrder(2, &code);
    EH_TRY(eh_gmsh_check(code, "meshing failed, so check that the volumes are closed and joined "
                               "with BooleanFragments, or try smaller cells"));
    return eh_gmsh_extract(draft);
}

void eh_geometry_follow_curvature(double turn) {
    eh_box box = {0};
    int code = 0;
    gmshModelMeshClear(NULL, 0, &code);
    gmshModelGetBoundingBox(EH_ALL, EH_ALL, &box.low.x, &box.low.y, &box.low.z, &box.high.x,
                            &box.high.y, &box.high.z, &code);
    gmshOptionSetNumber("Mesh.MeshSizeFactor", 1, &code);
    gmshOptionSetNumber("Mesh.MeshSizeFromPoints", 0, &code);
    gmshOptionSetNumber("Mesh.MeshSizeFromCurvature", ceil(2 * M_PI / turn), &code);
    gmshOptionSetNumber("Mesh.MeshSizeMax", largest_share * turn * eh_box_diagonal(box), &code);
    gmshOptionSetNumber("Mesh.MeshSizeMin", least_share * turn * eh_box_diagonal(box), &code);
}

static double option(const char *name) {
    double value = 0;
    gmshOptionGetNumber(name, &value, &(int){0});
    return value;
}

bool eh_geometry_has_sizes(const char *path) {
    return eh_gmsh_has_cells() || option("Mesh.MeshSizeMax") < unlimited ||
           option("Mesh.MeshSizeFromCurvature") > 0 || option("Mesh.MeshSizeFactor") != 1 ||
           eh_script_has_local_sizes(path);
}
