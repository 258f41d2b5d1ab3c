/* The test of the replicates' labels, against a naive restatement, and its level. */
#include "src/methods/quality/sketch.h"
#include "src/methods/subjects/label_test.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/noise.h"

#include <gsl/gsl_randist.h>

typedef struct {
    size_t genes, conditions, replicates, times;
    double own, shared; /* the SD of a series' level, and of a label's in all conditions */
    double factor;      /* of one direction in which all genes move together */
    double batch;       /* of each of as many batches as replicates */
    size_t batch_step;  /* how far the batches turn at each time; 0 makes each label one */
    uint64_t seed;
} Shape;

static size_t batch_of(Shape shape, size_t column) {
    return (column / shape.times + shape.batch_step * (column % shape.times)) % shape.replicates;
}

static void shape_noise(Noise *noise, Shape shape) {
    enum { MOST = 64 };
    size_t samples = shape.conditions * shape.replicates * shape.times;
    noise_start(noise, shape.genes, shape.conditions, shape.replicates, shape.times);
    Random random;
    gsl_rng *generator = random_start(&random, shape.seed, 0);
    double scores[MOST], own[MOST], shared[MOST], batches[MOST];
    for (size_t s = 0; s < samples; s++)
        scores[s] = gsl_ran_gaussian(generator, shape.factor);
    for (size_t gene = 0; gene < shape.genes; gene++) {
        double loading = gsl_ran_ugaussian(generator);
        for (size_t i = 0; i < shape.conditions * shape.replicates; i++) {
            own[i] = gsl_ran_gaussian(generator, shape.own);
            shared[i] = gsl_ran_gaussian(generator, shape.shared);
            batches[i] = gsl_ran_gaussian(generator, shape.batch);
        }
        for (size_t s = 0; s < samples; s++)
            noise_row(noise, gene)[s] = gsl_ran_ugaussian(generator) + own[s / shape.times] +
                                        shared[s / shape.times % shape.replicates] +
                                        batches[batch_of(shape, s)] + loading * scores[s];
    }
}

static LabelTests tested(Shape shape, bool adjusts) {
    Noise noise;
    shape_noise(&noise, shape);
    const Dataset *data = noise_subset(&noise)->data;
    TypedCell cells[64];
    for (size_t s = 0; s < data->sample_count; s++)
        cells[s] = (TypedCell){"", .level = batch_of(shape, data->samples[s].column)};
    TypedColumn typed = {TYPE_FACTOR, .cells = cells, .level_count = shape.replicates};
    SheetColumn column = {"batch", .typed = &typed};
    LabelTests tests;
    assert_ok(test_labels(data, (Adjustment){&column, .count = adjusts}, &tests, &noise.context),
              &noise.context);
    context_free(&noise.context);
    return tests;
}

enum { SERIES = 3, TIMES = 4, SAMPLES = SERIES * TIMES, ORDERS = 6 };

static void naive_correlations(const Sketch *sketch, double correlations[SAMPLES][SAMPLES]) {
    double products[SAMPLES][SAMPLES] = {{0}};
    for (size_t gene = 0; gene < sketch->gene_count; gene++) {
        double residuals[SAMPLES];
        for (size_t s = 0; s < SAMPLES; s++) {
            residuals[s] = sketch_row(sketch, s)[gene];
            for (size_t r = 0; r < SERIES; r++)
                residuals[s] -= sketch_row(sketch, r * TIMES + s % TIMES)[gene] / SERIES;
        }
        for (size_t i = 0; i < (size_t)SAMPLES * SAMPLES; i++)
            products[i / SAMPLES][i % SAMPLES] += residuals[i / SAMPLES] * residuals[i % SAMPLES] /
                                                  dot(residuals, residuals, SAMPLES);
    }
    for (size_t i = 0; i < SAMPLES; i++)
        for (size_t j = 0; j < SAMPLES; j++)
            correlations[i][j] = products[i][j] / sqrt(products[i][i] * products[j][j]);
}

