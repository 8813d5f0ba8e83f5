#include "results/solution_file.h"

#include "base/physics.h"
#include "base/vector.h"
#include "em/density.h"
#include "fem/transfer_qpoints.h"
#include "mesh/quadrature.h"
#include "parallel/parallel.h"
#include "parallel/shared_file.h"

#include <stdlib.h>

/* Below this susceptibility, as in aluminium or stainless steel, the Lorentz force is all the
 * force. */
static const double magnetic_susceptibility = 0.02;

static const char *potential_name(bool is_periodic, int component) {
    static const char *const names[2][2] = {{"potential", "rate"},
                                            {"potential_re", "potential_im"}};
    return names[is_periodic][component];
}

static eh_dataset_name name_in(int number, const char *name) {
    return eh_in_numbered_group("solutions", number, name);
}

/* The arithmetic mean over each cell's quadrature points. Sets `*varies` if they differ within any
 * cell. The caller frees the means. */
static double *create_means(const eh_em_layout *layout, const double *values, bool *varies) {
    const int count = layout->qpoints_in_element;
    double *const means = EH_NEW(double, layout->cells->count);
    for (eh_index cell = 0; cell < layout->cells->count; cell++) {
        const double *const in_cell = values + cell * count;
        for (int k = 0; k < count; k++) {
            means[cell] += in_cell[k] / count;
            *varies |= in_cell[k] != in_cell[0];
        }
    }
    return means;
}

static void write_arrays(eh_hdf *file, int number, const eh_em_solver *solver,
                         const eh_properties *properties, const eh_solution *solution) {
    const eh_em_layout *const layout = eh_em_layout_of(solver);
    const eh_index_map *const cells = layout->cells;
    const eh_index_map *const dofs = layout->dofs;
    const eh_index count = layout->qpoints_in_element;
    const eh_index_map qpoints = {.count = count * cells->count,
                                  .first_owned = count * cells->first_owned,
                                  .owned_count = count * cells->owned_count,
                                  .first_global = count * cells->first_global,
                                  .global_count = count * cells->global_count};

    /* Where the solution has no reluctivity, the material's own permeability is stored. */
    EH_AUTO double *const conductivity = EH_NEW(double, qpoints.count);
    EH_AUTO double *const permeability = EH_NEW(double, qpoints.count);
    for (eh_index i = 0; i < qpoints.count; i++) {
        conductivity[i] = properties[i].of[EH_CONDUCTIVITY];
        permeability[i] = solution->media[i].reluctivity > 0
                              ? 1 / solution->media[i].reluctivity
                              : eh_em_problem_of(solver)->controls->vacuum_permeability *
                                    properties[i].of[EH_RELATIVE_PERMEABILITY];
    }

    bool varies = false;
    EH_AUTO double *const density = eh_density_of_cells(solver, solution->density);
    EH_AUTO double *const cell_conductivity = create_means(layout, conductivity, &varies);
    EH_AUTO double *const cell_permeability = create_means(layout, permeability, &varies);
    const eh_distributed_array arrays[] = {
        {name_in(number, "power_density"), cells, density},
        {name_in(number, potential_name(solution->is_periodic, 0)), dofs, solution->potential[0]},
        {name_in(number, potential_name(solution->is_periodic, 1)), dofs, solution->potential[1]},
        {name_in(number, "conductivity"), cells, cell_conductivity},
        {name_in(number, "permeability"), cells, cell_permeability},
        {name_in(number, "sample_conductivity"), &qpoints, conductivity},
        {name_in(number, "sample_permeability"), &qpoints, permeability}};

    /* The last two are left out unless they say more than the cells' means. */
    const int left_out = eh_max_of_ranks(varies) > 0 ? 0 : 2;
    eh_store_distributed(file, EH_COUNT(arrays) - left_out, arrays);
}

