#include "field/solution_file.h"

#include "base/vector.h"
#include "fem/parallel.h"

#include <stdlib.h>

static eh_dataset_name name_in(int number, const char *name) {
    return eh_in_numbered_group("solutions", number, name);
}

static void write_media(eh_hdf *file, int number, const eh_field *field,
                        const eh_properties *properties) {
    const eh_numbering *const cells = &field->system.domain.cells;
    EH_AUTO double *const values = EH_NEW(double, cells->count);
    for (eh_index cell = 0; cell < cells->count; cell++)
        values[cell] = properties[cell].of[EH_CONDUCTIVITY];
    eh_numbering_store(cells, values, file, name_in(number, "conductivity").text);
    for (eh_index cell = 0; cell < cells->count; cell++)
        values[cell] =
            field->controls.vacuum_permeability * properties[cell].of[EH_RELATIVE_PERMEABILITY];
    eh_numbering_store(cells, values, file, name_in(number, "permeability").text);
}

static void write_regions(eh_hdf *file, int number, const eh_system *system, const double *density,
                          int region_count) {
    const eh_subdomain *const domain = &system->domain;
    EH_AUTO double *const sums = EH_NEW(double, 2 * region_count);
    for (eh_index cell = domain->cells.first_owned; cell < eh_owned_end(&domain->cells); cell++) {
        sums[domain->cell_regions[cell]] += density[cell] * system->elements[cell].volume;
        sums[region_count + domain->cell_regions[cell]] += system->media[cell].conductivity;
    }
    eh_sum_over_ranks(sums, 2 * region_count);
    if (!eh_is_first_rank()) return;
    EH_AUTO uint8_t *const conducts = EH_NEW(uint8_t, region_count);
    for (int region = 0; region < region_count; region++)
        conducts[region] = sums[region_count + region] > 0;
    eh_store_write(file, name_in(number, "region_power").text, EH_BLOCK(EH_FLOAT64, region_count),
                   sums);
    eh_store_write(file, name_in(number, "region_conducts").text, EH_BLOCK(EH_UINT8, region_count),
                   conducts);
}

eh_status eh_solution_write(eh_hdf *file, int number, const eh_field *field,
                            const eh_properties *properties, const eh_solution *solution) {
    const eh_subdomain *const domain = &field->system.domain;
    eh_numbering_store(&domain->cells, solution->density, file,
                       name_in(number, "power_density").text);
    eh_numbering_store(&domain->edges, solution->potential[0], file,
                       name_in(number, "potential_re").text);
    eh_numbering_store(&domain->edges, solution->potential[1], file,
                       name_in(number, "potential_im").text);
    write_media(file, number, field, properties);
    write_regions(file, number, &field->system, solution->density, field->regions->count);
    if (eh_is_first_rank()) {
        eh_store_write(file, name_in(number, "angular_frequency").text, EH_BLOCK(EH_FLOAT64, 1),
                       &solution->angular_frequency);
        eh_store_write(file, name_in(number, "cycles").text,
                       EH_BLOCK(EH_FLOAT64, solution->cycle_count, 2), solution->cycles);
        eh_store_write(file, name_in(number, "converged").text, EH_BLOCK(EH_UINT8, 1),
                       &(uint8_t){solution->converged});
    }
    return eh_agree(file->status);
}

eh_status eh_solution_totals_read(eh_solution_totals *totals, eh_hdf *file, int number,
                                  int region_count) {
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
    free(totals->region_powers);
    free(totals->region_conducts);
    *totals = (eh_solution_totals){0};
}

static double *read_scaled(eh_hdf *file, eh_dataset_name name, eh_index count, double scale) {
    double *const values = eh_hdf_read(file, name.text, EH_BLOCK(EH_FLOAT64, count));
    if (values) eh_vector_scale(count, values, scale);
    return values;
}

/* With no solution at all, the source was never on, and any medium gives the same zero field. */
static void set_unsolved(eh_stored_solution *stored, const eh_mesh *mesh) {
    eh_solution_create(&stored->solution, mesh->cell_count, mesh->edge_count);
    stored->conductivity = EH_NEW(double, mesh->cell_count);
    stored->permeability = EH_NEW(double, mesh->cell_count);
    for (eh_index cell = 0; cell < mesh->cell_count; cell++)
        stored->permeability[cell] = 4e-7 * M_PI;
}

eh_status eh_stored_solution_read(eh_stored_solution *stored, eh_hdf *file, const eh_mesh *mesh,
                                  int number, double scale) {
    if (number == EH_NONE && !eh_hdf_has(file, "solutions")) {
        set_unsolved(stored, mesh);
        return EH_OK;
    }
    if (number == EH_NONE) return eh_stored_solution_read(stored, file, mesh, 0, 0);
    eh_solution *const solution = &stored->solution;
    solution->density =
        read_scaled(file, name_in(number, "power_density"), mesh->cell_count, scale * scale);
    solution->potential[0] =
        read_scaled(file, name_in(number, "potential_re"), mesh->edge_count, scale);
    solution->potential[1] =
        read_scaled(file, name_in(number, "potential_im"), mesh->edge_count, scale);
    EH_AUTO double *const angular_frequency =
        read_scaled(file, name_in(number, "angular_frequency"), 1, 1);
    solution->angular_frequency = angular_frequency ? *angular_frequency : 0;
    stored->conductivity = read_scaled(file, name_in(number, "conductivity"), mesh->cell_count, 1);
    stored->permeability = read_scaled(file, name_in(number, "permeability"), mesh->cell_count, 1);
    return file->status;
}

void eh_stored_solution_destroy(eh_stored_solution *stored) {
    eh_solution_destroy(&stored->solution);
    free(stored->conductivity);
    free(stored->permeability);
    *stored = (eh_stored_solution){0};
}

void eh_work_write(eh_hdf *file, eh_work work) {
    eh_store_write(file, "work/counts", EH_BLOCK(EH_INT32, 3), &work);
}

eh_work eh_work_read(eh_hdf *file) {
    EH_AUTO eh_work *const work = eh_hdf_read(file, "work/counts", EH_BLOCK(EH_INT32, 3));
    return work ? *work : (eh_work){0};
}
