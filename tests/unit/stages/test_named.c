/* Named questions in the cache, and as text. */
#include "src/stages/named/ask_text.h"
#include "src/stages/ranking/listed.h"
#include "src/stages/ranking/overlap.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/simulated.h"

#include <string.h>

static size_t steps_in(const Analysis *analysis, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < analysis_size(analysis); i++) {
        const char *step = analysis_step_at(analysis, i);
        count += step && strcmp(step, name) == 0;
    }
    return count;
}

static void start(Simulated *data) {
    simulated_start(data, (SimulationRequest){300, 2, 5, 4, .changed = 0.2, .seed = 1});
    simulated_set(data, "ask", "differ:\nrespond: --test response\ntrend: --test trend");
}

TEST(questions_about_the_same_samples_share_one_fit_with_the_current_one) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    const Overlap *overlap = simulated_result(&data, &overlap_stage);
    assert_int_equal(overlap->named.count, 3);
    assert_ptr_not_equal(overlap->answers[0].q, overlap->answers[1].q);
    size_t fits = steps_in(&data.analysis, "linear model");
    simulated_set(&data, "test", "average");
    assert_non_null(simulated_result(&data, &listed_stage));
    assert_int_equal(fits, 1);
    assert_int_equal(steps_in(&data.analysis, "linear model"), 1);
}

TEST(an_answer_outlasts_other_questions_but_not_a_change_of_the_data) {
    AUTO_SIMULATED Simulated data;
    start(&data);
    const Overlap *overlap = simulated_result(&data, &overlap_stage);
    const double *q = overlap->answers[1].q;
    simulated_set(&data, "test", "paired");
    simulated_set(&data, "statistic", "f");
    simulated_set(&data, "max-q", "0.5");
    assert_ptr_equal(analysis_peek(&data.analysis, &overlap_stage), overlap);
    simulated_set(&data, "ask", "renamed: --test response");
    overlap = simulated_result(&data, &overlap_stage);
    assert_ptr_equal(overlap->answers[0].q, q);
    simulated_set(&data, "normalize", "median");
    assert_null(analysis_peek(&data.analysis, &overlap_stage));
}

TEST(any_value_reads_back_from_a_questions_flags) {
    static const char *const values[] = {"a b",    "it's",          "\"", "\\",
                                         "a\\\"b", "x\ny: --top 1", "-",  ": --"};
    AUTO_CONTEXT Context context = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        const Override given[] = {{PARAMETER_MATCH, text_value(values[i])},
                                  {PARAMETER_ROBUST, number_value(true)},
                                  {PARAMETER_NU, number_value(1.0 / 3)}};
        NamedQuestion question;
        NamedQuestions read;
        assert_ok(
            named_question_make("5' at 12:00:", given, COUNT_OF(given), &question, &context) &&
                ask_text_read(ask_text_of(&question, 1, &context.memory), &read, NULL, &context),
            &context);
        assert_int_equal(read.count, 1);
        assert_string_equal(read.all[0].name, question.name);
        Settings written = named_question_settings(&question, settings_default(NULL));
        Settings back = named_question_settings(read.all, settings_default(NULL));
        assert_true(settings_equal(&written, &back));
    }
}

RUN_TESTS(cmocka_unit_test(questions_about_the_same_samples_share_one_fit_with_the_current_one),
          cmocka_unit_test(an_answer_outlasts_other_questions_but_not_a_change_of_the_data),
          cmocka_unit_test(any_value_reads_back_from_a_questions_flags))
