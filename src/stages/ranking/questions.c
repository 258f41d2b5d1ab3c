#include "src/stages/ranking/questions.h"

#include "src/base/list.h"
#include "src/methods/linear/model/curve.h"
#include "src/methods/linear/model/factors.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/stages.h"
#include "src/stages/ranking/statistics.h"

enum {
    MOST_FULLY_PAIRED = 4, /* conditions; more are each compared with the first only */
    FEWEST_TIMES_FOR_ANY_PERIOD = 8,
    MOST_QUESTIONS_A_CONDITION = 8,
};

typedef struct {
    const Dataset *data;
    SubsetChoice times;
    Linking linking;
    Questions *questions;
    Context *context;
} Survey;

/* Of these conditions, or of all if there are none. False where they have nothing to analyse. */
static bool observe(const Survey *survey, const size_t *conditions, size_t count, Linking linking,
                    Question *question, Observations *observations) {
    Context *context = survey->context;
    SubsetChoice choice = survey->times;
    choice.conditions = conditions;
    choice.condition_count = count;
    if (count == 0 && !choose_all_conditions(survey->data, &choice, context))
        return false;
    AUTO_CONTEXT Context attempt = {0};
    Subset trial, *subset = ALLOCATE(context, Subset, 1);
    if (!subset || !subset_build(survey->data, choice, &trial, &attempt) ||
        !observations_build(&trial, linking, observations, &attempt)) {
        context->memory.failed |= attempt.memory.failed;
        return false;
    }
    AUTO_TEXT Text names = {0};
    for (size_t c = 0; c < count; c++)
        list_add(&names, survey->data->conditions[conditions[c]]);
    context->memory.failed |= names.failed;
    bool is_all = count == 0 || count == survey->data->condition_count;
    *question =
        (Question){.subset = subset,
                   .conditions = is_all ? NULL : arena_copy(&context->memory, text_string(&names))};
    return subset_build(survey->data, choice, subset, context) &&
           observations_build(subset, linking, observations, context);
}

static void offer(const Survey *survey, Question question, const char *words, const char *whom) {
    question.words = arena_printf(&survey->context->memory, "%s%s", words, whom);
    survey->questions->all[survey->questions->count++] = question;
}

static const char *within(const Survey *survey, size_t condition) {
    return survey->data->condition_count == 1 ? ""
                                              : arena_printf(&survey->context->memory, " in %s",
                                                             survey->data->conditions[condition]);
}

static void offer_change(const Survey *survey, size_t condition) {
    Question question;
    Observations observations;
    if (observe(survey, &condition, 1, survey->linking, &question, &observations) &&
        observations.time_count > 1)
        offer(survey, question, "change over time", within(survey, condition));
}

static void offer_rhythm(const Survey *survey, size_t condition) {
    Linking linking = survey->linking;
    linking.shuns_baseline = true;
    Question question;
    Observations observations;
    if (survey->data->spacing_unknown ||
        !observe(survey, &condition, 1, linking, &question, &observations))
        return;
    AUTO_CONTEXT Context attempt = {0};
    TimeCurve curve;
    CurveChoice daily = {.kind = CURVE_RHYTHM, .period = NAN};
    question.is_rhythm = true;
    question.needs_period = !curve_build(&observations, daily, &curve, &attempt);
    if (!question.needs_period || observations.time_count >= FEWEST_TIMES_FOR_ANY_PERIOD)
        offer(survey, question, "have a rhythm", within(survey, condition));
}

/* At how many times the conditions can be compared. */
static size_t comparable_times(const Observations *observations) {
    if (observations->condition_count < 2)
        return 0;
    if (reason_for_spline(observations))
        return observations->time_count;
    size_t count = 0;
    for (size_t t = 0; t < observations->time_count; t++)
        count += conditions_at(observations, t) == observations->condition_count;
    return count;
}

static bool measures_noise(const Observations *observations) {
    return observations->replicated || reason_for_spline(observations);
}

static void offer_comparisons(const Survey *survey, const size_t *conditions, size_t count,
                              const char *whom) {
    Question question;
    Observations observations;
    if (!observe(survey, conditions, count, survey->linking, &question, &observations))
        return;
    size_t times = comparable_times(&observations);
    if (times <= (observations.shared_baseline != NULL))
        return;
    offer(survey, question, "differ between ", whom);
    question.test = TEST_RESPONSE;
    if (times > 1 && measures_noise(&observations))
        offer(survey, question, "respond differently in ", whom);
}

static void offer_paired(const Survey *survey, const size_t *pair, const char *whom) {
    Linking linking = survey->linking;
    linking.pairs = true;
    Question question;
    Observations observations;
    if (!observe(survey, pair, 2, linking, &question, &observations) || !observations.has_pairs ||
        !observations.replicated || comparable_times(&observations) == 0)
        return;
    question.test = TEST_PAIRED;
    offer(survey, question, "differ between ",
          arena_printf(&survey->context->memory, "%s, paired by replicate", whom));
}

