/* The gene sets of the Patterns view: captions of groups, and the pane that browses them. */

#include "plots/figures/patterns/patterns.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/patterns/parts.h"
#include "ui/tui/views/patterns/set_rows.h"

enum { MOST_CAPTIONED = 3, MOST_MEMBERS = 30, CELLS_A_MEMBER = 100 };
enum { WIDEST_SET_TABLE = 100, ROOMY_ROWS = 24 };

static const char NO_SETS[] = "No gene sets are loaded. To learn what these genes do, press O and "
                              "name a GMT file of gene sets, or start with --sets FILE.gmt.";

bool sets_are_usable(const App *app) {
    const Analysis *analysis = &app->document->results.current;
    return analysis_has_sets(analysis) && !analysis_failure(analysis, &matched_sets_stage);
}

/* NULL unless it tested these very groups. */
static const Enrichment *enrichment_for(App *app, const Patterns *patterns) {
    DIMMING_SCOPE;
    const Enrichment *enrichment = patterns ? app_result(app, &enrichment_stage) : NULL;
    return enrichment && enrichment->grouping == patterns->grouping ? enrichment : NULL;
}

static const Enrichment *shown_enrichment(App *app) {
    return enrichment_for(app, app_result(app, &patterns_stage));
}

static const char *why_no_sets(const App *app) {
    const Analysis *analysis = &app->document->results.current;
    if (!analysis_has_sets(analysis))
        return NO_SETS;
    return sets_are_usable(app) ? "The gene sets have not been tested yet."
                                : "These gene sets cannot be used; i says why, and O reads others.";
}

static const char *title_of(const Enrichment *enrichment, const SetTest *test) {
    return matched_set(enrichment->sets, test->set)->title;
}

static void add_caption(const Enrichment *enrichment, const EnrichedList *list, int width,
                        Text *text) {
    AUTO_ARENA Arena scratch = {0};
    if (list->enriched == 0)
        text_add(text, "no enriched set");
    for (size_t i = 0; i < min_size(list->shown_count, MOST_CAPTIONED); i++) {
        const char *title = enriched_title(enrichment, list, list->shown[i], SIZE_MAX, &scratch);
        width -= screen_width(title) + (i > 0 ? 2 : 0);
        if (i == 0 || width >= 0)
            text_printf(text, "%s%s", i > 0 ? "; " : "", title);
    }
}

void add_best_sets(App *app, const Patterns *patterns, size_t group, int width, Text *text) {
    const Enrichment *enrichment = enrichment_for(app, patterns);
    if (enrichment)
        add_caption(enrichment, enrichment_of_group(enrichment, group), width, text);
}

static SetChoice set_choice(App *app, const Patterns *patterns) {
    const PatternsViewState *state = patterns_state(app);
    SetChoice choice = {enrichment_for(app, patterns), .list = NULL};
    if (!choice.enrichment)
        return choice;
    choice.list =
        &choice.enrichment->lists[state->list < choice.enrichment->count ? state->list : LIST_ALL];
    if (state->has_chosen_set)
        choice.row = row_of_set(choice.enrichment, choice.list, state->set);
    choice.test = offered_count(choice.list) > 0 ? test_of_row(choice.list, choice.row) : NULL;
    return choice;
}

const Patterns *chosen_set_patterns(App *app, const Patterns *patterns) {
    SetChoice choice = set_choice(app, patterns);
    if (!choice.test)
        return NULL;
    PatternsViewState *state = patterns_state(app);
    Patterns *shown = &state->of_set;
    size_t room = choice.enrichment->sets->data->gene_count;
    if (state->room < room) {
        shown->list.genes = ARENA_NEW(app_document_memory(app), size_t, room);
        shown->rows = ARENA_NEW(app_document_memory(app), size_t, room);
        if (!shown->list.genes || !shown->rows)
            return NULL;
        state->room = room;
    }
    *shown = (Patterns){
        patterns->inspected, patterns->grouping, {shown->list.genes, 0}, .rows = shown->rows};
    /* The list keeps the order of the inspected genes. */
    GeneList genes = choice.list->genes;
    for (size_t row = 0, i = 0; i < genes.count; i++) {
        while (patterns->inspected->patterns[row].gene != genes.genes[i])
            row++;
        if (set_holds_gene(choice.enrichment->sets, choice.test->set, genes.genes[i])) {
            shown->rows[shown->list.count] = row;
            shown->list.genes[shown->list.count++] = genes.genes[i];
        }
    }
    return shown;
}

void sets_finding(App *app, const Patterns *patterns, Text *text) {
    SetChoice choice = set_choice(app, patterns);
    if (!choice.enrichment)
        return;
    size_t count = choice.list->enriched;
    text_printf(text, "%zu of %zu gene sets %s enriched in ", count,
                choice.enrichment->sets->tested, count == 1 ? "is" : "are");
    /* The pane lists only one set's genes, so it must say how many were tested. */
    if (choice.list == choice.enrichment->lists)
        text_printf(text, "the list of %zu gene%s", choice.list->genes.count,
                    plural(choice.list->genes.count));
    else
        text_add(text, choice.list->title);
    text_printf(text, " (q ≤ %g)", ENRICHED_Q);
    if (choice.list->findings < count)
        text_printf(text, OPTIONAL_CLAUSE ": %zu finding%s", choice.list->findings,
                    plural(choice.list->findings));
    if (count > 0)
        text_printf(text, OPTIONAL_CLAUSE "; most of all, %s",
                    title_of(choice.enrichment, choice.list->sets.tests));
}

