/* The allowance for a search over periods, against closed forms. */
#include "src/methods/rhythms/period_grid.h"
#include "src/numerics/f_distribution.h"
#include "tests/unit/support/check.h"

/* Rice's rate for the envelope of a normal process, as in Baluev (2008): z is half of χ² on 2 df.
 */
TEST(with_a_known_variance_the_crossings_are_those_of_rice) {
    for (int z = 2; z <= 16; z *= 2) {
        double crossings = 7 / sqrt(M_PI) * sqrt(z) * exp(-z);
        double p = 1 - (1 - exp(-z)) * exp(-crossings);
        assert_near(searched_log_p(7, z, 2, INFINITY), log(p), 1e-4);
    }
}

/* Hotelling's (1939) tube about a curve on the sphere and its opposite, far beyond the range of a
 * double. */
TEST(one_term_has_the_volume_of_a_tube) {
    double f = 1e12, df = 80, log_tube = log(5e3 / M_PI) - (df - 1) / 2 * log1p(f / df);
    assert_near(searched_log_p(5e3, f, 1, df), log_tube, 1e-6);
}

TEST(p_falls_as_f_rises_and_is_never_below_that_of_one_period) {
    static const double dfs[][2] = {{1, 1}, {2, 1}, {2, 9.5}, {3, 40}, {8, INFINITY}};
    for (size_t i = 0; i < COUNT_OF(dfs); i++) {
        double last = 0;
        for (int step = 0; step < 400; step++) {
            double f = step * step / 2000.0, log_p = searched_log_p(30, f, dfs[i][0], dfs[i][1]);
            assert_true(log_p <= last + 1e-12);
            assert_true(exp(log_p) >= f_tail(f, dfs[i][0], dfs[i][1]) * (1 - 1e-9));
            last = log_p;
        }
    }
}

RUN_TESTS(cmocka_unit_test(with_a_known_variance_the_crossings_are_those_of_rice),
          cmocka_unit_test(one_term_has_the_volume_of_a_tube),
          cmocka_unit_test(p_falls_as_f_rises_and_is_never_below_that_of_one_period))
