#include "src/methods/wald/calls.h"
#include "src/methods/wald/null_scores.h"
#include "src/methods/wald/scores.h"
#include "src/numerics/order.h"
#include "src/simulation/wald_study.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/noise.h"

#include <gsl/gsl_cdf.h>

static const double LAMBDA = 0.1;

typedef struct {
    Noise noise;
    WaldSetup setup;
    double *scores;
    WaldNull null;
} Analysed;

static void analyse_with(Analysed *analysed, WaldSettings settings, size_t draws) {
    Context *context = &analysed->noise.context;
    WaldSpectra spectra;
    assert_ok(wald_setup(noise_subset(&analysed->noise), settings, &analysed->setup, context),
              context);
    assert_ok(wald_spectra(&analysed->setup, &spectra, context), context);
    assert_ok(wald_scores(&spectra, LAMBDA, &analysed->scores, context), context);
    assert_ok(wald_null(&analysed->setup, analysed->scores, (NullSettings){LAMBDA, draws, 1},
                        &analysed->null, context),
              context);
}

static void analyse(Analysed *analysed, TestId test, size_t draws) {
    analyse_with(analysed, (WaldSettings){.test = test, .baseline = NO_INDEX}, draws);
}

static void check_patterns(size_t subjects, size_t first_group, size_t expected) {
    AUTO_CONTEXT Context context = {0};
    WaldSetup setup = {.subject_count = subjects,
                       .first_group = first_group,
                       .time_count = 1,
                       .group_count = first_group < subjects ? 2 : 1};
    NullPatterns patterns;
    assert_ok(null_patterns(&setup, 100, 1, &patterns, &context), &context);
    assert_int_equal(patterns.count, expected);
    assert_int_equal(patterns.exhaustive, expected < 100);
    bool seen[1 << 10] = {0};
    for (size_t i = 0; i < patterns.count; i++) {
        double marks[10];
        size_t bits = 0, positive = 0;
        null_pattern_marks(&patterns, i, marks);
        for (size_t j = 0; j < subjects; j++) {
            bits |= (size_t)(marks[j] != marks[0]) << j;
            positive += marks[j] > 0;
        }
        assert_true(setup.group_count == 1 || positive == first_group);
        assert_false(patterns.exhaustive && seen[bits]);
        seen[bits] = true;
    }
}

TEST(few_patterns_are_listed_once_each) {
    check_patterns(3, 3, 4);
    check_patterns(7, 7, 64);
    check_patterns(8, 8, 100);
    check_patterns(8, 4, 35);
    check_patterns(7, 3, 35);
    check_patterns(5, 3, 10);
    check_patterns(10, 4, 100);
}

static double count_from(const double *values, size_t count, double cutoff) {
    double found = 0;
    for (size_t i = 0; i < count; i++)
        found += values[i] >= cutoff;
    return found;
}

TEST(the_summary_equals_counting_all_null_scores) {
    enum { GENES = 300, PATTERNS = 32, ALL = GENES * PATTERNS };
    Analysed analysed;
    Context *context = &analysed.noise.context;
    noise_start(&analysed.noise, GENES, 1, 6, 3);
    analyse(&analysed, TEST_CONSTANT, 100);
    NullPatterns patterns;
    double *all = ALLOCATE(context, double, ALL);
    assert_ok(null_patterns(&analysed.setup, 100, 1, &patterns, context), context);
    assert_ok(
        null_scores((NullBatch){&patterns, 0, PATTERNS, LAMBDA, analysed.scores, all}, context),
        context);
    for (size_t i = 0; i < PATTERNS; i++)
        assert_ok(sort_ascending(all + i * GENES, GENES, context), context);
    for (size_t i = 0; i < GENES; i++) {
        double mean = 0, count = count_from(all, ALL, analysed.null.observed[i]) / PATTERNS;
        for (size_t pattern = 0; pattern < PATTERNS; pattern++)
            mean += all[pattern * GENES + GENES - 1 - i] / PATTERNS;
        assert_relative(analysed.null.expected[i], mean, 1e-12);
        assert_relative(analysed.null.false_counts[i], count, 1e-12);
        assert_near(wald_false_count(&analysed.null, analysed.null.observed[i]), count, 0.2);
        assert_relative(analysed.null.p_values[i], count_from(all, ALL, analysed.scores[i]) / ALL,
                        1e-12);
    }
    context_free(context);
}

