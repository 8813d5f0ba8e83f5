#include "thermal/layer.h"

#include "base/log.h"
#include "mesh/geometry.h"
#include "settings/thermal_depth.h"

/* In depths of the layer, at first and at second order. The surface's change of temperature is then
 * off by about 10%. */
static const double thickest_cells[] = {1.5, 3};

static double height_under(const eh_mesh *mesh, eh_index face) {
    const eh_cell *const cell = &mesh->cells[mesh->face_cells[face].inner];
    const eh_vec3 normal = eh_unit(eh_mesh_face_vector(mesh, &mesh->faces[face]));
    const eh_vec3 middle = eh_face_center(mesh->nodes, &mesh->faces[face]);
    double height = 0;
    for (int i = 0; i < eh_cell_shape(cell)->corner_count; i++)
        height = eh_max(height, eh_dot(normal, eh_sub(middle, mesh->nodes[cell->node[i]])));
    return height;
}

/* Over a region's chosen faces, by their area. 0 if it has none. */
static double mean_height(const eh_mesh *mesh, const bool *chosen, int region) {
    double sum = 0, whole = 0;
    for (eh_index face = 0; face < mesh->face_count; face++) {
        if (!chosen[face] || mesh->cell_regions[mesh->face_cells[face].inner] != region) continue;
        const double area = eh_norm(eh_mesh_face_vector(mesh, &mesh->faces[face]));
        sum += area * height_under(mesh, face);
        whole += area;
    }
    return whole > 0 ? sum / whole : 0;
}

void eh_warn_of_heat_layer(const eh_settings *settings, const eh_condition_settings *entry,
                           const eh_mesh *mesh, const eh_material *materials, const bool *chosen) {
    for (int region = 0; region < mesh->regions.count; region++) {
        const double height = mean_height(mesh, chosen, region);
        const double depth = entry ? eh_boundary_depth(settings, &materials[region], entry)
                                   : eh_heated_depth(settings, &materials[region]);
        if (height <= thickest_cells[mesh->is_quadratic] * depth) continue;

        EH_AUTO char *const label = eh_group_label(&mesh->regions.items[region]);
        eh_warn(
            "region %s: %s acts on a layer of %.2g m, but the cells there are %.2g m deep, so "
            "the temperatures near the surface may be far off; refine them, as with mesh.layers",
            label, entry ? entry->name.text : "the heat of its skin", depth, height);
    }
}
