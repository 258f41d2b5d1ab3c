/* Several questions live in the cache together, and share what they can. */
#include "src/numerics/random.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/ranking.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

enum { GENES = 300, TIMES = 5 };

static void start(Simulated *data, size_t conditions) {
    simulated_start(data,
                    (SimulationRequest){GENES, conditions, TIMES, 4, .changed = 0.2, .seed = 1});
    simulated_set(data, "statistic", "linear");
    simulated_set(data, "weights", "trend");
}

static const void *asking(Simulated *data, const Stage *stage, TestId test,
                          const char *difference) {
    const Override question[] = {{PARAMETER_TEST, number_value(test)},
                                 {PARAMETER_DIFFERENCE, text_value(difference)}};
    StageKey key = {.overrides = question, .override_count = COUNT_OF(question)};
    const void *result = analysis_require_keyed(&data->analysis, stage, key, &data->context);
    assert_ok(result, &data->context);
    return result;
}

static size_t fits_in(const Analysis *analysis) {
    size_t count = 0;
    for (size_t i = 0; i < analysis_size(analysis); i++) {
        const char *step = analysis_step_at(analysis, i);
        count += step && strcmp(step, "linear model") == 0;
    }
    return count;
}

TEST(two_questions_share_one_fit) {
    AUTO_SIMULATED Simulated data;
    start(&data, 3);
    const FTest *response = asking(&data, &linear_test_stage, TEST_RESPONSE, NULL);
    const FTest *weighted = asking(&data, &linear_test_stage, TEST_AUTO, "2,-1,-1");
    assert_int_equal(fits_in(&data.analysis), 1);
    assert_ptr_equal(response->fit->coefficients, weighted->fit->coefficients);
    assert_ptr_equal(response->fit->errors.roots, weighted->fit->errors.roots);
    assert_near(response->effects.df[0], 2 * 4, 0);
    assert_near(weighted->effects.df[0], 5, 0);
    assert_ptr_equal(asking(&data, &linear_test_stage, TEST_RESPONSE, NULL), response);
    assert_null(analysis_peek(&data.analysis, &linear_test_stage));

    simulated_set(&data, "test", "response");
    assert_ptr_equal(analysis_peek(&data.analysis, &linear_test_stage), response);
    assert_ptr_equal(asking(&data, &linear_test_stage, TEST_AUTO, "2,-1,-1"), weighted);
    simulated_set(&data, "weights", "none");
    assert_int_equal(fits_in(&data.analysis), 0);
}

TEST(turning_to_another_question_keeps_the_fit_unless_it_needs_another_model) {
    AUTO_SIMULATED Simulated data;
    start(&data, 2);
    const FTest *test = simulated_result(&data, &linear_test_stage);
    const double *coefficients = test->fit->coefficients;
    simulated_set(&data, "test", "response");
    test = simulated_result(&data, &linear_test_stage);
    assert_ptr_equal(test->fit->coefficients, coefficients);
    assert_int_equal(fits_in(&data.analysis), 1);
    simulated_set(&data, "test", "paired");
    test = simulated_result(&data, &linear_test_stage);
    assert_true(test->fit->model->observations.has_pairs);
    assert_int_equal(fits_in(&data.analysis), 2);
}

TEST(a_key_leaves_the_analysis_its_own_choices_and_messages) {
    AUTO_SIMULATED Simulated data;
    start(&data, 2);
    simulated_result(&data, &linear_test_stage);
    Messages before = {0}, after = {0};
    analysis_messages(&data.analysis, NULL, &before, &data.context);
    asking(&data, &linear_test_stage, TEST_RESPONSE, "1,1");
    analysis_messages(&data.analysis, NULL, &after, &data.context);
    assert_int_equal(after.count, before.count);
    assert_near(analysis_value(&data.analysis, PARAMETER_TEST).number, TEST_TWO_SAMPLE, 0);
}

