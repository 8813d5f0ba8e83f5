/* The size field: the edge length [m] that cells should have at each point. It is small at the
 * parts' surfaces, more so where the skin is thin, a coil is near or the surface is curved, and
 * grows linearly with the distance from there. meshgen/sizes.h sets one up and destroys it. */
#pragma once

#include "mesh/builder/placement.h"
#include "mesh/refine/bisection.h"
#include "meshgen/fineness.h"
#include "meshgen/skin_depth.h"
#include "meshgen/triangles.h"

typedef struct {
    int32_t id; /* of its region */
    eh_triangles surface;
    eh_skin_depths skin;
    double size;          /* 3 volume / area, which is the radius of a sphere [m] */
    double coil_distance; /* to the nearest wire [m] */
    bool has_layers, is_magnetic;
    double widening; /* the factor on the width of its cells, as the layers resolve its skin */
} eh_sized_part;

typedef struct {
    eh_fineness fineness;
    eh_sizing_inputs inputs;
    eh_box_tree wire_tree;
    int part_count;
    eh_sized_part *parts;
    eh_triangles details;   /* each asks for a size of its handicap times the growth */
    bool has_only_details;  /* they cover the parts too, as in a section */
    eh_box air_box;         /* that the air is to fill, or else the builder's own box */
    double given;           /* mesh.size [m], or 0 */
    double largest;         /* the size far from the parts [m] */
    double coarsening;      /* the factor on the sizes at the parts that keeps to the cell budget */
    eh_placement placement; /* of the model that Gmsh asks about */
} eh_sizes;

double eh_size_at(const eh_sizes *sizes, eh_vec3 point);

/* Among the inputs' wires. With none, the distance is HUGE_VAL. */
eh_nearest eh_nearest_wire(const eh_sizes *sizes, eh_vec3 point);

/* What one part asks for at a point of its surface. */
double eh_size_on_part(const eh_sizes *sizes, const eh_sized_part *part, eh_vec3 point);

/* On a part's surface, where it is the least. */
double eh_least_size_of(const eh_sizes *sizes, const eh_sized_part *part);

/* For bisection, by an edge's length or by the angle that it turns. They borrow their argument. */
eh_edge_metric eh_size_edge_metric(const eh_sizes *sizes);
eh_edge_metric eh_curvature_edge_metric(const eh_fineness *fineness);

/* For the meshing that follows in this use of Gmsh, in place of its other rules. Gmsh borrows
 * `sizes` until then. */
void eh_sizes_give_to_gmsh(eh_sizes *sizes);
