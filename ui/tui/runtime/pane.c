#include "ui/tui/runtime/pane.h"

#include <string.h>

enum { FRAMED_FROM_WIDTH = 120, FRAMED_FROM_HEIGHT = 30, FRAME_WIDTH = 3, FRAME_ROWS = 2 };

bool panes_are_framed(void) {
    return screen_rect().width >= FRAMED_FROM_WIDTH && screen_rect().height >= FRAMED_FROM_HEIGHT;
}

int pane_frame_width(void) {
    return panes_are_framed() ? FRAME_WIDTH : 0;
}

Rect pane_cut_right(Rect *area, int width) {
    Rect pane = cut_right(area, width);
    if (!panes_are_framed())
        draw_fill(cut_left(&pane, 1), INK_DIM, "│");
    return pane;
}

Rect pane_cut_top(Rect *area, int rows) {
    Rect pane = cut_top(area, rows + FRAME_ROWS * panes_are_framed());
    cut_top(area, !panes_are_framed());
    return pane;
}

Rect pane_cut_bottom(Rect *area, int rows) {
    Rect pane = cut_bottom(area, rows + FRAME_ROWS * panes_are_framed());
    cut_bottom(area, !panes_are_framed());
    return pane;
}

/* Rows begin with a cursor's gutter or an axis, so only the right side needs a margin. */
Rect pane_inside(Rect pane) {
    int edge = panes_are_framed();
    cut_top(&pane, edge);
    cut_bottom(&pane, edge);
    cut_left(&pane, edge);
    cut_right(&pane, pane_frame_width() - edge);
    return pane;
}

/* Returns what lies between the corners. */
static Rect draw_edge(Rect line, const char *left, const char *right) {
    draw_fill(line, INK_DIM, "─");
    Rect corner = cut_right(&line, 1);
    draw_text(&corner, INK_DIM, right);
    draw_text(&line, INK_DIM, left);
    return line;
}

static void draw_keys(Rect line, const char *keys) {
    AUTO_ARENA Arena scratch = {0};
    while (*keys) {
        const char *gap = strstr(keys, "  ");
        size_t length = gap ? (size_t)(gap - keys) : strlen(keys), key = strcspn(keys, " ");
        const char *entry = arena_copy_bytes(&scratch, keys, length);
        if (screen_width(entry) + 2 > line.width)
            return;
        draw_printf(&line, INK_ACCENT, " %.*s", (int)key, keys);
        draw_printf(&line, INK_DIM, "%.*s ", (int)(length - key), keys + key);
        keys += length + (gap ? 2 : 0);
    }
}

Rect pane_open(Rect pane, const char *title, const char *keys) {
    Rect inside = pane_inside(pane);
    if (!panes_are_framed() || inside.height <= 0 || inside.width <= 0)
        return inside;
    Rect top = draw_edge(cut_top(&pane, 1), "╭", "╮");
    Rect bottom = draw_edge(cut_bottom(&pane, 1), "╰", "╯");
    draw_fill(cut_left(&pane, 1), INK_DIM, "│");
    draw_fill(cut_right(&pane, 1), INK_DIM, "│");
    if (title)
        draw_printf(&top, INK_BOLD, " %s ", title);
    draw_keys(bottom, keys ? keys : "");
    return inside;
}

Rect pane_open_for(Rect pane, Panel *panel, const char *keys) {
    Rect inside = pane_open(pane, panel ? panel->title : NULL, keys);
    if (panel && panes_are_framed())
        panel->title = NULL;
    return inside;
}

void pane_draw_panel(Rect pane, Panel *panel, const char *keys, Context *context) {
    draw_panel(pane_open_for(pane, panel, keys), panel, context);
}
