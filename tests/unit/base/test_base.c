#include "src/base/list.h"
#include "src/base/number.h"
#include "src/cache/settings.h"
#include "src/numerics/correlation.h"
#include "src/numerics/random.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sf_psi.h>
#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <stdlib.h>

TEST(numbers_are_printed_as_printf_prints_them) {
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    for (int i = 0; i < 200000; i++) {
        double size = pow(10, floor(gsl_ran_flat(rng, -30, 30)));
        const double kinds[] = {gsl_ran_ugaussian(rng), floor(gsl_ran_flat(rng, 1, 999)) / 8,
                                1 - pow(10, -gsl_ran_flat(rng, 1, 17))};
        double value = kinds[i % 3] * size;
        int digits = 1 + i / 3 % 15;
        char expected[40];
        snprintf(expected, sizeof expected, "%.*g", digits, value);
        assert_string_equal(number_general(value, digits).text, expected);
        assert_true(strtod(number_exact(value).text, NULL) == value);
    }
    assert_string_equal(number_short(12345.6, 3).text, "12346");
    assert_string_equal(number_short(0.0000123, 2).text, "1.2e-5");
    assert_string_equal(number_short(NAN, 2).text, "NA");
}

TEST(lists_read_back_whatever_was_added) {
    const char *items[] = {"@file", "a,b", " padded ", "say \"hi\"", "\"", "two\nlines", "plain"};
    AUTO_TEXT Text text = {0};
    for (size_t i = 0; i < COUNT_OF(items); i++)
        list_add(&text, items[i]);
    AUTO_CONTEXT Context context = {0};
    List list;
    assert_ok(list_split(text_string(&text), &list, &context), &context);
    assert_int_equal(list.count, COUNT_OF(items));
    for (size_t i = 0; i < list.count; i++)
        assert_string_equal(list.items[i], items[i]);
}

TEST(control_characters_and_bad_bytes_become_visible) {
    AUTO_TEXT Text text = {0};
    text_add_visible(&text, "a\033[0m\xC2\x9B\xE2\x80\xA8β\xFF");
    assert_string_equal(text_string(&text), "a\\x1b[0m\\x9b\\u2028β\xEF\xBF\xBD");
}

TEST(every_step_of_every_knob_can_be_typed_back) {
    AUTO_CONTEXT Context context = {0};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        assert_int_equal(parameter_named(parameters[id].name), id);
        double number = parameters[id].initial;
        for (int step = 0; step < 600 && !parameter_is_text(id); step++) {
            number = parameter_step(id, number, step < 200 ? 1 : -1);
            AUTO_TEXT Text text = {0};
            Value value;
            value_add_text(&text, id, number_value(number));
            assert_ok(value_parse(id, text_string(&text), &value, &context), &context);
            assert_near(value.number, number, 0);
        }
    }
}

TEST(spearman_shares_tied_ranks_as_gsl_does) {
    enum { COUNT = 200 };
    double a[COUNT + 1], b[COUNT + 1], scratch[2 * COUNT], correlation = 0;
    Random random;
    gsl_rng *rng = random_start(&random, 3, 0);
    for (size_t i = 0; i <= COUNT; i++) {
        a[i] = i < COUNT ? round(gsl_ran_gaussian(rng, 3)) : NAN;
        b[i] = round(a[i % COUNT] + gsl_ran_gaussian(rng, 3));
    }
    AUTO_CONTEXT Context context = {0};
    assert_ok(spearman(a, b, COUNT + 1, &correlation, &context), &context);
    assert_near(correlation, gsl_stats_spearman(a, 1, b, 1, COUNT, scratch), 1e-12);
}

TEST(the_arena_refuses_sizes_that_would_wrap_round_to_small_ones) {
    /* The product wraps in the first two, and its sum with the block's header in the last. */
    const size_t sizes[][2] = {{SIZE_MAX / 8 + 2, 8}, {2, SIZE_MAX / 2 + 9}, {SIZE_MAX, 1}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        AUTO_ARENA Arena fresh = {0}, used = {0};
        assert_null(arena_alloc(&fresh, sizes[i][0], sizes[i][1]));
        assert_true(fresh.failed);
        int *kept = ARENA_NEW(&used, int, 1);
        *kept = 7;
        assert_null(arena_resize(&used, kept, sizes[i][0], sizes[i][1]));
        assert_true(used.failed);
        assert_int_equal(*kept, 7);
    }
}

TEST(after_startup_an_error_in_gsl_is_a_status) {
    gsl_sf_result pole;
    assert_int_equal(gsl_sf_psi_e(0, &pole), GSL_EDOM);
}

RUN_TESTS(cmocka_unit_test(numbers_are_printed_as_printf_prints_them),
          cmocka_unit_test(lists_read_back_whatever_was_added),
          cmocka_unit_test(control_characters_and_bad_bytes_become_visible),
          cmocka_unit_test(every_step_of_every_knob_can_be_typed_back),
          cmocka_unit_test(spearman_shares_tied_ranks_as_gsl_does),
          cmocka_unit_test(the_arena_refuses_sizes_that_would_wrap_round_to_small_ones),
          cmocka_unit_test(after_startup_an_error_in_gsl_is_a_status))
