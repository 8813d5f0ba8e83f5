/* Is an applied boundary so near the parts that it changes the result? It holds back their own
 * field, and by reciprocity the effect follows from the flux of that field through it. */
#pragma once

#include "base/complex.h"
#include "em/solution.h"
#include "source/source.h"

typedef struct {
    eh_index face, cell; /* of the mesh, and the solver's own number */
    eh_vec3 center, normal;
    double weight; /* its area times how far the field there would reach outwards [m^3] */
    int side;      /* of a tetrahedron */
} eh_applied_face;

/* It owns its array. */
typedef struct {
    eh_index count;
    eh_applied_face *items;
} eh_applied_faces;

/* Those that hold the parts' field back. Their cells are the mesh's, and their sides are not set.
 */
eh_applied_faces eh_find_applied_faces(const eh_mesh *mesh, const eh_source *source);

typedef struct {
    const eh_applied_faces *faces; /* of this rank */
    const eh_complex *fluxes;      /* the parts' own B across each [T] */
    double vacuum_reluctivity;
    double magnetic_work; /* ∫ M · B over the parts, if the field is static [J] */
} eh_truncation;

/* Collective. */
void eh_warn_of_truncation(eh_truncation truncation, const eh_solution *solution);
