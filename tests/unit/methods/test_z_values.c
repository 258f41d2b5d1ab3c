#include "src/dataset/build.h"
#include "src/methods/false_discoveries/correlation.h"
#include "src/methods/false_discoveries/regions.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/discoveries_model.h"
#include "src/simulation/discoveries_studies.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum { EACH = 5, SAMPLES = 2 * EACH };
static const size_t COLUMNS[SAMPLES] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
static const SampleGroup GROUPS[] = {{"control", COLUMNS, EACH}, {"treated", COLUMNS + EACH, EACH}};

/* Gives the data set's values, for a test to change. */
static double *simulate(size_t genes, Dataset *data, Context *context) {
    Simulation *simulation = ALLOCATE(context, Simulation, 1);
    double *values = ALLOCATE(context, double, (genes * SAMPLES));
    SimulationRequest request = {.genes = genes, .replicates = EACH, .changed = 0.05, .seed = 1};
    assert_ok(
        allocated(context, NULL) && gamma_copula_simulate(request, simulation, context) &&
            dataset_build(&simulation->table, &simulation->design, TRANSFORM_LOG2, data, context),
        context);
    data->values = memcpy(values, data->values, genes * SAMPLES * sizeof *values);
    return values;
}

static void standardise(double *values, size_t genes) {
    for (size_t s = 0; s < SAMPLES; s++) {
        double mean = gsl_stats_mean(values + s, SAMPLES, genes);
        double sd = gsl_stats_sd(values + s, SAMPLES, genes);
        for (size_t gene = 0; gene < genes; gene++)
            values[gene * SAMPLES + s] = (values[gene * SAMPLES + s] - mean) / sd;
    }
}

TEST(z_values_restate_the_pooled_t_test) {
    AUTO_CONTEXT Context context = {0};
    Dataset data;
    double *values = simulate(300, &data, &context);
    GroupMatrix matrix;
    ZValues z;
    TailRanking ranking;
    assert_ok(group_matrix_build(&data, GROUPS, &matrix, &context) &&
                  z_values_compute(&matrix, 300, &z, &context) &&
                  tail_ranking_compute(&z, TAIL_LEFT, &ranking, &context),
              &context);
    standardise(values, 300);
    for (size_t gene = 0; gene < 300; gene++) {
        const double *row = values + gene * SAMPLES;
        double t = gsl_stats_ttest(row, 1, EACH, row + EACH, 1, EACH);
        assert_near(z.t[gene], t, 1e-9);
        assert_near(gsl_cdf_ugaussian_P(z.z[gene]), gsl_cdf_tdist_P(t, SAMPLES - 2), 1e-10);
        assert_near(ranking.p[gene], gsl_cdf_tdist_P(t, SAMPLES - 2), 1e-10);
    }
    size_t count = regions_count(&z, (Regions){-2, 1, TAIL_LEFT}).tail;
    assert_true(z.z[ranking.order[count - 1]] <= -2 && z.z[ranking.order[count]] > -2);
    assert_int_equal(regions_count(&z, (Regions){-2, 1, TAIL_BOTH}).tail,
                     count + regions_count(&z, (Regions){-2, 1, TAIL_RIGHT}).tail);
}

/* Of every `stride`th pair's τ. Destroys the values. */
static double naive_tau_variance(double *values, size_t genes, size_t stride) {
    standardise(values, genes);
    for (double *group = values; group < values + genes * SAMPLES; group += EACH) {
        double mean = gsl_stats_mean(group, 1, EACH);
        for (size_t s = 0; s < EACH; s++)
            group[s] -= mean;
    }
    standardise(values, genes);
    double sum = 0, squares = 0, pairs = 0;
    for (size_t a = 0; a < genes; a++)
        for (size_t b = a + 1; b < genes; b += stride) {
            double tau = atanh(
                gsl_stats_correlation(values + a * SAMPLES, 1, values + b * SAMPLES, 1, SAMPLES));
            sum += tau;
            squares += tau * tau;
            pairs++;
        }
    return squares / pairs - square(sum / pairs);
}

static GeneCorrelation correlate(const Dataset *data, int threads) {
    Job job = {.threads = threads};
    AUTO_CONTEXT Context context = {.job = &job};
    GroupMatrix matrix;
    GeneCorrelation correlation;
    assert_ok(group_matrix_build(data, GROUPS, &matrix, &context) &&
                  gene_correlation_estimate(&matrix, 1, &correlation, &context),
              &context);
    return correlation;
}

TEST(correlations_restate_a_loop_over_all_pairs) {
    AUTO_CONTEXT Context context = {0};
    Dataset data;
    double *values = simulate(700, &data, &context);
    GeneCorrelation correlation = correlate(&data, 1);
    assert_int_equal(correlation.pairs, 700 * 699 / 2);
    assert_near(correlate(&data, 3).alpha, correlation.alpha, 0);
    assert_relative(correlation.tau_variance, naive_tau_variance(values, 700, 1), 1e-5);
}

TEST(a_sample_of_pairs_stands_for_all_of_them) {
    AUTO_CONTEXT Context context = {0};
    Dataset data;
    double *values = simulate(6000, &data, &context);
    GeneCorrelation correlation = correlate(&data, 2);
    assert_true(correlation.sampled);
    assert_in_range(correlation.pairs, SAMPLED_PAIRS, SAMPLED_PAIRS + 6000);
    assert_relative(correlation.tau_variance, naive_tau_variance(values, 6000, 23), 0.01);
}

