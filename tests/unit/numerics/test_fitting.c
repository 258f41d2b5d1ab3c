/* Trends, ranks, bounded maxima and the gamma function, against closed forms and GSL. */
#include "src/numerics/broken_line.h"
#include "src/numerics/f_distribution.h"
#include "src/numerics/log_gamma.h"
#include "src/numerics/maximize.h"
#include "src/numerics/order.h"
#include "src/numerics/quadratic_ascent.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_sf_psi.h>

TEST(a_broken_line_joins_the_means_of_its_bins) {
    enum { POINTS = 700 };
    AUTO_CONTEXT Context context = {0};
    double x[POINTS], y[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        size_t scrambled = i * 11 % POINTS;
        x[i] = scrambled < 600 ? (double)scrambled : NAN;
        y[i] = scrambled < 200 ? 1 : 5;
    }
    BrokenLine line;
    assert_ok(broken_line_fit(x, y, POINTS, 20, &line, &context), &context);
    assert_int_equal(line.count, 3);
    assert_near(broken_line_at(&line, -50), 1, 0);
    assert_near(broken_line_at(&line, 99.5 + 50), 2, 1e-12);
    assert_near(broken_line_at(&line, 1e9), 5, 0);
    double at[] = {1e9, 99.5 + 50, -50, 99.5 + 100, 400};
    const double expected[] = {5, 2, 1, 3, 5};
    broken_line_apply(&line, at, COUNT_OF(at));
    for (size_t i = 0; i < COUNT_OF(at); i++)
        assert_near(at[i], expected[i], 1e-12);
}

TEST(a_value_at_a_rank_is_that_of_a_sort) {
    enum { COUNT = 8000 };
    AUTO_CONTEXT Context context = {0};
    double *values = ALLOCATE(&context, double, 3 * (size_t)COUNT), *sorted = values + COUNT;
    /* Scrambled; with many ties; and with a period that misleads an evenly spaced sample. */
    const size_t periods[] = {7919, 7, 20};
    for (size_t kind = 0; kind < COUNT_OF(periods); kind++) {
        for (size_t i = 0; i < COUNT; i++)
            values[i] = sorted[i] = (double)(i * 31 % periods[kind]) - 3;
        assert_ok(sort_ascending(sorted, COUNT, &context), &context);
        for (size_t index = 0; index < COUNT; index += 421)
            assert_near(value_at_rank(values, COUNT, index, sorted + COUNT), sorted[index], 0);
    }
}

/* A tilted bowl, highest at (1, -2). */
static bool bowl(void *user_data, const double *x, double *value, double *gradient,
                 Context *context) {
    (void)user_data;
    (void)context;
    double a = x[0] - 1, b = x[1] + 2;
    *value = -(square(a) + 10 * square(b) + 2 * a * b);
    gradient[0] = -(2 * a + 2 * b);
    gradient[1] = -(20 * b + 2 * a);
    return true;
}

TEST(a_maximum_is_found_inside_on_a_bound_and_with_a_variable_fixed) {
    static const struct {
        double low, high, first, second;
    } cases[] = {{-9, 9, 1, -2}, {0, 9, -1, 0}, {1, 1, -2, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO_CONTEXT Context context = {0};
        Objective objective = {2, {-5, cases[i].low}, {5, cases[i].high}, bowl, NULL, 1e-12};
        double x[] = {5, 3}, value;
        assert_ok(maximize(&objective, x, &value, &context), &context);
        assert_near(x[0], cases[i].first, 1e-5);
        assert_near(x[1], cases[i].second, 1e-5);
    }
}

TEST(log_gamma_and_its_derivatives_agree_with_gsl) {
    for (int step = -12; step < 40; step++) {
        double x = exp(step / 4.0);
        LogGamma found = log_gamma_at(x);
        assert_near(found.log_gamma, lgamma(x), 1e-10 * fmax(1, fabs(lgamma(x))));
        assert_near(found.digamma, gsl_sf_psi(x), 1e-10);
        assert_relative(found.trigamma, gsl_sf_psi_1(x), 1e-9);
    }
}

TEST(the_f_tail_has_its_closed_form_on_two_degrees_of_freedom) {
    for (int step = -8; step < 24; step++) {
        double f = exp(step / 4.0);
        assert_relative(f_tail(f, 2, 7.5), pow(1 + 2 * f / 7.5, -3.75), 1e-10);
        assert_relative(f_tail(f, 2, INFINITY), exp(-f), 1e-10);
    }
}

TEST(the_log_tail_agrees_with_gsl_and_goes_on_where_the_tail_is_zero) {
    static const double dfs[] = {1, 2, 5, 31.7, 400, 1e5, INFINITY};
    for (size_t i = 0; i < 5; i++) {
        for (size_t j = 0; j < COUNT_OF(dfs); j++) {
            FDistribution distribution = f_distribution(dfs[i], dfs[j]);
            for (int step = -16; step < 12; step++) {
                double f = exp(step / 4.0), tail = f_tail(f, dfs[i], dfs[j]);
                if (tail > 1e-250)
                    assert_relative(exp(f_log_tail(&distribution, f)), tail, 1e-9);
            }
        }
    }
    FDistribution finite = f_distribution(2, 500), infinite = f_distribution(4, INFINITY);
    assert_relative(f_log_tail(&finite, 1e9), -250 * log1p(1e9 / 250), 1e-12);
    assert_relative(f_log_tail(&infinite, 1e4), log1p(2e4) - 2e4, 1e-12);
    assert_near(f_log_tail(&finite, 0), 0, 0);
}

/* The bowl again, but flattening far from its top, so that Newton's own steps would overshoot. */
static bool hill(void *user_data, const PlanePoint *points, double *values, Context *context) {
    for (size_t p = 0; p < STENCIL_POINTS; p++) {
        double gradient[2];
        bowl(user_data, points[p].at, &values[p], gradient, context);
        values[p] = -log1p(-values[p]);
    }
    return true;
}

TEST(newtons_method_finds_the_same_maxima) {
    static const struct {
        double low, high, first, second;
    } cases[] = {{-9, 9, 1, -2}, {0, 9, -1, 0}, {1, 1, -2, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO_CONTEXT Context context = {0};
        Surface surface = {{{-5, cases[i].low}}, {{5, cases[i].high}}, hill, NULL, 1e-8};
        PlanePoint point = {{5, 1}};
        assert_ok(quadratic_ascent(&surface, &point, &context), &context);
        assert_near(point.at[0], cases[i].first, 1e-4);
        assert_near(point.at[1], cases[i].second, 1e-4);
    }
}

RUN_TESTS(cmocka_unit_test(a_value_at_a_rank_is_that_of_a_sort),
          cmocka_unit_test(the_log_tail_agrees_with_gsl_and_goes_on_where_the_tail_is_zero),
          cmocka_unit_test(newtons_method_finds_the_same_maxima),
          cmocka_unit_test(a_broken_line_joins_the_means_of_its_bins),
          cmocka_unit_test(a_maximum_is_found_inside_on_a_bound_and_with_a_variable_fixed),
          cmocka_unit_test(log_gamma_and_its_derivatives_agree_with_gsl),
          cmocka_unit_test(the_f_tail_has_its_closed_form_on_two_degrees_of_freedom))
