/* The variants of MB against dense_bayes.c, and the level of their p-values. */
#include "src/methods/question_kinds.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/dense_bayes.h"
#include "tests/unit/support/noise.h"

static const double NUS[] = {0.3, 4, 40, INFINITY}, MISSING_SHARES[] = {0, 0.1};
static const double ETA = 0.07, PRIOR_P = 0.125, TOLERANCE = 1e-9;

typedef struct {
    Noise noise;
    Experiment experiment;
    Analysis analysis;
    DenseProblem dense;
} BayesFixture;

static void case_free(BayesFixture *c) {
    analysis_free(&c->analysis);
    context_free(&c->noise.context);
}

#define AUTO_CASE __attribute__((cleanup(case_free)))

/* Null genes that differ in scale, and whose times are correlated and unequally variable. */
static void start_null(BayesFixture *c, size_t genes, TestId test, size_t replicates) {
    size_t conditions = test == TEST_MULTI_SAMPLE ? 3 : 1 + (test >= TEST_PAIRED);
    noise_start(&c->noise, genes, conditions, replicates, DENSE_TIMES);
    for (size_t gene = 0; gene < genes; gene++) {
        double *row = noise_row(&c->noise, gene), scale = exp(sin((double)gene));
        for (size_t s = 0; s < conditions * replicates * DENSE_TIMES; s++)
            row[s] = scale * row[s] + (s % DENSE_TIMES ? 0.8 * row[s - 1] : 0);
    }
    c->experiment =
        (Experiment){.table = c->noise.simulation.table, .design = c->noise.simulation.design};
    Settings settings = settings_default(&c->experiment.design);
    settings.values[PARAMETER_TRANSFORM] = number_value(TRANSFORM_NONE);
    settings.values[PARAMETER_TEST] = number_value(test);
    c->analysis = analysis_start(&c->experiment, &settings);
    c->dense = (DenseProblem){.values = c->experiment.table.values,
                              .conditions = conditions,
                              .replicates = replicates,
                              .contrasts = test == TEST_CONSTANT ? DENSE_HELMERT : DENSE_AS_GIVEN,
                              .paired = test == TEST_PAIRED,
                              .eta = ETA,
                              .p = PRIOR_P};
}

static void set(BayesFixture *c, ParameterId id, double number) {
    analysis_set(&c->analysis, id, number_value(number));
}

/* As start_null, with changes in some genes, outliers in others, and missing cells. */
static void start(BayesFixture *c, StatisticId statistic, TestId test, size_t replicates,
                  double missing) {
    start_null(c, DENSE_GENES, test, replicates);
    size_t samples = c->experiment.table.sample_count;
    for (size_t gene = 0; gene < DENSE_GENES; gene++) {
        double *row = noise_row(&c->noise, gene);
        for (size_t s = 0; gene % 5 == 0 && s < replicates * DENSE_TIMES; s++)
            row[s] += 4 * cos((double)(gene + s % DENSE_TIMES));
        row[gene % samples] += gene % 3 == 0 ? 9 : 0;
    }
    noise_drop_cells(&c->noise, missing);
    set(c, PARAMETER_STATISTIC, statistic);
    set(c, PARAMETER_ETA, ETA);
    set(c, PARAMETER_PRIOR_P, PRIOR_P);
}

static void set_nu(BayesFixture *c, double nu) {
    set(c, PARAMETER_NU, c->dense.nu = nu);
}

static const void *require(BayesFixture *c, const Stage *stage) {
    const void *result = analysis_require(&c->analysis, stage, &c->noise.context);
    assert_ok(result != NULL, &c->noise.context);
    return result;
}

static void assert_measure(BayesFixture *c, const char *key, const double *expected) {
    const Scores *scores = require(c, &scores_stage);
    const Measure *measure = scores->measures;
    while (measure + 1 < scores->measures + scores->measure_count && strcmp(measure->key, key) != 0)
        measure++;
    assert_string_equal(measure->key, key);
    size_t compared = 0;
    for (size_t gene = 0; gene < DENSE_GENES; gene++) {
        assert_int_equal(!isnan(measure->values[gene]), !isnan(expected[gene]));
        if (isnan(expected[gene]))
            continue;
        assert_near(measure->values[gene], expected[gene], TOLERANCE * (1 + fabs(expected[gene])));
        compared++;
    }
    assert_true(compared > DENSE_GENES / 4);
}

