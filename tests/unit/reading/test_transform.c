/* Transforms, and the choice among them. */
#include "src/dataset/build.h"
#include "src/numerics/random.h"
#include "src/simulation/simulation.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_randist.h>

static Simulation start(size_t genes, Context *context) {
    Simulation simulation;
    assert_ok(simulation_start(
                  (SimulationShape){.genes = genes, .conditions = 2, .times = 1, .replicates = 2},
                  &simulation, context),
              context);
    return simulation;
}

/* The expected figures are edgeR 3.40's calcNormFactors and cpm(log = TRUE) on these counts. */
TEST(counts_match_edger) {
    AUTO_CONTEXT Context context = {0};
    Simulation made = start(300, &context);
    for (size_t g = 0; g < 300; g++) {
        for (size_t s = 0; s < 4; s++) {
            size_t count = (g * g * (s + 3) + 17 * g * s) % 97 + g % 13 * 40 * (s + 1) +
                           (g < 20 && s == 2 ? 5000 : 0);
            made.table.values[4 * g + s] =
                g % 50 == 7 && s > 0 ? 0 : (double)count * (g % 10 ? 1 : 1000);
        }
    }
    Dataset data;
    assert_ok(dataset_build(&made.table, &made.design, TRANSFORM_AUTO, &data, &context), &context);
    assert_int_equal(data.transform, TRANSFORM_COUNTS);
    assert_int_equal(data.gene_count, 292);
    static const double sizes[] = {8587688, 15922088, 27949899, 29907329};
    static const double factors[] = {1.03969259981130, 1.05558282601610, 0.85619662197611,
                                     1.06421462114400};
    static const double first[] = {2.2969489993104, 2.6105906403842, 7.7527470266889,
                                   2.7899588826900};
    for (size_t s = 0; s < 4; s++) {
        assert_near(data.library_sizes[s], sizes[s], 0);
        assert_relative(data.size_factors[s], factors[s], 1e-12);
        assert_near(dataset_row(&data, 0)[s], first[s], 1e-11);
    }
    assert_int_equal(data.table_rows[0], 1);
    assert_string_equal(data.gene_names[0], "sim002");
}

typedef enum {
    LOG_RATIOS,
    LOG_LEVELS,
    RATIOS,
    INTENSITIES,
    WITH_ZEROS,
    WITH_NEGATIVES,
    READS
} Kind;

static double draw(Kind kind, gsl_rng *generator) {
    double normal = gsl_ran_gaussian(generator, 1), level = exp2(7 + 2.5 * normal);
    const double values[] = {[LOG_RATIOS] = 2 * normal,
                             [LOG_LEVELS] = 4 + exp(0.6 * normal + 1),
                             [RATIOS] = exp2(normal),
                             [INTENSITIES] = level,
                             [WITH_ZEROS] = fmax(level - 20, 0),
                             [WITH_NEGATIVES] = level - 20,
                             [READS] = floor(level)};
    return values[kind];
}

TEST(auto_tells_the_kinds_of_values_apart) {
    static const Transform expected[] = {TRANSFORM_NONE,  TRANSFORM_NONE,        TRANSFORM_LOG2,
                                         TRANSFORM_LOG2,  TRANSFORM_LOG2_PLUS_1, TRANSFORM_NONE,
                                         TRANSFORM_COUNTS};
    for (Kind kind = LOG_RATIOS; kind <= READS; kind++) {
        AUTO_CONTEXT Context context = {0};
        Random random;
        gsl_rng *generator = random_start(&random, 1, kind);
        Simulation made = start(2000, &context);
        for (size_t i = 0; i < 8000; i++)
            made.table.values[i] = i == 5 ? NAN : draw(kind, generator);
        Dataset data;
        assert_ok(dataset_build(&made.table, &made.design, TRANSFORM_AUTO, &data, &context),
                  &context);
        assert_int_equal(data.transform, expected[kind]);
        assert_non_null(strstr(context.messages.items[0].text, transform_names[expected[kind]]));
        assert_int_equal(isnan(data.values[5]) != 0, data.table_rows[1] == 1);
    }
}

TEST(only_included_samples_need_logarithms) {
    AUTO_CONTEXT Context context = {0};
    Simulation made = start(1, &context);
    memcpy(made.table.values, (double[]){0, 2, 8, -1}, 4 * sizeof(double));
    Dataset data;
    assert_refused(dataset_build(&made.table, &made.design, TRANSFORM_LOG2, &data, &context),
                   &context, "2 values are zero or negative");
    assert_refused(dataset_build(&made.table, &made.design, TRANSFORM_COUNTS, &data, &context),
                   &context, "1 value is negative");
    made.design.samples[3].excluded = true;
    assert_refused(dataset_build(&made.table, &made.design, TRANSFORM_LOG2, &data, &context),
                   &context, "log2p1");
    assert_refused(dataset_build(&made.table, &made.design, TRANSFORM_COUNTS, &data, &context),
                   &context, "has no reads");
    made.design.samples[0].excluded = true;
    assert_ok(dataset_build(&made.table, &made.design, TRANSFORM_LOG2, &data, &context), &context);
    assert_true(data.sample_count == 2 && data.values[0] == 1 && data.values[1] == 3);
}

RUN_TESTS(cmocka_unit_test(counts_match_edger),
          cmocka_unit_test(auto_tells_the_kinds_of_values_apart),
          cmocka_unit_test(only_included_samples_need_logarithms))
