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
    {"field", 'f', "NAME", "B, H, E, J, q or T"},
    {"line", 0, "FROM:TO", "probe along a line, like 0,0,0:0,0,0.1"},
    {"count", 'n', "N", "the number of points on the line (101)"},
    {"points", 0, "FILE.csv", "probe at the rows x, y, z of a table"},
    {"point", 0, "X,Y,Z", "probe at one point (repeatable)"},
    EH_INTERVAL_OPTION,
    EH_TIME_OPTION,
    {"history", 0, NULL, "probe every state, with its time in a first column"},
    {"raw", 0, NULL, "give each cell's own value, with no smoothing"},
    {0},
};

const eh_command eh_probe_command = {
    "eh-post",
    "Usage: eh-post probe FILE.h5 --field NAME (--line FROM:TO | --points FILE.csv | --point "
    "X,Y,Z)\n\n"
    "Print a field at points as CSV, in SI units. Periodic vectors are peak phasors. A point "
    "outside\n"
    "the mesh gives nan, and so does E outside conductors.",
    options};

/* The vector quantities, then these. */
enum { DENSITY = EH_VECTOR_QUANTITY_COUNT, TEMPERATURE };

static eh_status choose_field(const eh_arguments *arguments, int *field) {
    const char *const name = eh_option_value(arguments, "field");
    if (!name) return EH_REFUSE_USAGE("say which field, with --field B, H, E, J, q or T");
    for (*field = 0; *field < EH_VECTOR_QUANTITY_COUNT; ++*field)
        if (eh_text_equal_any_case(name, eh_quantity_names[*field])) return EH_OK;
    *field = eh_text_equal_any_case(name, "q") ? DENSITY : TEMPERATURE;
    if (*field == DENSITY || eh_text_equal_any_case(name, "T")) return EH_OK;
    return EH_REFUSE("--field %s: there is no such field; use B, H, E, J, q or T", name);
}

static void print_header(int field, bool with_time, bool is_periodic) {
    fputs(with_time ? "time,x,y,z" : "x,y,z", stdout);
    if (field >= DENSITY) fputs(field == DENSITY ? ",q" : ",T", stdout);
    for (int axis = 0; field < DENSITY && axis < 3; axis++) {
        printf(",%s%c", eh_quantity_names[field], 'x' + axis);
        if (is_periodic) printf("_re,%s%c_im", eh_quantity_names[field], 'x' + axis);
    }
    putchar('\n');
}

static void print_value(double value) {
    if (isnan(value))
        fputs(",nan", stdout);
    else
        printf(",%.9g", value + 0.0); /* the sum turns -0 into 0 */
}

typedef struct {
    eh_result result;
    eh_points points;
    int field;
    bool with_time, is_raw;
} probe;

static void destroy_probe(probe *job) {
    eh_points_destroy(&job->points);
    eh_result_destroy(&job->result);
}

static void print_place(const probe *job, int state, eh_vec3 point) {
    if (job->with_time) printf("%.12g,", eh_result_time(&job->result, state));
    printf("%.12g,%.12g,%.12g", point.x, point.y, point.z);
}

static eh_status print_temperatures(probe *job, const eh_locator *locator, int state) {
    EH_AUTO double *const temperatures = eh_result_temperatures(&job->result, state);
    EH_TRY(job->result.file.status);
    for (eh_index i = 0; i < job->points.count; i++) {
        print_place(job, state, job->points.items[i]);
        print_value(eh_sample_nodal(locator, temperatures, job->points.items[i]));
        putchar('\n');
    }
    return EH_OK;
}

static eh_status print_fields(probe *job, eh_sampler *sampler, int state) {
    EH_SCOPED(eh_fields_destroy) eh_fields fields = {0};
    EH_TRY(eh_fields_load(&fields, &job->result, state));
    eh_sampler_set_fields(sampler, &fields);
    for (eh_index i = 0; i < job->points.count; i++) {
        const eh_vec3 point = job->points.items[i];
        print_place(job, state, point);
        if (job->field == DENSITY) {
            print_value(eh_sample_density(sampler, point));
        } else {
            const eh_phasor value = eh_sample_phasor(sampler, (eh_quantity)job->field, point);
            for (int k = 0; k < 3 * fields.part_count; k++)
                print_value(eh_component(value.part[k % fields.part_count], k / fields.part_count));
        }
        putchar('\n');
    }
    return EH_OK;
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

static eh_status print_states(probe *job, int first, int end) {
    const bool is_thermal = job->field == TEMPERATURE;
    if (is_thermal && job->result.history.count == 0)
        return EH_REFUSE("%s: this file holds no temperatures; give the output of eh-heat",
                         job->result.file.path);
    EH_SCOPED(eh_sampler_destroy) eh_sampler sampler = {0};
    eh_sampler_create(&sampler, is_thermal ? &job->result.solids : &job->result.mesh, job->is_raw);
    EH_TRY(check_coverage(&sampler.everywhere, &job->points, job->result.file.path));
    print_header(job->field, job->with_time, eh_result_is_periodic(&job->result));
    for (int state = first; state < end; state++)
        EH_TRY(is_thermal ? print_temperatures(job, &sampler.everywhere, state)
                          : print_fields(job, &sampler, state));
    return EH_OK;
}

eh_status eh_post_probe(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));
    EH_SCOPED(destroy_probe)
    probe job = {.with_time = eh_option_value(arguments, "history") != NULL,
                 .is_raw = eh_option_value(arguments, "raw") != NULL};
    EH_TRY(choose_field(arguments, &job.field));
    EH_TRY(eh_points_from_options(&job.points, arguments));
    EH_TRY(eh_result_open(&job.result, arguments->operands[0]));
    int state = 0;
    EH_TRY(job.with_time ? eh_result_choose_all(&job.result, arguments, "--history")
                         : eh_result_choose(&job.result, arguments, &state));
    return print_states(&job, state, job.with_time ? job.result.states.count : state + 1);
}
