#include "meshgen/fineness.h"

#include <math.h>

/* mesh.accuracy: normal, for each order of element. Smaller numbers buy accuracy with cells. */
static const eh_fineness first_order = {.per_skin_depth = 0.2,
                                        .per_coil_distance = 0.1,
                                        .per_part_size = 0.15,
                                        .per_mesh_size = 0.06,
                                        .growth = 0.22,
                                        .turn = 0.15,
                                        .most_cells = 8e5};
static const eh_fineness second_order = {.per_skin_depth = 0.75,
                                         .per_coil_distance = 0.35,
                                         .per_part_size = 0.4,
                                         .per_mesh_size = 0.15,
                                         .growth = 0.4,
                                         .turn = 0.45,
                                         .most_cells = 1.2e5};

/* These put the power of a section within about 0.05%. */
static const eh_fineness in_section = {.per_skin_depth = 0.29,
                                       .per_coil_distance = 0.232,
                                       .per_part_size = 0.174,
                                       .per_mesh_size = 0.087,
                                       .growth = 0.232,
                                       .turn = 0.145,
                                       .most_cells = 1e6};

/* A ferromagnet that is heated takes hundreds of solves, and its Curie front is the larger error.
 * These put its temperatures within about 0.5% of the rise. */
static const eh_fineness in_heated_section = {.per_skin_depth = 0.5,
                                              .per_coil_distance = 0.23,
                                              .per_part_size = 0.4,
                                              .per_mesh_size = 0.15,
                                              .growth = 0.6,
                                              .turn = 0.25,
                                              .most_cells = 2e5};

static eh_fineness scaled(eh_fineness of, double scale) {
    return (eh_fineness){scale * of.per_skin_depth,
                         scale * of.per_coil_distance,
                         scale * of.per_part_size,
                         scale * of.per_mesh_size,
                         scale * of.growth,
                         scale * of.turn,
                         of.most_cells / pow(scale, 3)};
}

eh_fineness eh_fineness_of(double scale, bool is_quadratic) {
    return scaled(is_quadratic ? second_order : first_order, scale);
}

eh_fineness eh_section_fineness(double scale, bool heats_ferromagnet) {
    return scaled(heats_ferromagnet ? in_heated_section : in_section, scale);
}
