#include "src/methods/false_discoveries/firmness.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/moments.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_multifit.h>
#include <gsl/gsl_randist.h>

static const Regions USUAL = {-2.5, 1, TAIL_LEFT};

TEST(the_null_share_and_its_error_match_repeated_draws) {
    enum { GENES = 4000, DRAWS = 400 };
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    double z[GENES], sum = 0, squares = 0, error = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        for (int gene = 0; gene < GENES; gene++)
            z[gene] = gsl_ran_gaussian_ziggurat(rng, 1.3) + (gsl_rng_uniform(rng) < 0.2 ? 9 : 0);
        NullShare share =
            null_share_estimate(&(ZValues){.gene_count = GENES, .tested = GENES, .z = z});
        sum += share.fitted / DRAWS;
        squares += square(share.fitted) / DRAWS;
        error += share.error / DRAWS;
    }
    assert_near(sum, 0.8, 0.002);
    assert_relative(error, sqrt(squares - square(sum)), 0.12);
}

TEST(z_values_that_are_all_alike_still_give_a_share) {
    for (int value = 0; value <= 40; value += 20) {
        double z[20];
        for (size_t gene = 0; gene < COUNT_OF(z); gene++)
            z[gene] = value;
        NullShare share = null_share_estimate(&(ZValues){.gene_count = 20, .tested = 20, .z = z});
        assert_true(share.fitted > 0 && isfinite(share.fitted) && isfinite(share.error));
    }
}