TEST(the_cache_holds_any_number_of_results) {
    enum { QUESTIONS = 100 };
    AUTO_SIMULATED Simulated data;
    start(&data, 3);
    const FTest *tests[QUESTIONS];
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < QUESTIONS; i++) {
            AUTO_ARENA Arena brief = {0}; /* the cache must keep its own copy */
            const char *weights = arena_printf(&brief, "%d,%d,-1", i + 1, -i);
            const FTest *test = asking(&data, &linear_test_stage, TEST_AUTO, weights);
            assert_true(round == 0 || test == tests[i]);
            assert_string_equal(tested_question(test)->difference.text, weights);
            tests[i] = test;
        }
    }
    assert_true(analysis_size(&data.analysis) > 4 * (size_t)QUESTIONS);
    assert_int_equal(fits_in(&data.analysis), 1);
}

static Override any_override(gsl_rng *rng, Context *context) {
    static const char *const choices[][4] = {{"statistic", "auto", "linear", "moderated-f"},
                                             {"statistic", "mb", "mb-scaled", "wald"},
                                             {"test", "auto", "response", "paired"},
                                             {"conditions", "auto", "c01,c02", "c03,c01"},
                                             {"difference", "auto", "1,-1", "1,1,-2"},
                                             {"nu", "auto", "3", "inf"},
                                             {"robust", "off", "off", "on"},
                                             {"subjects", "auto", "none", "fixed"},
                                             {"times", "auto", "0,1,2", "0,2,3,4"}};
    const char *const *row = choices[gsl_rng_uniform_int(rng, COUNT_OF(choices))];
    Override override = {.id = parameter_named(row[0])};
    assert_ok(
        value_parse(override.id, row[1 + gsl_rng_uniform_int(rng, 3)], &override.value, context),
        context);
    return override;
}

TEST(a_keyed_result_equals_a_fresh_one_whatever_came_before) {
    enum { STEPS = 600 };
    AUTO_SIMULATED Simulated data;
    start(&data, 3);
    simulated_set(&data, "draws", "10");
    Random random;
    gsl_rng *rng = random_start(&random, 1, 0);
    size_t compared = 0;
    for (int step = 0; step < STEPS; step++) {
        Override overrides[4];
        for (size_t i = 0; i < COUNT_OF(overrides); i++)
            overrides[i] = any_override(rng, &data.context);
        if (step % 3 == 0)
            analysis_set(&data.analysis, overrides[3].id, overrides[3].value);
        StageKey key = {.overrides = overrides, .override_count = gsl_rng_uniform_int(rng, 4)};
        Settings settings =
            settings_overridden(data.analysis.settings, overrides, key.override_count);
        AUTO_ANALYSIS Analysis fresh = analysis_start(&data.experiment, &settings);
        AUTO_CONTEXT Context of_kept = {0};
        AUTO_CONTEXT Context of_fresh = {0};
        const Significance *kept =
            analysis_require_keyed(&data.analysis, &significance_stage, key, &of_kept);
        const Significance *expected = analysis_require(&fresh, &significance_stage, &of_fresh);
        assert_string_equal(of_kept.reason, of_fresh.reason);
        assert_int_equal(kept && kept->q, expected && expected->q);
        if (kept && expected && expected->q) {
            assert_memory_equal(kept->q, expected->q, GENES * sizeof(double));
            compared++;
        }
    }
    assert_true(compared > STEPS / 3);
}

