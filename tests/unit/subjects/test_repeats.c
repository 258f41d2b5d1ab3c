/* A visit that was sampled twice, in the linear model and in series. */
#include "src/methods/linear/gene_fit.h"
#include "src/methods/linear/model/repeats.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/dense_linear.h"
#include "tests/unit/support/noise.h"

enum { SUBJECTS = 4, TIMES = 4, SAMPLES = SUBJECTS * TIMES, GENES = 20 };

/* The first subject's second sample is moved to its third visit. */
static const Subset *with_repeat(Noise *noise, double missing) {
    noise_start(noise, GENES, 1, SUBJECTS, TIMES);
    noise_drop_cells(noise, missing);
    SampleFacts *samples = noise->simulation.design.samples;
    samples[1].time = samples[2].time;
    return noise_subset(noise);
}

/* The product over the steps between two samples of one subject. The first subject's step from time
 * 0 to 2 is a double one, and is followed by its repeat. */
static double serial_correlation(size_t one, size_t other, double phi, double closeness) {
    double product = 1;
    for (size_t s = min_size(one, other) + 1; s <= max_size(one, other); s++)
        product *= s == 1 ? phi * phi : s == 2 ? phi + closeness * (1 - phi) : phi;
    return product;
}

TEST(the_linear_model_keeps_it_within_its_subject) {
    const SubjectCorrelation truth = {0.4, 0.5};
    Noise noise;
    Context *context = &noise.context;
    const Subset *subset = with_repeat(&noise, 0);
    Observations observations;
    LinearModel model;
    assert_ok(observations_build(subset, (Linking){0}, &observations, context) &&
                  linear_model_build(&observations, (ModelChoices){.weights = WEIGHTS_NONE}, &model,
                                     context),
              context);
    assert_int_equal(observations.subject_count, SUBJECTS);
    assert_int_equal(model.subjects, SUBJECTS_RANDOM);
    model.observations.repeat_closeness = 0.7;
    static DenseGene dense = {.count = SAMPLES};
    static DenseColumns columns = {.count = TIMES};
    for (size_t i = 0; i < SAMPLES; i++) {
        columns.at[subset->data->samples[i].time][i] = 1;
        for (size_t j = 0; j < SAMPLES; j++)
            dense.covariance[i][j] =
                i / TIMES != j / TIMES
                    ? 0
                    : truth.rho + (1 - truth.rho) * serial_correlation(i, j, truth.phi, 0.7);
    }
    ValueMatrix matrix = dataset_matrix(subset->data);
    GeneReader reader = gene_reader_new(&model, &matrix, NULL, &context->memory);
    GeneFit fit = gene_fit_new(&model, truth, &context->memory);
    for (size_t gene = 0; gene < GENES; gene++) {
        memcpy(dense.values, dataset_row(subset->data, gene), SAMPLES * sizeof(double));
        DenseFit expected = dense_fit(&dense, &columns);
        gene_fit(&fit, gene_read(&reader, gene));
        assert_relative(fit.squares, expected.squares, 1e-10);
        double determinants = whitening_log_determinant(&fit.whitening) +
                              least_squares_log_determinant(&fit.full, &fit.whitening);
        assert_relative(-(fit.df * log(fit.squares) + determinants) / 2, expected.log_likelihood,
                        1e-10);
    }
    context_free(context);
}

TEST(the_closeness_of_repeats_is_their_share_of_a_visits_own_variance) {
    enum { MANY = 1000, PER_SUBJECT = 6 };
    for (size_t quarters = 0; quarters < 4; quarters++) {
        double share = (double)quarters / 4, closeness;
        Noise noise;
        noise_start(&noise, MANY, 1, SUBJECTS, PER_SUBJECT);
        for (size_t s = 0; s < (size_t)SUBJECTS * PER_SUBJECT; s += 2) {
            SampleFacts *pair = &noise.simulation.design.samples[s];
            pair[1].time = pair[0].time;
            for (size_t gene = 0; gene < MANY; gene++) {
                double *row = noise_row(&noise, gene) + s;
                row[1] = share * row[0] + sqrt(1 - share * share) * row[1];
            }
        }
        Observations observations;
        assert_ok(
            observations_build(noise_subset(&noise), (Linking){0}, &observations, &noise.context) &&
                measure_repeat_closeness(&observations, &closeness, &noise.context),
            &noise.context);
        assert_near(closeness, share, 0.08 * (1 - share));
        context_free(&noise.context);
    }
}

TEST(a_series_takes_the_mean_of_those_that_have_a_value) {
    Noise noise;
    const Subset *whole = with_repeat(&noise, 0.3), *joined = whole;
    assert_int_equal(whole->repeat_count, 1);
    assert_ok(subset_average_repeats(&joined, &noise.context), &noise.context);
    assert_true(joined->linked);
    assert_int_equal(joined->series_count, SUBJECTS);
    for (size_t gene = 0; gene < GENES; gene++) {
        const double *row = dataset_row(whole->data, gene);
        double mean = isnan(row[1]) ? row[2] : isnan(row[2]) ? row[1] : (row[1] + row[2]) / 2;
        double value = dataset_row(joined->data, gene)[joined->series[0].samples[2]];
        assert_true(value == mean || (isnan(value) && isnan(mean)));
    }
    context_free(&noise.context);
}

RUN_TESTS(cmocka_unit_test(the_linear_model_keeps_it_within_its_subject),
          cmocka_unit_test(the_closeness_of_repeats_is_their_share_of_a_visits_own_variance),
          cmocka_unit_test(a_series_takes_the_mean_of_those_that_have_a_value))
