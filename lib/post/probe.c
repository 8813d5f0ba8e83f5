/* eh-post probe */
#include "post/commands.h"

#include "post/evaluator.h"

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

static void print_header(int field, bool with_time, bool is_periodic) {
    const char *const name = eh_field_labels[field].name;
    fputs(with_time ? "time,x,y,z" : "x,y,z", stdout);
    if (field >= EH_JOULE_DENSITY) printf(",%s", name);
    for (int axis = 0; field < EH_JOULE_DENSITY && axis < 3; axis++) {
        printf(",%s%c", name, 'x' + axis);
        if (is_periodic) printf("_re,%s%c_im", name, 'x' + axis);
    }
    putchar('\n');
}

static void print_value(double value) {
    if (isnan(value))
        fputs(",nan", stdout);
    else
        printf(",%.9g", value + 0.0); /* the sum turns -0 into 0 */
}

static void print_vector(const eh_phasor *value, int component_count) {
    for (int axis = 0; axis < 3; axis++)
        for (int component = 0; component < component_count; component++)
            print_value(eh_component(value->component[component], axis));
}

static void print_state(const eh_evaluator *evaluator, const eh_points *points, int state,
                        bool with_time) {
    EH_AUTO eh_phasor *const values = eh_evaluate(evaluator, points);
    for (eh_index i = 0; i < points->count; i++) {
        const eh_vec3 point = points->items[i];
        if (with_time) printf("%.12g,", eh_result_time(evaluator->result, state));
        printf("%.12g,%.12g,%.12g", point.x, point.y, point.z);

        if (evaluator->field < EH_JOULE_DENSITY)
            print_vector(&values[i], evaluator->fields.component_count);
        else
            print_value(values[i].component[0].x);
        putchar('\n');
    }
}

eh_status eh_post_probe(const eh_arguments *arguments) {
    EH_TRY(eh_require_one_file(arguments));

    const bool with_time = eh_option_value(arguments, "history") != NULL;
    EH_SCOPED(eh_points_destroy) eh_points points = {0};
    EH_SCOPED(eh_result_destroy) eh_result result = {0};
    EH_SCOPED(eh_evaluator_destroy) eh_evaluator evaluator = {0};
    int field = 0;
    int first = 0;

    EH_TRY(eh_choose_field(arguments, &field));
    EH_TRY(eh_points_from_options(&points, arguments));
    EH_TRY(eh_result_open(&result, arguments->operands[0]));
    EH_TRY(with_time ? eh_result_choose_all(&result, arguments, "--history")
                     : eh_result_choose(&result, arguments, &first));
    EH_TRY(
        eh_evaluator_create(&evaluator, &result, field, eh_option_value(arguments, "raw") != NULL));
    EH_TRY(eh_evaluator_check_reach(&evaluator, &points));
    if (field != EH_TEMPERATURE) EH_TRY(eh_result_check_fields(&result, first));

    print_header(field, with_time, eh_result_is_periodic(&result));
    const int end = with_time ? result.states.count : first + 1;
    for (int state = first; state < end; state++) {
        EH_TRY(eh_evaluator_select(&evaluator, state));
        print_state(&evaluator, &points, state, with_time);
    }
    return EH_OK;
}
