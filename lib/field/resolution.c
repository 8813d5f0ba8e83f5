#include "field/resolution.h"

#include "base/log.h"
#include "fem/parallel.h"

/* In shares of a cell's stiffness that its conduction makes up. */
static const double ample_share = 1e-6, least_share = 1e-12;
/* In skin depths. The power is then off by about 5%. */
static const double thickest_cell = 0.7;

/* A weighted mean over a region, while it is summed. */
typedef struct {
    double sum, weight;
} mean;

static void add_to_mean(mean *to, double weight, double value) {
    to->sum += weight * value;
    to->weight += weight;
}

/* (thickness / skin depth)² of a cell, by its least height. */
static double depths_squared(const eh_system *system, eh_index cell, double frequency) {
    double steepest = 0;
    for (int i = 0; i < 4; i++)
        steepest = eh_max(steepest, eh_dot(system->elements[cell].gradient[i],
                                           system->elements[cell].gradient[i]));
    return M_PI * frequency * system->media[cell].conductivity /
           (system->media[cell].reluctivity * steepest);
}

double eh_tolerance_factor(const eh_system *system, const eh_groups *regions, double frequency) {
    const eh_numbering *const cells = &system->domain.cells;
    EH_AUTO mean *const shares = EH_NEW(mean, regions->count);
    for (eh_index cell = cells->first_owned; cell < eh_owned_end(cells); cell++)
        if (system->media[cell].conductivity > 0)
            add_to_mean(&shares[system->domain.cell_regions[cell]], system->elements[cell].volume,
                        2 * depths_squared(system, cell, frequency));
    eh_sum_over_ranks((double *)shares, 2 * regions->count);
    double poorest = ample_share;
    for (int region = 0; region < regions->count; region++) {
        if (shares[region].weight == 0) continue;
        const double share = shares[region].sum / shares[region].weight;
        poorest = eh_min(poorest, eh_max(share, least_share));
        EH_AUTO char *const label = eh_group_label(&regions->items[region]);
        if (share < least_share)
            eh_warn("region %s conducts so little at %g Hz that rounding spoils its own tiny "
                    "power; treat it as an insulator, with electrical_conductivity 0",
                    label, frequency);
    }
    return sqrt(poorest / ample_share);
}

void eh_warn_of_thin_skin(const eh_system *system, const eh_groups *regions, double frequency,
                          const double *density) {
    const eh_numbering *const cells = &system->domain.cells;
    EH_AUTO mean *const thicknesses = EH_NEW(mean, regions->count);
    for (eh_index cell = cells->first_owned; cell < eh_owned_end(cells); cell++)
        add_to_mean(&thicknesses[system->domain.cell_regions[cell]],
                    density[cell] * system->elements[cell].volume,
                    sqrt(depths_squared(system, cell, frequency)));
    eh_sum_over_ranks((double *)thicknesses, 2 * regions->count);
    for (int region = 0; region < regions->count; region++) {
        if (thicknesses[region].sum <= thickest_cell * thicknesses[region].weight) continue;
        EH_AUTO char *const label = eh_group_label(&regions->items[region]);
        eh_warn("region %s: its skin is under-resolved at %g Hz, with about %.1g cells in a skin "
                "depth, so its power may be far off; refine the mesh under its "
                "surface to three or more",
                label, frequency, thicknesses[region].weight / thicknesses[region].sum);
    }
}

double eh_least_region_heat(const eh_system *system, const eh_pair *potential) {
    const eh_subdomain *const domain = &system->domain;
    EH_AUTO mean *const heats = EH_NEW(mean, system->region_count);
    for (eh_index cell = domain->cells.first_owned; cell < eh_owned_end(&domain->cells); cell++)
        for (int part = 0; system->media[cell].conductivity > 0 && part < 2; part++) {
            double values[6];
            for (int i = 0; i < 6; i++)
                values[i] = potential[domain->cell_edges[cell].edge[i]][part];
            add_to_mean(&heats[domain->cell_regions[cell]], system->elements[cell].volume,
                        system->media[cell].conductivity *
                            eh_whitney_mean_square(&system->elements[cell], values));
        }
    eh_sum_over_ranks((double *)heats, 2 * system->region_count);
    double least = HUGE_VAL;
    for (int region = 0; region < system->region_count; region++)
        if (heats[region].weight > 0) least = eh_min(least, heats[region].sum);
    return least;
}
