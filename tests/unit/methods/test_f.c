#include "src/methods/linear/f_test.h"
#include "src/methods/linear/model/posing.h"
#include "src/methods/linear/overall_variance.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/noise.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum { CONDITION = 1, TIME = 2, CELL = 4, REPLICATE = 8, MOST_SAMPLES = 36, MOST_LEVELS = 12 };

typedef struct {
    double squares, df;
} NaiveFit;

typedef struct {
    PosedQuestion posed;
    LinearFit fit;
    Effects effects;
} Anova;

static bool anova_fit(const Subset *subset, TestId test, Anova *anova, Context *context) {
    Question question = question_about(subset->data, subset->conditions, subset->condition_count,
                                       test, &context->memory);
    return pose_anova(subset, &question, (Adjustment){0}, &anova->posed, context) &&
           linear_fit(&anova->posed.model, dataset_matrix(subset->data), &anova->fit, context) &&
           measure_effects(&anova->fit, &anova->posed.hypothesis, &anova->effects, context);
}

static bool anova_test(const Anova *anova, Moderation moderation, FTest *test, Context *context) {
    ModeratedFit moderated;
    return moderate(&anova->fit, moderation, &moderated, context) &&
           f_test(&anova->effects, moderated, test, context);
}

static size_t level_of(const Dataset *data, size_t s, unsigned term) {
    const Sample *sample = &data->samples[s];
    if (term == CELL)
        return sample->condition * data->time_count + sample->time;
    if (term == REPLICATE)
        return sample->replicate;
    return term == TIME ? sample->time : sample->condition;
}

/* Regression on indicator columns by Gram-Schmidt. */
static NaiveFit regress(const Dataset *data, size_t gene, unsigned terms) {
    const double *row = dataset_row(data, gene);
    size_t n = data->sample_count, rank = 0, present = 0;
    double y[MOST_SAMPLES], basis[MOST_SAMPLES + 1][MOST_SAMPLES];
    for (size_t s = 0; s < n; s++) {
        y[s] = isnan(row[s]) ? 0 : row[s];
        present += !isnan(row[s]);
    }
    for (unsigned column = 0; column < 4 * MOST_LEVELS; column++) {
        unsigned term = terms & 1U << column / MOST_LEVELS;
        double *x = basis[rank];
        for (size_t s = 0; s < n; s++)
            x[s] = term && !isnan(row[s]) && level_of(data, s, term) == column % MOST_LEVELS;
        for (size_t b = 0; b < rank; b++)
            add_scaled(x, basis[b], -dot(x, basis[b], n) / dot(basis[b], basis[b], n), n);
        if (dot(x, x, n) > 1e-12) {
            add_scaled(y, x, -dot(x, y, n) / dot(x, x, n), n);
            rank++;
        }
    }
    return (NaiveFit){dot(y, y, n), (double)(present - rank)};
}

static void check_against_regression(Noise *noise, TestId kind, unsigned full_terms,
                                     unsigned null_terms) {
    AUTO_CONTEXT Context context = {0};
    Anova anova;
    FTest test;
    assert_ok(anova_fit(noise_subset(noise), kind, &anova, &context), &context);
    assert_ok(anova_test(&anova, MODERATION_NONE, &test, &context), &context);
    for (size_t gene = 0; gene < anova.fit.gene_count; gene++) {
        NaiveFit full = regress(&noise->data, gene, full_terms);
        NaiveFit null = regress(&noise->data, gene, null_terms);
        double df = null.df - full.df;
        assert_near(anova.effects.df[gene], df, 0);
        assert_near(anova.fit.residual_df[gene], full.df, 0);
        if (df == 0 || full.df == 0) {
            assert_true(isnan(test.f[gene]) && isnan(test.p_values[gene]));
            continue;
        }
        double f = (null.squares - full.squares) / df / (full.squares / full.df);
        assert_relative(test.f[gene], f, 1e-7);
        assert_relative(test.p_values[gene], gsl_cdf_fdist_Q(f, df, full.df), 1e-7);
    }
}

TEST(every_test_equals_a_regression_whatever_is_missing) {
    static const struct {
        TestId kind;
        unsigned conditions, full, null;
    } cases[] = {
        {TEST_CONSTANT, 1, CELL | REPLICATE, REPLICATE},
        {TEST_ZERO, 1, CELL, 0},
        {TEST_PAIRED, 2, CELL | REPLICATE, TIME | REPLICATE},
        {TEST_TWO_SAMPLE, 2, CELL, TIME},
        {TEST_MULTI_SAMPLE, 3, CELL, TIME},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int quarters = 0; quarters < 3; quarters++) {
            Noise noise;
            noise_start(&noise, 200, cases[i].conditions, 3, 4);
            noise.simulation.design.samples[5].excluded = quarters == 1;
            noise_drop_cells(&noise, quarters / 4.0);
            check_against_regression(&noise, cases[i].kind, cases[i].full, cases[i].null);
            context_free(&noise.context);
        }
    }
}

TEST(unlinked_samples_have_no_replicate_term) {
    Noise noise;
    noise_start(&noise, 50, 1, 3, 4);
    for (size_t s = 0; s < 12; s++)
        noise.simulation.design.samples[s].replicate = NULL;
    noise_drop_cells(&noise, 0.1);
    check_against_regression(&noise, TEST_CONSTANT, CELL, CONDITION);
    context_free(&noise.context);
}

