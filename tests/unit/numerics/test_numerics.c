#include "src/numerics/eigen.h"
#include "src/numerics/helmert.h"
#include "src/numerics/log_gamma.h"
#include "src/numerics/multiple_testing.h"
#include "src/numerics/order.h"
#include "src/numerics/random.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_randist.h>

TEST(order_is_descending_and_stable_with_missing_values_last) {
    enum { COUNT = 5000 };
    static double values[COUNT];
    static size_t order[COUNT];
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    for (size_t i = 0; i < COUNT; i++) {
        double z = gsl_ran_ugaussian(rng);
        const double kinds[] = {z, round(z), 1 + 1e-12 * z, NAN, z * INFINITY, z * 1e300};
        values[i] = kinds[i % COUNT_OF(kinds)];
    }
    AUTO_CONTEXT Context context = {0};
    assert_ok(order_descending(values, COUNT, order, &context), &context);
    for (size_t i = 1; i < COUNT; i++) {
        double before = values[order[i - 1]], after = values[order[i]];
        if (before == after || (isnan(before) && isnan(after)))
            assert_true(order[i - 1] < order[i]);
        else
            assert_true(before > after || isnan(after));
    }
}

TEST(eigenvectors_rebuild_the_matrix) {
    enum { MOST = 9 };
    Random random;
    gsl_rng *rng = random_start(&random, 2, 0);
    /* One workspace serves sizes that repeat, grow and shrink. */
    const size_t sizes[] = {1, 2, 3, 4, 5, 6, 7, 8, MOST, MOST, 5, 2, 5};
    AUTO_EIGEN EigenWorkspace workspace = {0};
    for (size_t turn = 0; turn < COUNT_OF(sizes); turn++) {
        size_t n = sizes[turn];
        double matrix[MOST * MOST], copy[MOST * MOST], vectors[MOST * MOST];
        double values[MOST];
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j <= i; j++)
                matrix[i * n + j] = matrix[j * n + i] = gsl_ran_ugaussian(rng);
        memcpy(copy, matrix, n * n * sizeof *copy);
        assert_true(symmetric_eigen(n, copy, values, vectors, &workspace));
        for (size_t cell = 0; cell < n * n; cell++) {
            double sum = 0;
            for (size_t k = 0; k < n; k++)
                sum += values[k] * vectors[cell / n * n + k] * vectors[cell % n * n + k];
            assert_near(sum, matrix[cell], 1e-13);
        }
    }
}

TEST(q_values_step_up_and_skip_missing_tests) {
    const double p[] = {0.04, NAN, 0.01, 0.03, 0.5};
    double q[COUNT_OF(p)];
    AUTO_CONTEXT Context context = {0};
    assert_ok(benjamini_hochberg(p, COUNT_OF(p), q, &context), &context);
    assert_near(q[2], 0.04, 1e-15);
    assert_near(q[3], 0.04 * 4 / 3, 1e-15);
    assert_near(q[0], 0.04 * 4 / 3, 1e-15);
    assert_near(q[4], 0.5, 1e-15);
    assert_true(isnan(q[1]));
}

TEST(holm_steps_down_and_skips_missing_tests) {
    const double p[] = {0.04, NAN, 0.01, 0.03, 0.6, 0.7};
    const double expected[] = {4 * 0.03, NAN, 5 * 0.01, 4 * 0.03, 1, 1};
    double adjusted[COUNT_OF(p)];
    AUTO_CONTEXT Context context = {0};
    assert_ok(holm(p, COUNT_OF(p), adjusted, &context), &context);
    assert_true(isnan(adjusted[1]));
    for (size_t i = 0; i < COUNT_OF(p); i++)
        if (i != 1)
            assert_near(adjusted[i], expected[i], 1e-15);
}

TEST(helmert_contrasts_have_their_closed_form_and_an_inverse) {
    const double series[] = {3, 1, 8, -4};
    const double expected[] = {(3 - 1) / sqrt(2), (4 - 2 * 8) / sqrt(6), (12 + 3 * 4) / sqrt(12)};
    double contrasts[4], spaced[6] = {0}, sum[] = {10, 10, 10, 10}, flat[] = {0.1, 0.1, 0.1, 0.1};
    memcpy(contrasts, series, sizeof series);
    helmert_contrasts(contrasts, 3);
    helmert_contrasts(flat, 3);
    for (size_t j = 0; j < 3; j++) {
        assert_near(contrasts[j], expected[j], 1e-14);
        assert_near(flat[j], 0, 0);
        spaced[2 * j] = expected[j];
    }
    helmert_add_series(spaced, 2, 3, 2, sum);
    for (size_t t = 0; t < 4; t++)
        assert_near(sum[t], 10 + series[t], 1e-14);
}

TEST(inverse_trigamma_meets_known_values_and_both_limits) {
    assert_relative(inverse_trigamma(M_PI * M_PI / 2), 0.5, 1e-12);
    assert_relative(inverse_trigamma(M_PI * M_PI / 6), 1, 1e-12);
    assert_relative(inverse_trigamma(M_PI * M_PI / 6 - 1.25), 3, 1e-12);
    /* ψ′(y) is 1/y² + π²/6 + O(y) near 0, and 1/(y - ½) + O(1/y³) far from it. */
    assert_relative(inverse_trigamma(1e8 + M_PI * M_PI / 6), 1e-4, 1e-10);
    assert_relative(inverse_trigamma(1e-6), 1e6 + 0.5, 1e-10);
    assert_relative(inverse_trigamma(1e-12), 1e12, 1e-10);
}

RUN_TESTS(cmocka_unit_test(order_is_descending_and_stable_with_missing_values_last),
          cmocka_unit_test(eigenvectors_rebuild_the_matrix),
          cmocka_unit_test(q_values_step_up_and_skip_missing_tests),
          cmocka_unit_test(holm_steps_down_and_skips_missing_tests),
          cmocka_unit_test(helmert_contrasts_have_their_closed_form_and_an_inverse),
          cmocka_unit_test(inverse_trigamma_meets_known_values_and_both_limits))
