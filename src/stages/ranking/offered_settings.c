/* Between an offered question and the settings that ask it. */
#include "src/stages/data/question.h"
#include "src/stages/linear/curve_choice.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/statistics.h"

#include <strings.h>

/* Weights go by the conditions' order; no other question does. */
static bool has_conditions(const Subset *subset, const Subset *wanted, bool in_order) {
    size_t found = 0;
    for (size_t a = 0; a < subset->condition_count; a++)
        for (size_t b = 0; b < wanted->condition_count; b++)
            found += subset->conditions[a] == wanted->conditions[b] && (a == b || !in_order);
    return found == subset->condition_count && found == wanted->condition_count;
}

/* The automatic kinds ask the same of any number of conditions, unless they average them. */
static TestId as_set(TestId test, size_t conditions) {
    return question_kinds[test].is_automatic && !test_averages(test, conditions) ? TEST_AUTO : test;
}

static bool has_family(const QuestionOffer *offer, const Settings *settings) {
    const char *column = settings->values[PARAMETER_FOLLOWS].text;
    const char *offered = offer->question.follows.name;
    return (column && offered ? strcasecmp(column, offered) == 0 : column == offered) &&
           asks_for_steps(settings) == (offer->family == FAMILY_STEPS) &&
           setting_is_set(settings, PARAMETER_CONTRAST) == (offer->family == FAMILY_TIMES) &&
           setting_is_set(settings, PARAMETER_BEYOND) == (offer->family == FAMILY_BEYOND) &&
           setting_is_set(settings, PARAMETER_WITHIN) == (offer->family == FAMILY_WITHIN);
}

bool offer_is_asked(const QuestionOffer *offer, const Settings *settings, const Subset *subset) {
    const Question *question = &offer->question;
    const Value *values = settings->values;
    size_t conditions = question->condition_count;
    return as_set((TestId)values[PARAMETER_TEST].number, conditions) ==
               as_set(question->test, conditions) &&
           (curve_asked_for(settings) == CURVE_RHYTHM) == question->of_rhythm &&
           values_equal(values[PARAMETER_DIFFERENCE], text_value(question->difference.text)) &&
           has_family(offer, settings) &&
           has_conditions(subset, offer->subset, question->difference.text != NULL);
}

static Value copied(const char *text, Arena *memory) {
    return text_value(arena_copy_or_null(memory, text));
}

static void reset(Settings *settings, ParameterId id) {
    settings->values[id] = value_default(id);
}

static void set_curve(bool of_rhythm, Settings *settings) {
    if (of_rhythm == (curve_asked_for(settings) == CURVE_RHYTHM))
        return;
    settings->values[PARAMETER_CURVE] = number_value(of_rhythm ? CURVE_RHYTHM : CURVE_AUTO);
    reset(settings, PARAMETER_CURVE_KNOTS);
    reset(settings, PARAMETER_TIME_AXIS);
    if (!of_rhythm)
        reset(settings, PARAMETER_PERIOD);
}

Settings settings_asking(const QuestionOffer *offer, Settings settings, Arena *memory) {
    const Question *question = &offer->question;
    Value *values = settings.values;
    /* The offers are of the chosen times, and any of them can be measured from a named baseline. */
    bool keeps_baseline = !asks_for_steps(&settings);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (is_question_parameter(id) && id != PARAMETER_TIMES &&
            !(id == PARAMETER_BASELINE && keeps_baseline))
            reset(&settings, id);
    values[PARAMETER_TEST] = number_value(as_set(question->test, question->condition_count));
    values[PARAMETER_CONDITIONS] = copied(offer->conditions, memory);
    values[PARAMETER_DIFFERENCE] = copied(question->difference.text, memory);
    values[PARAMETER_FOLLOWS] = copied(question->follows.name, memory);
    if (offer->family == FAMILY_STEPS)
        values[PARAMETER_BASELINE] = text_value(PREVIOUS_BASELINE);
    set_curve(question->of_rhythm, &settings);
    if (statistic_has(statistic_set_in(&settings), HAS_THRESHOLDS) && !offer_needs_model(offer))
        return settings;
    reset(&settings, PARAMETER_STATISTIC);
    /* These would lead auto to the published statistic, whatever they were set for. */
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (asks_for_published(id))
            reset(&settings, id);
    return settings;
}
