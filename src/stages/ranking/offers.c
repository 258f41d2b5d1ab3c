#include "src/stages/ranking/offers.h"

#include "src/base/list.h"
#include "src/methods/linear/model/curve.h"
#include "src/methods/linear/model/factors.h"
#include "src/methods/linear/model/followed.h"
#include "src/stages/data/control.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"

enum {
    MOST_FULLY_PAIRED = 4, /* conditions; more are each compared with the first only */
    FEWEST_TIMES_FOR_ANY_PERIOD = 8,
};

typedef struct {
    const Dataset *data;
    SubsetChoice times;
    Linking linking;
    CurveKind curve; /* CURVE_RHYTHM where that is in use; else automatic */
    QuestionOffers *offers;
    Context *context;
    size_t control; /* the data set's condition, or NO_INDEX */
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
        .subset = subset,
        .conditions = is_all ? NULL : arena_copy(&context->memory, text_string(&names)),
        .times = observations->times, .time_count = observations->time_count};
    candidate->offer.question.of_rhythm = curve == CURVE_RHYTHM;
    return !context->memory.failed;
}

/* As the finding will. Weights go by the conditions' order, and so keep it. */
static void name_control_last(const Survey *survey, Question *question) {
    if (survey->control == NO_INDEX || question->condition_count != 2 ||
        question->difference.text ||
        question->conditions[0] != survey->data->conditions[survey->control])
        return;
    const char **names = ALLOCATE(survey->context, const char *, 2);
    if (!names)
        return;
    names[0] = question->conditions[1];
    names[1] = question->conditions[0];
    question->conditions = names;
}

