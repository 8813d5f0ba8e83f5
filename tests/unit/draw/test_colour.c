#include "draw/colour.h"
#include "support/harness.h"

static double decoded(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* CIE L*, which the scale was not built from. */
static double lightness(eh_colour colour) {
    return 116 * cbrt(0.2126 * decoded(colour.red) + 0.7152 * decoded(colour.green) +
                      0.0722 * decoded(colour.blue)) -
           16;
}

START_TEST(the_scale_grows_lighter_in_even_steps) {
    const double whole = lightness(eh_scale_colour(1)) - lightness(eh_scale_colour(0));
    ck_assert(whole > 70);
    for (int i = 0; i < 50; i++)
        assert_close(lightness(eh_scale_colour((i + 1) / 50.0)) -
                         lightness(eh_scale_colour(i / 50.0)),
                     whole / 50, 0.15);
}

int main(void) {
    return RUN_TESTS(the_scale_grows_lighter_in_even_steps);
}
