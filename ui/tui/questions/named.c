#include "ui/tui/questions/named.h"

#include "src/stages/named/ask_text.h"
#include "src/stages/named/keeping.h"
#include "src/stages/named/region.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/widgets/key_button.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

#include <string.h>

enum { SHOW_OVERLAP = -1, KEEP = -2, RENAME = -3, DROP = -4, MOST_COMMANDS = 4 };

NamedQuestions app_named_questions(const App *app, Context *context) {
    NamedQuestions named;
    if (!ask_text_read(app_settings(app)->values[PARAMETER_ASK].text, &named, NULL, context))
        named.count = 0;
    return named;
}

/* With copies of the texts that are new, which must outlast the key. */
static void change_to(App *app, Settings settings) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (settings.values[id].text != app_settings(app)->values[id].text)
            settings.values[id].text =
                arena_copy_or_null(app_document_memory(app), settings.values[id].text);
    app_change(app, &settings);
}

void go_to_list(App *app, Settings settings) {
    ViewId view = app->view == VIEW_PATTERNS || app->view == VIEW_PATHWAYS ? app->view : VIEW_BAYES;
    if (statistic_has(statistic_set_in(&settings), HAS_THRESHOLDS))
        view = VIEW_WALD;
    if (view != app->view)
        app_show_view(app, view);
    change_to(app, settings);
    results_forget_stale(&app->document->results);
    if (!app->document->selection_is_chosen)
        app->document->selected_row = NO_INDEX;
}

void show_overlap(App *app, int argument) {
    (void)argument;
    app->document->faces[VIEW_COMPARE] = FACE_OTHER;
    app_show_view(app, VIEW_COMPARE);
}

