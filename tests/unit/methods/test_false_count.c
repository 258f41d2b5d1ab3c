#include "src/methods/false_discoveries/list_bound.h"
#include "src/numerics/random.h"
#include "src/simulation/discoveries_studies.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/moments.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_pow_int.h>
#include <gsl/gsl_randist.h>

static const CountSetting BREAST_CANCER = {3226,    1582, {-2.5, 1, TAIL_LEFT},
                                           17.7694, 12,   {.df = 0}};
static const CountSetting HIV = {7680, 5801, {-2.5, 1, TAIL_LEFT}, 3.51, 12, {.df = 0}};

static FalseCount estimated(CountSetting setting, Estimator estimator, Context *context) {
    FalseCount estimate;
    assert_ok(false_count_estimate(setting, estimator, &estimate, context), context);
    return estimate;
}

static void check_on_every_count(CountMoments m, int order) {
    AUTO_CONTEXT Context context = {0};
    MaxentFit fit;
    assert_ok(maxent_fit(&m, order, 12, &fit, &context), &context);
    assert_int_equal(fit.status, MAXENT_CONVERGED);
    double sums[4][4] = {{0}};
    for (size_t f = 0; f <= fit.domain.f_high + 1; f++)
        for (size_t c = 0; c <= m.genes; c++) {
            double mass = exp(maxent_log_probability(&fit, (double)f, (double)c));
            for (int i = 0; i <= 3 && mass > 0; i++)
                for (int j = 0; i + j <= 3; j++)
                    sums[i][j] += mass * gsl_pow_int((double)f - m.mean_f, i) *
                                  gsl_pow_int((double)c - m.mean_c, j);
        }
    assert_near(sums[0][0], 1, 1e-5);
    assert_near(sums[1][0], 0, 1e-4 * sqrt(m.ff));
    assert_near(sums[0][1], 0, 1e-4 * sqrt(m.cc));
    const double pairs[][2] = {{sums[2][0], m.ff},  {sums[1][1], m.fc},  {sums[0][2], m.cc},
                               {sums[3][0], m.fff}, {sums[2][1], m.ffc}, {sums[1][2], m.fcc},
                               {sums[0][3], m.ccc}};
    for (size_t i = 0; i < (order == 2 ? 3 : 7); i++)
        assert_relative(pairs[i][0], pairs[i][1], 1e-3);
}

TEST(a_fit_has_the_moments_when_summed_over_every_count) {
    for (int order = 2; order <= 3; order++) {
        check_on_every_count(moments_of(3226, BREAST_CANCER.regions, 17.77), order);
        check_on_every_count(moments_of(1500, HIV.regions, 3.51), order);
        check_on_every_count(moments_of(1000, (Regions){-1.5, 1.4, TAIL_BOTH}, 8), order);
    }
}

/* Figures from a separate program, which fits on every count. */
TEST(estimates_match_a_fit_on_the_whole_lattice) {
    AUTO_CONTEXT Context context = {0};
    assert_relative(estimated(BREAST_CANCER, ESTIMATOR_MEAN, &context).mean, 20.0324, 1e-5);
    assert_relative(estimated(BREAST_CANCER, ESTIMATOR_SECOND, &context).mean, 79.67, 1e-3);
    assert_relative(estimated(BREAST_CANCER, ESTIMATOR_THIRD, &context).mean, 96.72, 1e-3);
    assert_relative(estimated(HIV, ESTIMATOR_SECOND, &context).mean, 24.23, 1e-3);
    assert_relative(estimated(HIV, ESTIMATOR_THIRD, &context).mean, 9.174, 1e-3);
}

TEST(independent_genes_give_a_binomial_given_the_centre) {
    AUTO_CONTEXT Context context = {0};
    CountSetting setting = {20000, 13550, {-2, 1, TAIL_LEFT}, INFINITY, 12, {.df = 0}};
    double chance = tail_probability(setting.regions) / (1 - center_probability(setting.regions));
    FalseCount estimate = estimated(setting, ESTIMATOR_THIRD, &context);
    assert_relative(estimate.mean, 6450 * chance, 1e-4);
    assert_near(false_count_at_least(&estimate, 480), gsl_cdf_binomial_Q(479, chance, 6450), 1e-3);
    const double quantiles[][2] = {{estimate.low75, 0.125},
                                   {estimate.low50, 0.25},
                                   {estimate.median, 0.5},
                                   {estimate.high50, 0.75},
                                   {estimate.high75, 0.875}};
    for (size_t i = 0; i < COUNT_OF(quantiles); i++) {
        unsigned count = (unsigned)quantiles[i][0];
        assert_true(gsl_cdf_binomial_P(count, chance, 6450) > quantiles[i][1] - 1e-3);
        assert_true(gsl_cdf_binomial_P(count - 1, chance, 6450) < quantiles[i][1] + 1e-3);
    }
}

