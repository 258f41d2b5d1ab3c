/* The design at a glance: the number of samples of each condition at each time. */
#include "src/design/grid.h"
#include "src/base/number.h"
#include "src/dataset/build.h"
#include "ui/tui/views/data/parts.h"

enum { WIDEST_CONDITION = 20, WIDEST_TIME = 12 };

static const char *condition_label(const DesignGrid *grid, size_t condition) {
    if (grid->conditions[condition][0])
        return grid->conditions[condition];
    return grid->condition_count > 1 ? "?" : "all";
}

/* The first of `shown` places, such that `wanted` is among them. */
static size_t window_start(size_t wanted, size_t shown, size_t count) {
    return count <= shown || shown == 0 ? 0 : min_size(wanted / shown * shown, count - shown);
}

static void draw_groups(Rect line, const DesignGrid *grid, const size_t *places, size_t selected) {
    draw_text(&line, INK_BOLD, "No times");
    for (size_t c = 0; c < grid->condition_count && line.width > 0; c++) {
        size_t count = 0;
        design_grid_row(grid, c, &count);
        draw_text(&line, INK_DIM, " · ");
        draw_printf(&line, colour_of_place(places[c]) | (c == selected ? INK_BOLD : 0), "%s: %zu",
                    condition_label(grid, c), count);
    }
}

typedef struct {
    int margin, width; /* of the conditions' names, and of a time */
    size_t first, end; /* of the times shown */
    size_t selected;   /* the cursor's cell */
} GridWindow;

static void draw_condition(Rect line, const DesignGrid *grid, size_t condition, Colour colour,
                           GridWindow window, size_t *counts) {
    draw_cell(&line, window.margin, ALIGN_LEFT, colour, condition_label(grid, condition));
    design_grid_row(grid, condition, counts);
    for (size_t t = window.first; t < window.end; t++) {
        TextInk ink = counts[t] ? INK_PLAIN : INK_DIM;
        cut_left(&line, 1);
        draw_cell(&line, window.width, ALIGN_RIGHT,
                  condition * grid->time_count + t == window.selected ? INK_REVERSE : ink,
                  counts[t] ? number_general((double)counts[t], 9).text : ".");
    }
}

static void draw_courses(Rect *area, const DesignGrid *grid, const size_t *places,
                         const char *corner, size_t selected, size_t *counts) {
    GridWindow window = {.margin = screen_width(corner), .width = 2, .selected = selected};
    for (size_t c = 0; c < grid->condition_count; c++)
        window.margin = max_int(window.margin,
                                min_int(screen_width(condition_label(grid, c)), WIDEST_CONDITION));
    for (size_t t = 0; t < grid->time_count; t++)
        window.width =
            max_int(window.width, min_int(screen_width(design_grid_time(grid, t, &(NumberText){0})),
                                          WIDEST_TIME));
    size_t cell = selected == NO_INDEX ? 0 : selected;
    size_t times = (size_t)max_int((area->width - window.margin - 3) / (window.width + 1), 1);
    window.first = window_start(cell % grid->time_count, times, grid->time_count);
    window.end = min_size(window.first + times, grid->time_count);
    size_t rows = min_size(grid->condition_count, (size_t)max_int(area->height / 4, 1));
    size_t top = window_start(cell / grid->time_count, rows, grid->condition_count);

    Rect line = cut_top(area, 1);
    draw_cell(&line, window.margin, ALIGN_LEFT, INK_BOLD, corner);
    for (size_t t = window.first; t < window.end; t++) {
        draw_text(&line, INK_DIM, t > 0 && t == window.first ? "←" : " ");
        draw_cell(&line, window.width, ALIGN_RIGHT, INK_BOLD,
                  design_grid_time(grid, t, &(NumberText){0}));
    }
    const char *caption = "   (the number of samples at each)";
    draw_text(&line, INK_DIM, window.end < grid->time_count ? " →" : "");
    if (line.width >= screen_width(caption))
        draw_text(&line, INK_DIM, caption);
    for (size_t c = top; c < top + rows; c++) {
        line = cut_top(area, 1);
        Rect edge = cut_right(&line, 1);
        draw_condition(line, grid, c, colour_of_place(places[c]), window, counts);
        if (c + 1 == top + rows && c + 1 < grid->condition_count)
            draw_text(&edge, INK_DIM, "↓");
        else if (c == top && top > 0)
            draw_text(&edge, INK_DIM, "↑");
    }
}

void data_view_draw_grid(App *app, Rect *area) {
    AUTO_ARENA Arena scratch = {0};
    const Design *design = app_settings(app)->design;
    DesignGrid grid;
    if (!design_grid(design, &grid, &scratch) || grid.time_count == 0)
        return;
    size_t *counts = ARENA_NEW(&scratch, size_t, grid.time_count);
    const size_t *places = condition_places(design, &grid, &scratch);
    if (!counts || !places)
        return;
    size_t selected = grid.cells[data_view_state(app)->cursor];
    Rect inner = *area;
    cut_left(&inner, 2);
    if (!isnan(grid.times[0]))
        draw_courses(&inner, &grid, places,
                     design->time_unit ? arena_printf(&scratch, "Time (%s)", design->time_unit)
                                       : "Time",
                     selected, counts);
    else if (!design->unclear || grid.condition_count > 1)
        draw_groups(cut_top(&inner, 1), &grid, places, selected);
    cut_top(area, area->height - inner.height);
}
