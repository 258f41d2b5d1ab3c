/* How well each number of groups does. */
#include "plots/figures/parts/kind.h"
#include "plots/figures/patterns/parts.h"

Panel *figure_add_scores(Figure *figure, const GroupCount *count, ScoreKind kind, size_t in_use) {
    static const char *const titles[] = {"Gaps between groups", "Between against within groups",
                                         "Genes' likeness to their group"};
    static const char *const labels[] = {"Silhouette", "Variance ratio", "Mean fit"};
    double x[MOST_GROUPS_TRIED], y[MOST_GROUPS_TRIED];
    for (size_t i = 0; i < count->tried; i++) {
        GroupScore score = count->scores[i];
        x[i] = (double)i + 1;
        y[i] = (double[]){score.silhouette, score.variance_ratio, score.fit}[kind];
    }
    Panel *panel = figure_add_panel(figure, titles[kind], "Number of groups", labels[kind]);
    panel_ticks(panel, AXIS_X, x, NULL, count->tried);
    panel_range(panel, AXIS_X, 0.5, (double)max_size(count->tried, in_use) + 0.5);
    panel_rule_x(panel, (double)count->chosen, (Style){"auto", COLOUR_ORANGE, .dash = DASH_DASHED});
    if (in_use != count->chosen)
        panel_rule_x(panel, (double)in_use, (Style){"in use", COLOUR_GREY, .dash = DASH_DOTTED});
    panel_line(panel, x, y, count->tried, (Style){.colour = COLOUR_BLUE});
    panel_points(panel, x, y, count->tried, (Style){.colour = COLOUR_BLUE});
    return panel;
}

static Figure *build_scores(Analysis *analysis, Context *context) {
    const Patterns *patterns = require_patterns(analysis, context);
    const GroupCount *count =
        patterns ? analysis_require(analysis, &group_count_stage, context) : NULL;
    if (!count)
        return NULL;
    if (count->tried < 2) {
        set_failure(context, FAILURE_DATA,
                    "these genes are too few, or too alike, to score numbers of groups; take more");
        return NULL;
    }
    const Grouping *grouping = patterns->grouping;
    Figure *figure = figure_new(arena_printf(&context->memory, "%s %s", patterns->inspected->title,
                                             grouping_in_words(grouping, &context->memory)),
                                context);
    for (ScoreKind kind = 0; kind < SCORE_KIND_COUNT; kind++)
        figure_add_scores(figure, count, kind, grouping->groups.count);
    if (figure)
        figure->columns = SCORE_KIND_COUNT;
    return figure;
}

const PlotKind shape_scores_plot = {.name = "shape-scores",
                                    .summary = "How well each number of groups of shapes does",
                                    .groups = GROUPS_RANKING | GROUP_PATTERNS,
                                    .build = build_scores};
