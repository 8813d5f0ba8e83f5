#include "thermal/conditions.h"

#include "base/key_map.h"
#include "base/log.h"
#include "base/text.h"
#include "mesh/orbits.h"
#include "mesh/selection.h"
#include "thermal/layer.h"

#include <stdlib.h>

/* The relative step of a forward difference, near √ε to balance truncation and rounding. */
static const double difference_step = 1e-7;
/* The least coefficient in a loss's slope. It keeps a steady Jacobian regular, and its steps
 * stable. */
static const double least_coefficient = 1e-6;

/* Marks on the faces of the solids. */
typedef struct {
    const eh_h1_space *space;
    const eh_mesh *mesh;
    const eh_material *materials;
    const bool *is_exposed;
    bool *is_covered;   /* by some entry, other than through `rest` */
    bool *is_dirichlet; /* at a fixed temperature */
} face_marks;

/* A face set of the mesh beats the keyword of the same name. */
static bool is_keyword(const eh_mesh *mesh, eh_name name, const char *keyword) {
    return eh_text_equal_any_case(name.text, keyword) &&
           !eh_groups_have(&mesh->face_sets, name.text);
}

static eh_status choose_named(const face_marks *marks, eh_name name, const bool *regions,
                              bool *all_sets, bool *chosen) {
    const eh_mesh *const mesh = marks->mesh;
    const bool is_surface = is_keyword(mesh, name, "surface");
    const bool is_rest = is_keyword(mesh, name, "rest");
    EH_AUTO bool *const in_set = EH_NEW(bool, mesh->face_count);
    bool has_any = is_rest;
    if (!is_surface && !is_rest) EH_TRY(eh_faces_choose(mesh, name, in_set));

    for (int i = 0; i < mesh->face_sets.count; i++)
        if (eh_group_goes_by(&mesh->face_sets.items[i], name.text)) {
            all_sets[i] = true;
            has_any |= mesh->face_sets.items[i].orbit != 0; /* it may be cut away */
        }

    for (eh_index face = 0; face < mesh->face_count; face++) {
        const bool is_by_keyword = is_surface || (is_rest && !marks->is_covered[face]);
        const bool is_named = in_set[face] || (is_by_keyword && marks->is_exposed[face]);
        if (is_named && eh_face_is_outer(mesh, face) &&
            regions[mesh->cell_regions[mesh->face_cells[face].inner]]) {
            chosen[face] = true;
            has_any = true;
        }
    }

    if (has_any) return EH_OK;
    return EH_REFUSE_AT(name.place,
                        "\"%s\" has no face on the outside of the heated solids; name faces of the "
                        "parts, or use \"surface\" for those that touch air",
                        name.text);
}

static eh_status choose_faces(const face_marks *marks, const eh_condition_settings *entry,
                              bool with_rest, bool *chosen) {
    const eh_groups *const all_regions = &marks->mesh->regions;
    const eh_names wanted = entry->regions;
    EH_AUTO bool *const regions = EH_NEW(bool, all_regions->count);
    for (int i = 0; i < all_regions->count; i++) regions[i] = wanted.count == 0;
    EH_TRY(eh_groups_choose_all(all_regions, wanted, "region", regions));
    if (wanted.count > 0) EH_TRY(eh_check_orbits(all_regions, regions, wanted.place));

    const eh_names names = entry->faces;
    EH_AUTO bool *const sets = EH_NEW(bool, marks->mesh->face_sets.count);
    for (int i = 0; i < names.count; i++)
        if (with_rest || !is_keyword(marks->mesh, names.items[i], "rest"))
            EH_TRY(choose_named(marks, names.items[i], regions, sets, chosen));
    return eh_check_orbits(&marks->mesh->face_sets, sets, names.place);
}

