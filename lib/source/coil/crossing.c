#include "source/coil/crossing.h"

#include "mesh/section.h"

/* In barycentric coordinates: how deep in a cell a wire must be to count as inside it. */
static const double inner_margin = 1e-7;

/* In cell sizes. A wire through a part's edges alone is caught by looking this far beside it. */
static const double sidestep = 1e-4;

/* The fraction of such a wire that is ignored at each end, where it may leave the part. */
static const double end_margin = 0.01;

/* In a section a wire is tried at points, this many across the cells' box at most. */
static const double section_samples = 1000;

/* Parametric clipping against the four faces (Cyrus and Beck, Computers & Graphics 3, 1978). */
static bool segment_enters(eh_vec3 from, eh_vec3 to, const eh_tet *tet, double margin) {
    double start[4], end[4], first = 0, last = 1;
    eh_tet_barycentric(tet, from, start);
    eh_tet_barycentric(tet, to, end);

    for (int i = 0; i < 4; i++) {
        const double before = start[i] - margin, after = end[i] - margin;
        if (before <= 0 && after <= 0) return false;
        if (before < 0) first = eh_max(first, before / (before - after));
        if (after < 0) last = eh_min(last, before / (before - after));
    }
    return first < last;
}

static eh_index find_entered(const eh_mesh *mesh, const eh_hits *hits, eh_vec3 from, eh_vec3 to,
                             double margin) {
    for (eh_index i = 0; i < hits->count; i++) {
        const eh_tet tet = eh_cell_tet(mesh->nodes, &mesh->cells[hits->ids[i]]);
        if (segment_enters(from, to, &tet, margin)) return hits->ids[i];
    }
    return EH_NONE;
}

/* A wire on the surface has air on one side. One along faces inside the part has cells all
 * round. */
static eh_index find_on_segment(const eh_segment *wire, const eh_mesh *mesh, const eh_hits *hits) {
    eh_index cell = find_entered(mesh, hits, wire->from, wire->to, inner_margin);
    if (cell != EH_NONE) return cell;

    const eh_vec3 along = eh_sub(wire->to, wire->from);
    const eh_vec3 from = eh_axpy(wire->from, end_margin, along);
    const eh_vec3 to = eh_axpy(wire->to, -end_margin, along);
    cell = find_entered(mesh, hits, from, to, -inner_margin);

    /* It is inside only if it still meets a cell when shifted in each of four directions. */
    eh_vec3 across[2];
    eh_perpendiculars(eh_unit(along), across);
    for (int direction = 0; direction < 2; direction++)
        for (int sign = -1; sign <= 1; sign += 2) {
            if (cell == EH_NONE) return EH_NONE;
            const double reach =
                sidestep * eh_box_diagonal(eh_cell_box(mesh->nodes, &mesh->cells[cell]));
            const eh_vec3 shift = eh_scale(sign > 0 ? reach : -reach, across[direction]);
            cell = find_entered(mesh, hits, eh_add(from, shift), eh_add(to, shift), -inner_margin);
        }
    return cell;
}

static eh_box loop_box(const eh_loop *loop) {
    const eh_vec3 axis = loop->axis;
    const eh_vec3 reach =
        eh_scale(loop->radius,
                 (eh_vec3){hypot(axis.y, axis.z), hypot(axis.z, axis.x), hypot(axis.x, axis.y)});
    return eh_box_grown((eh_box){eh_sub(loop->center, reach), eh_add(loop->center, reach)},
                        1e-9 * loop->radius);
}

static eh_index find_round_point(const eh_mesh *mesh, const eh_box_tree *cells, eh_vec3 point,
                                 eh_hits *hits) {
    const eh_vec3 meridian = {eh_norm(eh_cross(point, eh_axis(mesh->axis))),
                              eh_component(point, mesh->axis), 0};
    const eh_vec3 folded = eh_from_meridian(mesh, meridian);
    const double slack = inner_margin * meridian.x;
    eh_box_tree_search(cells, eh_box_grown((eh_box){folded, folded}, slack), hits);

    for (eh_index i = 0; i < hits->count; i++) {
        const eh_ring ring = eh_mesh_ring(mesh, hits->ids[i]);
        if (eh_ring_nearest(&ring, meridian, (double[3]){0}) <= slack) return hits->ids[i];
    }
    return EH_NONE;
}

static eh_index find_in_section(const eh_source_term *term, const eh_mesh *mesh,
                                const eh_box_tree *cells) {
    EH_SCOPED(eh_hits_destroy) eh_hits hits = {0};
    eh_index cell = EH_NONE;
    for (int i = 0; i < term->loop_count && cell == EH_NONE; i++) {
        eh_vec3 across[2];
        eh_perpendiculars(term->loops[i].axis, across);
        cell = find_round_point(
            mesh, cells, eh_axpy(term->loops[i].center, term->loops[i].radius, across[0]), &hits);
    }

    /* A wire round the axis stays at one point of the section, and needs only one. */
    const eh_vec3 axis = eh_axis(mesh->axis);
    const double size = eh_box_diagonal(cells->bounds[1]);
    for (eh_index i = 0; i < term->wires.count && cell == EH_NONE; i++) {
        const eh_vec3 from = term->wires.items[i].from, to = term->wires.items[i].to;
        const double radius = eh_norm(eh_cross(eh_between(from, to, 0.5), axis));
        const double travel = fabs(eh_dot(eh_sub(to, from), axis)) +
                              fabs(eh_norm(eh_cross(from, axis)) - radius) +
                              fabs(eh_norm(eh_cross(to, axis)) - radius);
        const int count = 1 + (int)(section_samples * eh_min(travel / size, 100));
        for (int k = 0; k < count && cell == EH_NONE; k++)
            cell = find_round_point(mesh, cells, eh_between(from, to, (k + 0.5) / count), &hits);
    }
    return cell;
}

eh_index eh_find_crossed_cell(const eh_source_term *term, const eh_mesh *mesh,
                              const eh_box_tree *cells) {
    if (mesh->is_section) return find_in_section(term, mesh, cells);

    EH_SCOPED(eh_hits_destroy) eh_hits hits = {0};
    for (int i = 0; i < term->loop_count; i++) {
        eh_box_tree_search(cells, loop_box(&term->loops[i]), &hits);
        for (eh_index k = 0; k < hits.count; k++) {
            const eh_tet tet = eh_cell_tet(mesh->nodes, &mesh->cells[hits.ids[k]]);
            if (eh_loop_meets(&term->loops[i], &tet)) return hits.ids[k];
        }
    }

    for (const eh_segment *wire = term->wires.items; wire < term->wires.items + term->wires.count;
         wire++) {
        eh_box_tree_search(cells,
                           eh_box_grown(eh_box_with((eh_box){wire->from, wire->from}, wire->to),
                                        inner_margin * eh_distance(wire->from, wire->to)),
                           &hits);
        const eh_index cell = find_on_segment(wire, mesh, &hits);
        if (cell != EH_NONE) return cell;
    }
    return EH_NONE;
}