static void assert_unsound(CountSetting setting, EstimateStatus status) {
    AUTO_CONTEXT Context context = {0};
    FalseCount estimate = estimated(setting, ESTIMATOR_THIRD, &context);
    assert_int_equal(estimate.status, status);
    assert_true(isnan(estimate.mean) && isnan(false_count_at_least(&estimate, 1)));
}

TEST(an_unsound_estimate_has_a_reason_and_no_number) {
    CountSetting narrow = BREAST_CANCER, independent = BREAST_CANCER, deep = HIV;
    narrow.extent = 6;
    assert_unsound(narrow, ESTIMATE_ON_EDGE);
    independent.alpha = INFINITY;
    assert_unsound(independent, ESTIMATE_OUTSIDE);
    /* A skewness above the extent cannot be reached from within it. */
    deep.regions.delta = -3.5;
    CountMoments moments = moments_of(deep.genes, deep.regions, deep.alpha);
    assert_true(moments.fff / pow(moments.ff, 1.5) > deep.extent);
    assert_unsound(deep, ESTIMATE_IMPOSSIBLE);
}

TEST(a_cancelled_fit_stops) {
    Job job = {.cancelled = true};
    AUTO_CONTEXT Context context = {.job = &job};
    FalseCount estimate;
    assert_refused(false_count_estimate(HIV, ESTIMATOR_THIRD, &estimate, &context), &context,
                   "cancel");
}

TEST(every_fit_in_a_sweep_converges_or_is_shown_to_be_impossible) {
    AUTO_CONTEXT Context context = {0};
    Listing listing;
    assert_ok(convergence_study(55, DEFAULT_EXTENT, &listing, &context), &context);
    size_t all = listing.row_count - 1;
    assert_near(listing_find(&listing, "settings")->numbers[all], 55, 0);
    assert_true(listing_find(&listing, "share_converged")->numbers[all] > 0.6);
    for (size_t row = 0; row < listing.row_count; row++)
        assert_near(listing_find(&listing, "not_converged")->numbers[row], 0, 0);
}

TEST(the_bound_is_met_by_its_list_and_not_by_the_next) {
    enum { GENES = 2000 };
    static double z[GENES];
    Random random;
    gsl_rng *rng = random_start(&random, 3, 0);
    for (size_t gene = 0; gene < GENES; gene++)
        z[gene] = gsl_ran_ugaussian(rng) + (gene < 100 ? 3.5 : 0);
    ZValues values = {.gene_count = GENES, .tested = GENES, .z = z};
    AUTO_CONTEXT Context context = {0};
    TailRanking ranking;
    assert_ok(tail_ranking_compute(&values, TAIL_RIGHT, &ranking, &context), &context);
    NullModel null = {.alpha = 40, .df = 12, .share = {0.9, 0.02}};
    BoundSettings settings = {1, TAIL_RIGHT, 30, 12, 0.15, 0.2, null};
    for (Estimator estimator = 0; estimator < ESTIMATOR_COUNT; estimator++) {
        ListBound bound;
        assert_ok(list_bound_find(&values, &ranking, settings, estimator, &bound, &context),
                  &context);
        assert_in_range(bound.size, 40, 120);
        assert_near(bound.depth, z[ranking.order[bound.size - 1]], 0);
        for (size_t size = bound.size; size <= bound.size + 1; size++) {
            Regions regions = {z[ranking.order[size - 1]], 1, TAIL_RIGHT};
            CountSetting setting = {GENES, regions_count(&values, regions).center, regions, 30, 12,
                                    null};
            FalseCount estimate = estimated(setting, estimator, &context);
            double chance = false_count_at_least(&estimate, (double)(15 * size) / 100);
            assert_true((chance <= 0.2) == (size == bound.size));
        }
    }
    ListBound bound;
    settings.tail = TAIL_LEFT;
    assert_ok(tail_ranking_compute(&values, TAIL_LEFT, &ranking, &context), &context);
    assert_ok(list_bound_find(&values, &ranking, settings, ESTIMATOR_MEAN, &bound, &context),
              &context);
    assert_int_equal(bound.size, 0);
}

RUN_TESTS(cmocka_unit_test(a_fit_has_the_moments_when_summed_over_every_count),
          cmocka_unit_test(estimates_match_a_fit_on_the_whole_lattice),
          cmocka_unit_test(independent_genes_give_a_binomial_given_the_centre),
          cmocka_unit_test(an_unsound_estimate_has_a_reason_and_no_number),
          cmocka_unit_test(a_cancelled_fit_stops),
          cmocka_unit_test(every_fit_in_a_sweep_converges_or_is_shown_to_be_impossible),
          cmocka_unit_test(the_bound_is_met_by_its_list_and_not_by_the_next))
