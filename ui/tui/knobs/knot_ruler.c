#include "ui/tui/knobs/knot_ruler.h"

#include "src/base/number.h"
#include "src/numerics/order.h"
#include "src/stages/variance/stages.h"

enum { STEPS = 100 }; /* that a knot takes across the range */

/* The knots as set, ascending, even if they cannot be fitted; else those of the curves in sight. */
static Spline current_knots(const App *app, const KnotRuler *ruler) {
    AUTO_CONTEXT Context context = {0};
    Spline spline = {0};
    const char *text = app_settings(app)->values[ruler->knob].text;
    if (text && knots_parse(text, &spline, &context) &&
        sort_ascending(spline.knots, spline.knot_count, &context))
        return spline;
    return ruler->fitted;
}

static size_t selected_knot(const KnotRuler *ruler, const Spline *spline) {
    return min_size(ruler->cursor->selected, max_size(spline->knot_count, 1) - 1);
}

static void set_knots(App *app, const KnotRuler *ruler, const Spline *spline) {
    Settings settings = *app_settings(app);
    settings.values[ruler->knob] = text_value(knots_as_text(spline, app_document_memory(app)));
    if (ruler->pinned)
        settings.values[ruler->pinned] = app_value(app, ruler->pinned);
    app->knob = ruler->knob;
    app_change(app, &settings);
}

/* Puts a knot at u, and keeps the order and the selection on it. */
static void place_knot(App *app, const KnotRuler *ruler, Spline spline, size_t k, double u) {
    u = fmin(fmax(round(u * STEPS), 0), STEPS) / STEPS + 0.0;
    for (; k > 0 && spline.knots[k - 1] > u; k--)
        spline.knots[k] = spline.knots[k - 1];
    for (; k + 1 < spline.knot_count && spline.knots[k + 1] < u; k++)
        spline.knots[k] = spline.knots[k + 1];
    spline.knots[k] = u;
    ruler->cursor->selected = k;
    set_knots(app, ruler, &spline);
}

static bool has_knots(App *app, const Spline *spline) {
    if (spline->knot_count == 0)
        app_say(app, "There are no knots; c adds one.");
    return spline->knot_count > 0;
}

void knot_ruler_slide(App *app, KnotRuler ruler, int direction) {
    Spline spline = current_knots(app, &ruler);
    size_t k = selected_knot(&ruler, &spline);
    if (has_knots(app, &spline))
        place_knot(app, &ruler, spline, k, spline.knots[k] + (double)direction / STEPS);
}

void knot_ruler_select(App *app, KnotRuler ruler, int direction) {
    Spline spline = current_knots(app, &ruler);
    app->knob = ruler.knob;
    if (has_knots(app, &spline))
        ruler.cursor->selected =
            (selected_knot(&ruler, &spline) + spline.knot_count + direction) % spline.knot_count;
}

void knot_ruler_add(App *app, KnotRuler ruler) {
    Spline spline = current_knots(app, &ruler);
    if (spline.knot_count == SPLINE_MAX_KNOTS) {
        app_complain(app, "A spline takes at most %d knots.", SPLINE_MAX_KNOTS);
        return;
    }
    double widest = 0, middle = 0.5;
    for (size_t k = 0; k <= spline.knot_count; k++) {
        double from = k > 0 ? spline.knots[k - 1] : ruler.first;
        double to = k < spline.knot_count ? spline.knots[k] : ruler.last;
        if (to - from > widest) {
            widest = to - from;
            middle = (from + to) / 2;
        }
    }
    spline.knot_count++;
    place_knot(app, &ruler, spline, spline.knot_count - 1, middle);
}

void knot_ruler_delete(App *app, KnotRuler ruler) {
    Spline spline = current_knots(app, &ruler);
    if (!has_knots(app, &spline))
        return;
    for (size_t k = selected_knot(&ruler, &spline); k + 1 < spline.knot_count; k++)
        spline.knots[k] = spline.knots[k + 1];
    spline.knot_count--;
    set_knots(app, &ruler, &spline);
}

void knot_ruler_click(App *app, KnotRuler ruler, int column) {
    KnotCursor *cursor = ruler.cursor;
    Spline spline = current_knots(app, &ruler);
    double u = cursor->low + column * cursor->step;
    app->knob = ruler.knob;
    for (size_t k = 0; k < spline.knot_count; k++)
        if (fabs(spline.knots[k] - u) < cursor->step) {
            cursor->selected = k;
            return;
        }
    spline.knot_count = max_size(spline.knot_count, 1);
    place_knot(app, &ruler, spline, selected_knot(&ruler, &spline), u);
}

/* The knot's share and its time, or as much of that as fits. */
static void label_knot(Rect gap, double u, double x) {
    AUTO_ARENA Arena scratch = {0};
    const char *share = arena_printf(&scratch, " %s ", number_short(u, 3).text);
    const char *both = arena_printf(&scratch, "%st=%s ", share, number_short(x, 3).text);
    const char *label = x != u && screen_width(both) <= gap.width ? both : share;
    if (screen_width(label) <= gap.width)
        draw_text(&gap, INK_ACCENT, label);
}

Rect knot_ruler_draw(App *app, KnotRuler ruler, Rect line, const Canvas *canvas, double from,
                     double to) {
    if (canvas->plot_width < 2)
        return (Rect){0};
    Rect axis = line;
    cut_left(&axis, (int)canvas->plot_left);
    axis.width = min_int(axis.width, (int)canvas->plot_width);
    draw_fill(axis, INK_DIM, "─");
    ruler.cursor->low = (canvas_x_at(canvas, canvas->plot_left) - from) / (to - from);
    ruler.cursor->step =
        (canvas->x_high - canvas->x_low) / (double)canvas->plot_width / (to - from);

    Spline spline = current_knots(app, &ruler);
    size_t selected = selected_knot(&ruler, &spline);
    if (spline.knot_count == 0) {
        Rect rest = axis;
        cut_left(&rest, 2);
        draw_text(&rest, INK_DIM, " no knots: c or a click adds one ");
    }
    Rect gap = {0};
    /* From the knot after the selected one, so that the selected one lies on top. */
    for (size_t i = 1; i <= spline.knot_count; i++) {
        size_t k = (selected + i) % spline.knot_count;
        double x = from + spline.knots[k] * (to - from);
        size_t column = canvas_column_of(canvas, x);
        if (column == NO_INDEX)
            continue;
        Rect cell = line;
        cut_left(&cell, (int)column);
        if (k == selected + 1)
            gap = cell;
        draw_text(&cell, k == selected ? INK_ACCENT | INK_BOLD | INK_REVERSE : INK_BOLD,
                  k == selected ? "▲" : "△");
        if (k == selected)
            label_knot(cut_left(&cell, max_int(cell.width - gap.width, 0)), spline.knots[k], x);
    }
    return axis;
}