static eh_status mark_dirichlet(const face_marks *marks, const eh_condition_settings *entry,
                                const bool *chosen) {
    for (eh_index face = 0; face < marks->mesh->face_count; face++) {
        if (!chosen[face]) continue;
        if (marks->is_dirichlet[face]) {
            EH_AUTO char *const label = eh_face_label(marks->mesh, face);
            return EH_REFUSE_AT(entry->name.place,
                                "%s, already has a fixed temperature; give it one", label);
        }
        marks->is_dirichlet[face] = true;
    }
    return EH_OK;
}

typedef struct {
    eh_condition *condition;
    eh_index *places; /* of each of the space's points among the condition's, or EH_NONE */
    eh_key_map links;
} linker;

static void destroy_linker(linker *job) {
    free(job->places);
    eh_key_map_destroy(&job->links);
}

static void add_link(linker *job, eh_index point, eh_index from, double area) {
    eh_condition *const condition = job->condition;
    if (job->places[from] == EH_NONE) {
        job->places[from] = condition->point_count;
        EH_PUSH(condition->points, condition->point_count, from);
    }

    eh_index *const link = eh_key_map_at(&job->links, eh_ordered_key(point, from));
    if (*link == EH_NONE) {
        *link = condition->link_count;
        EH_PUSH(condition->links, condition->link_count,
                (eh_face_link){point, job->places[from], 0});
    }
    condition->links[*link].area += area;
}

/* Assemble the Galerkin mass matrix ∫ N_i N_j of the chosen faces, as links. */
static void add_faces(eh_condition *condition, const eh_h1_space *space, const bool *chosen) {
    EH_SCOPED(destroy_linker) linker job = {condition, eh_none_array(space->point_count), {0}};
    for (eh_index face = 0; face < space->mesh->face_count; face++) {
        if (!chosen[face]) continue;
        const eh_index *const points = eh_h1_points(space, space->mesh->cell_count + face);
        eh_h1_element element;
        eh_h1_element_create(&element, space->mesh, space->mesh->cell_count + face);

        for (int i = 0; i < element.count; i++)
            for (int j = 0; j < element.count; j++) {
                const double area = element.of.mass[element.count * i + j];
                if (area != 0) add_link(&job, points[i], points[j], area);
            }
    }
}

static eh_status create_one(eh_condition *condition, const eh_settings *settings,
                            const eh_condition_settings *entry, const face_marks *marks) {
    *condition = (eh_condition){.type = entry->type,
                                .value = entry->value,
                                .ambient = entry->ambient,
                                .factor = entry->factor};

    EH_AUTO bool *const chosen = EH_NEW(bool, marks->mesh->face_count);
    EH_TRY(choose_faces(marks, entry, true, chosen));
    if (condition->type == EH_FIXED_TEMPERATURE) EH_TRY(mark_dirichlet(marks, entry, chosen));
    add_faces(condition, marks->space, chosen);

    double area = 0;
    for (eh_index i = 0; i < condition->link_count; i++) area += condition->links[i].area;
    eh_note("%s on %.6g m^2", eh_condition_type_name(condition->type), area);
    eh_warn_of_heat_layer(settings, entry, marks->mesh, marks->materials, chosen);
    return EH_OK;
}

eh_status eh_conditions_create(eh_conditions *conditions, const eh_settings *settings,
                               const eh_h1_space *solids, const eh_material *materials,
                               const bool *is_exposed) {
    const eh_heat_settings *const heat = &settings->heat;
    if (heat->fault) return EH_REFUSE("%s", heat->fault);
    const int count = heat->condition_count;
    *conditions = (eh_conditions){count, EH_NEW(eh_condition, count), heat->stefan_boltzmann};

    EH_AUTO bool *const flags = EH_NEW(bool, 2 * (size_t)solids->mesh->face_count);
    const face_marks marks = {solids,     solids->mesh, materials,
                              is_exposed, flags,        flags + solids->mesh->face_count};

    /* `rest` stands for the faces that no entry names, so find those first. */
    for (int i = 0; i < count; i++)
        EH_TRY(choose_faces(&marks, &heat->conditions[i], false, marks.is_covered));
    for (int i = 0; i < count; i++)
        EH_TRY(create_one(&conditions->items[i], settings, &heat->conditions[i], &marks));
    return EH_OK;
}

