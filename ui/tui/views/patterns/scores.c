/* The pane that shows how well each number of groups does. */
#include "plots/figures/patterns/patterns.h"
#include "src/base/number.h"
#include "ui/tui/views/patterns/parts.h"

enum { TABLE_WIDTH = 37, LOWEST_PLOT = 7, ROOMY_PLOT = 12, WIDEST_SIDE = 100 };

static const char *const verdicts[] = {
    [GROUPS_CLEAR] = "Auto takes the best variance ratio (Ratio) among the numbers with about the "
                     "best silhouette, which is near 1 for groups far apart.",
    [GROUPS_ONE_SHAPE] = "No number leaves clear gaps, and one centre fits nearly as well as many.",
    [GROUPS_BLENDED] = "The shapes blend: no number leaves clear gaps (a silhouette near 1). Auto "
                       "takes the fewest groups, up to 8, that fit nearly as well as the most.",
    [GROUPS_TOO_FEW] = "These genes are too few to tell whether they form groups.",
};

static void click_number(App *app, int first, int y, int x) {
    (void)x;
    app_set(app, PARAMETER_SHAPES, number_value(first + y + 1));
}

static void draw_score_table(App *app, Rect area, const GroupCount *count, size_t in_use) {
    Rect header = cut_top(&area, 1);
    draw_text(&header, INK_BOLD, " Groups   Fit Silhouette  Ratio");
    size_t rows = min_size((size_t)area.height, count->tried);
    size_t first = min_size(in_use - min_size(in_use, rows), count->tried - rows);
    area.height = (int)rows;
    app_hot_spot(app, area, click_number, (int)first);
    for (size_t i = first; i < first + rows; i++) {
        GroupScore score = count->scores[i];
        Rect line = cut_top(&area, 1);
        TextInk ink = i + 1 == in_use ? INK_REVERSE : INK_PLAIN;
        draw_printf(&line, ink, "%s%6zu %5.2f", i + 1 == in_use ? ">" : " ", i + 1, score.fit);
        if (i == 0)
            draw_cell(&line, 18, ALIGN_RIGHT, ink, "");
        else
            draw_printf(
                &line, ink, " %10.2f %6s", score.silhouette,
                number_short(score.variance_ratio, score.variance_ratio < 1000 ? 3 : 5).text);
        draw_text(&line, INK_NOTICE, i + 1 == count->chosen ? " auto" : "");
    }
}

void draw_group_scores(App *app, Rect area, const Patterns *patterns) {
    const GroupCount *count = app_result(app, &group_count_stage);
    if (!count)
        return;
    size_t in_use = patterns->grouping->groups.count;
    draw_score_table(app, cut_left(&area, TABLE_WIDTH), count, in_use);
    draw_fill(cut_left(&area, 1), INK_DIM, "│");
    cut_left(&area, 1);
    area.width = min_int(area.width, WIDEST_SIDE);
    cut_top(&area, draw_wrapped(area, 0, INK_PLAIN, verdicts[count->clarity]) + 1);
    if (count->tried < 2 || area.height < LOWEST_PLOT)
        return;
    /* Where only one has room, it is the score that decided. */
    bool shows_all = area.height >= SCORE_KIND_COUNT * ROOMY_PLOT;
    ScoreKind deciding = count->clarity == GROUPS_CLEAR ? SCORE_SILHOUETTE : SCORE_FIT;
    AUTO_CONTEXT Context context = {0};
    Figure *figure = figure_new(NULL, &context);
    for (ScoreKind kind = 0; kind < SCORE_KIND_COUNT; kind++)
        if (shows_all || kind == deciding)
            draw_panel(cut_top(&area, area.height / (shows_all ? SCORE_KIND_COUNT - (int)kind : 1)),
                       figure_add_scores(figure, count, kind, in_use), &context);
}
