#include "base/csv.h"
#include "base/log.h"
#include "config/columns.h"
#include "support/harness.h"

static eh_status parse(eh_table *table, const char *text) {
    eh_table_destroy(table);
    EH_AUTO char *const copy = eh_text_copy(text);
    return eh_table_parse(table, copy, "t.csv");
}

static char *random_dialect(const double *values, int rows) {
    const char *const separator = (const char *[]){",", ";", "\t", "  ", ", "}[random_below(5)];
    const char *const quote = random_below(3) ? "" : "\"";
    const bool has_commas = (*separator != ',' || *quote) && random_below(2);
    char *text = eh_text_copy(random_below(2) ? "Measured in 2020\n\n" : "");
    if (random_below(2)) eh_text_join(&text, "", "a%sb\n", separator);
    for (int i = 0; i < 2 * rows; i++) {
        EH_AUTO char *const number = eh_format("%.17e", values[i]);
        if (has_commas) *strchr(number, '.') = ',';
        eh_text_join(&text, "", "%s%s%s%s", quote, number, quote, i % 2 ? "\n" : separator);
        if (i % 2 && !random_below(4))
            eh_text_join(&text, "", "%s\n", random_below(2) ? "# note" : separator);
    }
    return text;
}

START_TEST(every_dialect_gives_the_same_numbers) {
    EH_SCOPED(eh_table_destroy) eh_table table = {0};
    for (int trial = 0; trial < 500; trial++) {
        double values[12];
        const int rows = 1 + random_below(6);
        for (int i = 0; i < 2 * rows; i++) values[i] = random_between(-1e3, 1e3);
        EH_AUTO char *const text = random_dialect(values, rows);
        ck_assert_msg(parse(&table, text) == EH_OK, "%s: %s", eh_error_message(), text);
        ck_assert_msg(table.row_count == rows && table.column_count == 2, "%s", text);
        for (int i = 0; i < 2 * rows; i++) ck_assert_double_eq(table.values[i], values[i]);
    }
}

START_TEST(doubtful_tables_are_refused_with_their_line) {
    EH_SCOPED(eh_table_destroy) eh_table table = {0};
    assert_refused(parse(&table, "1;2\n3;1,500\n"), "t.csv:2: a \",\" before three digits");
    assert_refused(parse(&table, "1;2,5\n3;1.500\n"), "t.csv:2: a \".\" before three digits");
    assert_refused(parse(&table, "a,b\n1,2\n3,x\n"), "t.csv:3: column 2");
    assert_refused(parse(&table, "a,b\n1,2O\n3,4\n"), "t.csv:2: column 2");
    assert_refused(parse(&table, "1,2\n3\n"), "t.csv:2: column 2");
    assert_refused(parse(&table, "a,b\nn/a,2\n3,4\n"), "t.csv:2: column 1");
    assert_refused(parse(&table, "1,2\n#DIV/0!,4\n"), "t.csv:2: column 1");
    assert_refused(parse(&table, "a,b\n1,5,2,5\n"), "4 fields under 2 headings");
    assert_refused(parse(&table, "a,b\n"), "no row");
}

START_TEST(damaged_tables_are_read_or_refused) {
    eh_log_set_muted(true);
    EH_SCOPED(eh_table_destroy) eh_table table = {0};
    for (int trial = 0; trial < 3000; trial++) {
        const eh_status status = parse(&table, mutated("x;y;z\n1,5;2;3\n\"4\";5e-1;6\n"));
        if (status == EH_OK)
            ck_assert_int_ge(table.column_count, 2);
        else
            assert_refused(status, "t.csv");
    }
}

START_TEST(points_follow_their_headings_and_units) {
    EH_SCOPED(eh_table_destroy) eh_table table = {0};
    assert_ok(parse(&table, "id,Z [cm],x_mm,y (m)\nP7,1,2,3\n"));
    EH_AUTO eh_vec3 *points = NULL;
    assert_ok(eh_table_points(&table, "t.csv", 1, &points));
    ck_assert_double_le(eh_distance(points[0], (eh_vec3){0.002, 3, 0.01}), 1e-15);
}

START_TEST(points_never_contradict_their_headings) {
    EH_SCOPED(eh_table_destroy) eh_table table = {0};
    const char *const clear[] = {"Pos Z [mm],Pos X [mm],Pos Y [mm]\n3,1,2", "Xmm,Ymm,Zmm\n1,2,3",
                                 "zpos,xpos,ypos\n3e-3,1e-3,2e-3",
                                 "B x,x_cm,y_cm,z_cm\n7,.1,.2,.3"},
                      *const doubtful[][2] = {{"x [mm],y,z\n1,2,3", "gives no unit"},
                                              {"r,phi,z\n1,2,3", "Cartesian"},
                                              {"z,a,b\n1,2,3", "where x is expected"}};
    for (int i = 0; i < EH_COUNT(clear); i++) {
        EH_AUTO eh_vec3 *points = NULL;
        assert_ok(parse(&table, clear[i]));
        assert_ok(eh_table_points(&table, "t.csv", 1, &points));
        ck_assert_double_le(eh_distance(*points, (eh_vec3){1e-3, 2e-3, 3e-3}), 1e-15);
    }
    for (int i = 0; i < EH_COUNT(doubtful); i++) {
        assert_ok(parse(&table, doubtful[i][0]));
        assert_refused(eh_table_points(&table, "t.csv", 1, &(eh_vec3 *){NULL}), doubtful[i][1]);
    }
    assert_refused(parse(&table, "name,x,y,z\n#1,0,0,0\nA,1,1,1"),
                   "t.csv:2: this could be a row's label");
}

int main(void) {
    return RUN_TESTS(every_dialect_gives_the_same_numbers,
                     doubtful_tables_are_refused_with_their_line,
                     damaged_tables_are_read_or_refused, points_follow_their_headings_and_units,
                     points_never_contradict_their_headings);
}
