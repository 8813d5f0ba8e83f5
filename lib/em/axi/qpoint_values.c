#include "em/axi/qpoint_values.h"

#include "parallel/parallel.h"

enum { QPOINTS = EH_RING_QPOINTS };

EH_INLINE void evaluate(const eh_axi_system *system, eh_index cell, const double *vector,
                        eh_axi_value fields[QPOINTS]) {
    double values[EH_RING_POINTS];
    eh_axi_gather(system, cell, vector, values);
    for (int q = 0; q < QPOINTS; q++)
        fields[q] = eh_axi_value_at(&system->shapes[QPOINTS * cell + q], values);
}

EH_VECTOR_KERNEL void eh_axi_add_joule_density(const eh_axi_system *system, double weight,
                                               const double *rate, double *density) {
    for (eh_index cell = 0; cell < system->cells.count; cell++) {
        if (!system->is_in_part[cell]) continue;

        eh_axi_value fields[QPOINTS];
        evaluate(system, cell, rate, fields);
        for (int q = 0; q < QPOINTS; q++)
            density[QPOINTS * cell + q] += weight * system->media[QPOINTS * cell + q].conductivity *
                                           eh_square(fields[q].value);
    }
}

EH_INLINE void measure_mixed(const eh_axi_system *system, const eh_solution *solution,
                             eh_index cell, double strengths[QPOINTS]) {
    eh_vec3 inverse[3];
    eh_mixed_inverse(&system->rule, system->qpoints + QPOINTS * cell,
                     system->media + QPOINTS * cell, inverse);

    double squares[QPOINTS] = {0};
    for (int phase = 0; phase < 2; phase++) {
        double values[EH_RING_POINTS], field[3];
        eh_axi_gather(system, cell, solution->potential[phase], values);
        for (int component = 0; component < 2; component++) {
            eh_mixed_field(&system->moments[cell], component, inverse, values, field);
            for (int q = 0; q < QPOINTS; q++) {
                const double *const at = system->rule.at[q];
                squares[q] += eh_square(at[0] * field[0] + at[1] * field[1] + at[2] * field[2]);
            }
        }
    }
    for (int q = 0; q < QPOINTS; q++) strengths[q] = sqrt(squares[q]);
}

EH_VECTOR_KERNEL double *eh_axi_measure_strengths(const eh_axi_system *system,
                                                  const eh_solution *solution) {
    double *const strengths = EH_NEW(double, system->qpoint_count);
    for (eh_index cell = 0; cell < system->cells.count; cell++) {
        if (system->is_mixed[cell])
            measure_mixed(system, solution, cell, strengths + QPOINTS * cell);
    }
    return strengths;
}

void eh_axi_flux_densities(const eh_axi_system *system, const double *potential,
                           eh_vec3 *flux_densities) {
    for (eh_index cell = 0; cell < system->cells.count; cell++) {
        if (!system->is_in_part[cell]) continue;

        eh_axi_value fields[QPOINTS];
        evaluate(system, cell, potential, fields);
        for (int q = 0; q < QPOINTS; q++)
            flux_densities[QPOINTS * cell + q] = (eh_vec3){fields[q].radial, fields[q].axial, 0};
    }
}

/* J × B is J (Bz, −Br). The mean of a product of phasors is half the sum over their components. */
static eh_vec3 force_on(const eh_axi_system *system, const eh_solution *solution, eh_index cell) {
    const int count = eh_solution_component_count(solution);
    eh_axi_value fields[2][QPOINTS];
    for (int component = 0; component < 2; component++)
        evaluate(system, cell, solution->potential[component], fields[component]);

    eh_vec3 force = {0};
    for (int q = 0; q < QPOINTS; q++) {
        const eh_index qpoint = QPOINTS * cell + q;
        const double weight =
            system->qpoints[qpoint].volume * solution->media[qpoint].conductivity / count;
        for (int component = 0; component < count; component++) {
            const double electric =
                eh_solution_electric_factor(solution, component) * fields[1 - component][q].value;
            force = eh_axpy(force, weight * electric,
                            (eh_vec3){fields[component][q].axial, -fields[component][q].radial, 0});
        }
    }
    return force;
}

