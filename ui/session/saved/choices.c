#include "ui/session/saved/choices.h"

#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/fit.h"
#include "src/stages/named/named.h"
#include "src/stages/ranking/statistics.h"

const Stage *const chooser_stages[CHOOSER_COUNT] = {&dataset_stage, &statistic_stage,
                                                    &linear_fit_stage};

Chooser chooser_of(ParameterId id) {
    if (parameters[id].is_estimate || !(parameters[id].groups & (GROUP_DATA | GROUP_RANK)))
        return CHOOSER_COUNT;
    if (id == PARAMETER_STATISTIC)
        return CHOOSER_STATISTIC;
    return parameters[id].groups & GROUP_DATA ? CHOOSER_DATA : CHOOSER_MODEL;
}

Value value_in_effect(const Analysis *analysis, ParameterId id) {
    Chooser chooser = chooser_of(id);
    if (chooser == CHOOSER_COUNT || !analysis_reads(analysis, chooser_stages[chooser], id))
        return analysis->settings.values[id];
    Value value = analysis_value(analysis, id);
    /* The changes at each time come from the linear model, whatever ranks the genes. */
    return value_is_automatic(id, value)
               ? analysis_value_for(analysis, statistic_with(FITS_LINEAR_MODEL), id)
               : value;
}

/* The linear model reports what the labels mean by its own term for them. */
static Value as_term(Value subjects) {
    if (subjects.number == SUBJECTS_FOLLOWED)
        return number_value(SUBJECTS_RANDOM);
    return subjects.number == SUBJECTS_SEPARATE ? number_value(SUBJECTS_NONE) : subjects;
}

bool choices_agree(ParameterId id, Value a, Value b) {
    return id == PARAMETER_SUBJECTS ? values_equal(as_term(a), as_term(b)) : values_equal(a, b);
}

bool run_chooser(Analysis *analysis, Chooser chooser, Context *context) {
    return analysis_attempt(analysis, chooser_stages[chooser], context);
}

static bool run_choosers_of(const NamedQuestion *question, Analysis *analysis, Context *context) {
    StageKey key = named_question_key(question);
    for (Chooser chooser = 0; chooser < CHOOSER_COUNT; chooser++) {
        AUTO_CONTEXT Context attempt = {.job = context->job};
        if (!analysis_require_keyed(analysis, chooser_stages[chooser], key, &attempt) &&
            (attempt.failure == FAILURE_CANCELLED || attempt.failure == FAILURE_MEMORY))
            return fail_like(context, &attempt);
    }
    return true;
}

bool run_choosers(Analysis *analysis, Context *context) {
    const NamedQuestions *named = analysis_require(analysis, &named_questions_stage, context);
    if (!named)
        return false;
    for (size_t i = 0; i < named->count; i++)
        if (!run_choosers_of(&named->all[i], analysis, context))
            return false;
    for (Chooser chooser = 0; chooser < CHOOSER_COUNT; chooser++)
        if (!run_chooser(analysis, chooser, context))
            return false;
    return true;
}

Choices choices_made(const Analysis *analysis) {
    Choices choices = {0};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        Value value = value_in_effect(analysis, id);
        if (!values_equal(value, analysis->settings.values[id]))
            choices_put(&choices, id, value);
    }
    return choices;
}
