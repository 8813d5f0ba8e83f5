#include "base/encoding.h"
#include "base/indices.h"
#include "support/harness.h"

START_TEST(numbers_read_back_in_every_spelling) {
    for (int i = 0; i < 2000; i++) {
        const double expected = random_between(-1, 1) * pow(10, random_below(60) - 30);
        EH_AUTO char *const text = eh_format("%+.17e", expected);
        *strchr(text, 'e') = "eEdD"[i % 4];
        double found = 0;
        ck_assert(eh_parse_number(text, &found));
        ck_assert_double_eq(found, expected);
    }
}

START_TEST(other_text_is_no_number) {
    const char *const texts[] = {"",   ".",     "-",   "nan", "inf", "0x10",
                                 "1e", "1e999", "1,5", "1 2", "e5"};
    double value = 0;
    for (int i = 0; i < EH_COUNT(texts); i++)
        ck_assert_msg(!eh_parse_number(texts[i], &value), "%s", texts[i]);
}

START_TEST(the_nearest_spelling_wins_and_far_ones_do_not) {
    eh_spelling near = {.word = "frequncy"}, far = {.word = "colour"};
    const char *const keys[] = {"times", "frequency", "coils"};
    for (int i = 0; i < EH_COUNT(keys); i++) {
        eh_spelling_offer(&near, keys[i]);
        eh_spelling_offer(&far, keys[i]);
    }
    ck_assert_str_eq(near.best, "frequency");
    ck_assert_ptr_null(far.best);
}

static void assert_decodes(const char *data, size_t size) {
    EH_SCOPED(eh_bytes_destroy) eh_bytes bytes = {eh_text_copy_part(data, size), size};
    assert_ok(eh_decode_text(&bytes));
    ck_assert_str_eq(bytes.data, "x\xc3\xa9\ny");
}

START_TEST(every_encoding_gives_the_same_text) {
    assert_decodes("x\xc3\xa9\ny", 5);
    assert_decodes("\xef\xbb\xbfx\xc3\xa9\r\ny", 9);
    assert_decodes("x\xe9\ry", 4);
    assert_decodes("\xff\xfex\0\xe9\0\n\0y\0", 10);
    assert_decodes("\xfe\xff\0x\0\xe9\0\n\0y", 10);
    assert_decodes("x\0\xe9\0\n\0y\0", 8);
}

START_TEST(binary_data_is_not_text) {
    EH_SCOPED(eh_bytes_destroy) eh_bytes bytes = {eh_text_copy_part("xyz\0\1", 5), 5};
    assert_refused(eh_decode_text(&bytes), "not a text file");
}

START_TEST(lower_bound_agrees_with_counting) {
    for (eh_index count = 0; count < 80; count++) {
        eh_index values[80];
        for (eh_index i = 0; i < count; i++) values[i] = random_below(50);
        eh_sort_indices(values, (size_t)count);
        const eh_index sought = random_below(52);
        eh_index smaller = 0;
        for (eh_index i = 0; i < count; i++) smaller += values[i] < sought;
        ck_assert_int_eq(eh_lower_bound(values, count, sought), smaller);
    }
}

int main(void) {
    return RUN_TESTS(numbers_read_back_in_every_spelling, other_text_is_no_number,
                     the_nearest_spelling_wins_and_far_ones_do_not,
                     every_encoding_gives_the_same_text, binary_data_is_not_text,
                     lower_bound_agrees_with_counting);
}
