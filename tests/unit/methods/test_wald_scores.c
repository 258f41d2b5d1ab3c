#include "src/methods/wald/lambda.h"
#include "src/methods/wald/null_scores.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/noise.h"

#include <gsl/gsl_linalg.h>

enum { GENES = 30, MOST = 12, PATTERNS = 6 };

typedef struct {
    TestId test;
    size_t subjects, times, baseline;
    const char *contrast;
} WaldCase;

/* Subject j's value at compared time t, straight from the table. */
static double naive_value(Noise *noise, WaldCase c, size_t gene, size_t j, size_t t) {
    const double *row = noise_row(noise, gene) + j * c.times;
    double series[MOST] = {0};
    for (size_t i = 0; i < c.times; i++)
        series[i] = row[i] - (c.test == TEST_PAIRED ? row[c.subjects * c.times + i] : 0);
    return c.baseline == NO_INDEX ? series[t] : series[t + (t >= c.baseline)] - series[c.baseline];
}

/* Adds a group's mean and sandwich to m and v. NaN in `y` is missing or in the other group. */
static bool add_group(double y[MOST][MOST], size_t subjects, size_t k, double sign, double *m,
                      double v[MOST][MOST]) {
    double mean[MOST] = {0}, n[MOST] = {0};
    for (size_t a = 0; a < k; a++) {
        for (size_t j = 0; j < subjects; j++) {
            mean[a] += isnan(y[j][a]) ? 0 : y[j][a];
            n[a] += !isnan(y[j][a]);
        }
        if (n[a] < 2)
            return false;
        mean[a] /= n[a];
        m[a] += sign * mean[a];
    }
    for (size_t j = 0; j < subjects; j++)
        for (size_t a = 0; a < k; a++)
            for (size_t b = 0; b < k; b++)
                if (!isnan(y[j][a] + y[j][b]))
                    v[a][b] += (y[j][a] - mean[a]) * (y[j][b] - mean[b]) / (n[a] * n[b]);
    return true;
}

static double naive_form(const WaldSetup *setup, const double *m, double v[MOST][MOST],
                         double lambda) {
    size_t k = setup->time_count, r = setup->dimension;
    double l[MOST * MOST] = {0}, u[MOST] = {0}, x[MOST] = {0}, matrix[MOST * MOST] = {0};
    for (size_t i = 0; i < r * k; i++)
        l[i] = setup->contrast.rows > 0 ? setup->contrast.weights[i] : i / k == i % k;
    for (size_t p = 0; p < r; p++) {
        x[p] = u[p] = dot(l + p * k, m, k);
        matrix[p * r + p] = lambda;
        for (size_t q = 0; q < r; q++)
            for (size_t a = 0; a < k; a++)
                matrix[p * r + q] += l[p * k + a] * (setup->independent ? v[a][a] * l[q * k + a]
                                                                        : dot(v[a], l + q * k, k));
    }
    gsl_matrix_view matrix_view = gsl_matrix_view_array(matrix, r, r);
    gsl_vector_view x_view = gsl_vector_view_array(x, r);
    gsl_linalg_HH_svx(&matrix_view.matrix, &x_view.vector);
    return dot(u, x, r);
}

static double naive_score(Noise *noise, WaldCase c, const WaldSetup *setup, size_t gene,
                          const double *marks, double lambda) {
    size_t k = setup->time_count, subjects = setup->subject_count;
    double y[MOST][MOST] = {{0}}, m[MOST] = {0}, v[MOST][MOST] = {{0}};
    for (size_t group = 0; group < setup->group_count; group++) {
        double sign = 1 - 2 * (double)group;
        for (size_t j = 0; j < subjects; j++) {
            for (size_t t = 0; t < k; t++) {
                double mark = marks[j * k + t], in_group = mark == sign ? 1 : NAN;
                y[j][t] = naive_value(noise, c, gene, j, t) *
                          (c.test == TEST_TWO_SAMPLE ? in_group : mark);
            }
        }
        if (!add_group(y, subjects, k, sign, m, v))
            return NAN;
    }
    return naive_form(setup, m, v, lambda);
}