/* The means over each SIBC face, whose elements follow the cells in the layout. */
static void write_surfaces(eh_hdf *file, int number, const eh_em_solver *solver,
                           const eh_properties *properties, const eh_solution *solution) {
    const eh_em_layout *const layout = eh_em_layout_of(solver);
    if (eh_max_of_ranks(layout->element_count > layout->cells->count) == 0) return;

    /* One block, so that one sum over the ranks serves all. The admittance is complex. */
    const eh_index count = layout->face_count;
    EH_AUTO double *const densities = EH_NEW(double, 4 * (size_t)count);
    double *const conductivities = densities + count;
    double *const admittances = conductivities + count;

    for (eh_index element = layout->cells->count; element < layout->element_count; element++) {
        const eh_index face = layout->surfaces[element - layout->cells->count].face;
        for (eh_index k = 0; k < layout->qpoints_in_element; k++) {
            const eh_index i = element * layout->qpoints_in_element + k;
            if (!layout->qpoints[i].is_owned) continue;
            const double weight = layout->qpoints[i].volume / eh_em_element_size(layout, element);
            densities[face] += weight * solution->density[i];
            conductivities[face] += weight * properties[i].of[EH_CONDUCTIVITY];
            admittances[2 * face] += weight * solution->media[i].conductivity;
            admittances[2 * face + 1] -=
                weight * solution->media[i].reluctivity / solution->angular_frequency;
        }
    }
    eh_sum_over_ranks(densities, 4 * count);

    if (!eh_is_first_rank()) return;
    eh_store_write(file, name_in(number, "surface_power_density").text, EH_BLOCK(EH_FLOAT64, count),
                   densities);
    eh_store_write(file, name_in(number, "surface_conductivity").text, EH_BLOCK(EH_FLOAT64, count),
                   conductivities);
    eh_store_write(file, name_in(number, "surface_admittance").text, EH_BLOCK(EH_FLOAT64, count, 2),
                   admittances);
}

static void write_regions(eh_hdf *file, int number, const eh_em_solver *solver,
                          const eh_properties *properties, const eh_solution *solution) {
    const eh_em_layout *const layout = eh_em_layout_of(solver);
    const int count = eh_em_problem_of(solver)->regions->count;

    /* Three rows by region: the power [W], and how many elements conduct and are magnetic. */
    EH_AUTO double *const sums = EH_NEW(double, 3 * count);
    for (eh_index element = 0; element < layout->element_count; element++) {
        const eh_em_qpoint first = layout->qpoints[element * layout->qpoints_in_element];
        if (!first.is_owned) continue;
        const eh_index region = first.region;
        const double *const given = properties[element * layout->qpoints_in_element].of;
        sums[region] += eh_em_element_power(layout, solution->density, element);
        sums[count + region] += given[EH_CONDUCTIVITY] > 0;
        sums[2 * count + region] +=
            fabs(given[EH_RELATIVE_PERMEABILITY] - 1) > magnetic_susceptibility;
    }
    eh_sum_over_ranks(sums, 3 * count);
    EH_AUTO eh_vec3 *const forces = eh_em_forces(solver, solution);
    if (!eh_is_first_rank()) return;

    EH_AUTO bool *const flags = EH_NEW(bool, 2 * count);
    for (int i = 0; i < 2 * count; i++) flags[i] = sums[count + i] > 0;
    eh_store_write(file, name_in(number, "region_power").text, EH_BLOCK(EH_FLOAT64, count), sums);
    eh_store_write(file, name_in(number, "region_force").text, EH_BLOCK(EH_FLOAT64, count, 3),
                   forces);
    eh_store_write(file, name_in(number, "region_skin").text, EH_BLOCK(EH_FLOAT64, count, 2),
                   solution->skins);
    eh_store_write(file, name_in(number, "region_conducts").text, EH_BLOCK(EH_UINT8, count), flags);
    eh_store_write(file, name_in(number, "region_is_magnetic").text, EH_BLOCK(EH_UINT8, count),
                   flags + count);
}

