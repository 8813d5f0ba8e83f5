#include "mesh/import/cad.h"
#include "support/harness.h"

#include <stdlib.h>

static const char in_inches[] =
    "#5=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n"
    "#6=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#5);\n"
    "#7=( CONVERSION_BASED_UNIT ( 'INCH', #6 )\n LENGTH_UNIT ( ) NAMED_UNIT ( #4 ) );\n"
    "#8=(CONVERSION_BASED_UNIT('DEGREE',#9)NAMED_UNIT(#3)PLANE_ANGLE_UNIT());";

START_TEST(the_unit_of_a_step_file_is_read) {
    assert_close(eh_step_unit(in_inches), 0.0254, 1e-12);
    assert_close(eh_step_unit("#1=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT( $, .METRE.));"), 1, 1e-12);
    assert_close(eh_step_unit("#1=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MICRO.,.METRE.));"), 1e-6,
                 1e-12);
    ck_assert(eh_step_unit("#1=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));") == 0);
}

START_TEST(damaged_text_gives_a_length_or_none) {
    for (int trial = 0; trial < 2000; trial++) {
        EH_AUTO char *const text = mutated(in_inches);
        const double unit = eh_step_unit(text);
        ck_assert(unit >= 0 && isfinite(unit));
    }
}

int main(void) {
    return RUN_TESTS(the_unit_of_a_step_file_is_read, damaged_text_gives_a_length_or_none);
}
