#include "ui/report/questions.h"

#include "src/stages/named/named.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/ranking.h"

/* A question that cannot be answered says why when it is opened. */
static bool answer_ahead(Analysis *analysis, const NamedQuestion *question, Context *context) {
    AUTO_CONTEXT Context attempt = {.job = context->job};
    StageKey key = named_question_key(question);
    return analysis_require_keyed(analysis, &significance_stage, key, &attempt) ||
           (attempt.failure != FAILURE_MEMORY && attempt.failure != FAILURE_CANCELLED) ||
           fail_like(context, &attempt);
}

bool reported_questions(Analysis *analysis, ReportedQuestions *questions, Context *context) {
    const NamedQuestions *named = analysis_require(analysis, &named_questions_stage, context);
    size_t count = named ? max_size(named->count, 1) : 0;
    ReportedQuestion *items = ALLOCATE(context, ReportedQuestion, count);
    if (!named || !allocated(context, NULL))
        return false;
    items[0].settings = analysis->settings;
    for (size_t i = 0; i < named->count; i++) {
        const NamedQuestion *question = &named->all[i];
        items[i] = (ReportedQuestion){question->name, question->flags,
                                      named_question_settings(question, analysis->settings)};
        if (!answer_ahead(analysis, question, context))
            return false;
    }
    *questions = (ReportedQuestions){items, count};
    return true;
}

void reported_question_open(const Analysis *analysis, const ReportedQuestion *question,
                            Analysis *asked) {
    analysis_share(asked, analysis);
    analysis_apply(asked, &question->settings);
}

void drop_choice_of_genes(Settings *settings) {
    filter_clear(settings);
    settings->values[PARAMETER_TOP] = value_default(PARAMETER_TOP);
    settings->values[PARAMETER_SORT] = value_default(PARAMETER_SORT);
}

Messages messages_of_question(const Analysis *analysis, const Analysis *asked, Context *context) {
    AUTO_ANALYSIS Analysis opened = {0};
    analysis_share(&opened, analysis);
    analysis_apply(&opened, &asked->settings);
    Messages inherited = {0}, all = {0}, own = {0};
    analysis_messages(&opened, NULL, &inherited, context);
    analysis_messages(asked, NULL, &all, context);
    analysis_messages(asked, &significance_stage, &own, context);
    for (size_t i = 0; i < all.count; i++)
        if (!messages_contain(inherited, all.items[i].text))
            messages_merge(&own, (Messages){&all.items[i], 1}, &context->memory);
    return own;
}