eh_status eh_solution_write(eh_hdf *file, int number, const eh_em_solver *solver,
                            const eh_properties *properties, const eh_solution *solution) {
    write_arrays(file, number, solver, properties, solution);
    write_surfaces(file, number, solver, properties, solution);
    write_regions(file, number, solver, properties, solution);

    EH_AUTO double *const linkages = eh_em_flux_linkages(solver, solution);
    if (eh_is_first_rank()) {
        const eh_block of_terms = EH_BLOCK(EH_FLOAT64, 2, solution->term_count);
        eh_store_write(file, name_in(number, "amplitudes").text, of_terms, solution->amplitudes);
        eh_store_write(file, name_in(number, "linkages").text, of_terms, linkages);
        eh_store_write(file, name_in(number, "angular_frequency").text, EH_BLOCK(EH_FLOAT64, 1),
                       &solution->angular_frequency);
        eh_store_write(file, name_in(number, "cycles").text,
                       EH_BLOCK(EH_FLOAT64, solution->cycle_count, 2), solution->cycles);
        eh_store_write(file, name_in(number, "converged").text, EH_BLOCK(EH_UINT8, 1),
                       &(uint8_t){solution->converged});
    }
    return eh_agree(file->status);
}

static double read_angular_frequency(eh_hdf *file, int number) {
    return eh_store_number(file, name_in(number, "angular_frequency").text, 0);
}

static eh_block block_of_terms(eh_hdf *file) {
    return EH_BLOCK(EH_FLOAT64, 2, eh_hdf_extent(file, "source/amplitudes", 1));
}

eh_status eh_solution_totals_read(eh_solution_totals *totals, eh_hdf *file, int number) {
    const int region_count = eh_hdf_extent(file, "mesh/region_ids", 0);

    totals->region_is_magnetic =
        eh_hdf_read_flags(file, name_in(number, "region_is_magnetic").text, region_count);
    totals->region_forces = eh_hdf_read(file, name_in(number, "region_force").text,
                                        EH_BLOCK(EH_FLOAT64, region_count, 3));
    totals->skins = eh_hdf_read(file, name_in(number, "region_skin").text,
                                EH_BLOCK(EH_FLOAT64, region_count, 2));

    totals->angular_frequency = read_angular_frequency(file, number);
    const eh_block of_terms = block_of_terms(file);
    totals->amplitudes = eh_hdf_read(file, name_in(number, "amplitudes").text, of_terms);
    totals->linkages = eh_hdf_read(file, name_in(number, "linkages").text, of_terms);

    totals->cycle_count = eh_hdf_extent(file, name_in(number, "cycles").text, 0);
    totals->cycles = eh_hdf_read(file, name_in(number, "cycles").text,
                                 EH_BLOCK(EH_FLOAT64, totals->cycle_count, 2));
    totals->region_powers =
        eh_hdf_read(file, name_in(number, "region_power").text, EH_BLOCK(EH_FLOAT64, region_count));
    totals->region_conducts =
        eh_hdf_read_flags(file, name_in(number, "region_conducts").text, region_count);
    EH_AUTO bool *const converged = eh_hdf_read_flags(file, name_in(number, "converged").text, 1);
    totals->converged = converged && *converged;
    return file->status;
}

void eh_solution_totals_destroy(eh_solution_totals *totals) {
    free(totals->cycles);
    free(totals->skins);
    free(totals->region_powers);
    free(totals->region_conducts);
    free(totals->region_is_magnetic);
    free(totals->region_forces);
    free(totals->amplitudes);
    free(totals->linkages);
    *totals = (eh_solution_totals){0};
}

static double *read_scaled(eh_hdf *file, eh_dataset_name name, eh_index count, double scale) {
    double *const values = eh_hdf_read(file, name.text, EH_BLOCK(EH_FLOAT64, count));
    if (values) eh_vector_scale(count, values, scale);
    return values;
}

