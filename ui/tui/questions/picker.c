#include "ui/tui/questions/picker.h"

#include "src/methods/linear/model/time_weights.h"
#include "src/stages/data/subset.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/statistics.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

/* Each follows "Which genes". */
static const char *const family_words[FAMILY_COUNT] = {
    [FAMILY_PAIRS] = "differ, or respond differently, in two of the conditions",
    [FAMILY_TREND] = "rise or fall steadily, in a trend",
    [FAMILY_AVERAGE] = "are higher or lower in one condition, on average",
    [FAMILY_SHARED] = "share a change over time in all conditions",
    [FAMILY_STEPS] = "move at each step, from one time to the next",
    [FAMILY_TIMES] = "stand out at some times against others",
    [FAMILY_FOLLOWS] = "follow a dose or a trait",
    [FAMILY_BEYOND] = "move by more than a bound, such as twofold",
    [FAMILY_WITHIN] = "stay stable, within a bound",
};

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

/* PARAMETER_NONE where no number is still to be typed. */
static ParameterId number_wanted(const App *app, const QuestionOffer *offer) {
    if (offer->family == FAMILY_BEYOND || offer->family == FAMILY_WITHIN)
        return offer->family == FAMILY_BEYOND ? PARAMETER_BEYOND : PARAMETER_WITHIN;
    bool lacks_period = isnan(app_settings(app)->values[PARAMETER_PERIOD].number);
    return offer->needs_period && lacks_period ? PARAMETER_PERIOD : PARAMETER_NONE;
}