static bool accept_name(App *app, const char *typed, int has_q_values) {
    AUTO_CONTEXT Context context = {0};
    Settings settings = *app_settings(app);
    const char *name = arena_copy_trimmed(&context.memory, typed, strlen(typed));
    NamedQuestions before = app_named_questions(app, &context);
    if (!keep_question(&settings, name, has_q_values, &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    change_to(app, settings);
    if (named_question_find(before, name) != NO_INDEX)
        app_say(app, "'%s' now stands for this question; u undoes that.", name);
    else if (before.count == 0)
        app_say(app, "Kept as '%s'. Ask another with Q and keep it too; " NAMED_KEY " lists them.",
                name);
    else
        app_say(app, "Kept as '%s'. " NAMED_KEY " returns to a question, or shows their overlap.",
                name);
    return true;
}

static const char *name_for(const App *app, NamedQuestions named, Arena *memory) {
    const Analysis *analysis = &app->document->results.current;
    if (!analysis_peek(analysis, &ranking_stage))
        return suggest_name(app_settings(app), NULL, named, memory);
    Question question = ranked_question(analysis, memory);
    return suggest_name(app_settings(app), &question, named, memory);
}

static size_t current_question(const App *app, NamedQuestions named) {
    for (size_t i = 0; i < named.count; i++)
        if (question_is_current(&named.all[i], app_settings(app)))
            return i;
    return NO_INDEX;
}

static bool view_asks(const App *app) {
    unsigned groups = app_view(app)->output->groups;
    return groups & GROUP_RANK && !(groups & NAMED_QUESTIONS_ONLY);
}

static void ask_for_name(App *app, int argument) {
    (void)argument;
    const Analysis *analysis = &app->document->results.current;
    const Significance *tests = analysis_peek(analysis, &significance_stage);
    AUTO_CONTEXT Context context = {0};
    NamedQuestions named = app_named_questions(app, &context);
    size_t kept = current_question(app, named);
    if (!view_asks(app))
        app_say(app, "This view asks no one question of the genes; 1 goes to one that does.");
    else if (kept != NO_INDEX)
        app_say(app, "This question is kept already, as '%s'; Q asks another.",
                named.all[kept].name);
    else if (analysis_failure(analysis, &ranking_stage))
        app_complain(app, "This question has no answer with these settings, so it is not kept.");
    else
        prompt_open(app, "Keep this question as", name_for(app, named, &context.memory),
                    "It will follow the data, such as exclusions, but no later question or knob.",
                    accept_name, !tests || tests->q);
}

static bool accept_new_name(App *app, const char *typed, int index) {
    AUTO_CONTEXT Context context = {0};
    Settings settings = *app_settings(app);
    if (!rename_question(&settings, (size_t)index,
                         arena_copy_trimmed(&context.memory, typed, strlen(typed)), &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    change_to(app, settings);
    return true;
}

static void rename_or_drop(App *app, int index, int command) {
    AUTO_CONTEXT Context context = {0};
    NamedQuestions named = app_named_questions(app, &context);
    Settings settings = *app_settings(app);
    if ((size_t)index >= named.count)
        return;
    if (command == RENAME) {
        prompt_open(app, "New name", named.all[index].name, NULL, accept_new_name, index);
    } else if (drop_question(&settings, (size_t)index, &context)) {
        change_to(app, settings);
        app_say(app, "Dropped '%s'; u brings it back.", named.all[index].name);
    } else {
        app_complain(app, "%s", context.reason);
    }
}

static size_t list_questions(const App *app, MenuItem *items, Context *context) {
    NamedQuestions named = app_named_questions(app, context);
    size_t current = view_asks(app) ? current_question(app, named) : NO_INDEX;
    for (size_t i = 0; i < named.count; i++)
        items[i] = (MenuItem){
            arena_printf(&context->memory, "%s %s", i == current ? "✓" : " ", named.all[i].name),
            *named.all[i].flags ? named.all[i].flags : "(the defaults)", (int)i, false};
    return named.count;
}

/* A region stays, so that its genes can be seen under each question. */
static void return_to(App *app, const NamedQuestion *question) {
    Settings settings = named_question_settings(question, *app_settings(app));
    settings.values[PARAMETER_REGION] = app_settings(app)->values[PARAMETER_REGION];
    go_to_list(app, settings);
}

static void take_choice(App *app, int choice, int argument) {
    AUTO_CONTEXT Context context = {0};
    MenuItem items[MOST_NAMED_QUESTIONS];
    size_t count = list_questions(app, items, &context);
    if (choice == SHOW_OVERLAP)
        show_overlap(app, argument);
    else if (choice == KEEP)
        ask_for_name(app, argument);
    else if (choice == RENAME || choice == DROP)
        menu_open(app, choice == RENAME ? "Rename" : "Drop", items, count, rename_or_drop, choice);
    else if ((size_t)choice < count)
        return_to(app, &app_named_questions(app, &context).all[choice]);
}

static void open_named(App *app, int argument) {
    AUTO_CONTEXT Context context = {0};
    MenuItem items[MOST_NAMED_QUESTIONS + MOST_COMMANDS];
    size_t count = list_questions(app, items, &context);
    if (count == 0) {
        app_say(app, "No question has a name yet; " KEEP_KEY " keeps the present one.");
        return;
    }
    items[count++] = (MenuItem){"overlap", "Which genes are in which lists", SHOW_OVERLAP, false};
    if (view_asks(app))
        items[count++] = (MenuItem){"keep…", "The present question, under a name", KEEP, false};
    items[count++] = (MenuItem){"rename…", NULL, RENAME, false};
    items[count++] = (MenuItem){"drop…", NULL, DROP, false};
    menu_open(app, "Named questions", items, count, take_choice, argument);
}

static void leave_region(App *app, int argument) {
    (void)argument;
    if (app_settings(app)->values[PARAMETER_REGION].text)
        app_set(app, PARAMETER_REGION, value_default(PARAMETER_REGION));
    else
        app_say(app, "The list is no region of the named questions; f has the other filters.");
}

static void click_all_genes(App *app, int argument, int y, int x) {
    (void)y;
    (void)x;
    leave_region(app, argument);
}

void region_line_draw(App *app, Rect *area) {
    const char *text = app_settings(app)->values[PARAMETER_REGION].text;
    if (!text || !(app_view(app)->output->groups & GROUP_LIST) || !view_asks(app))
        return;
    AUTO_CONTEXT Context context = {0};
    NamedQuestions named = app_named_questions(app, &context);
    RegionChoice region;
    Rect line = cut_top(area, 1);
    draw_key_button(app, &line, ALL_GENES_KEY, "all genes", click_all_genes, 0);
    draw_printf(&line, COLOUR_PURPLE | INK_BOLD, " ● Listed here: only the genes %s",
                region_read(text, named, &region, &context)
                    ? region_in_words(region, named, &context.memory)
                    : text);
}

static const Action actions[] = {
    {KEEP_KEY, "Keep the present question under a name", ask_for_name, 0, KEEP_KEY " keep"},
    {NAMED_KEY, "Return to a named question, rename or drop one, or see their overlap", open_named,
     0, NULL},
    {ALL_GENES_KEY, "List all genes again, after a region of the overlap", leave_region, 0, NULL},
    {0},
};

const ActionGroup named_actions = {"Named questions", actions, false};
