/* The field solver of an axisymmetric model: the azimuthal potential on the curved quadratic
 * triangles of its section, with an open boundary and a direct factorisation. */
#pragma once

#include "em/em_solver.h"
#include "mesh/mesh.h"

/* It borrows the whole mesh on every rank. The first rank's source needs its whole tables, and no
 * material may have an impedance. Collective. */
eh_status eh_axi_solver_create(eh_em_solver **solver, eh_em_problem problem, const eh_mesh *mesh);
