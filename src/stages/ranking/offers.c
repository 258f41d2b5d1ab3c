#include "src/stages/ranking/offers.h"

#include "src/base/list.h"
#include "src/methods/linear/model/curve.h"
#include "src/methods/linear/model/factors.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"
#include "src/stages/ranking/statistics.h"

enum {
    MOST_FULLY_PAIRED = 4, /* conditions; more are each compared with the first only */
    FEWEST_TIMES_FOR_ANY_PERIOD = 8,
};

typedef struct {
    const Dataset *data;
    SubsetChoice times;
    Linking linking;
    QuestionOffers *offers;
    Context *context;
} Survey;

/* An offer in the making, and the samples that it would be asked of. */
typedef struct {
    QuestionOffer offer;
    Observations observations;
} Candidate;

/* Of these conditions, or of all if there are none. False where they have nothing to analyse. */
static bool observe(const Survey *survey, const size_t *conditions, size_t count, TestId test,
                    CurveKind curve, Candidate *candidate) {
    Context *context = survey->context;
    SubsetChoice choice = survey->times;
    choice.conditions = conditions;
    choice.condition_count = count;
    if (count == 0 && !choose_all_conditions(survey->data, &choice, context))
        return false;
    AUTO_CONTEXT Context attempt = {0};
    Subset *subset = ALLOCATE(&attempt, Subset, 1);
    Observations *observations = &candidate->observations;
    bool is_built = subset && subset_build(survey->data, choice, subset, &attempt) &&
                    observations_build(subset, linking_for(test, curve, survey->linking),
                                       observations, &attempt);
    context->memory.failed |= attempt.memory.failed;
    if (!is_built)
        return false;
    arena_adopt(&context->memory, &attempt.memory);
    AUTO_TEXT Text names = {0};
    for (size_t c = 0; c < count; c++)
        list_add(&names, survey->data->conditions[conditions[c]]);
    context->memory.failed |= names.failed;
    bool is_all = count == 0 || count == survey->data->condition_count;
    candidate->offer = (QuestionOffer){
        question_about(survey->data, observations->conditions, observations->condition_count, test,
                       &context->memory),
        subset, .conditions = is_all ? NULL : arena_copy(&context->memory, text_string(&names))};
    candidate->offer.question.of_rhythm = curve == CURVE_RHYTHM;
    return !context->memory.failed;
}

