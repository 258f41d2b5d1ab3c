#include "src/methods/variance/classes.h"
#include "src/methods/variance/flip_test.h"
#include "src/methods/variance/pairs.h"
#include "src/methods/variance/wald_test.h"
#include "src/numerics/vector.h"
#include "src/simulation/variance_studies.h"
#include "tests/unit/support/variance_fixture.h"

/* Conditions 0 and 2 of the study share a class, and 1 has another. */
enum { DIFFERENT = 0, ALIKE = 1 };

static VarianceFlips flip(Fixture *f, size_t draws, Context *context) {
    VarianceFlips flips;
    assert_ok(fixture_fit(f, spline_even(1, 0), context), context);
    assert_ok(variance_flip_tests(&f->curves, f->spreads, &f->basis, (DrawLimits){.most = draws}, 1,
                                  &flips, context),
              context);
    return flips;
}

/* The squared length of a curve's projection on the straight lines over 7 even times. */
static double projected_length(const double *curve) {
    static const double ONES[] = {1, 1, 1, 1, 1, 1, 1}, RAMP[] = {-3, -2, -1, 0, 1, 2, 3};
    return square(dot(curve, ONES, 7)) / 7 + square(dot(curve, RAMP, 7)) / 28;
}

TEST(few_genes_get_the_exact_p_of_every_sign_pattern) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 12, 3, 7, 1, &context);
    VarianceFlips flips = flip(&f, 9999, &context);
    double observed = 0, reached = 0;
    for (size_t signs = 0; signs < 4096; signs++) {
        double sum[7] = {0};
        for (size_t gene = 0; gene < 12; gene++) {
            double sign = (signs >> gene) % 2 ? -1 : 1;
            add_scaled(sum, f.spreads[0].w + gene * 7, sign, 7);
            add_scaled(sum, f.spreads[2].w + gene * 7, -sign, 7);
        }
        observed = signs == 0 ? projected_length(sum) : observed;
        reached += projected_length(sum) >= observed - 1e-9;
    }
    assert_near(flips.p[ALIKE], reached / 4096, 1e-15);
    assert_near(flips.least_p[ALIKE], 2.0 / 4096, 0);
    assert_near(flip(&f, 1999, &context).p[ALIKE], reached / 4096, 0.04);
}

TEST(conditions_with_different_genes_permute_labels) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 10, 3, 7, 2, &context);
    for (size_t gene = 0; gene < 10; gene++)
        for (size_t t = 0; t < 7; t++)
            *fixture_cell(&f, gene, gene < 4 ? 14 + t : t) = NAN;
    VarianceFlips flips = flip(&f, 99999, &context);
    double observed = 0, reached = 0;
    for (unsigned labels = 15; labels < 1024; labels++) {
        double difference[7] = {0};
        if (__builtin_popcount(labels) != 4)
            continue;
        for (size_t gene = 0; gene < 10; gene++)
            add_scaled(difference, f.spreads[gene < 4 ? 0 : 2].w + gene * 7,
                       (labels >> gene) % 2 ? 1.0 / 4 : -1.0 / 6, 7);
        observed = labels == 15 ? projected_length(difference) : observed;
        reached += projected_length(difference) >= observed - 1e-9;
    }
    assert_near(flips.p[ALIKE], reached / 210, 0.006);
}

TEST(the_flip_test_keeps_its_level_with_missing_cells_and_other_times) {
    size_t false_alarms = 0, found = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        AUTO_CONTEXT Context context = {0};
        Fixture f;
        fixture_simulate(&f, 30, 3, 12, seed, &context);
        for (size_t gene = 0; gene < 30; gene++)
            for (size_t sample = 0; sample < 36; sample++)
                if ((gene + sample) % 3 == 0 || sample == 5 || (gene < 3 && sample < 12))
                    *fixture_cell(&f, gene, sample) = NAN;
        VarianceFlips flips = flip(&f, 199, &context);
        false_alarms += flips.p[ALIKE] <= 0.05;
        found += flips.p[DIFFERENT] <= 0.05;
    }
    assert_in_range(false_alarms, 12, 48);
    assert_in_range(found, 594, 600);
}

TEST(genes_that_share_signs_give_the_limiting_p) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    fixture_simulate(&f, 5000, 3, 7, 3, &context);
    VarianceFlips flips;
    assert_ok(fixture_fit(&f, spline_even(0, 0), &context), &context);
    assert_ok(variance_flip_tests(&f.curves, f.spreads, &f.basis, (DrawLimits){.most = 9999}, 1,
                                  &flips, &context),
              &context);
    double sum = 0, squares = 0;
    for (size_t gene = 0; gene < 5000; gene++) {
        double difference = 0;
        for (size_t t = 0; t < 7; t++)
            difference += f.spreads[0].w[gene * 7 + t] - f.spreads[2].w[gene * 7 + t];
        sum += difference;
        squares += square(difference);
    }
    assert_near(flips.p[ALIKE], erfc(fabs(sum) / sqrt(2 * squares)), 0.03);
    assert_near(flips.p[DIFFERENT], 1e-4, 1e-15);
}

TEST(a_test_that_stops_early_still_has_a_uniform_p) {
    enum { RUNS = 4000, GENES = 40 };
    static const double LEVELS[] = {0.01, 0.05, 0.25, 0.5};
    double below[COUNT_OF(LEVELS)] = {0}, differences[GENES];
    size_t stopped = 0;
    for (uint64_t run = 0; run < RUNS; run++) {
        Random random;
        gsl_rng *generator = random_start(&random, 1, run);
        for (size_t gene = 0; gene < GENES; gene++)
            differences[gene] = gsl_rng_uniform(generator) - 0.5;
        Randomization test = {.size = 1, .flipped = differences, .flipped_count = GENES};
        double p = NAN;
        assert_true(randomization_p(&test, (DrawLimits){999, 20}, &random, NULL, &p));
        stopped += fabs(20 / p - round(20 / p)) < 1e-9;
        for (size_t i = 0; i < COUNT_OF(LEVELS); i++)
            below[i] += p <= LEVELS[i];
    }
    assert_true(stopped > 0.95 * RUNS);
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++)
        assert_near(below[i] / RUNS, LEVELS[i], 3 * sqrt(LEVELS[i] * (1 - LEVELS[i]) / RUNS));
}

