#include "source/coil/windings.h"

#include "base/gauss.h"

/* More panels across a winding's section buy accuracy near the coil with segments. */
enum { PANELS_ACROSS = 4, MOST_PANELS = 100 };

/* In radii of a helix. */
static const double usual_lead_length = 10;

eh_coil_frame eh_coil_frame_of(const eh_coil_settings *coil, eh_vec3 default_center) {
    eh_coil_frame frame = {.center = coil->has_center ? coil->center : default_center,
                           .axis = coil->axis};
    eh_perpendiculars(frame.axis, frame.across);
    return frame;
}

static void wind_loops(eh_source_term *term, const eh_coil_settings *coil) {
    const eh_coil_frame frame = eh_coil_frame_of(coil, (eh_vec3){0});
    const int count = coil->loop_count;
    for (int i = 0; i < count; i++) {
        const double offset = count > 1 ? coil->length * ((double)i / (count - 1) - 0.5) : 0;
        EH_PUSH(term->loops, term->loop_count,
                (eh_loop){eh_axpy(frame.center, offset, frame.axis), frame.axis, coil->radius});
    }
}

/* Draws a closed wire from point to point. */
typedef struct {
    eh_segments *wires;
    double current, core;
    eh_vec3 start, last;
    bool has_started;
} pen;

static void draw_to(pen *wire, eh_vec3 point) {
    if (wire->has_started)
        eh_segments_add(wire->wires, (eh_segment){wire->last, point, wire->current, wire->core});
    else
        wire->start = point;
    wire->last = point;
    wire->has_started = true;
}

static eh_vec3 place(const eh_coil_frame *frame, double x, double y, double z) {
    return eh_axpy(eh_axpy(eh_axpy(frame->center, x, frame->across[0]), y, frame->across[1]), z,
                   frame->axis);
}

/* A polygon's corners lie this much outside the arc, so that it encloses the same area. */
static double equal_area_factor(double angle_of_side) {
    return sqrt(angle_of_side / sin(angle_of_side));
}

/* From one angle and height to another, at a constant radius. */
static void draw_helical_arc(pen *wire, const eh_coil_frame *frame, double radius,
                             const double angles[2], const double heights[2]) {
    const double span = angles[1] - angles[0];
    const int count = (int)eh_max(1, ceil(fabs(span) * EH_SIDES_IN_QUARTER / M_PI_2 - 1e-9));
    const double reach = radius * (span != 0 ? equal_area_factor(span / count) : 1);

    for (int i = 0; i <= count; i++) {
        const double fraction = (double)i / count;
        const double angle = angles[0] + fraction * span;
        draw_to(wire, place(frame, reach * cos(angle), reach * sin(angle),
                            heights[0] + fraction * (heights[1] - heights[0])));
    }
}

void eh_wind_circle(eh_segments *wires, const eh_coil_frame *frame, eh_vec3 meridian,
                    double current, double core) {
    pen wire = {.wires = wires, .current = current, .core = core};
    draw_helical_arc(&wire, frame, meridian.x, (double[]){0, 2 * M_PI},
                     (double[]){meridian.y, meridian.y});
    draw_to(&wire, wire.start);
}

static void wind_helix(eh_source_term *term, const eh_coil_settings *coil, double lead_length) {
    const eh_coil_frame frame = eh_coil_frame_of(coil, (eh_vec3){0});
    const double turns = coil->helix.turns, radius = coil->radius, half = coil->length / 2;
    pen wire = {.wires = &term->wires, .current = 1};
    draw_helical_arc(&wire, &frame, radius, (double[]){0, 2 * M_PI * turns},
                     (double[]){-half, half});

    /* The way back lies at the ends of the leads, and goes the shorter way round. */
    const double last_turn = turns - floor(turns);
    draw_helical_arc(&wire, &frame, radius + lead_length,
                     (double[]){2 * M_PI * last_turn, last_turn > 0.5 ? 2 * M_PI : 0},
                     (double[]){half, -half});
    draw_to(&wire, wire.start);
}

