#include "ui/tui/questions/picker.h"

#include "src/stages/data/subset.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

static const QuestionOffers *current_offers(const App *app) {
    return analysis_peek(&app->document->results.current, &offers_stage);
}

static const QuestionOffer *offer_at(const App *app, int index) {
    const QuestionOffers *offers = current_offers(app);
    return offers && (size_t)index < offers->count ? &offers->all[index] : NULL;
}

static Settings asking(App *app, const QuestionOffer *offer) {
    return settings_asking(offer, *app_settings(app), app_document_memory(app));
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
    const QuestionOffer *offer = offer_at(app, index);
    if (!offer)
        return true;
    AUTO_CONTEXT Context context = {0};
    Settings settings = asking(app, offer);
    if (!value_parse(PARAMETER_PERIOD, typed, &settings.values[PARAMETER_PERIOD], &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    start_on(app, &settings);
    return true;
}

static void ask(App *app, int index, int argument) {
    (void)argument;
    const QuestionOffer *offer = offer_at(app, index);
    if (!offer)
        return;
    Settings settings = asking(app, offer);
    if (offer->needs_period && isnan(settings.values[PARAMETER_PERIOD].number))
        prompt_open(app, "period", "", "How long is one cycle, in the unit of the times?",
                    accept_period, index);
    else
        start_on(app, &settings);
}

static bool view_can_answer(const App *app, const QuestionOffer *offer) {
    const View *view = app_view(app);
    const Question *question = &offer->question;
    bool needs_linear = question->of_rhythm || question->difference.weights;
    TestId test = question_kind(question)->is_automatic
                      ? automatic_test(offer->subset->condition_count)
                      : question->test;
    return !view->offers || (view->offers(PARAMETER_TEST, test) &&
                             (!needs_linear || view->offers(PARAMETER_STATISTIC,
                                                            statistic_with(FITS_LINEAR_MODEL))));
}

void pick_question(App *app, int argument) {
    const Analysis *analysis = &app->document->results.current;
    const QuestionOffers *offers = current_offers(app);
    if (!offers) {
        const Context *failure = analysis_failure(analysis, &offers_stage);
        app_say(app, "%s", failure ? failure->reason : "The data are not ready yet.");
        return;
    }
    const Subset *subset = analysis_peek(analysis, &subset_stage);
    AUTO_ARENA Arena scratch = {0};
    MenuItem *items = ARENA_NEW(&scratch, MenuItem, offers->count);
    size_t count = 0;
    for (size_t i = 0; items && i < offers->count; i++) {
        const QuestionOffer *offer = &offers->all[i];
        bool is_asked = subset && offer_is_asked(offer, app_settings(app), subset);
        const char *words = question_in_words(&offer->question, WORDS_OFFER, &scratch);
        if (view_can_answer(app, offer))
            items[count++] =
                (MenuItem){arena_printf(&scratch, "%s %s", is_asked ? "✓" : " ", words), NULL,
                           (int)i, is_asked};
    }
    if (count == 0)
        app_say(app, "This view has no two times or conditions to compare; 5 shows the design.");
    menu_open(app, "Which genes…", items, count, ask, argument);
}