TEST(the_studys_classes_are_recovered) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        AUTO_CONTEXT Context context = {0};
        Fixture f;
        VarianceFlips flips;
        VarianceClasses classes;
        fixture_simulate(&f, 0, 0, 0, seed, &context);
        assert_ok(fixture_fit(&f, spline_even(4, 3), &context), &context);
        DrawLimits draws = variance_flip_draws(24, 0.05);
        assert_ok(variance_flip_tests(&f.curves, f.spreads, &f.basis, draws, 1, &flips, &context),
                  &context);
        assert_ok(variance_classes(flips.p, 24, 0.05, &classes, &context), &context);
        for (size_t c = 0; c < 24; c++)
            assert_int_equal(classes.class_of[c], variance_study_class(c) + 1);
    }
}

TEST(a_condition_does_not_differ_from_its_copy) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    VarianceWaldTests wald;
    fixture_simulate(&f, 40, 3, 20, 4, &context);
    for (size_t gene = 0; gene < 40; gene++)
        memcpy(fixture_cell(&f, gene, 40), fixture_cell(&f, gene, 0), 20 * sizeof(double));
    assert_near(flip(&f, 999, &context).p[ALIKE], 1, 0);
    assert_ok(variance_wald_tests(&f.curves, f.fits, 2, &wald, &context), &context);
    assert_near(wald.p[ALIKE], 1, 0);
    assert_near(wald.df[ALIKE], 4, 0);
    assert_true(wald.p[DIFFERENT] < 1e-10);
    f.fits[0].status = FIT_FLAT;
    assert_ok(variance_wald_tests(&f.curves, f.fits, 2, &wald, &context), &context);
    assert_near(wald.chi2[ALIKE], 0, 0);
    assert_near(wald.df[ALIKE], 3, 0);
}

TEST(the_tree_follows_its_linkage) {
    AUTO_CONTEXT Context context = {0};
    /* Between the points 0, 10, 1 and 4 on a line. */
    const double distances[] = {10, 1, 4, 9, 6, 3};
    const double heights[][3] = {{1, 3, 6}, {1, 3.5, 25.0 / 3}, {1, 4, 10}};
    for (Linkage linkage = LINKAGE_SINGLE; linkage <= LINKAGE_COMPLETE; linkage++) {
        VarianceTree tree;
        assert_ok(variance_tree(distances, 4, linkage, &tree, &context), &context);
        for (size_t i = 0; i < 3; i++)
            assert_near(tree.merges[i].height, heights[linkage][i], 1e-14);
        assert_memory_equal(tree.order, ((size_t[]){0, 2, 3, 1}), 4 * sizeof(size_t));
        assert_near(tree.position[5], 1.25, 0);
    }
}

TEST(classes_are_chains_of_pairs_that_holm_does_not_separate) {
    AUTO_CONTEXT Context context = {0};
    const double p[] = {0.001, 0.5, 0.01, 0.002, 0.011, 0.04};
    const double holm[] = {0.006, 0.5, 0.04, 0.01, 0.04, 0.08};
    VarianceClasses classes;
    assert_ok(variance_classes(p, 4, 0.05, &classes, &context), &context);
    for (size_t pair = 0; pair < 6; pair++) {
        size_t a = 0, b = 0;
        pair_members(pair, 4, &a, &b);
        assert_int_equal(pair_index(b, a, 4), pair);
        assert_near(classes.adjusted[pair], holm[pair], 1e-15);
    }
    assert_memory_equal(classes.class_of, ((size_t[]){1, 2, 1, 1}), 4 * sizeof(size_t));
    assert_int_equal(classes.chained, 1);
}

TEST(both_tests_keep_their_level_on_the_papers_models) {
    AUTO_CONTEXT Context context = {0};
    Listing listing;
    assert_ok(variance_study_power((VarianceStudyRequest){40, 0, 199, 1}, &listing, &context),
              &context);
    const double *wald = listing_find(&listing, "wald")->numbers;
    const double *flips = listing_find(&listing, "flip")->numbers;
    double wald_level = 0, flip_level = 0;
    for (size_t row = 0; row < listing.row_count; row += 5) {
        wald_level += wald[row] / 9;
        flip_level += flips[row] / 9;
        assert_true(wald[row + 4] > 0.8);
    }
    assert_near(wald_level, 0.05, 0.03);
    assert_near(flip_level, 0.05, 0.03);
}

RUN_TESTS(cmocka_unit_test(few_genes_get_the_exact_p_of_every_sign_pattern),
          cmocka_unit_test(conditions_with_different_genes_permute_labels),
          cmocka_unit_test(the_flip_test_keeps_its_level_with_missing_cells_and_other_times),
          cmocka_unit_test(genes_that_share_signs_give_the_limiting_p),
          cmocka_unit_test(a_test_that_stops_early_still_has_a_uniform_p),
          cmocka_unit_test(the_studys_classes_are_recovered),
          cmocka_unit_test(a_condition_does_not_differ_from_its_copy),
          cmocka_unit_test(the_tree_follows_its_linkage),
          cmocka_unit_test(classes_are_chains_of_pairs_that_holm_does_not_separate),
          cmocka_unit_test(both_tests_keep_their_level_on_the_papers_models))
