#include "ui/session/saved/named_questions.h"

#include "src/base/file.h"
#include "src/stages/named/ask_text.h"
#include "ui/session/saved/keep.h"

static bool keep_for(const Saved *saved, const Choices *record, NamedQuestion *question,
                     const Analysis *analysis, Context *context) {
    AUTO_ANALYSIS Analysis asking = {0};
    analysis_share(&asking, analysis);
    Settings settings = named_question_settings(question, analysis->settings);
    analysis_apply(&asking, &settings);
    Choices kept;
    if (!find_departing_choices(record, &asking, &kept, context))
        return false;
    if (kept.has[PARAMETER_STATISTIC])
        choices_put(&kept, PARAMETER_AS_AUTO, number_value(true));
    Override given[2 * PARAMETER_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < question->given_count; i++)
        if (!kept.has[question->overrides[i].id])
            given[count++] = question->overrides[i];
    size_t own = count;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (kept.has[id])
            given[count++] = (Override){id, kept.values[id]};
    NamedQuestion added;
    if (!named_question_make(question->name, given + own, count - own, &added, context))
        return false;
    if (count > own)
        add_notice(context, "in %s, the question '%s' keeps its list, with %s",
                   path_name(saved->path), question->name, added.flags);
    return named_question_make(question->name, given, count, question, context);
}

bool keep_named_choices(const Saved *saved, Session *session, const Analysis *analysis,
                        Context *context) {
    NamedQuestions named;
    if (!ask_text_read(session->settings.values[PARAMETER_ASK].text, &named, NULL, context))
        return false;
    for (size_t i = 0; i < named.count && saved->chosen_for; i++)
        if (!keep_for(saved, &saved->chosen_for[i], &named.all[i], analysis, context))
            return false;
    session_amend(session, PARAMETER_ASK,
                  text_value(ask_text_of(named.all, named.count, &context->memory)));
    return allocated(context, NULL);
}

bool add_typed_questions(const char *typed, Session *session, Context *context) {
    NamedQuestions saved, more;
    Value *all = &session->settings.values[PARAMETER_ASK];
    if (!ask_text_read(all->text, &saved, NULL, context) ||
        !ask_text_read(typed, &more, NULL, context))
        return false;
    size_t new_count = 0;
    for (size_t i = 0; i < more.count; i++) {
        size_t same = named_question_find(saved, more.all[i].name);
        *(same == NO_INDEX ? &more.all[new_count++] : &saved.all[same]) = more.all[i];
    }
    Arena *memory = &context->memory;
    all->text = ask_text_of(saved.all, saved.count, memory);
    const char *text = ask_text_of(more.all, new_count, memory);
    if (text && !ask_text_append(all->text, &text, NULL, context))
        return false;
    all->text = text ? text : all->text;
    session->command_line.settings.values[PARAMETER_ASK] = *all;
    return allocated(context, NULL);
}
