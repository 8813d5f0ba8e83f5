#include "config/curve.h"

#include "base/log.h"
#include "base/text.h"
#include "config/columns.h"
#include "config/units.h"

#include <stdlib.h>

enum { CHECKED_POINTS = 32 };

eh_curve eh_curve_constant(double value) {
    eh_curve curve = {0};
    EH_PUSH(curve.knots, curve.knot_count, (eh_knot){0, value});
    return curve;
}

static eh_status add_knot(eh_curve *curve, eh_knot knot) {
    if (curve->knot_count > 0 && knot.x <= curve->knots[curve->knot_count - 1].x)
        return EH_REFUSE("%g does not come after %g; the first column must rise", knot.x,
                         curve->knots[curve->knot_count - 1].x);
    EH_PUSH(curve->knots, curve->knot_count, knot);
    return EH_OK;
}

static eh_status load_table(eh_curve *curve, const eh_node *table) {
    for (int i = 0; i < table->count; i++) {
        const eh_node *const row = table->children[i];
        EH_TRY(eh_node_context(
            row, add_knot(curve, (eh_knot){row->children[0]->number, row->children[1]->number})));
    }
    return EH_OK;
}

/* The unit of a column: from the key `units`, or else from its heading. */
static eh_status find_unit(const eh_curve *curve, const eh_table *table, int column,
                           const char *path, const char *wanted, eh_heading_unit *unit) {
    const eh_node *const units = eh_node_get(curve->settings, "units");
    if (!units) {
        EH_TRY(eh_column_unit(table, column, path, wanted, unit));
        if (!unit->name) eh_warn_of_title(table, path, wanted);
        return EH_OK;
    }
    *unit = (eh_heading_unit){.name = wanted ? eh_text_copy(units->children[column]->text) : NULL,
                              .factor = 1};
    return EH_OK;
}

static eh_status add_row(eh_curve *curve, const eh_table *table, eh_index row, int first,
                         const eh_heading_unit given[2], const char *const wanted[2]) {
    double values[2];
    for (int column = 0; column < 2; column++) {
        values[column] = given[column].factor * eh_table_at(table, row, (first + column) % 2);
        if (given[column].name)
            EH_TRY(eh_convert_unit(given[column].name, wanted[column], &values[column]));
    }
    if (eh_text_equal(wanted[0], "K") && values[0] < 0)
        return EH_REFUSE("%g K is below absolute zero; for Celsius, add \"units: [degC, ...]\"",
                         values[0]);
    EH_TRY(eh_schema_check_value(curve->settings, values[1]));
    return add_knot(curve, (eh_knot){values[0], values[1]});
}

static eh_status load_csv(eh_curve *curve, const char *path, const char *variable_unit) {
    EH_SCOPED(eh_table_destroy) eh_table table = {0};
    EH_TRY(eh_table_read(&table, path));
    if (table.column_count != 2)
        return EH_REFUSE("%s:%d: the rows have %d numbers; give two, the variable and the value",
                         path, table.lines[0], table.column_count);
    const char *const wanted[2] = {variable_unit, eh_schema_unit(curve->settings)};
    EH_SCOPED(eh_heading_unit_destroy) eh_heading_unit first_unit = {0};
    EH_SCOPED(eh_heading_unit_destroy) eh_heading_unit second_unit = {0};
    const int first = eh_variable_column(&table, variable_unit);
    EH_TRY(find_unit(curve, &table, first, path, wanted[0], &first_unit));
    EH_TRY(find_unit(curve, &table, 1 - first, path, wanted[1], &second_unit));
    curve->lines = EH_NEW(int, table.row_count);
    const bool falls =
        eh_table_at(&table, 0, first) > eh_table_at(&table, table.row_count - 1, first);
    for (eh_index i = 0; i < table.row_count; i++) {
        const eh_index row = falls ? table.row_count - 1 - i : i;
        EH_TRY(eh_error_context(add_row(curve, &table, row, first,
                                        (eh_heading_unit[]){first_unit, second_unit}, wanted),
                                "%s:%d", path, table.lines[row]));
        curve->lines[i] = table.lines[row];
    }
    return EH_OK;
}

static eh_status load_polynomial(eh_curve *curve, const eh_node *coefficients) {
    const eh_node *const exponents = eh_node_get(curve->settings, "exponents");
    if (exponents && exponents->count != coefficients->count)
        return EH_REFUSE_AT(exponents,
                            "there are %d exponents for %d coefficients; give one for each",
                            exponents->count, coefficients->count);
    curve->origin = eh_node_number(curve->settings, "about");
    for (int i = 0; i < coefficients->count; i++)
        EH_PUSH(curve->terms, curve->term_count,
                (eh_knot){exponents ? exponents->children[i]->number : i,
                          coefficients->children[i]->number});
    return EH_OK;
}