TEST(alpha_follows_the_series_for_weak_correlation) {
    /* E tanh²(√v Z) = v - 2v² + 17v³/3 - ... */
    double v = 0.002, s2 = v - 2 * v * v + 17 * v * v * v / 3;
    assert_relative(alpha_from_tau_variance(v), (1 - s2) / (2 * s2), 1e-6);
    assert_true(isinf(alpha_from_tau_variance(-0.01)));
}

TEST(only_the_corrected_alpha_sees_that_genes_are_independent) {
    AUTO_CONTEXT Context context = {0};
    Dataset data;
    double *values = simulate(2000, &data, &context);
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    for (size_t i = 0; i < data.gene_count * SAMPLES; i++)
        values[i] = gsl_ran_ugaussian(rng);
    GeneCorrelation correlation = correlate(&data, 1);
    assert_near(correlation.alpha, 24, 2);
    assert_true(correlation.corrected_alpha > 500);
}

TEST(untestable_genes_are_left_out_and_named) {
    AUTO_CONTEXT Context context = {0};
    Dataset data;
    double *values = simulate(50, &data, &context);
    values[3] = NAN;
    for (size_t s = 0; s < SAMPLES; s++) {
        values[SAMPLES + s] = s < EACH ? 0.1 : 0.7;
        values[(size_t)2 * SAMPLES + s] = values[(size_t)3 * SAMPLES + s];
    }
    GroupMatrix matrix;
    ZValues z;
    GeneCorrelation correlation;
    assert_ok(group_matrix_build(&data, GROUPS, &matrix, &context) &&
                  z_values_compute(&matrix, 50, &z, &context) &&
                  gene_correlation_estimate(&matrix, 1, &correlation, &context),
              &context);
    assert_true(z.tested == 48 && isnan(z.z[0]) && isnan(z.z[1]) && isfinite(z.z[2]));
    assert_int_equal(context.messages.count, 3);
    assert_non_null(
        strstr(context.messages.items[0].text, "missing cell in the two groups ('sim01')"));
    assert_non_null(
        strstr(context.messages.items[1].text, "no variance within the two groups ('sim02')"));
    assert_non_null(strstr(context.messages.items[2].text, "ignores 1 pair"));
}

TEST(unusable_groups_are_refused) {
    AUTO_CONTEXT Context context = {0};
    Dataset data;
    double *values = simulate(50, &data, &context);
    GroupMatrix matrix;
    const SampleGroup small[] = {GROUPS[0], {"lone", COLUMNS + EACH, 1}};
    assert_refused(group_matrix_build(&data, small, &matrix, &context), &context,
                   "'lone' has 1 sample");
    const SampleGroup overlapping[] = {GROUPS[0], {"late", COLUMNS + 4, 3}};
    assert_refused(group_matrix_build(&data, overlapping, &matrix, &context), &context,
                   "is in both");
    for (size_t gene = 0; gene < 50; gene++)
        values[gene * SAMPLES] = 0.1;
    assert_refused(group_matrix_build(&data, GROUPS, &matrix, &context), &context,
                   "for every gene");
    data.gene_count = 10;
    assert_refused(group_matrix_build(&data, GROUPS, &matrix, &context), &context, "only 10 genes");
    assert_refused(regions_check((Regions){-1, 1, TAIL_LEFT}, &context), &context, "--center 1");
}

TEST(simulated_intensities_are_gamma) {
    AUTO_CONTEXT Context context = {0};
    for (size_t set = 0; set < PAPER_SHAPE_SETS; set++) {
        Simulation simulation;
        SimulationRequest request = {.genes = 1, .replicates = 50000, .seed = set};
        assert_ok(gamma_copula_draw(paper_gamma_shapes[set], PAPER_SHARED, request, &simulation,
                                    &context),
                  &context);
        const double *values = simulation.table.values;
        double shape = paper_gamma_shapes[set].shape;
        assert_relative(square(gsl_stats_mean(values, 1, 100000)) /
                            gsl_stats_variance(values, 1, 100000),
                        shape, 0.03);
        assert_relative(gsl_stats_skew(values, 1, 100000), 2 / sqrt(shape), 0.06);
    }
}

TEST(the_centre_count_improves_the_estimate_on_simulated_data) {
    AUTO_CONTEXT Context context = {0};
    Listing listing;
    assert_ok(estimator_error_study(8, 1000, 1, &listing, &context), &context);
    enum { NULL_ROWS = 6 };
    const char *const keys[] = {"rmse_mean", "rmse_second_order", "rmse_third_order"};
    double totals[3] = {0};
    for (size_t i = 0; i < 3; i++)
        totals[i] = gsl_stats_mean(listing_find(&listing, keys[i])->numbers, 1, NULL_ROWS);
    assert_true(totals[1] < 0.7 * totals[0] && totals[2] < 0.7 * totals[0]);
}

RUN_TESTS(cmocka_unit_test(z_values_restate_the_pooled_t_test),
          cmocka_unit_test(correlations_restate_a_loop_over_all_pairs),
          cmocka_unit_test(a_sample_of_pairs_stands_for_all_of_them),
          cmocka_unit_test(alpha_follows_the_series_for_weak_correlation),
          cmocka_unit_test(only_the_corrected_alpha_sees_that_genes_are_independent),
          cmocka_unit_test(untestable_genes_are_left_out_and_named),
          cmocka_unit_test(unusable_groups_are_refused),
          cmocka_unit_test(simulated_intensities_are_gamma),
          cmocka_unit_test(the_centre_count_improves_the_estimate_on_simulated_data))
