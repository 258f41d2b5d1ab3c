/* The dot plot: a row for each of the best sets, and a column for each list of genes. */
#include "plots/figures/parts/kind.h"
#include "src/stages/gene_sets/enrichment.h"

/* As many as a terminal of 24 lines has room for, unless more lists have a best set. */
enum { USUAL_ROWS = 15 };
enum { LONGEST_TITLE = 50 };

static const struct {
    double most_q;
    Style style;
} grades[] = {
    {1e-10, {"q ≤ 1e-10", COLOUR_VERMILION, .marker = MARKER_HUGE_CIRCLE}},
    {1e-4, {"q ≤ 0.0001", COLOUR_ORANGE, .marker = MARKER_LARGE_CIRCLE}},
    {ENRICHED_Q, {"q ≤ 0.05", COLOUR_BLUE, .marker = MARKER_CIRCLE}},
};

static size_t grade_of(double q) {
    size_t grade = 0;
    while (grade + 1 < COUNT_OF(grades) && q > grades[grade].most_q)
        grade++;
    return grade;
}

typedef struct {
    const char **titles; /* one a set; NULL unless it is chosen */
    size_t *row_of;      /* of a chosen set, from the top */
    const char **names;
    size_t count, left_out;
    bool folds; /* some row stands for several sets */
} Rows;

/* Without --unfold, a list's findings. */
static size_t position_at(const Enrichment *enrichment, const EnrichedList *list, size_t place) {
    if (place >= list->shown_count)
        return NO_INDEX;
    return enrichment->is_unfolded ? place : list->shown[place];
}

/* Whether the set, or one folded away under it, was met in another list. */
static bool is_met(const Enrichment *enrichment, const EnrichedList *list, size_t position,
                   const Rows *rows) {
    size_t left = enrichment->is_unfolded ? 1 : 1 + list->folding[position].folded;
    for (size_t i = position; left > 0; i++) {
        if (i != position && list->folding[i].under != position)
            continue;
        if (rows->row_of[list->sets.tests[i].set] == NO_INDEX)
            return true;
        left--;
    }
    return false;
}

/* Every list's best finding, then every list's second, and so on. */
static void choose_sets(const Enrichment *enrichment, Rows *rows, Arena *memory) {
    for (size_t place = 0; place < enrichment->sets->tested; place++) {
        for (size_t i = 0; i < enrichment->count; i++) {
            const EnrichedList *list = &enrichment->lists[i];
            size_t position = position_at(enrichment, list, place);
            if (position == NO_INDEX || is_met(enrichment, list, position, rows))
                continue;
            size_t set = list->sets.tests[position].set;
            rows->row_of[set] = NO_INDEX;
            if (place > 0 && rows->count >= USUAL_ROWS) {
                rows->left_out++;
                continue;
            }
            rows->titles[set] = enriched_title(enrichment, list, position, LONGEST_TITLE, memory);
            rows->folds |= !enrichment->is_unfolded && list->folding[position].folded > 0;
            rows->count++;
        }
    }
}

/* By the first group that has the set, so that the dots run down a diagonal. */
static void order_rows(const Enrichment *enrichment, Rows *rows) {
    for (size_t i = 0, row = 0; i < enrichment->count; i++) {
        const EnrichedList *list = &enrichment->lists[(i + LIST_FIRST_GROUP) % enrichment->count];
        for (size_t place = 0; place < list->enriched; place++) {
            size_t set = list->sets.tests[place].set;
            if (rows->titles[set] && rows->row_of[set] == NO_INDEX) {
                rows->names[rows->count - 1 - row] = rows->titles[set];
                rows->row_of[set] = row++;
            }
        }
    }
}

