/* The groups of the Patterns view, each with its plot and its caption. */
#include "plots/figures/patterns/patterns.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/patterns/parts.h"

enum { CELLS_A_MEMBER = 60, MOST_MEMBERS = 15, NARROWEST_PANEL = 36, LOWEST_PANEL = 8 };
enum { LOWEST_STRIP = 2, HIGHEST_STRIP = 6, STRIP_PLOT_WIDTH = 16 };

size_t selected_group(App *app, const Patterns *patterns) {
    const GeneList *list = app_genes(app);
    return list ? patterns_group_at(patterns, app_cursor(app, list)) : NO_INDEX;
}

void select_in_group(App *app, const Patterns *patterns, size_t group) {
    for (size_t row = 0; row < patterns->list.count; row++)
        if (patterns_group_at(patterns, row) == group) {
            app_select_gene(app, patterns->list.genes[row]);
            return;
        }
}

static void click_group(App *app, int group, int y, int x) {
    (void)y;
    (void)x;
    const Patterns *patterns = app_result(app, &patterns_stage);
    if (patterns)
        select_in_group(app, patterns, (size_t)group);
}

/* The heading, and under it the best sets and the poor fits, as far as there are rows. */
static void draw_caption(App *app, Rect area, const Patterns *patterns, size_t group,
                         bool is_selected) {
    AUTO_TEXT Text text = {0};
    AUTO_ARENA Arena scratch = {0};
    Rect line = cut_top(&area, 1);
    draw_text(&line, INK_NOTICE | INK_BOLD, is_selected ? "→" : " ");
    draw_text(&line, INK_BOLD | (is_selected ? INK_REVERSE : 0),
              group_title(patterns, group, &scratch));
    cut_left(&area, 1);
    /* Wrapping wastes some of each row. */
    int room = area.width + max_int(area.height - 2, 0) * area.width * 2 / 3;
    add_best_sets(app, patterns, group, room, &text);
    if (text.length > 0 && area.height == 1) {
        draw_text(&area, INK_ACCENT, text_string(&text));
        return;
    }
    if (text.length > 0)
        cut_top(&area, draw_wrapped(area, 0, INK_ACCENT, text_string(&text)));
    size_t poor = patterns->grouping->poor[group];
    if (poor > 0)
        draw_printf(&area, INK_DIM, "%zu fit%s it poorly", poor, poor == 1 ? "s" : "");
}

static void draw_group(App *app, Rect area, const Patterns *patterns, size_t group, bool is_strip,
                       bool is_selected) {
    AUTO_CONTEXT Context context = {0};
    app_hot_spot(app, area, click_group, (int)group);
    Rect caption = area;
    if (is_strip) {
        area = cut_left(&caption, max_int(STRIP_PLOT_WIDTH, area.width / 4) + 1);
        cut_right(&area, 1);
    } else {
        caption = cut_top(&area, 2);
    }
    draw_caption(app, caption, patterns, group, is_selected);
    cut_left(&area, 1);
    int members = min_int(area.width * area.height / CELLS_A_MEMBER + 2, MOST_MEMBERS);
    GroupLook look = {is_strip ? 0 : (size_t)members, is_strip ? NO_INDEX : app_selected_gene(app),
                      true};
    Panel *panel = figure_add_group(figure_new(NULL, &context), patterns, group, look, &context);
    if (is_strip && panel && panel->last_layer) {
        /* The strips have no axes between them, so their colours alternate. */
        if (!patterns->inspected->profiler->overlaid)
            panel->last_layer->style.colour = group % 2 ? COLOUR_GREY : COLOUR_INK;
        panel_hide_legend(panel);
        panel_hide_axis(panel, AXIS_X);
        panel_hide_axis(panel, AXIS_Y);
    }
    draw_panel(area, panel, &context);
}

/* A panel looks best about three times as wide, in cells, as it is high. 0 where they do not fit.
 */
static int panel_columns(Rect area, int count) {
    int most_columns = area.width / NARROWEST_PANEL, most_rows = area.height / LOWEST_PANEL;
    if (count > most_columns * most_rows)
        return 0;
    int columns = (int)lround(sqrt(count * (double)area.width / (3.0 * area.height)));
    columns = max_int(min_int(columns, count), (count + most_rows - 1) / most_rows);
    return min_int(columns, most_columns);
}

static void draw_strips(App *app, Rect area, const Patterns *patterns, size_t selected) {
    int count = (int)patterns->grouping->groups.count;
    bool is_paged = count * LOWEST_STRIP > area.height;
    Rect footer = cut_bottom(&area, is_paged);
    int height = min_int(max_int(area.height / count, LOWEST_STRIP), HIGHEST_STRIP);
    int rows = max_int(area.height / height, 1);
    int first = selected == NO_INDEX ? 0 : (int)selected / rows * rows;
    int end = min_int(first + rows, count);
    draw_printf(&footer, INK_DIM, " Groups %d to %d of %d; > goes to the next", first + 1, end,
                count);
    for (int group = first; group < end; group++)
        draw_group(app, cut_top(&area, height), patterns, (size_t)group, true,
                   (size_t)group == selected);
}

void draw_groups(App *app, Rect area, const Patterns *patterns) {
    int count = (int)patterns->grouping->groups.count;
    if (count == 0)
        return;
    size_t selected = selected_group(app, patterns);
    int columns = panel_columns(area, count);
    if (columns == 0) {
        draw_strips(app, area, patterns, selected);
        return;
    }
    int rows = (count + columns - 1) / columns;
    for (int row = 0, group = 0; row < rows; row++) {
        Rect strip = cut_top(&area, area.height / (rows - row));
        for (int column = 0; column < columns && group < count; column++, group++)
            draw_group(app, cut_left(&strip, strip.width / (columns - column)), patterns,
                       (size_t)group, false, (size_t)group == selected);
    }
}
