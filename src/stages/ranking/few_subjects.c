#include "src/stages/ranking/few_subjects.h"

#include "src/base/text.h"
#include "src/stages/data/question.h"
#include "src/stages/data/subset.h"
#include "src/stages/wald/stages.h"

/* That of the default number of draws. Few genes come near the floor, so it bites well below 0.05.
 */
static const double HARMLESS_FLOOR = 0.01;

/* The test whose null hypothesis is the Wald score's; TEST_AUTO where there is none. */
static TestId matching_test(const WaldSetup *setup, const Question *asked) {
    if (setup->contrast.rows > 0)
        return TEST_AUTO;
    if (setup->baseline == NO_INDEX)
        return asked->test;
    for (TestId test = 1; test < TEST_COUNT; test++) {
        const QuestionKind *kind = &question_kinds[test];
        if (kind->is_published && kind->from_baseline &&
            kind->pairs == question_kind(asked)->pairs && test_takes(test, asked->condition_count))
            return test;
    }
    return TEST_AUTO;
}

/* The compared times and the baseline, which need not be among --times. */
static const char *times_as_typed(const Subset *subset, Arena *memory) {
    AUTO_TEXT Text times = {0};
    for (size_t t = 0; t < subset->time_count; t++)
        text_printf(&times, "%s%s", t > 0 ? "," : "",
                    time_as_typed(subset->data, subset->times[t], memory));
    return text_keep(&times, memory);
}

/* Those about the data hold for the Wald score too, and must not be told twice. */
static void pass_on_warnings(const Analysis *other, Context *context) {
    Messages said = {0}, of_data = {0};
    analysis_messages(other, &significance_stage, &said, context);
    analysis_messages(other, &subset_stage, &of_data, context);
    for (const Message *it = said.items; it && it < said.items + said.count; it++)
        if (it->kind == MESSAGE_WARNING)
            add_warning(
                context, "%s%s",
                messages_contain(of_data, it->text) ? "" : "for the MB q beside it: ", it->text);
}

static bool compute_mb_answer(StageRun *run, void *result, Context *context) {
    const WaldSetup *setup = run_require(run, &wald_setup_stage);
    const Question *asked = setup ? run_require(run, &question_stage) : NULL;
    TestId test = asked ? matching_test(setup, asked) : TEST_AUTO;
    if (test == TEST_AUTO)
        return asked != NULL;
    Override overrides[PARAMETER_COUNT];
    size_t count = 0;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (id == PARAMETER_STATISTIC)
            overrides[count++] = (Override){id, number_value(statistic_for_few_subjects)};
        else if ((parameters[id].groups & ~GROUP_LABELS) == GROUP_RANK || id == PARAMETER_DRAWS)
            overrides[count++] = (Override){id, value_default(id)};
    if (test != asked->test)
        overrides[count++] = (Override){PARAMETER_TEST, number_value(test)};
    if (setup->baseline != NO_INDEX && run_text(run, PARAMETER_TIMES))
        overrides[count++] = (Override){
            PARAMETER_TIMES, text_value(times_as_typed(setup->subset, &context->memory))};
    AUTO_ANALYSIS Analysis other = {0};
    const Significance *tests =
        allocated(context, NULL)
            ? run_require_with(run, overrides, count, &significance_stage, &other)
            : NULL;
    if (!tests || !tests->q)
        return tests != NULL;
    size_t genes = setup->subset->data->gene_count;
    MbAnswer *answer = result;
    answer->tests = (Significance){copy_values(tests->p, genes, context),
                                   copy_values(tests->q, genes, context)};
    answer->called = count_called(tests->q, genes);
    pass_on_warnings(&other, context);
    return allocated(context, NULL);
}

/* A stage of its own, so that turning λ_w leaves it alone. */
static const Stage mb_answer_stage = {"MB q", sizeof(MbAnswer), compute_mb_answer};

static const char *cause_in_words(const WaldSetup *setup, const WaldNull *null, Arena *memory) {
    if (!null->exhaustive)
        return arena_printf(memory, "%zu draw%s", null->pattern_count, plural(null->pattern_count));
    if (setup->group_count == 1)
        return arena_printf(memory, "%zu subjects", setup->subject_count);
    return arena_printf(memory, "%zu + %zu subjects", setup->first_group,
                        setup->subject_count - setup->first_group);
}

static bool compute_floor(StageRun *run, void *result, Context *context) {
    const WaldNull *null = run_require(run, &wald_null_stage);
    const WaldSetup *setup = null ? run_require(run, &wald_setup_stage) : NULL;
    if (!setup || wald_least_q(null) <= HARMLESS_FLOOR)
        return setup != NULL;
    QFloor *floor = result;
    floor->least_q = wald_least_q(null);
    floor->cause = cause_in_words(setup, null, &context->memory);
    const Context *failure = NULL;
    const MbAnswer *answer = run_try(run, &mb_answer_stage, &failure);
    if (!answer && !failure)
        return false;
    if (answer && answer->tests.q) {
        floor->answer = *answer;
        add_notice(
            context,
            "with %s no q_value can be below %.2g; mb_q_value has no such floor, and is at "
            "most %g for %zu gene%s: it is that of --statistic mb-scaled for the same question",
            floor->cause, floor->least_q, USUAL_Q, answer->called, plural(answer->called));
    } else {
        add_notice(
            context,
            "with %s no q_value can be below %.2g, and MB cannot answer just this "
            "question; --statistic auto tests the chosen --times together, with no such floor",
            floor->cause, floor->least_q);
    }
    return allocated(context, NULL);
}

const Stage q_floor_stage = {NULL, sizeof(QFloor), compute_floor};
