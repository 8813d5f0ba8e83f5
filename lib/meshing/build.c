#include "meshing/build.h"

#include "base/log.h"
#include "mesh/import/checks.h"
#include "mesh/import/cutting.h"
#include "mesh/import/import.h"
#include "meshing/fill.h"
#include "meshing/loose_air.h"

static eh_status adapt(eh_draft *draft, const eh_case *settings, const eh_node *section,
                       const char *path) {
    const bool refines = eh_node_get(section, "accuracy") != NULL;
    if (!refines && !draft->may_be_cut) return EH_OK;
    EH_TRY(eh_check_cells(&draft->mesh, false));
    EH_TRY(eh_draft_cut_cells(draft));
    int hull = EH_NONE;
    EH_TRY(eh_remove_loose_air(draft, &hull));
    if (!refines && hull == EH_NONE) return EH_OK;
    const eh_fineness fineness = eh_fineness_of(section);
    eh_progress("refining %s", path);
    if (refines) EH_TRY(eh_refine(draft, eh_curvature_ruler(&fineness)));
    EH_SCOPED(eh_sizes_destroy) eh_sizes sizes = {0};
    EH_TRY(eh_sizes_create(&sizes, settings, fineness, draft));
    if (refines) EH_TRY(eh_refine(draft, eh_size_ruler(&sizes)));
    return hull == EH_NONE ? EH_OK : eh_fill_air(draft, hull, &sizes, path);
}

eh_status eh_mesh_build(eh_mesh *mesh, const eh_case *settings, const eh_node *section,
                        bool for_field) {
    const bool is_quadratic = eh_node_integer(section, "order") == 2;
    EH_SCOPED(eh_draft_destroy)
    eh_draft draft = {.wants_curves = is_quadratic || eh_node_get(section, "accuracy")};
    EH_TRY(eh_draft_import(&draft, settings, section));
    EH_AUTO char *const path = eh_case_file(settings, eh_node_get(section, "file"));
    if (for_field) EH_TRY(eh_error_context(adapt(&draft, settings, section, path), "%s", path));
    const eh_mesh_use use = {for_field, eh_node_integer(section, "partitions"), is_quadratic};
    return eh_error_context(eh_draft_finish(&draft, use, mesh), "%s", path);
}
