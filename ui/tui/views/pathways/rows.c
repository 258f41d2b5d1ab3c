/* Which sets have a row, and the keys that move among them. */
#include "ui/tui/views/pathways/parts.h"
#include "ui/tui/widgets/prompt.h"
#include "ui/tui/widgets/scrolling.h"

#include <string.h>

static bool is_unfolded(const App *app) {
    return setting_is_set(app_settings(app), PARAMETER_UNFOLD);
}

SetRows set_rows(const App *app, ChosenSet chosen, Arena *memory) {
    SetRows rows = {0};
    if (chosen.pathway)
        rows.items = ARENA_NEW(memory, const Pathway *, chosen.pathways->count);
    for (size_t i = 0; rows.items && i < chosen.pathways->count; i++) {
        const Pathway *pathway = &chosen.pathways->all[i];
        if (pathway == chosen.pathway)
            rows.cursor = rows.count;
        if (!pathway->under || pathway == chosen.pathway || is_unfolded(app))
            rows.items[rows.count++] = pathway;
    }
    return rows;
}

void move_among_sets(App *app, int rows) {
    AUTO_ARENA Arena scratch = {0};
    ChosenSet chosen = app_chosen_set(app);
    SetRows all = set_rows(app, chosen, &scratch);
    if (all.count > 0)
        app_choose_set(app, chosen.pathways,
                       all.items[cursor_after(all.cursor, rows, app->page_rows, all.count)]);
}

void toggle_folding(App *app, int argument) {
    (void)argument;
    ChosenSet chosen = app_chosen_set(app);
    if (!is_unfolded(app) && chosen.pathway &&
        chosen.pathways->moving == chosen.pathways->findings) {
        app_say(app, "No set is folded under another.");
        return;
    }
    if (is_unfolded(app) && chosen.pathway && chosen.pathway->under)
        app_choose_set(app, chosen.pathways, chosen.pathway->under);
    app_set(app, PARAMETER_UNFOLD, number_value(!is_unfolded(app)));
}

/* Many names have underscores where people type spaces. */
static bool set_matches(const NamedSet *set, const char *words, const char *joined) {
    return strcasestr(set->name, words) || strcasestr(set->title, words) ||
           strcasestr(set->title, joined);
}

void find_next_set(App *app, int direction) {
    ChosenSet chosen = app_chosen_set(app);
    const char *words = app->document->search;
    if (!chosen.pathway || !words) {
        app_say(app, "Press / to search.");
        return;
    }
    AUTO_TEXT Text joined = {0};
    for (const char *at = words; *at; at++)
        text_add_char(&joined, (char)(*at == ' ' ? '_' : *at));
    const Pathways *pathways = chosen.pathways;
    size_t start = (size_t)(chosen.pathway - pathways->all);
    for (size_t i = 0; i < pathways->count; i++) {
        size_t ahead = direction < 0 ? pathways->count - 1 - i : i + (size_t)direction;
        const Pathway *pathway = &pathways->all[(start + ahead) % pathways->count];
        if (set_matches(pathway_set(pathways, pathway), words, text_string(&joined))) {
            app_choose_set(app, pathways, pathway);
            return;
        }
    }
    app_complain(app, "No tested set matches '%s'.", words);
}

static bool search(App *app, const char *text, int argument) {
    (void)argument;
    if (!*text)
        return true;
    app->document->search = arena_copy(app_document_memory(app), text);
    const Pathways *pathways = app_chosen_set(app).pathways;
    /* "translation" should find that set before "cytoplasmic translation". */
    for (size_t i = 0; pathways && i < pathways->count; i++) {
        const NamedSet *set = pathway_set(pathways, &pathways->all[i]);
        if (strcasecmp(set->name, text) == 0 || strcasecmp(set->title, text) == 0) {
            app_choose_set(app, pathways, &pathways->all[i]);
            return true;
        }
    }
    find_next_set(app, 0);
    return true;
}

void ask_for_set(App *app, int argument) {
    prompt_open(app, "Find", "", "Part of a set's name or title. Then n finds the next.", search,
                argument);
}