static bool accept_number(App *app, const char *typed, int index) {
    const QuestionOffer *offer = offer_at(app, index);
    ParameterId id = offer ? number_wanted(app, offer) : PARAMETER_NONE;
    if (!id)
        return true;
    AUTO_CONTEXT Context context = {0};
    Settings settings = asking(app, offer);
    if (!value_parse(id, typed, &settings.values[id], &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    start_on(app, &settings);
    return true;
}

static void ask_for_number(App *app, ParameterId id, int index) {
    if (id == PARAMETER_PERIOD) {
        prompt_open(app, "period", "",
                    "How long is one cycle, in the unit of the times? 10-32 searches that range.",
                    accept_number, index);
        return;
    }
    double last = app_settings(app)->values[id].number;
    NumberText initial = number_exact(!isnan(last) ? last : id == PARAMETER_BEYOND ? 1 : 0.5);
    prompt_open(app, id == PARAMETER_BEYOND ? "more than" : "within ±", initial.text,
                "How large a change? On log2 values, 1 is twofold and 0.58 is 1.5-fold.",
                accept_number, index);
}

/* A checklist can hand on only one number. So the first of the two sets the times that it ticks
 * against all the others, and the second starts from that setting. */
static void accept_other_times(App *app, const int *ticked, size_t count, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    Settings settings = *app_settings(app);
    Contrast tested;
    if (count == 0)
        app_say(app, "No time was ticked, so they stand against all the others.");
    if (count == 0 || !contrast_parse(settings.values[PARAMETER_CONTRAST].text, &tested, &context))
        return;
    int *sides = ALLOCATE(&context, int, tested.columns);
    if (!sides)
        return;
    for (size_t t = 0; t < tested.columns; t++)
        sides[t] = tested.weights[t] > 0;
    for (size_t i = 0; i < count; i++)
        if ((size_t)ticked[i] < tested.columns)
            sides[ticked[i]] = -1;
    settings.values[PARAMETER_CONTRAST] =
        text_value(contrast_of_sides(sides, tested.columns, app_document_memory(app)));
    start_on(app, &settings);
}

static MenuItem time_item(const QuestionOffer *offer, size_t time, bool ticked, Arena *memory) {
    return (MenuItem){dataset_time_in_words(offer->subset->data, offer->times[time], memory), NULL,
                      (int)time, ticked};
}

static void accept_times(App *app, const int *ticked, size_t count, int index) {
    const QuestionOffer *offer = offer_at(app, index);
    if (!offer)
        return;
    if (count == 0 || count == offer->time_count) {
        app_complain(app, "Tick some of the times, but not all; Q starts again.");
        return;
    }
    AUTO_ARENA Arena scratch = {0};
    int *sides = ARENA_NEW(&scratch, int, offer->time_count);
    MenuItem *others = ARENA_NEW(&scratch, MenuItem, offer->time_count);
    size_t left = 0;
    if (scratch.failed)
        return;
    for (size_t i = 0; i < count; i++)
        sides[ticked[i]] = 1;
    for (size_t t = 0; t < offer->time_count; t++) {
        if (sides[t] > 0)
            continue;
        sides[t] = -1;
        others[left++] = time_item(offer, t, true, &scratch);
    }
    Settings settings = asking(app, offer);
    settings.values[PARAMETER_CONTRAST] =
        text_value(contrast_of_sides(sides, offer->time_count, app_document_memory(app)));
    start_on(app, &settings);
    if (left > 1)
        checklist_open(app, "…against which times?", others, left, accept_other_times, 0);
}

static void ask_for_times(App *app, const QuestionOffer *offer, int index) {
    AUTO_ARENA Arena scratch = {0};
    MenuItem *items = ARENA_NEW(&scratch, MenuItem, offer->time_count);
    for (size_t t = 0; items && t < offer->time_count; t++)
        items[t] = time_item(offer, t, false, &scratch);
    if (!scratch.failed)
        checklist_open(app, "Test which times…", items, offer->time_count, accept_times, index);
}

static void ask(App *app, int index, int argument) {
    (void)argument;
    const QuestionOffer *offer = offer_at(app, index);
    if (!offer)
        return;
    if (offer->family == FAMILY_TIMES) {
        ask_for_times(app, offer, index);
    } else if (number_wanted(app, offer)) {
        ask_for_number(app, number_wanted(app, offer), index);
    } else {
        Settings settings = asking(app, offer);
        start_on(app, &settings);
    }
}

static bool view_can_answer(const App *app, const QuestionOffer *offer) {
    const View *view = app_view(app);
    const Question *question = &offer->question;
    TestId test = question_kind(question)->is_automatic
                      ? automatic_test(offer->subset->condition_count)
                      : question->test;
    return !view->offers ||
           (view->offers(PARAMETER_TEST, test) &&
            (!offer_needs_model(offer) ||
             view->offers(PARAMETER_STATISTIC, statistic_with(FITS_LINEAR_MODEL))));
}

static MenuItem marked_item(const char *words, int value, bool is_asked, Arena *memory) {
    return (MenuItem){arena_printf(memory, "%s %s", is_asked ? "✓" : " ", words), NULL, value,
                      is_asked};
}

/* Those of the family that the view can answer, with room for a line for each family after them.
 * Returns their number. */
static size_t list_family(const App *app, OfferFamily family, MenuItem **items, Arena *memory) {
    const QuestionOffers *offers = current_offers(app);
    const Subset *subset = analysis_peek(&app->document->results.current, &subset_stage);
    size_t count = 0;
    *items = offers ? ARENA_NEW(memory, MenuItem, offers->count + FAMILY_COUNT) : NULL;
    for (size_t i = 0; *items && i < offers->count; i++) {
        const QuestionOffer *offer = &offers->all[i];
        if (offer->family != family || !view_can_answer(app, offer))
            continue;
        const char *words = question_in_words(&offer->question, WORDS_OFFER, memory);
        if (offer->drops_rhythm)
            words = arena_printf(memory, "%s, with no rhythm assumed", words);
        (*items)[count++] = marked_item(
            words, (int)i, subset && offer_is_asked(offer, app_settings(app), subset), memory);
    }
    return count;
}

/* An offer's index, or a family's number below 0. */
static void choose(App *app, int value, int argument) {
    AUTO_ARENA Arena scratch = {0};
    MenuItem *items;
    if (value >= 0) {
        ask(app, value, argument);
        return;
    }
    size_t count = list_family(app, (OfferFamily)-value, &items, &scratch);
    if (count == 1)
        ask(app, items[0].value, argument);
    else
        menu_open(app, "Which genes…", items, count, ask, argument);
}

/* False where the family has nothing to offer. */
static bool family_item(const App *app, OfferFamily family, MenuItem *item, Arena *memory) {
    MenuItem *members;
    size_t count = list_family(app, family, &members, memory);
    if (count == 0)
        return false;
    bool is_asked = false;
    for (size_t i = 0; i < count; i++)
        is_asked |= members[i].ticked;
    const QuestionOffer *first = offer_at(app, members[0].value);
    bool asks_more = count > 1 || family == FAMILY_TIMES || number_wanted(app, first);
    const char *words = family_words[family];
    if (count == 1 && family == FAMILY_FOLLOWS)
        words = question_in_words(&first->question, WORDS_OFFER, memory);
    *item = marked_item(arena_printf(memory, "%s%s", words, asks_more ? "…" : ""), -(int)family,
                        is_asked, memory);
    return true;
}

void pick_question(App *app, int argument) {
    if (!current_offers(app)) {
        const Context *failure = analysis_failure(&app->document->results.current, &offers_stage);
        app_say(app, "%s", failure ? failure->reason : "The data are not ready yet.");
        return;
    }
    AUTO_ARENA Arena scratch = {0};
    MenuItem *items;
    size_t count = list_family(app, FAMILY_NONE, &items, &scratch);
    for (OfferFamily family = FAMILY_NONE + 1; items && family < FAMILY_COUNT; family++)
        count += family_item(app, family, &items[count], &scratch);
    if (count == 0)
        app_say(app, "This view has no two times or conditions to compare; 5 shows the design.");
    menu_open(app, "Which genes…", items, count, choose, argument);
}