TEST(null_p_values_hold_their_level_with_missing_cells) {
    enum { GENES = 3000 };
    for (TestId test = TEST_CONSTANT; test <= TEST_TWO_SAMPLE; test++) {
        Analysed analysed;
        noise_start(&analysed.noise, GENES, test >= TEST_PAIRED ? 2 : 1, 5, 3);
        noise_drop_cells(&analysed.noise, 0.05);
        analyse(&analysed, test, 30);
        double tested = (double)analysed.null.tested;
        assert_near(1 - count_from(analysed.null.p_values, GENES, 0.05) / tested, 0.05, 0.012);
        context_free(&analysed.noise.context);
    }
}

TEST(three_subjects_cannot_show_an_fdr_below_a_quarter) {
    Analysed analysed;
    noise_start(&analysed.noise, 500, 1, 3, 2);
    for (size_t gene = 0; gene < 20; gene++)
        for (size_t j = 0; j < 3; j++)
            noise_row(&analysed.noise, gene)[2 * j + 1] += 100;
    analyse(&analysed, TEST_CONSTANT, 100);
    assert_non_null(strstr(analysed.noise.context.messages.items[0].text, "below 25%"));
    Calls calls = sam_calls(&analysed.null, 100);
    assert_int_equal(calls.called, 20);
    assert_near(calls.fdr, 0.25, 1e-12);
    assert_true(sam_calls(&analysed.null, sam_automatic_delta(&analysed.null)).fdr <= 0.3);
    context_free(&analysed.noise.context);
}

TEST(sam_goes_up_from_the_median) {
    WaldNull null = {.tested = 7,
                     .pattern_count = 100,
                     .observed = (double[]){20, 9, 9, 4, 3, 2.9, 2.8},
                     .expected = (double[]){12, 8.5, 6, 3.5, 1, 0.1, 0},
                     .false_counts = (double[]){0.5, 1.5, 1.5, 4.5, 5, 6, 7}};
    Calls calls = sam_calls(&null, 1);
    assert_int_equal(calls.called, 3);
    assert_near(calls.cutoff, 9, 0);
    assert_near(calls.fdr, 0.5, 0);
    assert_near(sam_calls(&null, 0.1).fdr, 1, 0);
    assert_int_equal(sam_calls(&null, 3).called, 1);
    assert_int_equal(sam_calls(&null, 8).called, 0);
    assert_true(isnan(sam_calls(&null, 8).fdr));
    assert_near(sam_automatic_delta(&null), 8, 0);

    ThresholdTable table = sam_table(&null, 3);
    assert_int_equal(table.count, ROUND_THRESHOLDS + 1);
    assert_near(table.rows[table.current - 1].threshold, 2, 0);
    assert_near(table.rows[table.current].threshold, 3, 0);
    assert_near(table.rows[table.current + 1].threshold, 5, 0);
    assert_int_equal(sam_table(&null, 0.2).count, ROUND_THRESHOLDS);
    assert_int_equal(sam_table(&null, 99).current, ROUND_THRESHOLDS);
}

static Mixture fit_two_normals(double second_weight) {
    double counts[300];
    LogHistogram histogram = {COUNT_OF(counts), -12, 0.08, counts, 0};
    for (size_t bin = 0; bin < histogram.count; bin++) {
        double x = log_histogram_centre(&histogram, bin), half = histogram.width / 2;
        double first =
            gsl_cdf_gaussian_P(x + half + 2, 1.5) - gsl_cdf_gaussian_P(x - half + 2, 1.5);
        double second = gsl_cdf_ugaussian_P(x + half - 3) - gsl_cdf_ugaussian_P(x - half - 3);
        counts[bin] = 1e4 * ((1 - second_weight) * first + second_weight * second);
        histogram.total += counts[bin];
    }
    AUTO_CONTEXT Context context = {0};
    Mixture mixture;
    assert_ok(mixture_fit(&histogram, &mixture, &context), &context);
    return mixture;
}