static void check_case(WaldCase c, bool independent, double missing, double lambda, bool unequal) {
    Noise noise;
    Context *context = &noise.context;
    noise_start(&noise, GENES, c.test >= TEST_PAIRED ? 2 : 1, c.subjects, c.times);
    noise_drop_cells(&noise, missing);
    Design *samples = &noise.simulation.design;
    for (size_t t = 0; t < c.times && unequal; t++)
        samples->samples[samples->sample_count - 1 - t].excluded = true;
    WaldSettings settings = {c.test, c.baseline, .independent = independent};
    WaldSetup setup;
    WaldSpectra spectra;
    NullPatterns patterns;
    double *scores, null[PATTERNS * GENES], marks[MOST * MOST];
    assert_ok(contrast_parse(c.contrast, &settings.contrast, context), context);
    assert_ok(wald_setup(noise_subset(&noise), settings, &setup, context), context);
    assert_ok(wald_spectra(&setup, &spectra, context), context);
    assert_ok(wald_scores(&spectra, lambda, &scores, context), context);
    assert_ok(null_patterns(&setup, PATTERNS, 1, &patterns, context), context);
    assert_ok(null_scores((NullBatch){&patterns, 0, patterns.count, lambda, scores, null}, context),
              context);
    for (size_t i = 0; i < patterns.count * GENES; i++) {
        null_pattern_marks(&patterns, i / GENES, marks);
        double expected = naive_score(&noise, c, &setup, i % GENES, marks, lambda);
        if (isnan(expected) || (i >= GENES && isnan(scores[i % GENES])))
            assert_true(isnan(null[i]));
        else
            assert_relative(null[i], expected, 1e-8);
    }
    context_free(context);
}

