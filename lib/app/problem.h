/* What a solving stage starts from: the case, and the mesh and source of its upstream file. */
#pragma once

#include "coupling/solids.h"
#include "mesh/region_materials.h"
#include "source/source.h"
#include "stage/stage.h"

typedef struct {
    eh_stage stage;
    eh_mesh mesh; /* only its outline, unless it is a section or has no field */
    eh_source source;
    eh_materials materials;
} eh_problem;

/* Collective. With --check and no upstream file, only the stage is filled in. */
eh_status eh_problem_open(eh_problem *problem, const eh_stage_plan *plan,
                          const eh_arguments *arguments);
void eh_problem_destroy(eh_problem *problem);

/* This rank's field solver, which borrows from the problem. Collective. */
eh_status eh_problem_create_solver(eh_problem *problem, eh_em_solver **solver);

static inline eh_coupled_problem eh_problem_coupled(const eh_problem *problem) {
    return (eh_coupled_problem){&problem->stage.case_file.settings, &problem->source,
                                &problem->materials};
}

/* The upstream file's meshes, whole. */
typedef struct {
    eh_mesh field, heat; /* the latter has no cells if the file has none */
} eh_whole_meshes;

eh_status eh_whole_meshes_read(eh_whole_meshes *meshes, eh_hdf *file);
void eh_whole_meshes_destroy(eh_whole_meshes *meshes);

static inline const eh_mesh *eh_heat_mesh_of(const eh_whole_meshes *meshes) {
    return meshes->heat.cell_count > 0 ? &meshes->heat : NULL;
}

/* The stage's calls of the same names, made on the first rank. Collective. */
eh_status eh_problem_begin_output(eh_problem *problem);
eh_status eh_problem_finish(eh_problem *problem);