TEST(the_mixture_recovers_its_components) {
    Mixture one = fit_two_normals(0), two = fit_two_normals(0.3);
    assert_int_equal(one.count, 1);
    assert_near(log(mixture_cutoff(&one, 0.025)), -2 + 1.95996 * 1.5, 1e-3);
    assert_near(mixture_density(&one, -2), 0.398942 / 1.5, 1e-4);
    assert_int_equal(two.count, 2);
    assert_near(two.components[1].weight, 0.3, 1e-3);
    assert_near(two.components[1].mean, 3, 2e-3);
    assert_near(two.components[0].variance, 2.25, 1e-2);
}

TEST(mmm_expects_alpha_of_the_genes_to_be_false) {
    Analysed analysed;
    Mixture mixture;
    noise_start(&analysed.noise, 2000, 1, 5, 3);
    analyse(&analysed, TEST_CONSTANT, 100);
    assert_ok(wald_mixture(&analysed.null, &mixture, &analysed.noise.context),
              &analysed.noise.context);
    ThresholdTable table = mmm_table(&analysed.null, &mixture, 0.03);
    Calls calls = table.rows[table.current];
    assert_int_equal(table.current, 2);
    assert_relative(calls.false_count, 60, 0.1);
    assert_near((double)calls.called, count_from(analysed.scores, 2000, calls.cutoff), 0);
    context_free(&analysed.noise.context);
}

/* A noisy baseline correlates the later times, here at 0.9. */
static double rejected_with_noisy_baseline(bool independent) {
    enum { GENES = 5000 };
    Analysed analysed;
    noise_start(&analysed.noise, GENES, 1, 4, 4);
    for (size_t gene = 0; gene < GENES; gene++)
        for (size_t j = 0; j < 4; j++)
            noise_row(&analysed.noise, gene)[4 * j] *= 3;
    analyse_with(&analysed, (WaldSettings){TEST_CONSTANT, 0, .independent = independent}, 20);
    double share = 1 - count_from(analysed.null.p_values, GENES, 0.01) / GENES;
    context_free(&analysed.noise.context);
    return share;
}

TEST(ignoring_the_correlation_rejects_too_often) {
    assert_near(rejected_with_noisy_baseline(false), 0.01, 0.004);
    assert_true(rejected_with_noisy_baseline(true) > 0.02);
}

TEST(the_study_finds_changed_genes_and_no_others) {
    AUTO_CONTEXT Context context = {0};
    WaldStudy study;
    assert_ok(wald_study((WaldStudyRequest){1, 100, 1}, &study, &context), &context);
    enum { TOP_69 = 2, ALPHA_1_PERCENT = 5 };
    assert_relative(listing_find(&study.null_genes, "false")->numbers[ALPHA_1_PERCENT], 41.3, 0.15);
    assert_near(listing_find(&study.changed_genes, "called")->numbers[TOP_69], 69, 0);
    assert_near(listing_find(&study.changed_genes, "true")->numbers[TOP_69], 64, 5);
}

RUN_TESTS(cmocka_unit_test(few_patterns_are_listed_once_each),
          cmocka_unit_test(the_summary_equals_counting_all_null_scores),
          cmocka_unit_test(null_p_values_hold_their_level_with_missing_cells),
          cmocka_unit_test(three_subjects_cannot_show_an_fdr_below_a_quarter),
          cmocka_unit_test(sam_goes_up_from_the_median),
          cmocka_unit_test(the_mixture_recovers_its_components),
          cmocka_unit_test(mmm_expects_alpha_of_the_genes_to_be_false),
          cmocka_unit_test(ignoring_the_correlation_rejects_too_often),
          cmocka_unit_test(the_study_finds_changed_genes_and_no_others))
