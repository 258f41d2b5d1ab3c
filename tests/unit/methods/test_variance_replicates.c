#include "src/methods/variance/baselines.h"
#include "src/methods/variance/replicate_test.h"
#include "src/numerics/random.h"
#include "src/numerics/vector.h"
#include "src/simulation/variance_replicates.h"
#include "tests/unit/support/variance_fixture.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

enum { GENES = 50, TIMES = 5, EACH = 3, SERIES = 2 * EACH, SAMPLES = SERIES * TIMES };
/* So narrow that the smoothed mean is each sample's own. */
static const double NARROW = 1e-6;

static void simulate(Fixture *f, size_t genes, uint64_t seed, Context *context) {
    SimulationRequest request = {genes, 2, TIMES, EACH, .changed = NAN, .seed = seed};
    assert_ok(variance_simulate_replicates(request, &f->simulation, context), context);
}

static const VarianceReplicates *measure(Fixture *f, GeneLevel level, Context *context) {
    VarianceReplicates *replicates = NULL;
    assert_ok(fixture_curves(f, TIME_SCALE_COMMON, context), context);
    assert_ok(gene_curves(&f->subset, (GeneCurvesChoice){.level = level}, &f->curves, context),
              context);
    assert_ok(variance_replicates(&f->curves, NARROW, &replicates, context), context);
    return replicates;
}

static double naive_mean_w(Fixture *f, GeneLevel level, size_t sample) {
    double values[GENES], sum = 0;
    for (size_t gene = 0; gene < GENES; gene++) {
        values[gene] = *fixture_cell(f, gene, sample);
        if (level == GENE_LEVEL_MEAN)
            values[gene] -= gsl_stats_mean(fixture_cell(f, gene, 0), 1, SAMPLES);
        if (level == GENE_LEVEL_FIRST)
            values[gene] -= *fixture_cell(f, gene, sample - sample % TIMES);
    }
    for (size_t gene = 0; gene < GENES; gene++)
        sum += log(square(values[gene] - gsl_stats_mean(values, 1, GENES)));
    return sum / GENES;
}

TEST(each_series_has_its_own_mean_of_w_at_every_gene_level) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    simulate(&f, GENES, 1, &context);
    for (GeneLevel level = GENE_LEVEL_KEEP; level <= GENE_LEVEL_FIRST; level++) {
        const VarianceReplicates *replicates = measure(&f, level, &context);
        size_t skipped = level == GENE_LEVEL_FIRST;
        assert_int_equal(f.curves.conditions[1].time_count, TIMES - skipped);
        for (size_t i = 0; i < SERIES; i++)
            for (size_t t = skipped; t < TIMES; t++)
                assert_near(replicates[i / EACH].series[i % EACH].mean_w[t - skipped],
                            naive_mean_w(&f, level, i * TIMES + t), 1e-9);
    }
}

/* With the whole matrix S, on the first `length` entries of each series. */
static double dense_p(double w[SERIES][TIMES], size_t length, double k) {
    double means[2][TIMES], between = 0, trace = 0, squares = 0, f = SERIES - 2;
    for (size_t t = 0; t < length; t++) {
        for (size_t c = 0; c < 2; c++)
            means[c][t] = (w[c * EACH][t] + w[c * EACH + 1][t] + w[c * EACH + 2][t]) / EACH;
        between += square(means[0][t] - means[1][t]) * EACH / 2;
    }
    for (size_t a = 0; a < length; a++)
        for (size_t b = 0; b < length; b++) {
            double s = 0;
            for (size_t i = 0; i < SERIES; i++)
                s += (w[i][a] - means[i / EACH][a]) * (w[i][b] - means[i / EACH][b]) / f;
            trace += a == b ? s : 0;
            squares += s * s;
        }
    double g = trace * trace / squares, e = fmin(k, fmax(1, ((f + 1) * g - 2) / (f - g)));
    return gsl_cdf_fdist_Q(between / trace, e, e * f);
}

static double p_of(const GeneCurves *curves, const VarianceReplicates *replicates) {
    AUTO_CONTEXT Context context = {0};
    ReplicateTests tests;
    assert_ok(variance_replicate_tests(curves, replicates, &tests, &context), &context);
    assert_int_equal(tests.tested, !isnan(tests.p[0]));
    return tests.p[0];
}

TEST(the_p_value_is_that_of_the_dense_formulas) {
    size_t guarded = 0, seeds = 40;
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        AUTO_CONTEXT Context context = {0};
        Fixture f;
        simulate(&f, GENES, seed, &context);
        const VarianceReplicates *replicates = measure(&f, GENE_LEVEL_KEEP, &context);
        double w[SERIES][TIMES], level[SERIES][TIMES], shape[SERIES][TIMES];
        for (size_t i = 0; i < SERIES; i++) {
            memcpy(w[i], replicates[i / EACH].series[i % EACH].mean_w, sizeof w[i]);
            level[i][0] = gsl_stats_mean(w[i], 1, TIMES);
            for (size_t t = 0; t < TIMES; t++)
                shape[i][t] = w[i][t] - level[i][0];
        }
        double whole = dense_p(w, TIMES, TIMES);
        double alone = fmin(dense_p(level, 1, 1), dense_p(shape, TIMES, TIMES - 1));
        guarded += alone > whole;
        assert_near(p_of(&f.curves, replicates) / fmax(whole, alone), 1, 1e-8);
    }
    assert_in_range(guarded, 1, seeds - 1);
}