static void add_dots(Panel *panel, const Enrichment *enrichment, const Rows *rows,
                     Context *context) {
    double *x = ALLOCATE(context, double, (rows->count * enrichment->count));
    double *y = ALLOCATE(context, double, (rows->count * enrichment->count));
    for (size_t grade = COUNT_OF(grades); x && y && grade-- > 0;) {
        size_t count = 0;
        for (size_t i = 0; i < enrichment->count; i++) {
            const EnrichedList *list = &enrichment->lists[i];
            for (const SetTest *test = list->sets.tests; test < list->sets.tests + list->enriched;
                 test++) {
                if (!rows->titles[test->set] || grade_of(test->q) != grade)
                    continue;
                x[count] = (double)i;
                y[count++] = (double)(rows->count - 1 - rows->row_of[test->set]);
            }
        }
        if (count > 0)
            panel_points(panel, x, y, count, grades[grade].style);
    }
}

static void name_lists(Panel *panel, const Enrichment *enrichment, Context *context) {
    static const char *const first[LIST_FIRST_GROUP] = {"all", "up", "down"};
    const char **names = ALLOCATE(context, const char *, enrichment->count);
    for (size_t i = 0; names && i < enrichment->count; i++)
        names[i] = i < LIST_FIRST_GROUP
                       ? first[i]
                       : arena_printf(&context->memory, "%zu", i - LIST_FIRST_GROUP + 1);
    if (names)
        panel_ticks(panel, AXIS_X, NULL, names, enrichment->count);
    panel_range(panel, AXIS_X, -0.5, (double)enrichment->count - 0.5);
}

static Figure *build_sets(Analysis *analysis, Context *context) {
    const Enrichment *enrichment = analysis_require(analysis, &enrichment_stage, context);
    if (!enrichment)
        return NULL;
    size_t sets = enrichment->sets->file->count;
    Rows rows = {ALLOCATE(context, const char *, sets), ALLOCATE(context, size_t, sets),
                 .names = ALLOCATE(context, const char *, USUAL_ROWS + enrichment->count)};
    if (!allocated(context, NULL))
        return NULL;
    choose_sets(enrichment, &rows, &context->memory);
    const char *title = enrichment->grouping->inspected->title;
    if (rows.count == 0) {
        set_failure(context, FAILURE_DATA,
                    "no gene set reaches q ≤ %g in any list (%s); try other genes or sets",
                    ENRICHED_Q, title);
        return NULL;
    }
    order_rows(enrichment, &rows);
    Arena *memory = &context->memory;
    const char *heading =
        rows.left_out > 0
            ? arena_printf(memory, "The best %zu of %zu %s", rows.count, rows.count + rows.left_out,
                           rows.folds ? "findings" : "enriched gene sets")
            : "Enriched gene sets";
    if (rows.folds)
        heading = arena_printf(memory, "%s (+N: more like it)", heading);
    Figure *figure = figure_new(title, context);
    Panel *panel = figure_add_panel(figure, heading,
                                    arena_printf(memory, "up: %s; 1, 2, …: groups by shape",
                                                 enrichment->lists[LIST_RISING].title),
                                    NULL);
    if (panel)
        panel->has_long_names = true;
    panel_ticks(panel, AXIS_Y, NULL, rows.names, rows.count);
    panel_range(panel, AXIS_Y, -0.5, (double)rows.count - 0.5);
    name_lists(panel, enrichment, context);
    Style guide = {.colour = COLOUR_GREY, .dash = DASH_DOTTED, .weight = WEIGHT_FAINT};
    for (size_t row = 0; row < rows.count; row++)
        panel_rule_y(panel, (double)row, guide);
    panel_rule_x(panel, LIST_FIRST_GROUP - 0.5,
                 (Style){.colour = COLOUR_GREY, .weight = WEIGHT_FAINT});
    add_dots(panel, enrichment, &rows, context);
    return figure;
}

const PlotKind sets_plot = {.name = "sets",
                            .summary = "The sets enriched in the top genes and in each group",
                            .groups = GROUPS_RANKING | GROUP_PATTERNS | GROUP_SETS,
                            .build = build_sets};