/* `straight` holds half the lengths of the two straight sides. */
static void draw_rounded_rectangle(pen *wire, const eh_coil_frame *frame, const double straight[2],
                                   double radius, double height) {
    for (int corner = 0; corner < 4; corner++) {
        eh_coil_frame moved = *frame;
        moved.center = place(frame, corner == 0 || corner == 3 ? straight[0] : -straight[0],
                             corner < 2 ? straight[1] : -straight[1], 0);
        draw_helical_arc(wire, &moved, radius, (double[]){corner * M_PI_2, (corner + 1) * M_PI_2},
                         (double[]){height, height});
    }
    draw_to(wire, wire->start);
}

/* A composite Gauss-Legendre rule across one side of a winding's section. */
typedef struct {
    int panel_count;
    const eh_gauss_rule *rule;
} strands;

static strands strands_across(double width, double panel) {
    return (strands){(int)ceil(width / panel - 1e-9), eh_gauss(width < panel / 2 ? 2 : 3)};
}

static int strand_count(strands of) {
    return of.panel_count * of.rule->count;
}

static double strand_position(strands of, int index) {
    const int panel = index / of.rule->count;
    return (panel + of.rule->point[index % of.rule->count]) / of.panel_count;
}

static double strand_weight(strands of, int index) {
    return of.rule->weight[index % of.rule->count] / of.panel_count;
}

/* A uniform current density over the section, as one filament at each quadrature point. Its core
 * has the area that the point stands for. */
static void wind_racetrack(eh_source_term *term, const eh_coil_settings *coil) {
    const eh_coil_frame frame = eh_coil_frame_of(coil, (eh_vec3){0});
    const double thickness = coil->thickness, length = coil->length;
    const double panel =
        eh_max(sqrt(thickness * length) / PANELS_ACROSS, eh_max(thickness, length) / MOST_PANELS);
    const strands radial = strands_across(thickness, panel);
    const strands axial = strands_across(length, panel);

    for (int i = 0; i < strand_count(radial); i++)
        for (int k = 0; k < strand_count(axial); k++) {
            const double fraction = strand_weight(radial, i) * strand_weight(axial, k);
            pen wire = {.wires = &term->wires,
                        .current = fraction,
                        .core = sqrt(fraction * thickness * length / M_PI)};
            draw_rounded_rectangle(&wire, &frame, coil->racetrack.half_straights,
                                   coil->racetrack.inner_radius +
                                       thickness * strand_position(radial, i),
                                   length * (strand_position(axial, k) - 0.5));
        }
}

static eh_status wind_path(eh_source_term *term, const eh_coil_settings *coil) {
    if (coil->path.fault) return EH_REFUSE("%s", coil->path.fault);
    const eh_vec3 *const points = coil->path.points;
    const eh_index count = coil->path.count;
    pen wire = {.wires = &term->wires, .current = 1};
    for (eh_index i = 0; i < count; i++) draw_to(&wire, points[i]);

    const double gap = eh_distance(wire.last, wire.start);
    if (gap > 1e-6 * eh_box_diagonal(eh_box_round(points, count)) && !coil->path.is_closed)
        return EH_REFUSE_AT(
            coil->place,
            "the path is an open circuit, whose ends are %.3g m apart; add \"closed: true\" to "
            "join them by a straight wire, or add the points of the way back",
            gap);

    draw_to(&wire, wire.start);
    return term->wires.count >= 3
               ? EH_OK
               : EH_REFUSE_AT(coil->place,
                              "the path encloses nothing; give at least three different points");
}

static double lead_length_of(const eh_coil_settings *coil) {
    return coil->helix.has_lead_length ? coil->helix.lead_length : usual_lead_length * coil->radius;
}

eh_status eh_wind_coil(eh_source_term *term, const eh_coil_settings *coil, bool has_leads) {
    switch (coil->shape) {
    case EH_LOOPS: wind_loops(term, coil); break;
    case EH_HELIX: wind_helix(term, coil, has_leads ? lead_length_of(coil) : 0); break;
    case EH_RACETRACK: wind_racetrack(term, coil); break;
    case EH_PATH: return wind_path(term, coil);
    case EH_MESHED_COIL: break;
    }
    return EH_OK;
}