static void offer_pairs(const Survey *survey, const Observations *all) {
    size_t count = all->condition_count;
    for (size_t a = 0; a < (count <= MOST_FULLY_PAIRED ? count : 1); a++) {
        for (size_t b = a + 1; b < count; b++) {
            size_t pair[] = {all->conditions[a], all->conditions[b]};
            const char *whom = arena_printf(&survey->context->memory, "%s and %s",
                                            observed_condition(all, a), observed_condition(all, b));
            offer_comparisons(survey, pair, count == 2 ? 0 : 2, whom);
            offer_paired(survey, pair, whom);
        }
    }
}

static void offer_factors(const Survey *survey, Question question, const Observations *all) {
    FactorQuestions factors = {0};
    if (!measures_noise(all) || comparable_times(all) == 0 ||
        !factor_questions(all, &factors, survey->context))
        return;
    for (size_t i = 0; i < factors.count; i++) {
        question.difference = factors.all[i].difference;
        question.effect = factors.all[i].effect;
        offer(survey, question, "show ", factors.all[i].words);
    }
}

static bool compute_questions(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    size_t *times = NULL, time_count = 0;
    if (!data ||
        !times_named(data, run_text(run, PARAMETER_TIMES), "--times", &times, &time_count, context))
        return false;
    Questions *questions = result;
    size_t most = MOST_QUESTIONS_A_CONDITION * (data->condition_count + 1);
    *questions = (Questions){.all = ALLOCATE(context, Question, most)};
    Survey survey = {
        data, {.times = times, .time_count = time_count}, linear_linking(run), questions, context};
    Question whole;
    Observations all;
    if (!questions->all || !observe(&survey, NULL, 0, survey.linking, &whole, &all))
        return allocated(context, NULL);
    for (size_t c = 0; c < all.condition_count; c++)
        offer_change(&survey, all.conditions[c]);
    if (all.condition_count > 2)
        offer_comparisons(&survey, NULL, 0, "any of the conditions");
    offer_factors(&survey, whole, &all);
    offer_pairs(&survey, &all);
    for (size_t c = 0; c < all.condition_count; c++)
        offer_rhythm(&survey, all.conditions[c]);
    return allocated(context, NULL);
}

const Stage questions_stage = {NULL, sizeof(Questions), compute_questions};

/* Weights go by the conditions' order; no other question does. */
static bool has_conditions(const Subset *subset, const Subset *wanted, bool in_order) {
    size_t found = 0;
    for (size_t a = 0; a < subset->condition_count; a++)
        for (size_t b = 0; b < wanted->condition_count; b++)
            found += subset->conditions[a] == wanted->conditions[b] && (a == b || !in_order);
    return found == subset->condition_count && found == wanted->condition_count;
}

bool question_is_asked(const Question *question, const Settings *settings, const Subset *subset) {
    const Value *values = settings->values;
    TestKind test = (TestKind)values[PARAMETER_TEST].number;
    if (test == TEST_CONSTANT || test == TEST_TWO_SAMPLE || test == TEST_MULTI_SAMPLE)
        test = TEST_AUTO;
    bool is_rhythm = curve_asked_for(settings) == CURVE_RHYTHM;
    return test == question->test && is_rhythm == question->is_rhythm &&
           values_equal(values[PARAMETER_DIFFERENCE], text_value(question->difference)) &&
           has_conditions(subset, question->subset, question->difference != NULL);
}

static Value copied(const char *text, Arena *memory) {
    return text_value(arena_copy_or_null(memory, text));
}

Settings settings_asking(const Question *question, Settings settings, Arena *memory) {
    Value *values = settings.values;
    values[PARAMETER_TEST] = number_value(question->test);
    values[PARAMETER_CONDITIONS] = copied(question->conditions, memory);
    values[PARAMETER_DIFFERENCE] = copied(question->difference, memory);
    values[PARAMETER_CURVE] = number_value(question->is_rhythm ? CURVE_RHYTHM : CURVE_AUTO);
    values[PARAMETER_CURVE_KNOTS] = value_default(PARAMETER_CURVE_KNOTS);
    if (!question->is_rhythm)
        values[PARAMETER_PERIOD] = value_default(PARAMETER_PERIOD);
    if (statistic_has(statistic_set_in(&settings), HAS_THRESHOLDS))
        return settings;
    values[PARAMETER_STATISTIC] = value_default(PARAMETER_STATISTIC);
    /* These would lead auto to the published statistic, whatever they were set for. */
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (asks_for_published(id))
            values[id] = value_default(id);
    return settings;
}
