#include "ui/tui/actions/questions.h"

#include "src/stages/data/subset.h"
#include "src/stages/ranking/questions.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

static const Questions *current_questions(const App *app) {
    return analysis_peek(&app->document->results.current, &questions_stage);
}

static const Question *question_at(const App *app, int index) {
    const Questions *questions = current_questions(app);
    return questions && (size_t)index < questions->count ? &questions->all[index] : NULL;
}

static Settings asking(App *app, const Question *question) {
    return settings_asking(question, *app_settings(app), app_document_memory(app));
}

/* The last question's answer is no earlier state of this one's, nor its best gene worth following.
 */
static void start_on(App *app, const Settings *settings) {
    app_change(app, settings);
    results_forget_stale(&app->document->results);
    if (!app->document->selection_is_chosen)
        app->document->selected_row = NO_INDEX;
}

static bool accept_period(App *app, const char *typed, int index) {
    const Question *question = question_at(app, index);
    if (!question)
        return true;
    AUTO_CONTEXT Context context = {0};
    Settings settings = asking(app, question);
    if (!value_parse(PARAMETER_PERIOD, typed, &settings.values[PARAMETER_PERIOD], &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    start_on(app, &settings);
    return true;
}

static void ask(App *app, int index, int argument) {
    (void)argument;
    const Question *question = question_at(app, index);
    if (!question)
        return;
    Settings settings = asking(app, question);
    if (question->needs_period && isnan(settings.values[PARAMETER_PERIOD].number))
        prompt_open(app, "period", "", "How long is one cycle, in the unit of the times?",
                    accept_period, index);
    else
        start_on(app, &settings);
}

static bool view_can_answer(const App *app, const Question *question) {
    const View *view = app_view(app);
    bool needs_linear = question->is_rhythm || question->difference;
    TestKind test =
        question->test ? question->test : test_for_conditions(question->subset->condition_count);
    return !view->offers || (view->offers(PARAMETER_TEST, test) &&
                             (!needs_linear || view->offers(PARAMETER_STATISTIC,
                                                            statistic_with(FITS_LINEAR_MODEL))));
}

void pick_question(App *app, int argument) {
    const Analysis *analysis = &app->document->results.current;
    const Questions *questions = current_questions(app);
    if (!questions) {
        const Context *failure = analysis_failure(analysis, &questions_stage);
        app_say(app, "%s", failure ? failure->reason : "The data are not ready yet.");
        return;
    }
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    AUTO_ARENA Arena scratch = {0};
    MenuItem *items = ARENA_NEW(&scratch, MenuItem, questions->count);
    size_t count = 0;
    for (size_t i = 0; items && i < questions->count; i++) {
        const Question *question = &questions->all[i];
        bool is_asked = subset && question_is_asked(question, app_settings(app), subset);
        if (view_can_answer(app, question))
            items[count++] =
                (MenuItem){arena_printf(&scratch, "%s %s", is_asked ? "✓" : " ", question->words),
                           NULL, (int)i, is_asked};
    }
    if (count == 0)
        app_say(app, "This view has no two times or conditions to compare; 5 shows the design.");
    menu_open(app, "Which genes…", items, count, ask, argument);
}
