/* The keys that narrow the list of genes. */
#include "src/stages/ranking/filter.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/knob_editing.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

enum { KEEP_MARKED = -1, CLEAR_ALL = -2 };

static bool view_is_filtered(App *app) {
    const Output *output = app_view(app)->output;
    if (output && (output->groups & GROUP_LIST))
        return true;
    app_say(app, "Filters are for the views of ranked genes. The marks carry over to those.");
    return false;
}

/* A list that stays as it is when the marks change, so that it can be undone and saved. */
static void keep_marked(App *app, bool toggles) {
    AUTO_CONTEXT Context context = {0};
    const Dataset *data = app_data(app);
    GeneList marked = {data ? ALLOCATE(&context, size_t, app->document->mark_count) : NULL, 0};
    for (size_t gene = 0; marked.genes && gene < data->gene_count; gene++)
        if (app_is_marked(app, gene))
            marked.genes[marked.count++] = gene;
    const char *names = NULL;
    if (!allocated(&context, NULL) ||
        (marked.count > 0 && !genes_as_text(data, marked, &names, &context))) {
        app_complain(app, "%s", context.reason);
        return;
    }
    Value old = app_settings(app)->values[PARAMETER_ONLY];
    if (toggles && old.text && (!names || values_equal(old, text_value(names))))
        app_set(app, PARAMETER_ONLY, value_default(PARAMETER_ONLY));
    else if (names)
        app_set(app, PARAMETER_ONLY, text_value(arena_copy(app_document_memory(app), names)));
    else
        app_say(app, "No gene is marked; Space marks one.");
}

static void toggle_marked_only(App *app, int argument) {
    (void)argument;
    if (view_is_filtered(app))
        keep_marked(app, true);
}

static bool accept_number(App *app, const char *text, int id) {
    return app_set_typed(app, (ParameterId)id, *text ? text : "off");
}

static void filter_chosen(App *app, int choice, int argument) {
    (void)argument;
    Settings settings = *app_settings(app);
    if (choice == CLEAR_ALL) {
        filter_clear(&settings);
        app_change(app, &settings);
    } else if (choice == KEEP_MARKED) {
        keep_marked(app, false);
    } else if (parameter_is_text((ParameterId)choice) || !isnan(settings.values[choice].number)) {
        knob_edit(app, (ParameterId)choice);
    } else {
        prompt_open(app, parameters[choice].name, choice == PARAMETER_MAX_Q ? "0.05" : "1",
                    parameters[choice].meaning, accept_number, choice);
    }
}

static void choose_filter(App *app, int argument) {
    MenuItem items[] = {
        {"q-value", "At most a given q", PARAMETER_MAX_Q, false},
        {"change", "At least a given size of change", PARAMETER_MIN_CHANGE, false},
        {"name", "Part of a name, symbol or description", PARAMETER_MATCH, false},
        {"list", "Names or symbols, pasted or from @FILE", PARAMETER_ONLY, false},
        {"truth", "The false genes, or the missed ones", PARAMETER_OUTCOME, false},
        {"marked", "The genes that are marked now", KEEP_MARKED, false},
        {"clear", "Take all filters off", CLEAR_ALL, false},
    };
    if (!view_is_filtered(app))
        return;
    AUTO_ARENA Arena scratch = {0};
    for (size_t i = 0; items[i].value > 0; i++) {
        ParameterId id = (ParameterId)items[i].value;
        AUTO_TEXT Text value = {0};
        value_add_text(&value, id, app_settings(app)->values[id]);
        if (!value_is_default(id, app_settings(app)->values[id]))
            items[i].note = arena_printf(&scratch, "Now %.36s%s", text_string(&value),
                                         value.length > 36 ? "…" : "");
    }
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(items); i++)
        if (items[i].value != PARAMETER_OUTCOME || app_truth(app)->changed)
            items[count++] = items[i];
    menu_open(app, "Filter", items, count, filter_chosen, argument);
}

/* Shows the genes most like the selected one; on that same gene again, the top genes. */
static void find_alike(App *app, int argument) {
    (void)argument;
    size_t gene = app_selected_gene(app);
    AUTO_CONTEXT Context context = {0};
    const char *name = NULL;
    if (gene == NO_INDEX || !genes_as_text(app_data(app), (GeneList){&gene, 1}, &name, &context))
        return;
    bool again = app->view == VIEW_PATTERNS &&
                 values_equal(app_settings(app)->values[PARAMETER_LIKE], text_value(name));
    app_select_gene(app, gene);
    app_set(app, PARAMETER_LIKE,
            text_value(again ? NULL : arena_copy(app_document_memory(app), name)));
    if (app->view != VIEW_PATTERNS)
        app_show_view(app, VIEW_PATTERNS);
}

static const Action actions[] = {
    {"f", "Filter by q-value, size of change, name, a list or the truth", choose_filter, 0,
     "f filter"},
    {"F", "List only the marked genes, or all of them again", toggle_marked_only, 0, NULL},
    {"m", "Find more genes like this one; again, go back to the top genes", find_alike, 0, NULL},
    {0},
};

const ActionGroup filter_actions = {"Narrowing the list", actions, true};
