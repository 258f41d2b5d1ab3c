#include "src/dataset/build.h"
#include "src/methods/patterns/group_count.h"
#include "src/methods/patterns/trend.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/simulation.h"
#include "tests/unit/support/check.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum { TIMES = 5 };
static const double HOURS[TIMES] = {0, 1, 2, 4, 8};

typedef struct {
    Simulation simulation;
    Dataset data;
    Subset subset;
    Profiler profiler;
} PatternsFixture;

/* One replicate, so `values` are the means: by gene, then condition, then time. */
static const Profiler *study_of(const double *values, size_t genes, size_t conditions, TestId test,
                                Context *context) {
    PatternsFixture *study = ALLOCATE(context, PatternsFixture, 1);
    assert_ok(allocated(context, NULL), context);
    SimulationShape shape = {genes, conditions, TIMES, 1, .time_values = HOURS};
    assert_ok(simulation_start(shape, &study->simulation, context), context);
    memcpy(study->simulation.table.values, values, genes * conditions * TIMES * sizeof *values);
    assert_ok(dataset_build(&study->simulation.table, &study->simulation.design, TRANSFORM_NONE,
                            &study->data, context),
              context);
    assert_ok(subset_build(&study->data, (SubsetChoice){0}, &study->subset, context), context);
    study->profiler = profiler_for(&study->subset, test);
    return &study->profiler;
}

static void check_gene(const double *values, size_t conditions, TestId test, TrendKind kind,
                       double peak_time, double change) {
    AUTO_CONTEXT Context context = {0};
    const Profiler *profiler = study_of(values, 1, conditions, test, &context);
    double profile[3 * TIMES];
    gene_profile(profiler, 0, profile);
    Trend trend = profile_trend(profiler, profile);
    assert_int_equal(trend.kind, kind);
    assert_true(trend.peak_time == peak_time || (isnan(trend.peak_time) && isnan(peak_time)));
    const double *changes = gene_ranges(profiler, &context);
    assert_ok(changes, &context);
    if (isnan(change))
        assert_true(isnan(changes[0]));
    else
        assert_near(changes[0], change, 1e-12);
}

#define GENE(...) ((const double[]){__VA_ARGS__})

TEST(one_condition_is_described_from_its_first_time) {
    check_gene(GENE(5, 6, 7, 9, 8), 1, TEST_CONSTANT, TREND_RISING, 4, 4);
    check_gene(GENE(5, 4, 3, 2, 1), 1, TEST_CONSTANT, TREND_FALLING, 8, 4);
    check_gene(GENE(5, 9, 7, 6, 4), 1, TEST_CONSTANT, TREND_TRANSIENT_UP, 1, 5);
    check_gene(GENE(5, 4, 1, 2, 3), 1, TEST_CONSTANT, TREND_TRANSIENT_DOWN, 2, 4);
    check_gene(GENE(NAN, 4, NAN, 7, NAN), 1, TEST_CONSTANT, TREND_RISING, 4, 3);
    check_gene(GENE(0.1, 0.1, 0.1, NAN, NAN), 1, TEST_CONSTANT, TREND_STEADY, NAN, 0);
    check_gene(GENE(NAN, 4, NAN, NAN, NAN), 1, TEST_CONSTANT, TREND_UNKNOWN, NAN, NAN);
}

TEST(ratios_and_differences_are_measured_from_zero) {
    check_gene(GENE(-3, -3.5, -3, -4, -3), 1, TEST_ZERO, TREND_STEADY, 4, 4);
    check_gene(GENE(1, 2, 3, 4, 5, 1, 2, 6, 5, 5), 2, TEST_PAIRED, TREND_TRANSIENT_DOWN, 2, 3);
    check_gene(GENE(1, 2, 3, 4, 5, 1, 1, 1, 1, NAN), 2, TEST_TWO_SAMPLE, TREND_RISING, 4, 3);
}

TEST(several_conditions_are_compared_at_each_time) {
    check_gene(GENE(1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 7, 6, 2, 2, 2), 3, TEST_MULTI_SAMPLE,
               TREND_FALLING, 2, 6);
}