static void add_offer(const Survey *survey, QuestionOffer offer) {
    name_control_last(survey, &offer.question);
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

static void add_in_family(const Survey *survey, QuestionOffer offer, OfferFamily family) {
    Question *question = &offer.question;
    offer.family = family;
    if (family == FAMILY_STEPS)
        question->baseline_rule = BASELINE_PREVIOUS;
    if (family == FAMILY_TIMES)
        question->time_words = "some times against others";
    if (family == FAMILY_BEYOND || family == FAMILY_WITHIN)
        question->bound = (Bound){family == FAMILY_BEYOND ? BOUND_BEYOND : BOUND_WITHIN, NAN};
    add_offer(survey, offer);
}

/* A dose needs three conditions to say more than that they differ. */
static void offer_columns(const Survey *survey, const Candidate *candidate, bool are_all) {
    const DesignColumns *columns = &survey->data->columns;
    size_t conditions = candidate->observations.condition_count;
    for (const Annotation *it = columns->all; it < columns->all + columns->count; it++) {
        QuestionOffer offer = candidate->offer;
        if ((are_all || conditions == 1) && can_be_followed(&candidate->observations, it) &&
            follow_column(&candidate->observations, it->name, &offer.question, survey->context) &&
            (offer.question.follows.trait
                 ? trait_varies_among_replicates(&candidate->observations,
                                                 offer.question.follows.trait)
                 : conditions > 2))
            add_in_family(survey, offer, FAMILY_FOLLOWS);
    }
}

/* The same question, asked of steps, of some times, or against a bound. */
static void offer_variants(const Survey *survey, const Candidate *candidate) {
    const Question *question = &candidate->offer.question;
    if (question_kind(question)->from_baseline && candidate->observations.time_count > 2) {
        add_in_family(survey, candidate->offer, FAMILY_STEPS);
        add_in_family(survey, candidate->offer, FAMILY_TIMES);
    }
    add_in_family(survey, candidate->offer, FAMILY_BEYOND);
    add_in_family(survey, candidate->offer, FAMILY_WITHIN);
}

static OfferFamily family_of_kind(const Question *question, bool are_all) {
    const QuestionKind *kind = question_kind(question);
    if (kind->is_one_number)
        return kind->uses_spacing ? FAMILY_TREND : FAMILY_AVERAGE;
    if (question_averages(question))
        return FAMILY_SHARED;
    return question->condition_count == 2 && !are_all ? FAMILY_PAIRS : FAMILY_NONE;
}

static void offer_kind(const Survey *survey, const size_t *conditions, size_t count, bool are_all,
                       TestId test) {
    /* A rhythm has no trend. */
    CurveKind curve = question_kinds[test].uses_spacing ? CURVE_AUTO : survey->curve;
    Candidate candidate;
    if (!observe(survey, conditions, are_all && !question_kinds[test].pairs ? 0 : count, test,
                 curve, &candidate))
        return;
    const Observations *observations = &candidate.observations;
    const QuestionKind *kind = question_kind(&candidate.offer.question);
    if (!can_answer(observations, kind) || (kind->is_one_number && observations->time_count < 2))
        return;
    add_in_family(survey, candidate.offer, family_of_kind(&candidate.offer.question, are_all));
    if (!measures_noise(observations) || kind->is_one_number || kind->pairs)
        return;
    offer_variants(survey, &candidate);
    if (test == TEST_AUTO)
        offer_columns(survey, &candidate, are_all);
}

/* The automatic kind comes first, and those that pair last. Only the user knows whether values are
 * ratios, to be tested against μ₀. */
static void offer_kinds(const Survey *survey, const size_t *conditions, size_t count,
                        bool are_all) {
    offer_kind(survey, conditions, count, are_all, TEST_AUTO);
    for (int pairs = 0; pairs <= 1; pairs++) {
        for (TestId test = 1; test < TEST_COUNT; test++) {
            const QuestionKind *kind = &question_kinds[test];
            bool fits = kind->is_automatic ? are_all && test_averages(test, count)
                                           : test_takes(test, count);
            if (fits && !kind->has_null_mean && kind->pairs == pairs)
                offer_kind(survey, conditions, count, are_all, test);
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

static void offer_rhythm(const Survey *survey, const size_t *conditions, size_t count) {
    Candidate one;
    if (survey->data->spacing_unknown ||
        !observe(survey, conditions, count, count == 1 ? TEST_AUTO : TEST_RESPONSE, CURVE_RHYTHM,
                 &one))
        return;
    AUTO_CONTEXT Context attempt = {0};
    TimeCurve curve;
    CurveChoice daily = {.kind = CURVE_RHYTHM, .period = NAN};
    one.offer.needs_period = !curve_build(&one.observations, daily, &curve, &attempt);
    const Observations *observations = &one.observations;
    size_t times = condition_span(observations, sparsest_condition(observations)).count;
    if (!one.offer.needs_period || times >= FEWEST_TIMES_FOR_ANY_PERIOD)
        add_offer(survey, one.offer);
}

static void offer_no_rhythm(const Survey *survey, const size_t *conditions, size_t count) {
    Candidate plain;
    if (!observe(survey, conditions, count, count == 1 ? TEST_AUTO : TEST_RESPONSE, CURVE_AUTO,
                 &plain))
        return;
    plain.offer.drops_rhythm = true;
    add_offer(survey, plain.offer);
}

/* The ways into a rhythm, or out of one. */
static void offer_other_curve(const Survey *survey, const Observations *all) {
    void (*offer)(const Survey *, const size_t *, size_t) =
        survey->curve == CURVE_RHYTHM ? offer_no_rhythm : offer_rhythm;
    for (size_t c = 0; c < all->condition_count; c++)
        offer(survey, &all->conditions[c], 1);
    if (all->condition_count > 1)
        offer(survey, all->conditions, all->condition_count);
}

static bool compute_offers(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    size_t *times = NULL, time_count = 0;
    if (!data ||
        !times_named(data, run_text(run, PARAMETER_TIMES), "--times", &times, &time_count, context))
        return false;
    Survey survey = {data,
                     {.times = times, .time_count = time_count},
                     linear_linking(run),
                     read_curve_kind(run) == CURVE_RHYTHM ? CURVE_RHYTHM : CURVE_AUTO,
                     result,
                     .context = context};
    Candidate whole;
    if (!read_control(run, data, &survey.control, context))
        return false;
    if (!observe(&survey, NULL, 0, TEST_AUTO, survey.curve, &whole))
        return allocated(context, NULL);
    const Observations *all = &whole.observations;
    for (size_t c = 0; c < all->condition_count; c++)
        offer_kinds(&survey, &all->conditions[c], 1, false);
    if (all->condition_count > 2)
        offer_kinds(&survey, all->conditions, all->condition_count, true);
    offer_factors(&survey, whole);
    offer_pairs(&survey, all);
    offer_other_curve(&survey, all);
    return allocated(context, NULL);
}

const Stage offers_stage = {NULL, sizeof(QuestionOffers), compute_offers};
