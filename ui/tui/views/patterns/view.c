/* The top genes as a heat map, and grouped by the shape of their profiles. */
#include "plots/figures/patterns/patterns.h"
#include "src/stages/data/followed.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/questions/picker.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/patterns/parts.h"
#include "ui/tui/widgets/gene_pane.h"
#include "ui/tui/widgets/knob_editing.h"
#include "ui/tui/widgets/ranked_genes.h"

enum { NARROWEST_LIST = 22, ROWS_FOR_GENE = 12, ROWS_FOR_BOTH = 30 };

static const char GROUP_KEYS[] = "> next  x mark its genes  v panes";

static void stages(App *app, WantedStages *wanted) {
    want(wanted, &ranking_stage);
    want(wanted, &offers_stage);
    want(wanted, &patterns_stage);
    want(wanted, &scores_stage); /* for the details */
    want(wanted, &significance_stage);
    want(wanted, &followed_stage);
    if (sets_are_usable(app))
        want(wanted, &enrichment_stage);
    if (patterns_state(app)->pane == PATTERNS_PANE_SCORES)
        want(wanted, &group_count_stage);
}

static void knobs(App *app, Knobs *knobs) {
    const Dataset *data = app_data(app);
    const Value *values = app_settings(app)->values;
    add_knob(knobs, PARAMETER_SHAPES);
    add_knob(knobs, PARAMETER_TOP);
    add_knob(knobs, PARAMETER_ARRANGE);
    add_knob(knobs, PARAMETER_COLUMNS);
    if (!data || data->condition_count > 1)
        add_knob(knobs, PARAMETER_PROFILES);
    if (values[PARAMETER_LIKE].text)
        add_knob(knobs, PARAMETER_LIKE);
    fold_further_knobs(knobs);
    static const ParameterId further[] = {PARAMETER_HEAT, PARAMETER_SEED, PARAMETER_MAX_Q,
                                          PARAMETER_MIN_CHANGE, PARAMETER_TAKE};
    for (size_t i = 0; i < COUNT_OF(further); i++)
        add_knob(knobs, further[i]);
    if (data && data->table->symbols)
        add_knob(knobs, PARAMETER_SYMBOLS);
    if (analysis_has_sets(&app->document->results.current)) {
        add_knob(knobs, PARAMETER_BACKGROUND);
        add_knob(knobs, PARAMETER_SHARED_GENES);
        add_knob(knobs, PARAMETER_UNFOLD);
        add_knob(knobs, PARAMETER_COLLECTIONS);
    }
    add_knob(knobs, PARAMETER_STATISTIC);
    if (!data || data->condition_count > 1)
        add_knob(knobs, PARAMETER_CONDITIONS);
    if (!data || data->time_count > 1)
        add_knob(knobs, PARAMETER_TIMES);
}

/* A filter that is off starts from its usual value, not from the end of its range. */
static bool turn(App *app, ParameterId id, int direction) {
    (void)direction;
    bool starts = (id == PARAMETER_MAX_Q || id == PARAMETER_MIN_CHANGE) &&
                  isnan(app_settings(app)->values[id].number);
    if (starts)
        app_set(app, id, number_value(id == PARAMETER_MAX_Q ? 0.05 : 1));
    return starts;
}

/* Those whose genes are listed: in the pane of sets, only the chosen set's. */
static const Patterns *listed_patterns(App *app) {
    const Patterns *patterns = app_result(app, &patterns_stage);
    const Patterns *of_set =
        patterns_state(app)->pane == PATTERNS_PANE_SETS ? chosen_set_patterns(app, patterns) : NULL;
    return of_set ? of_set : patterns;
}

static const GeneList *genes(App *app) {
    const Patterns *patterns = listed_patterns(app);
    return patterns ? &patterns->list : NULL;
}

static void finding(App *app, Text *text) {
    const Patterns *patterns = app_result(app, &patterns_stage);
    if (!patterns)
        return;
    if (patterns_state(app)->pane == PATTERNS_PANE_SETS)
        sets_finding(app, patterns, text);
    if (text->length > 0)
        return;
    AUTO_ARENA Arena scratch = {0};
    size_t poor = patterns->grouping->poor_count;
    text_printf(text, "%s %s", patterns->inspected->title,
                grouping_in_words(patterns->grouping, &scratch));
    if (poor > 0)
        text_printf(text, OPTIONAL_CLAUSE "; %zu fit%s poorly" OPTIONAL_CLAUSE " (marked ?)", poor,
                    poor == 1 ? "s" : "");
}