static void add_offer(const Survey *survey, QuestionOffer offer) {
    QuestionOffers *offers = survey->offers;
    QuestionOffer *all =
        arena_resize(&survey->context->memory, offers->all, offers->count + 1, sizeof *all);
    if (!all)
        return;
    offers->all = all;
    all[offers->count++] = offer;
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

static bool can_answer(const Observations *observations, const QuestionKind *kind) {
    bool compares = observations->condition_count > 1;
    size_t times = compares ? comparable_times(observations) : observations->time_count;
    if (kind->pairs && !(observations->has_pairs && observations->replicated))
        return false;
    /* The conditions are one at a shared baseline. The automatic kinds rank without replicates. */
    return times >= kind->fewest_times && times > (observations->shared_baseline != NULL) &&
           (kind->is_automatic || measures_noise(observations));
}

static void offer_kind(const Survey *survey, const size_t *conditions, size_t count, TestId test) {
    Candidate candidate;
    if (observe(survey, conditions, count, test, CURVE_AUTO, &candidate) &&
        can_answer(&candidate.observations, question_kind(&candidate.offer.question)))
        add_offer(survey, candidate.offer);
}

/* The automatic kind comes first, and those that pair last. Only the user knows whether values are
 * ratios, to be tested against μ₀. */
static void offer_kinds(const Survey *survey, const size_t *conditions, size_t count,
                        bool are_all) {
    offer_kind(survey, conditions, are_all ? 0 : count, TEST_AUTO);
    for (int pairs = 0; pairs <= 1; pairs++) {
        for (TestId test = 1; test < TEST_COUNT; test++) {
            const QuestionKind *kind = &question_kinds[test];
            if (!kind->is_automatic && !kind->has_null_mean && kind->pairs == pairs &&
                test_takes(test, count))
                offer_kind(survey, conditions, are_all && !pairs ? 0 : count, test);
        }
    }
}

static void offer_pairs(const Survey *survey, const Observations *all) {
    size_t count = all->condition_count;
    for (size_t a = 0; a < (count <= MOST_FULLY_PAIRED ? count : 1); a++)
        for (size_t b = a + 1; b < count; b++)
            offer_kinds(survey, (size_t[]){all->conditions[a], all->conditions[b]}, 2, count == 2);
}

static void offer_factors(const Survey *survey, Candidate all) {
    Differences factors = {0};
    if (!measures_noise(&all.observations) || comparable_times(&all.observations) == 0 ||
        !factor_differences(&all.observations, &factors, survey->context))
        return;
    for (size_t i = 0; i < factors.count; i++) {
        all.offer.question.difference = factors.all[i];
        add_offer(survey, all.offer);
    }
}

static void offer_rhythm(const Survey *survey, size_t condition) {
    Candidate one;
    if (survey->data->spacing_unknown ||
        !observe(survey, &condition, 1, TEST_AUTO, CURVE_RHYTHM, &one))
        return;
    AUTO_CONTEXT Context attempt = {0};
    TimeCurve curve;
    CurveChoice daily = {.kind = CURVE_RHYTHM, .period = NAN};
    one.offer.needs_period = !curve_build(&one.observations, daily, &curve, &attempt);
    if (!one.offer.needs_period || one.observations.time_count >= FEWEST_TIMES_FOR_ANY_PERIOD)
        add_offer(survey, one.offer);
}

static bool compute_offers(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    size_t *times = NULL, time_count = 0;
    if (!data ||
        !times_named(data, run_text(run, PARAMETER_TIMES), "--times", &times, &time_count, context))
        return false;
    Survey survey = {
        data, {.times = times, .time_count = time_count}, linear_linking(run), result, context};
    Candidate whole;
    if (!observe(&survey, NULL, 0, TEST_AUTO, CURVE_AUTO, &whole))
        return allocated(context, NULL);
    const Observations *all = &whole.observations;
    for (size_t c = 0; c < all->condition_count; c++)
        offer_kinds(&survey, &all->conditions[c], 1, false);
    if (all->condition_count > 2)
        offer_kinds(&survey, all->conditions, all->condition_count, true);
    offer_factors(&survey, whole);
    offer_pairs(&survey, all);
    for (size_t c = 0; c < all->condition_count; c++)
        offer_rhythm(&survey, all->conditions[c]);
    return allocated(context, NULL);
}

const Stage offers_stage = {NULL, sizeof(QuestionOffers), compute_offers};

/* Weights go by the conditions' order; no other question does. */
static bool has_conditions(const Subset *subset, const Subset *wanted, bool in_order) {
    size_t found = 0;
    for (size_t a = 0; a < subset->condition_count; a++)
        for (size_t b = 0; b < wanted->condition_count; b++)
            found += subset->conditions[a] == wanted->conditions[b] && (a == b || !in_order);
    return found == subset->condition_count && found == wanted->condition_count;
}

/* The automatic kinds ask the same of any number of conditions. */
static TestId as_set(TestId test) {
    return question_kinds[test].is_automatic ? TEST_AUTO : test;
}

bool offer_is_asked(const QuestionOffer *offer, const Settings *settings, const Subset *subset) {
    const Question *question = &offer->question;
    const Value *values = settings->values;
    return as_set((TestId)values[PARAMETER_TEST].number) == as_set(question->test) &&
           (curve_asked_for(settings) == CURVE_RHYTHM) == question->of_rhythm &&
           values_equal(values[PARAMETER_DIFFERENCE], text_value(question->difference.text)) &&
           has_conditions(subset, offer->subset, question->difference.weights != NULL);
}

static Value copied(const char *text, Arena *memory) {
    return text_value(arena_copy_or_null(memory, text));
}

Settings settings_asking(const QuestionOffer *offer, Settings settings, Arena *memory) {
    const Question *question = &offer->question;
    Value *values = settings.values;
    values[PARAMETER_TEST] = number_value(as_set(question->test));
    values[PARAMETER_CONDITIONS] = copied(offer->conditions, memory);
    values[PARAMETER_DIFFERENCE] = copied(question->difference.text, memory);
    values[PARAMETER_CURVE] = number_value(question->of_rhythm ? CURVE_RHYTHM : CURVE_AUTO);
    values[PARAMETER_CURVE_KNOTS] = value_default(PARAMETER_CURVE_KNOTS);
    if (!question->of_rhythm)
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
