/* The two pages of `?`: the keys, and what the labels and knobs mean. */
#include "ui/tui/help/help.h"
#include "ui/tui/state/available.h"
#include "ui/tui/widgets/page.h"
#include "ui/tui/widgets/ranked_genes.h"

static void add_help(Text *page, const char *title, const Action *action) {
    if (action)
        text_printf(page, PAGE_HEADING "%s\n", title);
    for (; action && action->keys; action++)
        text_printf(page, "%s\t%s\n%s", action->keys, action->help, action[1].keys ? "" : "\n");
}

static void fill_keys(App *app, Text *page) {
    text_printf(page, "1 to %d\tGo to a view. Here, Tab explains the labels and knobs\n\n",
                VIEW_COUNT);
    /* The knobs' keys are the first group, and those that a newcomer needs first. */
    for (const ActionGroup *const *group = app->action_groups; *group; group++) {
        if (group_applies(app_view(app), *group))
            add_help(page, (*group)->title, (*group)->actions);
        if (group == app->action_groups)
            add_help(page, "This view's keys", app_view(app)->actions);
    }
    text_add(page,
             "After Esc, : searches the keys by word. You can also click a tab, a gene, a knob "
             "or a key.\n");
}

static void add_knobs(App *app, Text *page) {
    text_add(page, PAGE_HEADING "This view's knobs, and their flags\n");
    Knobs knobs = app_knobs(app);
    for (size_t i = 0; i < knobs.count; i++)
        text_printf(page, "%s\t%s --%s\n", parameter_label(knobs.ids[i]),
                    parameters[knobs.ids[i]].meaning, parameters[knobs.ids[i]].name);
    text_add_char(page, '\n');
}

static void fill_labels(App *app, Text *page) {
    text_printf(page, "%s.\n\n" PAGE_HEADING "What the labels mean\n", app_view(app)->summary);
    if (app_view(app)->genes == ranked_genes)
        ranked_explain_columns(app, page);
    text_printf(page, "%s\n", app_view(app)->legend);
    add_knobs(app, page);
    text_add(page, PAGE_HEADING "Views\n");
    for (size_t i = 0; i < VIEW_COUNT; i++)
        text_printf(page, "%zu %s\t%s\n", i + 1, app->views[i]->title, app->views[i]->summary);
    text_add(page, "\nDim numbers are out of date: they are being recomputed, or the settings give "
                   "none.\n");
}

static void open_labels(App *app) {
    page_open_paired(app, "Help: labels and knobs", fill_labels, help_open);
}

void help_open(App *app) {
    page_open_paired(app, "Help: keys", fill_keys, open_labels);
}