void sets_status(App *app, const Patterns *patterns, Text *text) {
    SetChoice choice = set_choice(app, patterns);
    const SetTest *test = choice.test;
    if (test)
        text_printf(text, "%zu of this set's %zu genes · x marks them · ", test->overlap,
                    test->size);
    if (test && choice.list->findings < choice.list->enriched)
        text_add(text, choice.enrichment->is_unfolded ? "X folds · " : "X unfolds · ");
    text_add(text, "> next set · E other lists");
}

static void choose_set(App *app, int row, int list) {
    const Enrichment *enrichment = shown_enrichment(app);
    if (!enrichment || (size_t)list >= enrichment->count)
        return;
    PatternsViewState *state = patterns_state(app);
    state->pane = PATTERNS_PANE_SETS;
    state->list = (size_t)list;
    state->has_chosen_set = (size_t)row < offered_count(&enrichment->lists[list]);
    if (state->has_chosen_set)
        state->set = test_of_row(&enrichment->lists[list], (size_t)row)->set;
}

void step_set(App *app, const Patterns *patterns, int direction) {
    SetChoice choice = set_choice(app, patterns);
    if (!choice.enrichment)
        return;
    const EnrichedList *lists = choice.enrichment->lists;
    size_t list = (size_t)(choice.list - lists), row = choice.row + (size_t)direction;
    if (row >= offered_count(choice.list)) {
        list = (list + choice.enrichment->count + (size_t)direction) % choice.enrichment->count;
        row = direction > 0 ? 0 : max_size(offered_count(&lists[list]), 1) - 1;
    }
    choose_set(app, (int)row, (int)list);
}

static void offer_sets(App *app, int index, int argument) {
    (void)argument;
    const Enrichment *enrichment = shown_enrichment(app);
    if (!enrichment || (size_t)index >= enrichment->count)
        return;
    const EnrichedList *list = &enrichment->lists[index];
    AUTO_ARENA Arena scratch = {0};
    size_t count = offered_count(list);
    MenuItem *items = ARENA_NEW(&scratch, MenuItem, count);
    for (size_t row = 0; items && row < count; row++)
        items[row] = set_menu_item(enrichment, list, row, &scratch);
    if (items && list->shown_count > 1)
        menu_open(app, arena_printf(&scratch, "Gene sets of %s", list->title), items, count,
                  choose_set, index);
    else
        choose_set(app, 0, index);
}

void browse_sets(App *app, int argument) {
    (void)argument;
    const Enrichment *enrichment = shown_enrichment(app);
    if (!enrichment) {
        app_say(app, "%s", why_no_sets(app));
        return;
    }
    AUTO_ARENA Arena scratch = {0};
    MenuItem *items = ARENA_NEW(&scratch, MenuItem, enrichment->count);
    if (!items)
        return;
    for (size_t i = 0; i < enrichment->count; i++) {
        const EnrichedList *list = &enrichment->lists[i];
        AUTO_TEXT Text caption = {0};
        add_caption(enrichment, list, screen_rect().width / 2, &caption);
        items[i] = (MenuItem){arena_printf(&scratch, "%s (%zu)", list->title, list->genes.count),
                              arena_copy(&scratch, text_string(&caption)), (int)i,
                              i == patterns_state(app)->list};
    }
    menu_open(app, "Show the gene sets of", items, enrichment->count, offer_sets, 0);
}

static void click_set(App *app, int first, int y, int x) {
    (void)x;
    SetChoice choice = set_choice(app, app_result(app, &patterns_stage));
    if (choice.enrichment && (size_t)first + (size_t)y < offered_count(choice.list))
        choose_set(app, first + y, (int)(choice.list - choice.enrichment->lists));
}

static void draw_set_table(App *app, Rect area, SetChoice choice) {
    area.width = min_int(area.width, WIDEST_SET_TABLE);
    size_t count = offered_count(choice.list), rows = (size_t)max_int(area.height - 1, 0);
    size_t first =
        min_size(choice.row - min_size(choice.row, rows / 2), count - min_size(count, rows));
    draw_set_rows(area, choice, first);
    cut_top(&area, 1);
    app_hot_spot(app, area, click_set, (int)first);
}

void draw_sets(App *app, Rect area, const Patterns *patterns) {
    SetChoice choice = set_choice(app, patterns);
    const Patterns *shown = chosen_set_patterns(app, patterns);
    if (!shown || !choice.test) {
        cut_top(&area, 1);
        cut_left(&area, 1);
        draw_wrapped(area, 0, INK_DIM,
                     choice.enrichment ? "No tested set holds any of these genes; E shows others."
                                       : why_no_sets(app));
        return;
    }
    AUTO_CONTEXT Context context = {0};
    bool is_roomy = area.height >= ROOMY_ROWS;
    Rect caveat = cut_bottom(&area, 1);
    cut_left(&caveat, 1);
    draw_text(&caveat, INK_DIM,
              area.width > screen_width(ENRICHMENT_CAVEAT)
                  ? ENRICHMENT_CAVEAT
                  : "q takes genes as independent, so may be too small");
    int rows = min_int((int)offered_count(choice.list) + 1, area.height * 2 / 5);
    draw_set_table(app, cut_top(&area, rows), choice);
    cut_top(&area, is_roomy);
    cut_left(&area, 1);
    int members = min_int(area.width * area.height / CELLS_A_MEMBER, MOST_MEMBERS);
    GroupLook look = {(size_t)max_int(members, 1), app_selected_gene(app), !is_roomy};
    draw_panel(area,
               figure_add_mean_profile(figure_new(NULL, &context), shown,
                                       title_of(choice.enrichment, choice.test), look, &context),
               &context);
}