void eh_conditions_destroy(eh_conditions *conditions) {
    for (int i = 0; i < conditions->count; i++) {
        free(conditions->items[i].points);
        free(conditions->items[i].links);
    }
    free(conditions->items);
    *conditions = (eh_conditions){0};
}

double eh_condition_loss(const eh_conditions *conditions, const eh_condition *condition,
                         double time, double temperature, double *slope) {
    *slope = 0;
    if (condition->type == EH_FIXED_TEMPERATURE) return 0;
    const double multiplier = eh_curve_at(&condition->factor, time);
    if (condition->type == EH_FLUX) return -multiplier * eh_curve_at(&condition->value, time);

    /* The loss is h (T − Ta) by convection, or ε σ (T⁴ − Ta⁴) by radiation: a coefficient times a
     * drive. */
    const double ambient = eh_curve_at(&condition->ambient, time);
    const double coefficient = eh_curve_at(&condition->value, temperature);
    const bool radiates = condition->type == EH_RADIATION;
    const double conductance = radiates ? conditions->stefan_boltzmann * (temperature + ambient) *
                                              (eh_square(temperature) + eh_square(ambient))
                                        : 1;
    const double drive = conductance * (temperature - ambient);
    const double drive_slope =
        radiates ? 4 * conditions->stefan_boltzmann * temperature * eh_square(temperature) : 1;

    /* The product rule, with a forward difference for the coefficient. */
    const double nudge = difference_step * temperature;
    *slope = coefficient * drive_slope +
             drive * (eh_curve_at(&condition->value, temperature + nudge) - coefficient) / nudge;
    *slope = eh_max(multiplier * *slope, least_coefficient * drive_slope);
    return multiplier * coefficient * drive;
}

eh_index eh_find_uncooled_cell(const eh_conditions *conditions, const eh_h1_space *solids) {
    /* Union-find: join the points of each cell, and then join every cooled point to one sink. */
    const eh_index sink = solids->point_count;
    EH_AUTO eh_index *const sets = eh_identity(solids->point_count + 1);
    for (eh_index cell = 0; cell < solids->mesh->cell_count; cell++) {
        const eh_index *const points = eh_h1_points(solids, cell);
        for (int i = 1; i < solids->width && points[i] != EH_NONE; i++)
            eh_set_merge(sets, points[0], points[i]);
    }

    for (int k = 0; k < conditions->count; k++) {
        const eh_condition *const condition = &conditions->items[k];
        if (condition->type == EH_FLUX || eh_curve_is_zero(&condition->value) ||
            eh_curve_is_zero(&condition->factor))
            continue;
        for (eh_index i = 0; i < condition->point_count; i++)
            eh_set_merge(sets, sink, condition->points[i]);
    }

    for (eh_index cell = 0; cell < solids->mesh->cell_count; cell++)
        if (eh_set_root(sets, *eh_h1_points(solids, cell)) != eh_set_root(sets, sink)) return cell;
    return EH_NONE;
}

eh_span eh_conditions_span(const eh_conditions *conditions, double time) {
    eh_span span = eh_span_empty();
    for (int i = 0; i < conditions->count; i++) {
        const eh_condition *const condition = &conditions->items[i];
        const double value = eh_curve_at(eh_condition_over_time(condition), time);
        const double factor = eh_curve_at(&condition->factor, time);
        if (factor == 0) continue;

        if (condition->type != EH_FLUX)
            span = eh_span_with(span, value);
        else if (value != 0)
            span = eh_span_with(span, copysign(HUGE_VAL, factor * value));
    }
    return span;
}