TEST(similarity_in_one_condition_is_pearsons_correlation) {
    enum { GENES = 50 };
    AUTO_CONTEXT Context context = {0};
    Random random;
    gsl_rng *generator = random_start(&random, 1, 0);
    double values[GENES][TIMES];
    for (size_t gene = 0; gene < GENES; gene++)
        for (size_t time = 0; time < TIMES; time++)
            values[gene][time] = 8 + gsl_ran_ugaussian(generator);
    const double *similarity =
        gene_similarities(study_of(values[0], GENES, 1, TEST_CONSTANT, &context), 3, &context);
    assert_ok(similarity, &context);
    for (size_t gene = 0; gene < GENES; gene++)
        assert_near(similarity[gene], gsl_stats_correlation(values[3], 1, values[gene], 1, TIMES),
                    1e-12);
}

TEST(gaps_are_filled_along_time_and_flat_genes_have_no_shape) {
    AUTO_CONTEXT Context context = {0};
    const Profiler *profiler = study_of(GENE(0, 1, 2, 4, 8, 1, NAN, NAN, 9, 17, 3, 3, 3, 3, 3), 3,
                                        1, TEST_CONSTANT, &context);
    const double *similarity = gene_similarities(profiler, 0, &context);
    assert_ok(similarity, &context);
    assert_near(similarity[1], 1, 1e-12);
    assert_true(isnan(similarity[2]));
    assert_refused(gene_similarities(profiler, 2, &context), &context, "flat");
}

TEST(a_lasting_difference_keeps_its_sign) {
    AUTO_CONTEXT Context context = {0};
    const double *values = GENE(0, 0, 0, 0, 0, 2, 2, 2, 2, 2, 5, 5, 5, 5, 5, 4, 4, 4, 4, 4);
    const double *similarity =
        gene_similarities(study_of(values, 2, 2, TEST_PAIRED, &context), 0, &context);
    assert_ok(similarity, &context);
    assert_near(similarity[1], -1, 1e-12);
}

/* Half are of kind 0, a third of kind 1 and a sixth of kind 2. */
static size_t kind_of(size_t index) {
    return (size_t) "\2\1\0\1\0\0"[index % 6];
}

static Shapes planted_shapes(size_t count, double noise, Context *context) {
    double *rows = ALLOCATE(context, double, count *TIMES);
    assert_ok(allocated(context, NULL), context);
    Random random;
    gsl_rng *generator = random_start(&random, 2, 0);
    for (size_t i = 0; i < count; i++) {
        double *row = rows + i * TIMES;
        for (size_t time = 0; time < TIMES; time++)
            row[time] = (time == kind_of(i)) + noise * gsl_ran_ugaussian(generator);
        double norm = sqrt(dot(row, row, TIMES));
        for (size_t time = 0; time < TIMES; time++)
            row[time] /= norm;
    }
    return (Shapes){rows, count, TIMES};
}

TEST(planted_groups_are_found_from_any_seed_and_numbered_by_size) {
    AUTO_CONTEXT Context context = {0};
    Shapes shapes = planted_shapes(120, 0.12, &context);
    for (uint64_t seed = 0; seed < 20; seed++) {
        ShapeGroups groups;
        assert_ok(group_shapes(shapes, 3, seed, &groups, &context), &context);
        assert_int_equal(groups.count, 3);
        assert_memory_equal(groups.sizes, ((size_t[]){60, 40, 20}), 3 * sizeof(size_t));
        for (size_t i = 0; i < shapes.count; i++)
            assert_int_equal(groups.group[i], kind_of(i));
    }
}

TEST(each_shape_is_with_its_nearest_centre_and_a_seed_repeats) {
    AUTO_CONTEXT Context context = {0};
    Shapes shapes = planted_shapes(300, 2, &context);
    ShapeGroups groups, again;
    assert_ok(group_shapes(shapes, 7, 5, &groups, &context), &context);
    assert_ok(group_shapes(shapes, 7, 5, &again, &context), &context);
    assert_memory_equal(groups.group, again.group, shapes.count * sizeof(size_t));
    for (size_t i = 0; i < shapes.count; i++)
        for (size_t group = 0; group < groups.count; group++) {
            double similarity = dot(shapes.rows + i * TIMES, groups.centres + group * TIMES, TIMES);
            assert_true(group == groups.group[i] ? similarity == groups.similarity[i]
                                                 : similarity <= groups.similarity[i]);
        }
}

TEST(there_are_no_more_groups_than_distinct_shapes) {
    AUTO_CONTEXT Context context = {0};
    ShapeGroups groups;
    assert_ok(group_shapes(planted_shapes(12, 0, &context), 8, 1, &groups, &context), &context);
    assert_int_equal(groups.count, 3);
    assert_ok(group_shapes(planted_shapes(0, 0, &context), 8, 1, &groups, &context), &context);
    assert_int_equal(groups.count, 0);
}