TEST(each_offered_question_is_the_one_that_its_settings_ask) {
    AUTO_SIMULATED Simulated data;
    start(&data, 3);
    const QuestionOffers *offers = simulated_result(&data, &offers_stage);
    Arena *memory = &data.context.memory;
    const char *all = "";
    for (const QuestionOffer *offer = offers->all; offer < offers->all + offers->count; offer++) {
        const char *words = question_in_words(&offer->question, WORDS_OFFER, memory);
        all = arena_printf(memory, "%s%s; ", all, words);
        if (offer->needs_period)
            continue;
        Settings settings = settings_asking(offer, data.analysis.settings, memory);
        if (offer->family == FAMILY_TIMES)
            settings.values[PARAMETER_CONTRAST] = text_value("-1,0,0,1/2,1/2");
        if (offer->family == FAMILY_BEYOND || offer->family == FAMILY_WITHIN)
            settings.values[offer->family == FAMILY_BEYOND ? PARAMETER_BEYOND : PARAMETER_WITHIN] =
                number_value(2);
        analysis_apply(&data.analysis, &settings);
        simulated_result(&data, &ranking_stage);
        Question asked = ranked_question(&data.analysis, memory);
        assert_int_equal(asked.test, offer->question.test);
        /* An offer leaves these two open. */
        asked.time_words = asked.time_words ? offer->question.time_words : NULL;
        asked.bound.size = NAN;
        assert_string_equal(question_in_words(&asked, WORDS_OFFER, memory), words);
        for (const QuestionOffer *other = offers->all; other < offers->all + offers->count; other++)
            assert_int_equal(
                offer_is_asked(other, &settings, simulated_result(&data, &subset_stage)),
                other == offer);
    }
    static const char *const expected[] = {"change over time in c02; ",
                                           "differ between any of the conditions; ",
                                           "respond differently in any of the conditions; ",
                                           "differ between c01 and c03; ",
                                           "respond differently in c02 and c03; ",
                                           "differ between c01 and c02, paired by replicate; ",
                                           "rise or fall steadily in c01; ",
                                           "have different trends in c01 and c02; ",
                                           "differ on average between c01 and c03; ",
                                           "share a change over time in the 3 conditions; ",
                                           "change over time in c03, step by step; ",
                                           "stay stable in c01, within ±…; "};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_non_null(strstr(all, expected[i]));
}

/* Returns how many rows the contrast has. */
static size_t check_contrast(const QuestionKind *kind, const double *times, size_t count) {
    for (size_t rows = 0;; rows++) {
        double weights[TIMES] = {0}, sum = 0;
        if (!kind->over_time(times, count, rows, weights))
            return rows;
        for (size_t t = 0; t < count; t++)
            sum += weights[t];
        assert_true(rows < count && (!kind->from_baseline || fabs(sum) < 1e-12));
    }
}

static void check_row(TestId test, size_t conditions) {
    const QuestionKind *kind = &question_kinds[test];
    AUTO_SIMULATED Simulated data;
    start(&data, conditions);
    simulated_set(&data, "test", test_names[test]);
    const FTest *f = simulated_result(&data, &linear_test_stage);
    size_t rows = 0;
    for (size_t count = max_size(kind->fewest_times, 1); count <= TIMES; count++) {
        rows = check_contrast(kind, f->fit->model->observations.times, count);
        assert_true(rows > 0);
    }
    assert_near(f->effects.df[0], (double)(rows * max_size(conditions - 1, 1)), 0);
    Verb verb = conditions == 1 ? kind->within : kind->between;
    assert_true(verb.plural && verb.singular && kind->null && kind->terms);
}

TEST(each_kind_of_question_has_its_words_and_tests_its_contrast) {
    for (TestId test = 1; test < TEST_COUNT; test++)
        for (size_t conditions = 1; conditions <= 3; conditions++)
            if (test_takes(test, conditions))
                check_row(test, conditions);
}

RUN_TESTS(cmocka_unit_test(two_questions_share_one_fit),
          cmocka_unit_test(turning_to_another_question_keeps_the_fit_unless_it_needs_another_model),
          cmocka_unit_test(a_key_leaves_the_analysis_its_own_choices_and_messages),
          cmocka_unit_test(the_cache_holds_any_number_of_results),
          cmocka_unit_test(a_keyed_result_equals_a_fresh_one_whatever_came_before),
          cmocka_unit_test(each_offered_question_is_the_one_that_its_settings_ask),
          cmocka_unit_test(each_kind_of_question_has_its_words_and_tests_its_contrast))