static eh_status check_form(const eh_node *node) {
    static const char *const companions[][2] = {
        {"units", "csv"}, {"exponents", "polynomial"}, {"about", "polynomial"}};
    const int forms = !!eh_node_get(node, "table") + !!eh_node_get(node, "csv") +
                      !!eh_node_get(node, "polynomial");
    if (forms != 1) return EH_REFUSE_AT(node, "give exactly one of table, csv or polynomial");
    for (int i = 0; i < EH_COUNT(companions); i++)
        if (eh_node_get(node, companions[i][0]) && !eh_node_get(node, companions[i][1]))
            return EH_REFUSE_AT(node, "\"%s\" goes only with %s; remove it", companions[i][0],
                                companions[i][1]);
    return EH_OK;
}

eh_status eh_curve_load(eh_curve *curve, const eh_case *settings, const eh_node *node,
                        const char *variable_unit, double fallback) {
    const bool is_constant = !node || node->kind != EH_NODE_MAP;
    *curve = is_constant ? eh_curve_constant(node ? node->number : fallback) : (eh_curve){0};
    curve->settings = node;
    if (is_constant) return EH_OK;
    EH_TRY(check_form(node));
    if (eh_node_get(node, "table")) return load_table(curve, eh_node_get(node, "table"));
    if (eh_node_get(node, "polynomial"))
        return load_polynomial(curve, eh_node_get(node, "polynomial"));
    EH_AUTO char *const path = eh_case_file(settings, eh_node_get(node, "csv"));
    return eh_node_context(node, load_csv(curve, path, variable_unit));
}

void eh_curve_destroy(eh_curve *curve) {
    free(curve->knots);
    free(curve->lines);
    free(curve->terms);
    *curve = (eh_curve){0};
}

static int compare_knots(const void *a, const void *b) {
    const double first = ((const eh_knot *)a)->x, second = ((const eh_knot *)b)->x;
    return (first > second) - (first < second);
}

void eh_sort_knots(eh_knot *knots, int count) {
    qsort(knots, (size_t)count, sizeof *knots, compare_knots);
}

int eh_knot_before(const eh_knot *knots, int count, double x) {
    int low = 0;
    for (; count > 1; count -= count / 2)
        if (knots[low + count / 2].x <= x) low += count / 2;
    return low;
}

static double interpolate(const eh_knot *knots, int count, double x) {
    if (x <= knots[0].x) return knots[0].y;
    if (x >= knots[count - 1].x) return knots[count - 1].y;
    knots += eh_knot_before(knots, count - 1, x);
    return knots[0].y + (knots[1].y - knots[0].y) * (x - knots[0].x) / (knots[1].x - knots[0].x);
}

static double value_as_given(const eh_curve *curve, double x) {
    if (curve->knot_count > 0) return interpolate(curve->knots, curve->knot_count, x);
    double sum = 0;
    for (int i = 0; i < curve->term_count; i++)
        sum += curve->terms[i].y * __builtin_powi(x - curve->origin, (int)curve->terms[i].x);
    return sum;
}

double eh_curve_at(const eh_curve *curve, double x) {
    return curve->is_reciprocal ? 1 / value_as_given(curve, x) : value_as_given(curve, x);
}

double eh_curve_peak(const eh_curve *curve) {
    double peak = 0;
    for (int i = 0; i < curve->knot_count; i++) peak = eh_max(peak, fabs(curve->knots[i].y));
    return peak;
}

bool eh_curve_varies(const eh_curve *curve) {
    for (int i = 1; i < curve->knot_count; i++)
        if (curve->knots[i].y != curve->knots[0].y) return true;
    for (int i = 0; i < curve->term_count; i++)
        if (curve->terms[i].x != 0 && curve->terms[i].y != 0) return true;
    return false;
}

bool eh_curve_is_zero(const eh_curve *curve) {
    return !eh_curve_varies(curve) && eh_curve_at(curve, curve->origin + 1) == 0;
}

eh_status eh_curve_check(const eh_curve *curve, double low, double high) {
    for (int i = 0; curve->term_count > 0 && curve->settings && i <= CHECKED_POINTS; i++) {
        const double x = low + (high - low) * i / CHECKED_POINTS;
        if (eh_schema_check_value(curve->settings, value_as_given(curve, x)) == EH_OK) continue;
        return EH_REFUSE_AT(curve->settings,
                            "the polynomial fails at %.6g, which the run needs: %s; use a table, "
                            "or a fit that holds there",
                            x, eh_error_message());
    }
    return EH_OK;
}

void eh_curve_warn_beyond(const eh_curve *curve, double low, double high) {
    if (curve->knot_count < 2 || !curve->settings) return;
    const double first = curve->knots[0].x, last = curve->knots[curve->knot_count - 1].x,
                 slack = 0.05 * (last - first);
    if (low >= first - slack && high <= last + slack) return;
    EH_AUTO char *const place = eh_node_place(curve->settings);
    eh_warn("%s: the table runs from %g to %g K, but the temperature from %.5g to %.5g K; its end "
            "values were used beyond it, so extend it",
            place, first, last, low, high);
}

eh_status eh_row_context(const eh_curve *curve, int knot, eh_status status) {
    if (!curve->lines)
        return eh_node_context(eh_node_get(curve->settings, "table")->children[knot],
                               eh_error_context(status, "row %d", knot + 1));
    return eh_node_context(curve->settings,
                           eh_error_context(status, "%s:%d", eh_node_text(curve->settings, "csv"),
                                            curve->lines[knot]));
}
