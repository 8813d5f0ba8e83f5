#include "meshgen/budget.h"

#include "base/log.h"

/* Regular tetrahedra in a cube of their edge. */
static const double cells_per_cube = 6;

/* A cell of second order takes this many times the memory to solve that one of first order takes to
 * mesh. */
static const double quadratic_cost = 5;

/* From here on a given size draws a note. */
static const double many_cells = 3e5;

/* Beyond this factor on the sizes, the loss of accuracy draws a warning. */
static const double notable_coarsening = 1.5;

/* On both sides of a surface, ∫ (size + growth × depth)⁻³ is 1 / (growth × size²). That is
 * integrated over each triangle by the three-point rule with barycentric points (2/3, 1/6, 1/6). */
static double estimate_cells(const eh_sizes *sizes) {
    double count = 0;
    for (int i = 0; i < sizes->part_count; i++) {
        const eh_triangles *const surface = &sizes->parts[i].surface;
        for (eh_index k = 0; k < surface->count; k++)
            for (int corner = 0; corner < 3; corner++) {
                const eh_vec3 *const at = surface->items[k].corner;
                const eh_vec3 opposite =
                    eh_between(at[(corner + 1) % 3], at[(corner + 2) % 3], 0.5);
                const eh_vec3 point = eh_between(at[corner], opposite, 1.0 / 3);

                count += cells_per_cube * eh_triangle_area(&surface->items[k]) / 3 /
                         (sizes->fineness.growth *
                          eh_square(eh_size_on_part(sizes, &sizes->parts[i], point)));
            }
    }
    return count;
}

eh_status eh_check_given_size(const eh_meshgen_options *options, double count, double limit) {
    if (count < eh_min(limit, EH_MOST_QUADRATIC_CELLS)) {
        if (count > many_cells)
            eh_note("mesh.size makes about %.1e cells, which takes a while", count);
        return EH_OK;
    }

    return EH_REFUSE_AT(options->section->size.place,
                        "cells of %g m would number about %.0e, which is more than can be meshed "
                        "and solved here; check its unit, or remove it%s",
                        options->section->size.value, count,
                        options->is_section ? ". Layers resolve a thin skin" : "");
}

eh_status eh_keep_to_budget(eh_sizes *sizes, const eh_meshgen_options *options) {
    const double count = estimate_cells(sizes) / (options->adds_air ? options->sector.copies : 1);
    const double limit = eh_most_cells_to_mesh() / (options->is_quadratic ? quadratic_cost : 1);
    if (sizes->given > 0) return eh_check_given_size(options, count, limit);

    /* The count goes with the inverse square of the sizes at the surfaces. */
    sizes->coarsening = eh_max(1, sqrt(count / sizes->fineness.most_cells));
    if (sizes->coarsening > notable_coarsening)
        eh_warn("mesh.accuracy: to stay near %.2g cells, those at the parts are %.2g times as "
                "large as this accuracy needs; raise it, cut the model down by its symmetry, or "
                "for a thin skin use skin: impedance",
                sizes->fineness.most_cells, sizes->coarsening);
    return EH_OK;
}
