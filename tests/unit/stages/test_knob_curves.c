/* A knob's curve shows what setting the knob really gives. */
#include "src/stages/false_discoveries/stages.h"
#include "src/stages/knobs/curves.h"
#include "src/stages/ranking/ranking.h"
#include "src/stages/variance/stages.h"
#include "src/stages/wald/stages.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

enum { GENES = 500 };

typedef double Reader(Simulated *data, size_t line);

static void start(Simulated *data, const char *statistic) {
    simulated_start(data, (SimulationRequest){GENES, 2, 8, 5, .changed = 0.2, .seed = 1});
    simulated_set(data, "statistic", statistic);
}

/* Returns how far the first line's results range. */
static double check_curve(const char *statistic, ParameterId knob, Reader *read) {
    AUTO_SIMULATED Simulated data;
    start(&data, statistic);
    KnobCurve curve = *(const KnobCurve *)simulated_result(&data, knob_curve_stage(knob));
    double low = NAN, high = NAN;
    for (size_t i = 0; i < curve.count; i += 2) {
        if (isnan(curve.results[0][i]))
            continue;
        analysis_set(&data.analysis, knob, number_value(curve.values[i]));
        for (size_t line = 0; line < MOST_CURVE_LINES && curve.names[line]; line++)
            if (!isnan(curve.results[line][i]))
                assert_near(curve.results[line][i], read(&data, line), 0);
        low = fmin(low, curve.results[0][i]);
        high = fmax(high, curve.results[0][i]);
    }
    return high - low;
}

static double kept(Simulated *data, size_t line) {
    (void)line;
    return (double)((const Movement *)simulated_result(data, &movement_stage))->kept;
}

static double likely(Simulated *data, size_t line) {
    (void)line;
    const Scores *scores = simulated_result(data, &scores_stage);
    double count = 0;
    for (size_t gene = 0; gene < GENES; gene++)
        count += pow(10, scores->score.values[gene]) > 1;
    return count;
}

static double called_by(Simulated *data, const Stage *stage, size_t line) {
    const Procedure *procedure = simulated_result(data, stage);
    double count = 0;
    for (size_t gene = 0; gene < GENES; gene++)
        count += procedure_calls(procedure, gene);
    return line == 0 ? count : procedure->calls.false_count;
}

static double called_by_sam(Simulated *data, size_t line) {
    return called_by(data, &sam_stage, line);
}

static double called_by_mmm(Simulated *data, size_t line) {
    return called_by(data, &mmm_stage, line);
}

static double by_chance(Simulated *data, size_t line) {
    (void)line;
    const Discoveries *found = simulated_result(data, &discoveries_stage);
    return found->estimates[ESTIMATOR_ADJUSTED].mean;
}

static double in_tail(Simulated *data, size_t line) {
    const GeneList *tail = simulated_result(data, &tail_genes_stage);
    return line == 0 ? (double)tail->count : by_chance(data, line);
}

static double bic(Simulated *data, size_t line) {
    (void)line;
    const VarianceResults *fitted = simulated_result(data, &variance_fits_stage);
    return variance_total_bic(fitted->fits, fitted->curves->condition_count);
}

TEST(the_curves_of_the_order_count_the_top_genes_that_stay) {
    assert_true(check_curve("mb-scaled", PARAMETER_NU, kept) > 0);
    assert_true(check_curve("mb", PARAMETER_NU, kept) > 0);
    assert_true(check_curve("wald", PARAMETER_LAMBDA, kept) > 0);
}

TEST(the_curves_of_the_prior_count_the_genes_that_are_more_likely_changed) {
    assert_true(check_curve("mb-scaled", PARAMETER_ETA, likely) > 0);
    assert_true(check_curve("mb", PARAMETER_PRIOR_P, likely) > 0);
}

TEST(the_curves_of_the_thresholds_count_the_calls) {
    assert_true(check_curve("wald", PARAMETER_SAM_DELTA, called_by_sam) > 0);
    assert_true(check_curve("wald", PARAMETER_MMM_ALPHA, called_by_mmm) > 0);
}

TEST(the_curves_of_the_tail_and_the_centre_give_the_adjusted_estimate) {
    assert_true(check_curve("auto", PARAMETER_DELTA, in_tail) > 0);
    assert_true(check_curve("auto", PARAMETER_CENTER, by_chance) > 0);
}

TEST(each_knot_has_a_piece_of_the_curve) {
    AUTO_SIMULATED Simulated data;
    start(&data, "auto");
    simulated_set(&data, "degree", "1");
    simulated_set(&data, "knots", "0.4,0.8");
    KnobCurve curve =
        *(const KnobCurve *)simulated_result(&data, knob_curve_stage(PARAMETER_KNOTS));
    assert_near(curve.values[0], 0.2, 1e-12);
    simulated_set(&data, "knots", "0.2,0.8");
    assert_relative(curve.results[0][0], bic(&data, 0), 1e-12);
    assert_near(curve.values[curve.count - 2], 0.9, 1e-12);
    simulated_set(&data, "knots", "0.4,0.9");
    assert_relative(curve.results[0][curve.count - 2], bic(&data, 0), 1e-12);
}

TEST(a_curve_outlasts_the_turning_of_its_own_knob) {
    AUTO_SIMULATED Simulated data;
    start(&data, "mb-scaled");
    const void *curve = simulated_result(&data, knob_curve_stage(PARAMETER_NU));
    simulated_set(&data, "nu", "3");
    assert_ptr_equal(analysis_peek(&data.analysis, knob_curve_stage(PARAMETER_NU)), curve);
    simulated_set(&data, "times", "0,1,2");
    assert_null(analysis_peek(&data.analysis, knob_curve_stage(PARAMETER_NU)));
}

TEST(a_value_that_gives_no_result_is_a_gap) {
    AUTO_SIMULATED Simulated data;
    start(&data, "auto");
    simulated_set(&data, "delta", "-1.6");
    const KnobCurve *curve = simulated_result(&data, knob_curve_stage(PARAMETER_CENTER));
    for (size_t i = 0; i < curve->count; i++)
        if (curve->values[i] >= 1.6)
            assert_true(isnan(curve->results[0][i]));
    assert_true(curve->values[curve->count - 1] >= 1.6 && !isnan(curve->results[0][3]));
}

RUN_TESTS(cmocka_unit_test(the_curves_of_the_order_count_the_top_genes_that_stay),
          cmocka_unit_test(the_curves_of_the_prior_count_the_genes_that_are_more_likely_changed),
          cmocka_unit_test(the_curves_of_the_thresholds_count_the_calls),
          cmocka_unit_test(the_curves_of_the_tail_and_the_centre_give_the_adjusted_estimate),
          cmocka_unit_test(each_knot_has_a_piece_of_the_curve),
          cmocka_unit_test(a_curve_outlasts_the_turning_of_its_own_knob),
          cmocka_unit_test(a_value_that_gives_no_result_is_a_gap))