/* Of the selected gene's group, unless the pane says that itself. */
static void add_group_status(App *app, const Patterns *patterns, size_t group, Text *text) {
    AUTO_ARENA Arena scratch = {0};
    text_add(text, group_title(patterns, group, &scratch));
    double fit = patterns_fit_at(patterns, app_cursor(app, &patterns->list));
    if (fit < POOR_FIT)
        text_printf(text, " · ? a poor fit (%.2f)", fit);
    AUTO_TEXT Text sets = {0};
    int room = screen_rect().width * 2 / 3 - screen_width(text_string(text));
    add_best_sets(app, patterns, group, room, &sets);
    if (sets.length > 0)
        text_printf(text, " · %s", text_string(&sets));
}

static void status(App *app, Text *text) {
    const Patterns *patterns = listed_patterns(app);
    if (!patterns)
        return;
    PatternsPane pane = patterns_state(app)->pane;
    size_t group = selected_group(app, patterns);
    const Profiler *profiler = patterns->inspected->profiler;
    AUTO_CONTEXT Context scratch = {0};
    if (pane == PATTERNS_PANE_GROUPS) { /* the other panes' scales say this */
        const char *adjusted_for = profiler->subset->data->adjusted_for;
        text_printf(text, "%s%s%s · ", shapes_label(profiler, &scratch),
                    adjusted_for ? " for " : "", adjusted_for ? adjusted_for : "");
    }
    if (pane == PATTERNS_PANE_SCORES)
        text_add(text, "Fit is the genes' mean likeness to their group");
    else if (pane == PATTERNS_PANE_SETS)
        sets_status(app, patterns, text);
    else if (pane == PATTERNS_PANE_GROUPS)
        text_add(text, "> next group · x marks its genes");
    else if (group != NO_INDEX)
        add_group_status(app, patterns, group, text);
    /* After a change, the room goes to what was recomputed. */
    if (pane == PATTERNS_PANE_SETS || pane == PATTERNS_PANE_SCORES || app->has_changed)
        return;
    text_add(text, text->length > 0 ? " · " : "");
    text_add(text, sets_are_usable(app) ? "E lists gene sets" : "O reads gene sets");
}

/* The selected gene above the groups. */
static void draw_side(App *app, Rect area, const Patterns *patterns) {
    area = pane_cut_right(&area, area.width - !panes_are_framed());
    if (area.width > 0 && area.height >= ROWS_FOR_BOTH) {
        Rect below = area;
        area = pane_cut_top(&below, max_int(ROWS_FOR_GENE, area.height / 3));
        draw_groups(app, pane_open(below, "Groups", GROUP_KEYS), patterns);
    }
    draw_gene_pane(app, area);
}

static void draw(App *app, Rect area) {
    const Patterns *patterns = listed_patterns(app);
    if (!patterns)
        return;
    const GeneList *list = app_genes(app);
    PatternRows rows = {patterns, list ? app_cursor(app, list) : 0};
    GeneColumns columns = pattern_columns(app, &rows);
    PatternsPane pane = patterns_state(app)->pane;
    if (pane == PATTERNS_PANE_HEAT) {
        draw_table_with_heat(app, &area, columns, patterns);
        draw_side(app, area, patterns);
    } else if (pane == PATTERNS_PANE_SCORES && list) {
        draw_group_scores(app, pane_open(area, "How many groups", "v panes"), patterns);
    } else if (pane == PATTERNS_PANE_GROUPS || pane == PATTERNS_PANE_SETS) {
        int width = min_int(gene_table_width(&columns, 5), area.width * 3 / 10);
        if (area.width < 4 * NARROWEST_LIST || width < NARROWEST_LIST)
            width = NARROWEST_LIST;
        Rect side = pane_cut_right(&area, area.width - width);
        gene_table_draw(app, gene_table_open(area, "Genes"), columns, NO_GENES);
        bool of_sets = pane == PATTERNS_PANE_SETS;
        (of_sets ? draw_sets
                 : draw_groups)(app, pane_open(side, of_sets ? "Gene sets" : "Groups", GROUP_KEYS),
                                app_result(app, &patterns_stage));
    } else {
        add_description_column(&columns, app_data(app));
        Rect side = ranked_cut_pane(&area, &columns);
        gene_table_draw(app, gene_table_open(area, "Genes"), columns, NO_GENES);
        draw_gene_pane(app, side);
    }
}