TEST(moderation_recovers_the_prior_and_holds_its_level) {
    enum { GENES = 10000 };
    Noise noise;
    noise_start(&noise, GENES, 1, 2, 4);
    for (size_t gene = 0; gene < GENES; gene++) {
        double variance = 0.3 * 6 / gsl_cdf_chisq_Pinv(((double)gene + 0.5) / GENES, 6);
        for (size_t s = 0; s < 8; s++)
            noise_row(&noise, gene)[s] *= sqrt(variance);
    }
    Anova anova;
    FTest test;
    assert_ok(anova_fit(noise_subset(&noise), TEST_CONSTANT, &anova, &noise.context),
              &noise.context);
    assert_ok(anova_test(&anova, MODERATION_BY_ALL, &test, &noise.context), &noise.context);
    assert_near(test.moderated.prior.df, 6, 1);
    assert_near(test.moderated.prior.variance, 0.3, 0.02);
    assert_false(test.mixed_df);
    double rejected = 0;
    for (size_t gene = 0; gene < GENES; gene++)
        rejected += test.p_values[gene] < 0.05;
    assert_near(rejected / GENES, 0.05, 0.007);
    context_free(&noise.context);
}

static double rejected_with_subject_levels(double level_sd) {
    enum { GENES = 20000, SUBJECTS = 8, TIMES = 4 };
    Noise noise;
    noise_start(&noise, GENES, 2, SUBJECTS / 2, TIMES);
    Random random;
    gsl_rng *generator = random_start(&random, 2, 0);
    for (size_t gene = 0; gene < GENES; gene++) {
        for (size_t subject = 0; subject < SUBJECTS; subject++) {
            double level = gsl_ran_gaussian(generator, level_sd);
            for (size_t t = 0; t < TIMES; t++)
                noise_row(&noise, gene)[subject * TIMES + t] += level;
        }
    }
    AUTO_CONTEXT Context context = {0};
    Anova anova;
    FTest test;
    assert_ok(anova_fit(noise_subset(&noise), TEST_TWO_SAMPLE, &anova, &context), &context);
    assert_ok(anova_test(&anova, MODERATION_NONE, &test, &context), &context);
    double rejected = 0;
    for (size_t gene = 0; gene < GENES; gene++)
        rejected += test.p_values[gene] < 0.05;
    context_free(&noise.context);
    return rejected / GENES;
}

TEST(nested_subjects_inflate_the_unpaired_test_as_its_warning_says) {
    assert_near(rejected_with_subject_levels(0), 0.05, 0.005);
    assert_near(rejected_with_subject_levels(1), 0.08, 0.005);
}

TEST(a_flat_gene_has_no_ordinary_f_and_a_moderated_f_of_zero) {
    Noise noise;
    noise_start(&noise, 50, 1, 3, 4);
    for (size_t s = 0; s < 12; s++)
        noise_row(&noise, 0)[s] = 7.1;
    Anova anova;
    FTest test;
    assert_ok(anova_fit(noise_subset(&noise), TEST_CONSTANT, &anova, &noise.context),
              &noise.context);
    assert_ok(anova_test(&anova, MODERATION_NONE, &test, &noise.context), &noise.context);
    assert_true(isnan(test.f[0]));
    assert_non_null(strstr(noise.context.messages.items[noise.context.messages.count - 1].text,
                           "NA for 1 gene "));
    assert_ok(anova_test(&anova, MODERATION_BY_ALL, &test, &noise.context), &noise.context);
    assert_near(test.f[0], 0, 0);
    assert_near(test.p_values[0], 1, 0);
    context_free(&noise.context);
}

TEST(designs_without_a_test_are_explained) {
    Noise noise;
    Anova anova;
    Context *context = &noise.context;
    noise_start(&noise, 5, 1, 1, 4);
    assert_refused(anova_fit(noise_subset(&noise), TEST_CONSTANT, &anova, context), context,
                   "needs replicates");
    assert_refused(anova_fit(&noise.subset, TEST_TWO_SAMPLE, &anova, context), context, "only one");
    context_free(context);
    noise_start(&noise, 5, 2, 2, 1);
    noise.simulation.design.samples[0].replicate = "a";
    noise.simulation.design.samples[1].replicate = "b";
    assert_refused(anova_fit(noise_subset(&noise), TEST_PAIRED, &anova, context), context,
                   "no pairs");
    assert_refused(anova_fit(&noise.subset, TEST_CONSTANT, &anova, context), context, "more times");
    context_free(context);
}

TEST(overall_variance_skips_missing_cells) {
    Noise noise;
    noise_start(&noise, 3, 1, 3, 4);
    noise_row(&noise, 1)[11] = NAN;
    for (size_t s = 1; s < 12; s++)
        noise_row(&noise, 2)[s] = NAN;
    double *variances;
    assert_ok(overall_variances(noise_subset(&noise), &variances, &noise.context), &noise.context);
    assert_relative(variances[0], gsl_stats_variance(noise_row(&noise, 0), 1, 12), 1e-12);
    assert_relative(variances[1], gsl_stats_variance(noise_row(&noise, 1), 1, 11), 1e-12);
    assert_true(isnan(variances[2]));
    context_free(&noise.context);
}

RUN_TESTS(cmocka_unit_test(every_test_equals_a_regression_whatever_is_missing),
          cmocka_unit_test(unlinked_samples_have_no_replicate_term),
          cmocka_unit_test(moderation_recovers_the_prior_and_holds_its_level),
          cmocka_unit_test(nested_subjects_inflate_the_unpaired_test_as_its_warning_says),
          cmocka_unit_test(a_flat_gene_has_no_ordinary_f_and_a_moderated_f_of_zero),
          cmocka_unit_test(designs_without_a_test_are_explained),
          cmocka_unit_test(overall_variance_skips_missing_cells))