static void assert_mb(BayesFixture *c) {
    double expected[DENSE_GENES];
    dense_t2(&c->dense, expected);
    assert_measure(c, "t2", expected);
    dense_mb(&c->dense, expected);
    assert_measure(c, "mb", expected);
}

static void assert_estimated_nu(BayesFixture *c) {
    set_nu(c, NAN);
    require(c, &ranking_stage);
    assert_relative(analysis_value(&c->analysis, PARAMETER_NU).number, dense_nu(&c->dense), 1e-6);
}

/* Every test of one or two conditions, complete and with missing cells, at every nu. */
static void for_each_case(StatisticId statistic, void (*check)(BayesFixture *c, TestId test)) {
    for (TestId test = TEST_CONSTANT; test <= TEST_TWO_SAMPLE; test++) {
        for (size_t m = 0; m < COUNT_OF(MISSING_SHARES); m++) {
            AUTO_CASE BayesFixture c;
            start(&c, statistic, test, 4, MISSING_SHARES[m]);
            for (size_t i = 0; i < COUNT_OF(NUS); i++) {
                set_nu(&c, NUS[i]);
                check(&c, test);
            }
            assert_estimated_nu(&c);
        }
        /* Without moderation, an inverse needs more replicates than times. */
        AUTO_CASE BayesFixture c;
        start(&c, statistic, test, DENSE_REPLICATES, 0);
        set_nu(&c, 0);
        check(&c, test);
    }
}

static void check_differences(BayesFixture *c, TestId test) {
    (void)test;
    c->dense.contrasts = DENSE_DIFFERENCES;
    assert_mb(c);
}

TEST(mb_differences_is_the_zero_test_of_the_steps) {
    for_each_case(STATISTIC_MB_DIFFERENCES, check_differences);
}

static void check_diagonal(BayesFixture *c, TestId test) {
    (void)test;
    double expected[DENSE_GENES];
    dense_mb_diagonal(&c->dense, expected);
    assert_measure(c, "mb", expected);
}

TEST(mb_diagonal_is_equation_4_10) {
    for_each_case(STATISTIC_MB_DIAGONAL, check_diagonal);
}

static void check_hotelling(BayesFixture *c, TestId test) {
    double t2[DENSE_GENES], ratio[DENSE_GENES];
    c->dense.contrasts = DENSE_AS_GIVEN;
    dense_hotelling(&c->dense, test == TEST_CONSTANT, t2, ratio);
    assert_measure(c, "t2", t2);
    assert_measure(c, "likelihood_ratio", ratio);
}

TEST(hotelling_fits_the_constant_by_generalised_least_squares) {
    for_each_case(STATISTIC_HOTELLING, check_hotelling);
}

static void use_robust_means(BayesFixture *c) {
    set(c, PARAMETER_ROBUST, c->dense.robust = true);
}

static void check_robust_mb(BayesFixture *c, TestId test) {
    (void)test;
    use_robust_means(c);
    assert_mb(c);
}

static void check_robust_diagonal(BayesFixture *c, TestId test) {
    use_robust_means(c);
    check_diagonal(c, test);
}

static void check_robust_hotelling(BayesFixture *c, TestId test) {
    use_robust_means(c);
    check_hotelling(c, test);
}

TEST(robust_means_replace_the_mean_and_leave_the_covariance) {
    for_each_case(STATISTIC_MB, check_robust_mb);
    for_each_case(STATISTIC_MB_DIAGONAL, check_robust_diagonal);
    for_each_case(STATISTIC_HOTELLING, check_robust_hotelling);
}

static void check_multi_sample(BayesFixture *c, double nu) {
    double expected[DENSE_GENES];
    set_nu(c, nu);
    dense_multi_sample(&c->dense, expected);
    assert_measure(c, "mb", expected);
}