eh_vec3 *eh_axi_forces(const eh_axi_system *system, const eh_solution *solution) {
    const eh_mesh *const mesh = system->mesh;
    const eh_vec3 mean_radial =
        eh_scale(1 / mesh->angle, eh_axpy(eh_scale(sin(mesh->angle), eh_radial(mesh)),
                                          1 - cos(mesh->angle), eh_azimuthal(mesh)));
    eh_vec3 *const forces = EH_NEW(eh_vec3, mesh->regions.count);
    for (eh_index cell = 0; cell < system->cells.count; cell++) {
        const eh_vec3 force = force_on(system, solution, cell);
        eh_vec3 *const sum = &forces[mesh->cell_regions[cell]];
        *sum = eh_axpy(eh_axpy(*sum, force.x, mean_radial), force.y, eh_axis(mesh->axis));
    }

    eh_sum_over_ranks((double *)forces, 3 * mesh->regions.count);
    return forces;
}

/* The skin's depth lies across B. This is the cell's longest chord that way. */
static double thickness_of(const eh_axi_system *system, const eh_solution *solution,
                           eh_index cell) {
    eh_vec3 flux = {0};
    for (int component = 0; component < eh_solution_component_count(solution); component++) {
        double values[EH_RING_POINTS];
        eh_axi_gather(system, cell, solution->potential[solution->is_periodic ? component : 1],
                      values);
        const eh_axi_value field = eh_axi_value_at(&system->shapes[QPOINTS * cell], values);
        const eh_vec3 own = {field.radial, field.axial, 0};
        if (eh_dot(own, own) > eh_dot(flux, flux)) flux = own;
    }

    const eh_ring ring = eh_mesh_ring(system->mesh, cell);
    eh_vec3 gradients[3];
    eh_ring_gradients(&ring, eh_ring_qpoint(0), gradients);
    double steepest = 0;
    for (int i = 0; i < 3; i++)
        steepest = eh_max(steepest, eh_norm(flux) > 0
                                        ? fabs(eh_cross(gradients[i], flux).z) / eh_norm(flux)
                                        : eh_norm(gradients[i]));
    return 1 / steepest;
}

eh_skin_figures *eh_axi_measure_skins(const eh_axi_system *system, const eh_solution *solution,
                                      double frequency) {
    const int count = system->mesh->regions.count;
    eh_skin_figures *const skins = EH_NEW(eh_skin_figures, count);
    if (frequency == 0) return skins;

    /* Means by the heat. With none at all, the tiny floor leaves means by volume. */
    typedef struct {
        double weight, depth, thickness;
    } sums;
    EH_AUTO sums *const of = EH_NEW(sums, count);
    for (eh_index cell = 0; cell < system->cells.count; cell++) {
        const double thickness =
            system->is_in_part[cell] ? thickness_of(system, solution, cell) : 0;
        sums *const own = &of[system->mesh->cell_regions[cell]];
        for (eh_index i = QPOINTS * cell; i < QPOINTS * (cell + 1); i++) {
            const eh_medium medium = system->media[i];
            if (medium.conductivity == 0) continue;

            const double weight = system->qpoints[i].volume * (fabs(solution->density[i]) + 1e-200);
            const double depth =
                sqrt(medium.reluctivity / (M_PI * frequency * medium.conductivity));
            own->weight += weight;
            own->depth += weight * depth;
            own->thickness += weight * thickness / depth;
        }
    }
    eh_sum_over_ranks((double *)of, 3 * count);

    for (int i = 0; i < count; i++)
        if (of[i].weight > 0)
            skins[i] =
                (eh_skin_figures){of[i].depth / of[i].weight, of[i].weight / of[i].thickness};
    return skins;
}