/* With no solution at all, the source was never on, and any medium gives the same zero field. */
static void set_unsolved(eh_stored_solution *stored, const eh_mesh *mesh, eh_block of_terms) {
    eh_solution_create(&stored->solution, mesh->cell_count, mesh->dof_count);
    stored->solution.amplitudes = EH_NEW(double, 2 * of_terms.extent[1]);
    stored->conductivity = EH_NEW(double, mesh->cell_count);
    stored->permeability = EH_NEW(double, mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        stored->permeability[cell] = EH_SI_PERMEABILITY;
}

static void read_details(eh_stored_solution *stored, eh_hdf *file, const eh_mesh *mesh,
                         int number) {
    if (eh_hdf_has(file, name_in(number, "sample_conductivity").text)) {
        stored->qpoint_conductivity =
            read_scaled(file, name_in(number, "sample_conductivity"),
                        eh_qpoints_in_element(mesh) * mesh->cell_count, 1);
        stored->qpoint_permeability =
            read_scaled(file, name_in(number, "sample_permeability"),
                        eh_qpoints_in_element(mesh) * mesh->cell_count, 1);
    }

    if (!eh_hdf_has(file, name_in(number, "surface_admittance").text)) return;
    stored->surface_conductivity =
        read_scaled(file, name_in(number, "surface_conductivity"), mesh->face_count, 1);
    stored->surface_admittance = eh_hdf_read(file, name_in(number, "surface_admittance").text,
                                             EH_BLOCK(EH_FLOAT64, mesh->face_count, 2));
}

eh_status eh_stored_solution_read(eh_stored_solution *stored, eh_hdf *file, const eh_mesh *mesh,
                                  int number, double scale) {
    const eh_block of_terms = block_of_terms(file);
    if (number == EH_NONE && !eh_hdf_has(file, "solutions")) {
        set_unsolved(stored, mesh, of_terms);
        return EH_OK;
    }
    if (number == EH_NONE) return eh_stored_solution_read(stored, file, mesh, 0, 0);

    eh_solution *const solution = &stored->solution;
    solution->density =
        read_scaled(file, name_in(number, "power_density"), mesh->cell_count, scale * scale);
    solution->angular_frequency = read_angular_frequency(file, number);
    solution->is_periodic = solution->angular_frequency > 0;
    for (int component = 0; component < 2; component++)
        solution->potential[component] =
            read_scaled(file, name_in(number, potential_name(solution->is_periodic, component)),
                        mesh->dof_count, scale);
    solution->amplitudes = eh_hdf_read(file, name_in(number, "amplitudes").text, of_terms);
    if (solution->amplitudes)
        eh_vector_scale(2 * (eh_index)of_terms.extent[1], solution->amplitudes, scale);

    stored->conductivity = read_scaled(file, name_in(number, "conductivity"), mesh->cell_count, 1);
    stored->permeability = read_scaled(file, name_in(number, "permeability"), mesh->cell_count, 1);
    read_details(stored, file, mesh, number);
    return file->status;
}

void eh_stored_solution_destroy(eh_stored_solution *stored) {
    eh_solution_destroy(&stored->solution);
    free(stored->conductivity);
    free(stored->permeability);
    free(stored->qpoint_conductivity);
    free(stored->qpoint_permeability);
    free(stored->surface_conductivity);
    free(stored->surface_admittance);
    *stored = (eh_stored_solution){0};
}

void eh_work_write(eh_hdf *file, eh_work work) {
    eh_store_write(file, "work/counts", EH_BLOCK(EH_INT32, 3), &work);
}

eh_work eh_work_read(eh_hdf *file) {
    EH_AUTO eh_work *const work = eh_hdf_read(file, "work/counts", EH_BLOCK(EH_INT32, 3));
    return work ? *work : (eh_work){0};
}