static void next_pane(App *app, int direction) {
    PatternsViewState *state = patterns_state(app);
    do
        state->pane = (PatternsPane)(((int)state->pane + PATTERNS_PANE_COUNT + direction) %
                                     PATTERNS_PANE_COUNT);
    while (state->pane == PATTERNS_PANE_SETS && !sets_are_usable(app));
}

static void step(App *app, int direction) {
    const Patterns *patterns = app_result(app, &patterns_stage);
    size_t count = patterns ? patterns->grouping->groups.count : 0;
    if (patterns_state(app)->pane == PATTERNS_PANE_SETS) {
        step_set(app, patterns, direction);
    } else if (count > 0) {
        size_t group = selected_group(app, patterns);
        select_in_group(app, patterns, group == NO_INDEX ? 0 : (group + count + direction) % count);
    }
}

static void mark_together(App *app, int argument) {
    (void)argument;
    const Patterns *patterns = listed_patterns(app);
    if (!patterns || !app_genes(app))
        return;
    size_t group = selected_group(app, patterns);
    bool is_set = patterns == &patterns_state(app)->of_set;
    bool marked = !app_is_marked(app, app_selected_gene(app));
    for (size_t row = 0; row < patterns->list.count; row++)
        if (is_set || patterns_group_at(patterns, row) == group)
            app_mark(app, patterns->list.genes[row], marked);
}

static BatchSubject batch_subject(const App *app) {
    PatternsPane pane = patterns_state(app)->pane;
    const PlotKind *plot = pane == PATTERNS_PANE_SCORES   ? &shape_scores_plot
                           : pane == PATTERNS_PANE_GROUPS ? &shapes_plot
                                                          : &heat_map_plot;
    return (BatchSubject){pane == PATTERNS_PANE_SETS ? &enrich_output : &patterns_output, plot,
                          PARAMETER_NONE};
}

static void edit(App *app, int id) {
    knob_edit(app, (ParameterId)id);
}

static const Action actions[] = {
    {"v", "Show the heat map, the groups, the gene sets, the scores or the gene", next_pane, 1,
     "v panes"},
    {"V", "Show the previous pane", next_pane, -1, NULL},
    {"E", "Browse the enriched gene sets", browse_sets, 0, "E sets"},
    {"X", "Unfold the gene sets that are alike, or fold them", edit, PARAMETER_UNFOLD, NULL},
    {">", "Go to the next group, or gene set", step, 1, NULL},
    {"<", "Go to the previous one", step, -1, NULL},
    {"x", "Mark or unmark the gene's whole group, or the gene set", mark_together, 0, NULL},
    QUESTION_ACTION,
    {"s", "Arrange the rows another way", edit, PARAMETER_ARRANGE, NULL},
    {"C", "Show the conditions, the samples or the difference", edit, PARAMETER_COLUMNS, NULL},
    {"T", "Take another number of top genes", edit, PARAMETER_TOP, NULL},
    {0},
};

static const char legend[] =
    "Group\tThe gene's group of like shapes, with ? where it fits that poorly\n"
    "Fit\tHow like its group's centre its shape is: 1 is the same, and under 0.7 is poor\n"
    "Trend, When\tIts shape in a word, and the time of its peak or trough\n"
    "Size\tThe size of its largest change, up or down; in log2, 1 is twofold. Exports call it "
    "change\n"
    "Alike\tAfter m, the correlation of its profile with the chosen gene's\n"
    "+3\tSo many more enriched gene sets share most of their genes with this one; X shows them\n"
    "From\tThe collection that a gene set belongs to\n"
    "In list\tHow many of a gene set's measured genes are in the list\n"
    "Fold\tThat number over the one that chance would give\n"
    "q\tThe expected share of false genes, or sets, in a list that ends at this one\n"
    "Silhouette\tHow much nearer genes are to their own group than to the next, from -1 to 1\n"
    "Ratio\tThe variation between groups over that within them; higher is clearer\n";

const View patterns_view = {
    .title = "Patterns",
    .summary = "The top genes as a heat map, and grouped by the shape of their profiles",
    .legend = legend,
    .output = &patterns_output,
    .plots = (const PlotKind *const[]){&heat_map_plot, &shapes_plot, &shape_scores_plot, &sets_plot,
                                       &gene_plot, NULL},
    .actions = actions,
    .state_size = sizeof(PatternsViewState),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .genes = genes,
    .finding = finding,
    .status = status,
    .turn = turn,
    .batch_subject = batch_subject,
};
