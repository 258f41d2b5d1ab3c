/* The first checks on the samples, against closed forms. */
#include "src/dataset/build.h"
#include "src/methods/quality/components.h"
#include "src/methods/quality/copies.h"
#include "src/methods/quality/correlations.h"
#include "src/methods/quality/distributions.h"
#include "src/simulation/simulation.h"
#include "tests/unit/support/check.h"

static Dataset blank(size_t genes, size_t samples, double **values, Context *context) {
    Simulation *made = ALLOCATE(context, Simulation, 1);
    Dataset data;
    SimulationShape shape = {.genes = genes, .conditions = 1, .times = 1, .replicates = samples};
    assert_ok(simulation_start(shape, made, context) &&
                  dataset_build(&made->table, &made->design, TRANSFORM_NONE, &data, context),
              context);
    data.values = *values = made->table.values;
    return data;
}

TEST(quantiles_skip_missing_values) {
    AUTO_CONTEXT Context context = {0};
    double *values = NULL;
    Dataset data = blank(102, 2, &values, &context);
    for (size_t gene = 0; gene < 102; gene++) {
        values[2 * gene] = gene == 101 ? NAN : (double)(gene * 37 % 101);
        values[2 * gene + 1] = NAN;
    }
    Distributions found;
    assert_ok(sample_distributions(&data, &found, &context), &context);
    static const double expected[POINT_COUNT] = {5, 25, 50, 75, 95};
    for (size_t p = 0; p < POINT_COUNT; p++) {
        assert_near(found.points[p][0], expected[p], 1e-12);
        assert_true(isnan(found.points[p][1]));
    }
    assert_true(found.missing[0] == 1 && found.missing_total == 103 &&
                found.incomplete_genes == 102);
}

/* Genes follow one of two orthogonal patterns, which must come back as the components. */
TEST(components_recover_planted_patterns) {
    static const double patterns[2][4] = {{3, -1, -1, -1}, {0, 2, -1, -1}};
    for (size_t genes = 2; genes <= 8; genes += 6) { /* fewer than the samples, and more */
        AUTO_CONTEXT Context context = {0};
        double *values = NULL;
        Dataset data = blank(genes + 1, 4, &values, &context);
        for (size_t i = 0; i < 4 * genes; i++)
            values[i] = 7 - patterns[i / 4 % 2][i % 4];
        Components found;
        assert_ok(sample_components(&data, &found, &context), &context);
        assert_int_equal(found.gene_count, genes);
        for (size_t k = 0; k < COMPONENT_COUNT; k++) {
            assert_near(found.shares[k], k == 0 ? 12.0 / 18 : 6.0 / 18, 1e-12);
            for (size_t s = 0; s < 4; s++)
                assert_near(found.scores[k][s], patterns[k][s] * sqrt((double)genes / 2), 1e-10);
        }
    }
}

TEST(constant_data_have_no_components) {
    AUTO_CONTEXT Context context = {0};
    double *values = NULL;
    Dataset data = blank(1, 3, &values, &context);
    values[0] = values[1] = values[2] = 0.1;
    Components found;
    assert_ok(sample_components(&data, &found, &context), &context);
    assert_int_equal(found.gene_count, 0);
}

/* Waves that differ in phase by an angle correlate by its cosine. */
TEST(correlations_are_cosines_and_a_constant_has_none) {
    AUTO_CONTEXT Context context = {0};
    double *values = NULL;
    Dataset data = blank(61, 4, &values, &context);
    for (size_t gene = 0; gene < 61; gene++) {
        for (size_t s = 0; s < 3; s++) {
            double wave = sin(M_PI * (double)gene / 30 + (double)s);
            values[4 * gene + s] = gene == 60 ? NAN : 1e6 + (double)(s + 1) * wave;
        }
        values[4 * gene + 3] = 0.1;
    }
    SampleCorrelations found;
    assert_ok(sample_correlations(&data, &found, &context), &context);
    for (size_t a = 0; a < 3; a++) {
        for (size_t b = 0; b < 3; b++)
            assert_near(found.values[4 * a + b], cos((double)a - (double)b), 1e-9);
        assert_true(isnan(found.values[4 * a + 3]));
    }
}

TEST(each_copy_of_one_sample_is_named_once) {
    AUTO_CONTEXT Context context = {0};
    double *values = NULL;
    Dataset data = blank(200, 8, &values, &context);
    for (size_t i = 0; i < (size_t)200 * 8; i++)
        values[i] = i % 8 == 4   ? values[i - 3]
                    : i % 8 == 6 ? values[i - 5] + 2
                                 : sin((double)(i * i));
    Suspects found = {0};
    assert_ok(find_copies(&data, &found, &context), &context);
    assert_int_equal(found.count, 2);
    assert_true(found.items[0].sample == 4 && found.items[0].other == 1 &&
                found.items[0].amount == 0);
    assert_true(found.items[1].sample == 6 && found.items[1].other == 1 &&
                found.items[1].amount > 0);
}

RUN_TESTS(cmocka_unit_test(correlations_are_cosines_and_a_constant_has_none),
          cmocka_unit_test(each_copy_of_one_sample_is_named_once),
          cmocka_unit_test(quantiles_skip_missing_values),
          cmocka_unit_test(components_recover_planted_patterns),
          cmocka_unit_test(constant_data_have_no_components))
