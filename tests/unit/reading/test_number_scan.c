/* The fast paths for numbers against strtod, which rounds correctly. */
#include "src/numerics/random.h"
#include "src/text/number_scan.h"
#include "tests/unit/support/check.h"

#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 2048 };

static void check_like_strtod(const char *text) {
    char padded[ROOM + NUMBER_LOOKAHEAD] = "";
    snprintf(padded, ROOM, "%s\t7", text);
    double expected = strtod(text, NULL), alone = NAN, in_row[2] = {NAN, NAN};
    assert_ptr_equal(number_scan(text, '.', &alone), text + strlen(text));
    assert_memory_equal(&alone, &expected, sizeof expected);
    const char *at = padded;
    size_t count = number_scan_row(&at, padded + strlen(padded), '\t', '.', in_row, 2);
    assert_int_equal(count, fabs(expected) <= LARGEST_VALUE ? 2 : 0);
    if (count == 2) {
        assert_memory_equal(in_row, &expected, sizeof expected);
        assert_true(in_row[1] == 7);
    }
}

TEST(random_digits_round_correctly) {
    Random random;
    gsl_rng *generator = random_start(&random, 1, 0);
    for (int i = 0; i < 200000; i++) {
        char text[64] = "-";
        size_t length = gsl_rng_uniform_int(generator, 2),
               digits = 1 + gsl_rng_uniform_int(generator, 22);
        size_t mark = gsl_rng_uniform_int(generator, digits + 2);
        for (size_t d = 0; d < digits; d++) {
            if (d == mark)
                text[length++] = '.';
            text[length++] = (char)('0' + gsl_rng_uniform_int(generator, 10));
        }
        if (i % 4 == 0)
            snprintf(text + length, 16, "e%d",
                     (int)gsl_rng_uniform_int(generator, i % 8 ? 60 : 700) - (i % 8 ? 30 : 350));
        check_like_strtod(text);
    }
}

TEST(ties_and_extremes_round_correctly) {
    static const char *const cases[] = {"9007199254740993",
                                        "9007199254740993.0",
                                        "9007199254740995.00",
                                        "4503599627370496.5",
                                        "4503599627370497.5",
                                        "4503599627370496.501",
                                        "0.30000000000000004",
                                        "-0",
                                        "0e999999999999",
                                        "1e-400",
                                        "4.9e-324",
                                        "1.7976931348623157e308",
                                        "1e309",
                                        "+.5",
                                        "5.",
                                        "9999999.99999999",
                                        "99999999.9",
                                        "0.000000000000000000000000000001234",
                                        "18446744073709551616"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_like_strtod(cases[i]);
    /* A tie that only the 1,016th digit breaks. */
    char long_tie[ROOM];
    snprintf(long_tie, sizeof long_tie, "9007199254740993.%01000d", 1);
    check_like_strtod(long_tie);
}

TEST(cells_are_read_as_people_write_them) {
    static const struct {
        const char *text;
        char mark;
        Spelling spelling;
        double value;
    } cases[] = {{"5,758e-11", ',', SPELLING_NUMBER, 5.758e-11},
                 {"−1.5", '.', SPELLING_NUMBER, -1.5},
                 {"１２．５", '.', SPELLING_NUMBER, 12.5},
                 {"1 234,5", ',', SPELLING_NUMBER, 1234.5},
                 {"1'234'567", '.', SPELLING_NUMBER, 1234567},
                 {"1,234.5", '.', SPELLING_GROUPED, 1234.5},
                 {"-1.234", ',', SPELLING_GROUPED, -1234},
                 {"N/A", '.', SPELLING_MISSING, NAN},
                 {"null", '.', SPELLING_MISSING, NAN},
                 {".", '.', SPELLING_MISSING, NAN},
                 {"-Inf", '.', SPELLING_UNUSABLE, NAN},
                 {"#DIV/0!", '.', SPELLING_UNUSABLE, NAN},
                 {"0,123", '.', SPELLING_WORD, NAN},
                 {"1,23", '.', SPELLING_WORD, NAN},
                 {"1,234,56", '.', SPELLING_WORD, NAN},
                 {"0x10", '.', SPELLING_WORD, NAN},
                 {"1e", '.', SPELLING_WORD, NAN},
                 {"1 2", '.', SPELLING_WORD, NAN},
                 {"<0.5", '.', SPELLING_WORD, NAN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = 0;
        assert_int_equal(number_read(cases[i].text, cases[i].mark, &value), cases[i].spelling);
        assert_true(isnan(cases[i].value) ? isnan(value) : value == cases[i].value);
    }
}

RUN_TESTS(cmocka_unit_test(random_digits_round_correctly),
          cmocka_unit_test(ties_and_extremes_round_correctly),
          cmocka_unit_test(cells_are_read_as_people_write_them))