TEST(observed_and_null_scores_equal_the_formula) {
    static const WaldCase cases[] = {
        {TEST_CONSTANT, 3, 3, 0, NULL},
        {TEST_CONSTANT, 3, 9, 4, NULL},
        {TEST_CONSTANT, 9, 7, 6, NULL},
        {TEST_CONSTANT, 5, 4, 0, "1,1,1; 1 0 -2"},
        {TEST_ZERO, 3, 2, NO_INDEX, "1,0; 0,1; 1,1; 1,-1"},
        {TEST_PAIRED, 4, 3, NO_INDEX, NULL},
        {TEST_PAIRED, 4, 4, 1, "1,-1,0; 0,1,-1"},
        {TEST_TWO_SAMPLE, 4, 3, NO_INDEX, NULL},
        {TEST_TWO_SAMPLE, 3, 10, 0, NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (int variant = 0; variant < 8; variant++)
            check_case(cases[i], variant & 1, variant & 2 ? 0.08 : 0, variant & 4 ? 0.3 : 1e-5,
                       false);
    check_case(cases[2], false, 0, 0, false);
    check_case(cases[7], true, 0, 0, false);
    check_case(cases[7], false, 0, 0.3, true);
}

static bool score_noise(Noise *noise, TestId test, const char *contrast, double lambda,
                        WaldSpectra *spectra, double **scores) {
    Context *context = &noise->context;
    WaldSettings settings = {.test = test, .baseline = NO_INDEX};
    WaldSetup *setup = ALLOCATE(context, WaldSetup, 1);
    return contrast_parse(contrast, &settings.contrast, context) &&
           wald_setup(noise_subset(noise), settings, setup, context) &&
           wald_spectra(setup, spectra, context) && wald_scores(spectra, lambda, scores, context);
}

static void check_refusal(size_t conditions, size_t subjects, TestId test, const char *contrast,
                          double lambda, const char *words) {
    Noise noise;
    WaldSpectra spectra;
    double *scores;
    noise_start(&noise, GENES, conditions, subjects, 4);
    assert_refused(score_noise(&noise, test, contrast, lambda, &spectra, &scores), &noise.context,
                   words);
    context_free(&noise.context);
}

TEST(impossible_requests_are_explained) {
    check_refusal(1, 1, TEST_CONSTANT, NULL, 1, "needs replicates, and there are none");
    check_refusal(2, 1, TEST_TWO_SAMPLE, NULL, 1, "needs replicates, and there are none");
    check_refusal(3, 3, TEST_MULTI_SAMPLE, NULL, 1, "--conditions");
    check_refusal(1, 3, TEST_PAIRED, NULL, 1, "two conditions");
    check_refusal(1, 3, TEST_CONSTANT, NULL, 0, "3 contrasts and 3 subjects support at most 2");
    check_refusal(1, 6, TEST_CONSTANT, "1,2,0; 2,4,0", 0, "follows from the others");
    check_refusal(1, 3, TEST_CONSTANT, "1,0,0,0", 1,
                  "needs 3, one for each compared time (1, 2, 3; not the baseline, 0)");
    check_refusal(1, 3, TEST_CONSTANT, "1,0,0; 1,0", 1, "row 2: it has 2 weights");
    check_refusal(1, 3, TEST_CONSTANT, "1,x,0", 1, "'x' is not a number");
    check_refusal(1, 3, TEST_CONSTANT, "1,nan,0", 1, "'nan' is not a number");
    check_refusal(1, 3, TEST_CONSTANT, "1,,0", 1, "missing");
    check_refusal(1, 3, TEST_CONSTANT, "1,0,0;;", 1, "row 2: a weight is missing");
    check_refusal(1, 3, TEST_CONSTANT, "0,0,0", 1, "every weight is 0");
    check_refusal(1, 3, TEST_CONSTANT, "1e200,0,0", 1, "too extreme");
}

TEST(subjects_that_agree_are_singular_only_at_zero) {
    Noise noise;
    WaldSpectra spectra;
    double *scores;
    noise_start(&noise, GENES, 1, 4, 2);
    memcpy(noise_row(&noise, 0), (double[]){7, 7.1, 8, 8.1, 3, 3.1, 12, 12.1}, 8 * sizeof(double));
    assert_ok(score_noise(&noise, TEST_CONSTANT, NULL, 0, &spectra, &scores), &noise.context);
    assert_true(isnan(scores[0]));
    assert_non_null(
        strstr(noise.context.messages.items[0].text, "1 gene whose covariance is singular"));
    assert_relative(wald_score(&spectra, 0, 0.5), 0.02, 1e-10);
    context_free(&noise.context);
}

TEST(a_cell_missing_at_a_time_without_weight_costs_nothing) {
    Noise noise;
    WaldSpectra spectra;
    double *whole, *holed;
    noise_start(&noise, GENES, 1, 2, 4);
    assert_ok(score_noise(&noise, TEST_CONSTANT, "1,0,-1", 1, &spectra, &whole), &noise.context);
    noise_row(&noise, 0)[2] = noise_row(&noise, 1)[3] = NAN;
    assert_ok(score_noise(&noise, TEST_CONSTANT, "1,0,-1", 1, &spectra, &holed), &noise.context);
    assert_near(holed[0], whole[0], 0);
    assert_true(isnan(holed[1]));
    context_free(&noise.context);
}

TEST(only_the_trace_rule_survives_more_contrasts_than_subjects) {
    Noise noise;
    Context *context = &noise.context;
    WaldSpectra spectra;
    LambdaChoice choice, scaled;
    double *scores;
    noise_start(&noise, 1000, 1, 3, 4);
    assert_ok(score_noise(&noise, TEST_CONSTANT, NULL, 1, &spectra, &scores), context);
    assert_refused(wald_choose_lambda(&spectra, LAMBDA_BY_DETERMINANT, &choice, context), context,
                   "--lambda-rule trace");
    assert_ok(wald_choose_lambda(&spectra, LAMBDA_BY_TRACE, &choice, context), context);
    for (size_t c = 0; c < LAMBDA_CANDIDATES; c++)
        assert_true(choice.variation[c] >= choice.variation[choice.chosen]);
    /* λ has the units of a variance. */
    assert_ok(score_noise(&noise, TEST_CONSTANT, "4,0,0;0,4,0;0,0,4", 1, &spectra, &scores),
              context);
    assert_ok(wald_choose_lambda(&spectra, LAMBDA_BY_TRACE, &scaled, context), context);
    assert_relative(scaled.lambda, 16 * choice.lambda, 1e-12);
    context_free(context);
}

TEST(a_few_genes_get_the_median_size) {
    Noise noise;
    WaldSpectra spectra;
    LambdaChoice choice;
    double *scores;
    noise_start(&noise, 3, 1, 2, 2);
    memcpy(noise_row(&noise, 0), (double[]){0, 1, 0, 3, 0, 1, 0, 5, 0, 1, 0, 9},
           12 * sizeof(double));
    assert_ok(score_noise(&noise, TEST_CONSTANT, NULL, 1, &spectra, &scores), &noise.context);
    assert_ok(wald_choose_lambda(&spectra, LAMBDA_BY_TRACE, &choice, &noise.context),
              &noise.context);
    assert_near(choice.lambda, 2, 1e-12);
    context_free(&noise.context);
}

RUN_TESTS(cmocka_unit_test(observed_and_null_scores_equal_the_formula),
          cmocka_unit_test(impossible_requests_are_explained),
          cmocka_unit_test(subjects_that_agree_are_singular_only_at_zero),
          cmocka_unit_test(a_cell_missing_at_a_time_without_weight_costs_nothing),
          cmocka_unit_test(only_the_trace_rule_survives_more_contrasts_than_subjects),
          cmocka_unit_test(a_few_genes_get_the_median_size))