TEST(copies_are_no_replicates) {
    AUTO_CONTEXT Context context = {0};
    Fixture f;
    simulate(&f, GENES, 1, &context);
    for (size_t gene = 0; gene < GENES; gene++)
        for (size_t s = 0; s < SAMPLES; s++)
            if (s / TIMES % EACH > 0)
                *fixture_cell(&f, gene, s) = *fixture_cell(&f, gene, s - TIMES);
    const VarianceReplicates *replicates = measure(&f, GENE_LEVEL_KEEP, &context);
    assert_true(isnan(p_of(&f.curves, replicates)));
}

/* Means of W drawn directly, so that thousands of runs are cheap. `shared` is the share of their
 * variance that belongs to the whole series. */
static double false_alarms(size_t each, size_t times, double shared, bool with_gaps) {
    enum { RUNS = 4000, MOST = 43 };
    double u[MOST], w[SERIES][MOST], alarms = 0;
    for (size_t t = 0; t < times; t++)
        u[t] = (double)t;
    ConditionCurves conditions[] = {{.time_count = times, .u = u}, {.time_count = times, .u = u}};
    GeneCurves curves = {.condition_count = 2, .conditions = conditions};
    ReplicateSpread series[SERIES];
    Random random;
    gsl_rng *generator = random_start(&random, 1, times);
    for (size_t run = 0; run < RUNS; run++) {
        for (size_t i = 0; i < 2 * each; i++) {
            double level = gsl_ran_gaussian_ziggurat(generator, sqrt(shared));
            for (size_t t = 0; t < times; t++)
                w[i][t] = with_gaps && t == i
                              ? NAN
                              : level + gsl_ran_gaussian_ziggurat(generator, sqrt(1 - shared));
            series[i] = (ReplicateSpread){.mean_w = w[i]};
        }
        const VarianceReplicates replicates[] = {{each, series}, {each, series + each}};
        alarms += p_of(&curves, replicates) <= 0.05;
    }
    return alarms / RUNS;
}

TEST(the_level_holds_with_many_times_whole_series_off_and_missing_samples) {
    static const size_t LENGTHS[] = {6, 12, 43};
    static const double SHARES[] = {0, 0.2, 0.5, 0.8};
    for (size_t t = 0; t < COUNT_OF(LENGTHS); t++)
        for (size_t s = 0; s < COUNT_OF(SHARES); s++) {
            assert_near(false_alarms(2, LENGTHS[t], SHARES[s], false), 0.045, 0.035);
            assert_near(false_alarms(3, LENGTHS[t], SHARES[s], false), 0.045, 0.035);
            assert_near(false_alarms(3, LENGTHS[t], SHARES[s], true), 0.045, 0.035);
        }
}

TEST(uneven_repeats_are_seldom_separated_and_a_doubled_sd_is_found) {
    AUTO_CONTEXT Context context = {0};
    Listing listing;
    assert_ok(variance_study_replicates((VarianceStudyRequest){60, 100, 39, 1}, &listing, &context),
              &context);
    const double *by_replicates = listing_find(&listing, "replicate_test")->numbers;
    const double *by_flip = listing_find(&listing, "flip")->numbers;
    double alarms = 0, flip_alarms = 0, rows = 0;
    for (size_t row = 0; row < listing.row_count; row += REPLICATE_STUDY_FACTORS) {
        if (strcmp(listing_find(&listing, "uneven")->texts[row], "none") == 0)
            continue;
        alarms += by_replicates[row];
        flip_alarms += by_flip[row];
        rows++;
        if (listing_find(&listing, "replicates")->numbers[row] >= 3)
            assert_true(by_replicates[row + REPLICATE_STUDY_FACTORS - 1] >= 0.95);
    }
    assert_true(alarms / rows <= 0.08);
    assert_true(flip_alarms / rows > 0.3);
}

TEST(the_baselines_share_is_that_of_their_variance) {
    static const double SDS[] = {0, 1, 3};
    for (size_t i = 0; i < COUNT_OF(SDS); i++) {
        AUTO_CONTEXT Context context = {0};
        Fixture f;
        fixture_simulate(&f, 5000, 1, 3, 1, &context);
        Random random;
        gsl_rng *generator = random_start(&random, 1, 0);
        for (size_t gene = 0; gene < 5000; gene++) {
            double baseline = gsl_ran_gaussian_ziggurat(generator, SDS[i]);
            for (size_t t = 0; t < 3; t++)
                *fixture_cell(&f, gene, t) =
                    baseline + 5.0 * (double)t + gsl_ran_gaussian_ziggurat(generator, 1);
        }
        double share = NAN;
        assert_ok(fixture_curves(&f, TIME_SCALE_COMMON, &context), &context);
        assert_ok(variance_baseline_share(&f.subset, (GeneCurvesChoice){0}, &share, &context),
                  &context);
        assert_near(share, square(SDS[i]) / (1 + square(SDS[i])), 0.04);
    }
}

RUN_TESTS(cmocka_unit_test(each_series_has_its_own_mean_of_w_at_every_gene_level),
          cmocka_unit_test(the_p_value_is_that_of_the_dense_formulas),
          cmocka_unit_test(copies_are_no_replicates),
          cmocka_unit_test(the_level_holds_with_many_times_whole_series_off_and_missing_samples),
          cmocka_unit_test(uneven_repeats_are_seldom_separated_and_a_doubled_sd_is_found),
          cmocka_unit_test(the_baselines_share_is_that_of_their_variance))
