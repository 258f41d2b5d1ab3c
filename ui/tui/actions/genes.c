/* The keys that move among the genes, mark them and find them. */
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/confirm.h"
#include "ui/tui/widgets/gene_page.h"
#include "ui/tui/widgets/prompt.h"
#include "ui/tui/widgets/scrolling.h"
#include <string.h>

static void move(App *app, int rows) {
    const GeneList *list = app_genes(app);
    if (list)
        app_select_gene(
            app,
            list->genes[cursor_after(app_cursor(app, list), rows, app->page_rows, list->count)]);
}

static void toggle_mark(App *app, int argument) {
    (void)argument;
    size_t gene = app_selected_gene(app);
    if (gene == NO_INDEX)
        return;
    app_mark(app, gene, !app_is_marked(app, gene));
    move(app, 1);
}

static void mark_down_to_cursor(App *app, int argument) {
    (void)argument;
    const GeneList *list = app_genes(app);
    for (size_t i = list ? app_cursor(app, list) + 1 : 0; i-- > 0;)
        app_mark(app, list->genes[i], true);
}

static void clear_marks(App *app, const char *subject, int argument) {
    (void)subject;
    (void)argument;
    Session *session = &app->document->session;
    memset(session->marks, 0, session->experiment.table.gene_count * sizeof *session->marks);
    app->document->mark_count = 0;
}

static void ask_to_clear_marks(App *app, int argument) {
    if (app->document->mark_count > 0)
        confirm_open(app, "Clear all marks? This cannot be undone.", NULL, clear_marks, argument);
}

/* Goes to the next match in a direction, round the end; with 0, the gene under the cursor counts.
 */
static void find_next(App *app, int direction) {
    const GeneList *list = app_genes(app);
    const char *wanted = app->document->search;
    if (!list || !wanted) {
        app_say(app, "Press / to search.");
        return;
    }
    size_t start = app_cursor(app, list);
    for (size_t i = 0; i < list->count; i++) {
        size_t ahead = direction < 0 ? list->count - 1 - i : i + (size_t)direction;
        size_t gene = list->genes[(start + ahead) % list->count];
        if (gene_matches(app_data(app), gene, wanted)) {
            app_select_gene(app, gene);
            return;
        }
    }
    app_complain(app, "No listed gene matches '%s'.", wanted);
}

static bool search(App *app, const char *text, int argument) {
    (void)argument;
    if (!*text)
        return true;
    app->document->search = arena_copy(app_document_memory(app), text);
    const GeneList *list = app_genes(app);
    const Dataset *data = app_data(app);
    /* "TP53" should find TP53 before TP53BP1. */
    for (size_t i = 0; list && i < list->count; i++) {
        if (strcasecmp(data->gene_names[list->genes[i]], text) == 0 ||
            strcasecmp(gene_symbol(data, list->genes[i]), text) == 0) {
            app_select_gene(app, list->genes[i]);
            return true;
        }
    }
    find_next(app, 0);
    return true;
}

static void ask_what_to_find(App *app, int argument) {
    prompt_open(app, "Find", "", "Part of a name, symbol or description. Then n finds the next.",
                search, argument);
}

static void show_details(App *app, int argument) {
    (void)argument;
    if (app_selected_gene(app) != NO_INDEX)
        gene_page_open(app);
}

static const Action actions[] = {
    {"Down j", "Select the next gene", move, 1, NULL},
    {"Up k", "Select the previous gene", move, -1, NULL},
    {"PgDn Ctrl-F", "Go down a page", move, BY_PAGE, NULL},
    {"PgUp Ctrl-B", "Go up a page", move, -BY_PAGE, NULL},
    {"WheelDown", "Go down three genes", move, 3, NULL},
    {"WheelUp", "Go up three genes", move, -3, NULL},
    {"Home", "Go to the first gene", move, -BY_ALL_ROWS, NULL},
    {"End G", "Go to the last gene", move, BY_ALL_ROWS, NULL},
    {"/", "Find a gene", ask_what_to_find, 0, "/ find"},
    {"n", "Find the next match", find_next, 1, NULL},
    {"N", "Find the previous match", find_next, -1, NULL},
    {"Space", "Mark or unmark the gene", toggle_mark, 0, "Space mark"},
    {"M", "Mark every gene from the top down to this one", mark_down_to_cursor, 0, NULL},
    {"U", "Clear all marks", ask_to_clear_marks, 0, NULL},
    {"Enter", "Show the gene's details and raw values, and copy names", show_details, 0,
     "Enter details"},
    {0},
};

const ActionGroup gene_actions = {"Genes", actions, true};