TEST(multi_sample_mb_is_a_ratio_of_determinants) {
    for (size_t m = 0; m < COUNT_OF(MISSING_SHARES); m++) {
        AUTO_CASE BayesFixture c;
        start(&c, STATISTIC_MB, TEST_MULTI_SAMPLE, 3, MISSING_SHARES[m]);
        for (size_t i = 0; i < COUNT_OF(NUS); i++)
            check_multi_sample(&c, NUS[i]);
        assert_estimated_nu(&c);

        AUTO_CASE BayesFixture many;
        start(&many, STATISTIC_MB, TEST_MULTI_SAMPLE, DENSE_REPLICATES, MISSING_SHARES[m]);
        check_multi_sample(&many, 0);
    }
}

TEST(multi_sample_mb_at_infinite_nu_is_the_limit) {
    AUTO_CASE BayesFixture c;
    start(&c, STATISTIC_MB, TEST_MULTI_SAMPLE, 3, 0);
    double limit[DENSE_GENES];
    c.dense.nu = INFINITY;
    dense_multi_sample(&c.dense, limit);
    set_nu(&c, 1e15);
    assert_measure(&c, "mb", limit);
}

TEST(multi_sample_mb_has_no_score_where_nu_0_leaves_a_singular_matrix) {
    AUTO_CASE BayesFixture c;
    start(&c, STATISTIC_MB, TEST_MULTI_SAMPLE, 2, 0.05);
    set_nu(&c, 0);
    const Ranking *ranking = require(&c, &ranking_stage);
    for (size_t gene = 0; gene < DENSE_GENES; gene++) {
        bool lacks[DENSE_CONDITIONS * 2] = {0};
        for (size_t s = 0; s < c.experiment.table.sample_count; s++)
            lacks[s / DENSE_TIMES] |= isnan(noise_row(&c.noise, gene)[s]);
        size_t series = 0;
        for (size_t i = 0; i < COUNT_OF(lacks); i++)
            series += !lacks[i];
        assert_int_equal(!isnan(ranking->ranks[gene]), series >= DENSE_TIMES);
    }
}

static void assert_level(BayesFixture *c, size_t genes) {
    static const double levels[] = {0.01, 0.05, 0.5};
    const Significance *tests = require(c, &significance_stage);
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        double tested = 0, rejected = 0, level = levels[i];
        for (size_t gene = 0; gene < genes; gene++) {
            tested += !isnan(tests->p[gene]);
            rejected += tests->p[gene] <= level;
        }
        assert_near(rejected / tested, level, 3.5 * sqrt(level * (1 - level) / tested));
    }
}

TEST(p_values_hold_their_level) {
    enum { GENES = 6000 };
    static const TestId tests[] = {TEST_CONSTANT, TEST_TWO_SAMPLE};
    for (size_t i = 0; i < 2 * COUNT_OF(tests); i++) {
        AUTO_CASE BayesFixture c;
        start_null(&c, GENES, tests[i / 2], 3);
        noise_drop_cells(&c.noise, i % 2 ? 0.03 : 0);
        set(&c, PARAMETER_DRAWS, 20);
        set(&c, PARAMETER_STATISTIC, STATISTIC_MB_DIAGONAL);
        assert_level(&c, GENES);
        set(&c, PARAMETER_STATISTIC, STATISTIC_HOTELLING);
        assert_level(&c, GENES);
    }
}

RUN_TESTS(cmocka_unit_test(mb_differences_is_the_zero_test_of_the_steps),
          cmocka_unit_test(mb_diagonal_is_equation_4_10),
          cmocka_unit_test(hotelling_fits_the_constant_by_generalised_least_squares),
          cmocka_unit_test(robust_means_replace_the_mean_and_leave_the_covariance),
          cmocka_unit_test(multi_sample_mb_is_a_ratio_of_determinants),
          cmocka_unit_test(multi_sample_mb_at_infinite_nu_is_the_limit),
          cmocka_unit_test(multi_sample_mb_has_no_score_where_nu_0_leaves_a_singular_matrix),
          cmocka_unit_test(p_values_hold_their_level))