TEST(many_degrees_of_freedom_give_the_papers_moments) {
    AUTO_CONTEXT Context context = {0};
    CountMoments of_t, of_z = moments_of(3000, USUAL, 8);
    assert_ok(count_moments_of_t(3000, USUAL, 8, 1e5, &of_t, &context), &context);
    const double pairs[][2] = {{of_t.ff, of_z.ff},   {of_t.fc, of_z.fc},   {of_t.cc, of_z.cc},
                               {of_t.fff, of_z.fff}, {of_t.ffc, of_z.ffc}, {of_t.ccc, of_z.ccc}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_relative(pairs[i][0], pairs[i][1], 0.01);
}

/* Genes that are random directions among 2α + 3 factors have correlations of density (1 - ρ²)^α. */
TEST(the_moments_of_t_match_simulated_t_statistics) {
    enum { GENES = 400, DRAWS = 4000, DF = 4, ALPHA = 10, FACTORS = 2 * ALPHA + 3 };
    Random random;
    gsl_rng *rng = random_start(&random, 2, 0);
    double tail = gsl_cdf_tdist_Pinv(gsl_cdf_ugaussian_P(-2.5), DF);
    double center = gsl_cdf_tdist_Pinv(gsl_cdf_ugaussian_P(1), DF), fc = 0, cc = 0;
    CountMoments of_t, of_z = moments_of(GENES, USUAL, ALPHA);
    for (int draw = 0; draw < DRAWS; draw++) {
        double factors[DF + 1][FACTORS], f = -of_z.mean_f, c = -of_z.mean_c;
        for (int i = 0; i < (DF + 1) * FACTORS; i++)
            factors[i / FACTORS][i % FACTORS] = gsl_ran_gaussian_ziggurat(rng, 1);
        for (int gene = 0; gene < GENES; gene++) {
            double loadings[FACTORS], variance = 0;
            for (int i = 0; i < FACTORS; i++)
                loadings[i] = gsl_ran_gaussian_ziggurat(rng, 1);
            for (int i = 0; i < DF; i++)
                variance += square(dot(loadings, factors[i], FACTORS)) / DF;
            double t = dot(loadings, factors[DF], FACTORS) / sqrt(variance);
            f += t <= tail;
            c += fabs(t) <= center;
        }
        fc += f * c / DRAWS;
        cc += c * c / DRAWS;
    }
    AUTO_CONTEXT Context context = {0};
    assert_ok(count_moments_of_t(GENES, USUAL, ALPHA, DF, &of_t, &context), &context);
    assert_relative(of_t.fc, fc, 0.1);
    assert_relative(of_t.cc, cc, 0.1);
    assert_true(of_z.fc / fc > 1.6);
}

static CountSetting setting_of(size_t center_count, double alpha, double df, NullShare share) {
    return (CountSetting){.genes = 3000,
                          .center_count = center_count,
                          .regions = USUAL,
                          .extent = DEFAULT_EXTENT,
                          .null = {.alpha = alpha, .df = df, .share = share}};
}

/* With independent genes, both C and then F are binomial for each number of null genes. */
TEST(mixing_over_the_share_matches_bayes_rule) {
    CountSetting setting = setting_of(1780, INFINITY, 10, (NullShare){0.9, 0.015});
    double in_center = center_probability(USUAL), total = 0, mean = 0;
    for (unsigned genes = 2500; genes <= 2900; genes++) {
        double weight = gsl_ran_gaussian_pdf(genes / 3000.0 - 0.9, 0.015) *
                        gsl_ran_binomial_pdf(1780, in_center, genes);
        total += weight;
        mean += weight * (genes - 1780) * tail_probability(USUAL) / (1 - in_center);
    }
    AUTO_CONTEXT Context context = {0};
    FalseCount estimate;
    assert_ok(false_count_estimate(setting, ESTIMATOR_ADJUSTED, &estimate, &context), &context);
    assert_relative(estimate.mean, mean / total, 0.005);
}

static Firmness firmness(CountSetting setting, size_t tail_count) {
    AUTO_CONTEXT Context context = {0};
    AdjustedFit adjusted;
    FalseCount estimate;
    assert_ok(false_count_adjusted(setting, &adjusted, &estimate, &context), &context);
    return firmness_of(setting, &adjusted.moments, &estimate, tail_count);
}

TEST(each_weakness_of_the_data_is_named) {
    NullShare all = {1, 0.015};
    assert_int_equal(firmness(setting_of(1900, 20, 14, all), 60), FIRM);
    assert_int_equal(firmness(setting_of(1900, 20, 4, all), 60), UNFIRM_FEW_SAMPLES);
    assert_int_equal(firmness(setting_of(1400, 20, 14, all), 200), UNFIRM_THIN_CENTER);
    assert_int_equal(firmness(setting_of(1400, INFINITY, 14, all), 200), UNFIRM_NO_FIT);
    assert_int_equal(firmness(setting_of(2200, 4, 14, all), 20), UNFIRM_WIDE);
}

TEST(t_with_further_terms_is_that_of_least_squares) {
    enum { SAMPLES = 9, FIRST = 4, TERMS = 4 };
    double y[SAMPLES] = {3.1, 2.2, 5.9, 4.4, 1.3, 0.2, 2.8, 2.5, -0.7};
    const double columns[2][SAMPLES] = {{1, 1, 1, 0, 0, 0, 1, 0, 0}, {2, 0, 7, 3, 1, 1, 4, 6, 0}};
    AUTO_CONTEXT Context context = {0};
    TwoGroups two = {.groups = {{.count = FIRST}, {.count = SAMPLES - FIRST}}};
    bool confounded = false;
    for (int i = 0; i < 3; i++)
        assert_ok(groups_add_term(&two, columns[i % 2], &confounded, &context), &context);
    assert_false(confounded);
    GroupMatrix matrix = {1, &(size_t){0}, FIRST, SAMPLES, y, two.terms};
    ZValues values;
    assert_ok(z_values_compute(&matrix, 1, &values, &context), &context);

    double x[SAMPLES * TERMS], effects[TERMS], covariance[TERMS * TERMS], squares;
    for (size_t s = 0; s < SAMPLES; s++)
        memcpy(x + s * TERMS, (double[]){s < FIRST, 1, columns[0][s], columns[1][s]},
               sizeof(double[TERMS]));
    gsl_matrix_view design = gsl_matrix_view_array(x, SAMPLES, TERMS);
    gsl_matrix_view spread = gsl_matrix_view_array(covariance, TERMS, TERMS);
    gsl_vector_view response = gsl_vector_view_array(y, SAMPLES);
    gsl_vector_view fitted = gsl_vector_view_array(effects, TERMS);
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(SAMPLES, TERMS);
    gsl_multifit_linear(&design.matrix, &response.vector, &fitted.vector, &spread.matrix, &squares,
                        work);
    gsl_multifit_linear_free(work);
    assert_int_equal(values.df, SAMPLES - TERMS);
    assert_relative(values.t[0], effects[0] / sqrt(covariance[0]), 1e-10);
}

RUN_TESTS(cmocka_unit_test(the_null_share_and_its_error_match_repeated_draws),
          cmocka_unit_test(z_values_that_are_all_alike_still_give_a_share),
          cmocka_unit_test(many_degrees_of_freedom_give_the_papers_moments),
          cmocka_unit_test(the_moments_of_t_match_simulated_t_statistics),
          cmocka_unit_test(mixing_over_the_share_matches_bayes_rule),
          cmocka_unit_test(each_weakness_of_the_data_is_named),
          cmocka_unit_test(t_with_further_terms_is_that_of_least_squares))