/* From every pair of shapes, as the papers define them. */
static GroupScore scores_by_pairs(Shapes shapes, const ShapeGroups *groups) {
    double count = (double)shapes.count, total = 0, within = 0;
    GroupScore score = {0};
    for (size_t i = 0; i < shapes.count; i++) {
        double sums[MOST_GROUPS_TRIED] = {0}, nearest = INFINITY;
        for (size_t j = 0; j < shapes.count; j++) {
            double half_square = 0;
            for (size_t time = 0; time < TIMES; time++)
                half_square += square(shape_at(shapes, i)[time] - shape_at(shapes, j)[time]) / 2;
            sums[groups->group[j]] += half_square;
            total += half_square / count;
        }
        size_t own = groups->group[i];
        for (size_t group = 0; group < groups->count; group++)
            if (group != own)
                nearest = fmin(nearest, sums[group] / (double)groups->sizes[group]);
        double mean = sums[own] / ((double)groups->sizes[own] - 1);
        score.silhouette += (nearest - mean) / fmax(nearest, mean) / count;
        within += sums[own] / (double)groups->sizes[own];
    }
    double group_count = (double)groups->count;
    score.variance_ratio = (total - within) / (group_count - 1) / (within / (count - group_count));
    return score;
}

TEST(scores_equal_their_definitions_by_pairs) {
    AUTO_CONTEXT Context context = {0};
    Shapes shapes = planted_shapes(90, 0.5, &context);
    for (size_t wanted = 2; wanted <= 6; wanted++) {
        ShapeGroups groups;
        GroupScore score;
        assert_ok(group_shapes(shapes, wanted, 1, &groups, &context), &context);
        assert_ok(score_groups(shapes, &groups, &score, &context), &context);
        GroupScore expected = scores_by_pairs(shapes, &groups);
        assert_near(score.silhouette, expected.silhouette, 1e-10);
        assert_near(score.variance_ratio, expected.variance_ratio, 1e-8);
    }
}

static void check_count(size_t shape_count, double noise, size_t chosen, Clarity clarity) {
    AUTO_CONTEXT Context context = {0};
    GroupCount count;
    assert_ok(count_groups(planted_shapes(shape_count, noise, &context), 1, &count, &context),
              &context);
    assert_int_equal(count.clarity, clarity);
    assert_true(chosen == NO_INDEX || count.chosen == chosen);
    assert_true(count.scored <= min_size(shape_count, MOST_SHAPES_SCORED));
}

TEST(planted_groups_are_counted_and_noise_has_none) {
    check_count(60, 0.12, 3, GROUPS_CLEAR);
    check_count(3000, 0.12, 3, GROUPS_CLEAR);
    check_count(60, 0, 3, GROUPS_CLEAR);
    check_count(120, 100, NO_INDEX, GROUPS_BLENDED);
    check_count(1, 0.12, 1, GROUPS_TOO_FEW);
    check_count(0, 0, 1, GROUPS_TOO_FEW);
}

TEST(grouping_can_be_cancelled) {
    Job job = {.cancelled = true};
    AUTO_CONTEXT Context context = {.job = &job};
    ShapeGroups groups;
    assert_refused(group_shapes(planted_shapes(12, 1, &context), 2, 1, &groups, &context), &context,
                   "cancelled");
}

RUN_TESTS(cmocka_unit_test(one_condition_is_described_from_its_first_time),
          cmocka_unit_test(ratios_and_differences_are_measured_from_zero),
          cmocka_unit_test(several_conditions_are_compared_at_each_time),
          cmocka_unit_test(similarity_in_one_condition_is_pearsons_correlation),
          cmocka_unit_test(gaps_are_filled_along_time_and_flat_genes_have_no_shape),
          cmocka_unit_test(a_lasting_difference_keeps_its_sign),
          cmocka_unit_test(planted_groups_are_found_from_any_seed_and_numbered_by_size),
          cmocka_unit_test(each_shape_is_with_its_nearest_centre_and_a_seed_repeats),
          cmocka_unit_test(there_are_no_more_groups_than_distinct_shapes),
          cmocka_unit_test(scores_equal_their_definitions_by_pairs),
          cmocka_unit_test(planted_groups_are_counted_and_noise_has_none),
          cmocka_unit_test(grouping_can_be_cancelled))
