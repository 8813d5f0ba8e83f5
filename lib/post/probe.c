/* eh-post probe */
#include "base/log.h"
#include "base/text.h"
#include "mesh/geometry.h"
#include "post/commands.h"
#include "post/points.h"
#include "post/result.h"
#include "post/sampler.h"

#include <stdio.h>

static const eh_option options[] = {
    {"field", 'f', "NAME", "B, H, E, J or q"},
    {"line", 0, "FROM:TO", "probe along a line, like 0,0,0:0,0,0.1"},
    {"count", 'n', "N", "the number of points on the line (101)"},
    {"points", 0, "FILE.csv", "probe at the rows x, y, z of a table"},
    {"point", 0, "X,Y,Z", "probe at one point (repeatable)"},
    EH_INTERVAL_OPTION,
    EH_TIME_OPTION,
    {"raw", 0, NULL, "give each cell's own value, with no smoothing"},
    {0},
};

const eh_command eh_probe_command = {
    "eh-post",
    "Usage: eh-post probe FILE.h5 --field NAME (--line FROM:TO | --points FILE.csv | --point "
    "X,Y,Z)\n\n"
    "Print a field at points as CSV, in SI units. Vector fields are peak phasors. A point outside\n"
    "the mesh gives nan, and so does E outside conductors.",
    options};

/* The vector quantities, then these. */
enum { DENSITY = EH_VECTOR_QUANTITY_COUNT };

static eh_status choose_field(const eh_arguments *arguments, int *field) {
    const char *const name = eh_option_value(arguments, "field");
    if (!name) return EH_REFUSE_USAGE("say which field, with --field B, H, E, J or q");
    for (*field = 0; *field < EH_VECTOR_QUANTITY_COUNT; ++*field)
        if (eh_text_equal_any_case(name, eh_quantity_names[*field])) return EH_OK;
    if (eh_text_equal_any_case(name, "q")) return EH_OK;
    return EH_REFUSE("--field %s: this file has no such field; use B, H, E, J or q", name);
}

static void print_header(int field) {
    fputs("x,y,z", stdout);
    if (field == DENSITY) fputs(",q", stdout);
    for (int axis = 0; field < DENSITY && axis < 3; axis++)
        printf(",%s%c_re,%s%c_im", eh_quantity_names[field], 'x' + axis, eh_quantity_names[field],
               'x' + axis);
    putchar('\n');
}

static void print_value(double value) {
    if (isnan(value))
        fputs(",nan", stdout);
    else
        printf(",%.9g", value + 0.0); /* the sum turns -0 into 0 */
}

static void print_row(const eh_sampler *sampler, int field, eh_vec3 point) {
    printf("%.12g,%.12g,%.12g", point.x, point.y, point.z);
    if (field == DENSITY) {
        print_value(eh_sample_density(sampler, point));
    } else {
        const eh_phasor value = eh_sample_phasor(sampler, (eh_quantity)field, point);
        for (int i = 0; i < 6; i++) print_value(eh_component(value.part[i % 2], i / 2));
    }
    putchar('\n');
}

static eh_status check_coverage(const eh_locator *locator, const eh_points *points,
                                const char *path) {
    eh_index outside = 0;
    for (eh_index i = 0; i < points->count; i++)
        outside += eh_locate(locator, points->items[i]) == EH_NONE;
    if (outside == 0) return EH_OK;
    const eh_box box = eh_mesh_box(locator->mesh);
    EH_AUTO char *const text = eh_format("%s: %d of %d points lie outside the mesh, which spans "
                                         "(%.4g, %.4g, %.4g) to (%.4g, %.4g, %.4g) m",
                                         path, outside, points->count, box.low.x, box.low.y,
                                         box.low.z, box.high.x, box.high.y, box.high.z);
    if (outside == points->count)
        return EH_REFUSE("%s; give points in metres, or with their unit", text);
    eh_warn("%s; their values are nan", text);
    return EH_OK;
}

eh_status eh_post_probe(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));
    int field = 0, state = 0;
    EH_SCOPED(eh_points_destroy) eh_points points = {0};
    EH_SCOPED(eh_result_destroy) eh_result result = {0};
    EH_SCOPED(eh_stored_solution_destroy) eh_stored_solution fields = {0};
    EH_TRY(choose_field(arguments, &field));
    EH_TRY(eh_points_from_options(&points, arguments));
    EH_TRY(eh_result_open(&result, arguments->operands[0]));
    EH_TRY(eh_result_choose(&result, arguments, &state));
    EH_TRY(eh_result_fields(&result, state, &fields));
    EH_SCOPED(eh_sampler_destroy) eh_sampler sampler = {0};
    eh_sampler_create(&sampler, &result.mesh, &fields, eh_option_value(arguments, "raw") != NULL);
    EH_TRY(check_coverage(&sampler.everywhere, &points, result.file.path));
    print_header(field);
    for (eh_index i = 0; i < points.count; i++) print_row(&sampler, field, points.items[i]);
    return EH_OK;
}