/* Each digit of `code` in base 6 is one time's order of the labels. */
static double naive_statistic(double correlations[SAMPLES][SAMPLES], size_t code, bool weighs) {
    static const size_t orders[ORDERS][SERIES] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                                  {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    const size_t *at[TIMES];
    for (size_t t = 0; t < TIMES; t++, code /= ORDERS)
        at[t] = orders[code % ORDERS];
    double sum = 0;
    for (size_t r = 0; r < SERIES; r++)
        for (size_t t = 0; t < TIMES; t++)
            for (size_t u = 0; u < t; u++)
                sum += correlations[at[t][r] * TIMES + t][at[u][r] * TIMES + u] /
                       (weighs ? (double)(t - u) : 1);
    return sum;
}

TEST(p_is_that_of_all_permutations_written_out) {
    enum { ALL = ORDERS * ORDERS * ORDERS * ORDERS, PAIRS = SERIES * TIMES * (TIMES - 1) / 2 };
    for (uint64_t seed = 1; seed <= 12; seed++) {
        Shape shape = {60,          1, SERIES, TIMES, .own = 0.04 * (double)seed, .factor = 0.5,
                       .seed = seed};
        Noise noise;
        shape_noise(&noise, shape);
        Sketch sketch;
        assert_ok(sketch_build(noise_subset(&noise)->data, &sketch, &noise.context),
                  &noise.context);
        double correlations[SAMPLES][SAMPLES], exact = 0;
        naive_correlations(&sketch, correlations);
        context_free(&noise.context);
        for (size_t code = 0; code < ALL; code++)
            exact += (naive_statistic(correlations, code, true) >=
                      naive_statistic(correlations, 0, true) - 1e-12) /
                     (double)ALL;
        LabelTest test = tested(shape, false).over_time;
        assert_near(test.correlation, naive_statistic(correlations, 0, false) / PAIRS, 1e-12);
        assert_near(test.p_value, exact, 0.002 + 3.5 * sqrt(exact * (1 - exact) / 999));
    }
}

TEST(the_least_p_is_the_share_of_permutations_that_only_rename) {
    static const struct {
        size_t conditions, replicates, times;
        double over_time, across; /* how many ways there are to make series, and to pair them */
    } designs[] = {{1, 3, 4, 216, 0}, {1, 3, 3, 36, 0},   {1, 2, 8, 128, 0},
                   {1, 2, 7, 64, 0},  {2, 4, 2, 576, 24}, {3, 4, 2, 13824, 576}};
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        LabelTests tests = tested((Shape){200, designs[i].conditions, designs[i].replicates,
                                          designs[i].times, .shared = 1, .seed = 1},
                                  false);
        assert_near(tests.over_time.p_value, (1 + 999 / designs[i].over_time) / 1000, 1e-12);
        assert_true(tests.over_time.is_best);
        assert_int_equal(tests.over_time.can_tell, designs[i].over_time > 111);
        assert_int_equal(labels_pass(&tests.over_time), tests.over_time.can_tell);
        assert_int_equal(tests.across.has_pairs, designs[i].conditions > 1);
        if (tests.across.has_pairs)
            assert_near(tests.across.p_value, (1 + 999 / designs[i].across) / 1000, 1e-12);
    }
}

enum { RUNS = 300 };

/* Three and a half binomial SDs above 1% and either side of 20%. */
static void assert_level(Shape shape, bool adjusts, bool across, bool is_exact) {
    size_t passed = 0, low = 0;
    for (shape.seed = 1; shape.seed <= RUNS; shape.seed++) {
        LabelTests tests = tested(shape, adjusts);
        const LabelTest *test = across ? &tests.across : &tests.over_time;
        passed += labels_pass(test);
        low += test->p_value <= 0.2;
    }
    assert_in_range(passed, 0, 9);
    assert_in_range(low, is_exact ? 36 : 0, 84);
}

TEST(numbering_passes_at_the_level_though_the_genes_move_together) {
    assert_level((Shape){40, 1, 3, 6, .factor = 1}, false, false, true);
}

TEST(subjects_numbered_anew_in_each_arm_are_paired_at_the_level) {
    assert_level((Shape){40, 2, 6, 2, .own = 1, .factor = 1}, false, true, true);
}

TEST(a_batch_that_is_adjusted_for_does_not_pass_for_subjects) {
    Shape shape = {40, 2, 3, 3, .batch = 1, .seed = 1};
    LabelTests unadjusted = tested(shape, false);
    assert_true(labels_pass(&unadjusted.over_time));
    assert_level(shape, true, false, false);
    shape.batch_step = 1;
    assert_level(shape, true, false, false);
    shape.own = 1;
    LabelTests followed = tested(shape, true);
    assert_true(labels_pass(&followed.over_time));
}

TEST(many_samples_are_judged_by_some) {
    Noise noise;
    enum { SUBJECTS = 150, VISITS = 20, GENES = 30 };
    noise_start(&noise, GENES, 1, SUBJECTS, VISITS);
    for (size_t gene = 0; gene < GENES; gene++)
        for (size_t s = 0; s < (size_t)SUBJECTS * VISITS; s++)
            noise_row(&noise, gene)[s] += s % VISITS ? noise_row(&noise, gene)[s - 1] / 2 : 0;
    noise_drop_cells(&noise, 0.1);
    LabelTests tests;
    assert_ok(test_labels(noise_subset(&noise)->data, (Adjustment){0}, &tests, &noise.context),
              &noise.context);
    assert_true(labels_pass(&tests.over_time));
    context_free(&noise.context);
}

RUN_TESTS(cmocka_unit_test(p_is_that_of_all_permutations_written_out),
          cmocka_unit_test(the_least_p_is_the_share_of_permutations_that_only_rename),
          cmocka_unit_test(numbering_passes_at_the_level_though_the_genes_move_together),
          cmocka_unit_test(subjects_numbered_anew_in_each_arm_are_paired_at_the_level),
          cmocka_unit_test(a_batch_that_is_adjusted_for_does_not_pass_for_subjects),
          cmocka_unit_test(many_samples_are_judged_by_some))
