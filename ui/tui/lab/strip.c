#include "ui/tui/lab/strip.h"

#include "ui/tui/lab/keys.h"
#include "ui/tui/messages/message_strips.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/widgets/key_button.h"

#include <inttypes.h>

enum { NARROWEST_RECORD_PANEL = 70, LOWEST_RECORD = 8, TALLEST_RECORD = 15 };
enum { DRAWS_ON_SCREEN = 50 }; /* more would bury the lines */

const PlotKind laboratory_plot = {.name = "errors",
                                  .summary = "The errors of the draws so far, beside the promise"};

static Figure *figure_of_latest(App *app, size_t latest, Context *context) {
    const Laboratory *lab = app_laboratory(app);
    const ViewRecord *record = &lab->records[app->view];
    const char *title =
        arena_printf(&context->memory, "Simulated from the model %s", lab->model->name);
    if (view_is_judged(app))
        return record_figure(&record->errors, latest, title, context);
    Figure *figure = figure_new(title, context);
    Panel *panel = figure_add_panel(figure, "This view has no errors to count", NULL, NULL);
    panel_range(panel, AXIS_X, 0, 1);
    panel_range(panel, AXIS_Y, 0, 1);
    return figure;
}

Figure *laboratory_figure(App *app, Context *context) {
    return figure_of_latest(app, MOST_DRAWS, context);
}

static void click_key(App *app, int keeps_drawing, int y, int x) {
    (void)y;
    (void)x;
    (keeps_drawing ? toggle_drawing : draw_again)(app, 0);
}

static void draw_heading(App *app, const Laboratory *lab, Rect line) {
    draw_fill(line, INK_DIM, "─");
    if (view_is_judged(app))
        draw_key_button(app, &line, "D", lab->keeps_drawing ? "stop drawing" : "keep drawing",
                        click_key, true);
    draw_key_button(app, &line, "d", "draw again", click_key, false);
    cut_left(&line, 1);
    draw_text(&line, INK_ACCENT | INK_BOLD, " Laboratory ");
    draw_printf(&line, INK_PLAIN, "simulated, seed %" PRIu64 " ", lab->shown.seed);
    if (!lab->keeps_drawing && laboratory_is_drawing(app, lab))
        draw_text(&line, INK_NOTICE, "drawing… ");
}

/* Without a frame, the title and the legend go on a rule that parts the plot from the view. */
static void draw_unframed(Rect area, Panel *panel, Context *context) {
    Rect rule = cut_top(&area, 1);
    draw_fill(rule, INK_DIM, "─");
    cut_left(&rule, 1);
    draw_printf(&rule, INK_BOLD, " %s ", panel->title);
    for (const Layer *layer = panel->layers; layer; layer = layer->next)
        if (layer->kind == LAYER_LINE && screen_width(layer->style.name) + 4 <= rule.width)
            draw_printf(&rule, layer->style.colour, " %s %s",
                        layer->style.dash == DASH_SOLID ? "─" : "╌", layer->style.name);
    draw_text(&rule, INK_PLAIN, rule.width > 0 ? " " : "");
    panel->title = panel->y.label = NULL;
    panel_hide_legend(panel);
    draw_panel(area, panel, context);
}

static void draw_record(App *app, Rect area) {
    AUTO_CONTEXT Context context = {0};
    Figure *figure = figure_of_latest(app, DRAWS_ON_SCREEN, &context);
    if (!figure)
        return;
    int left = min_int((int)figure->panel_count, max_int(area.width / NARROWEST_RECORD_PANEL, 1));
    for (Panel *panel = figure->panels; left > 0; left--, panel = panel->next) {
        Rect pane = cut_left(&area, area.width / left);
        if (panes_are_framed())
            pane_draw_panel(pane, panel, left == 1 ? "g plot  e export" : NULL, &context);
        else
            draw_unframed(pane, panel, &context);
    }
}

void laboratory_draw(App *app, Rect *area) {
    const Laboratory *lab = app_laboratory(app);
    draw_heading(app, lab, cut_top(area, 1));
    const char *failure = laboratory_failure(app, lab);
    if (failure) {
        AUTO_TEXT Text text = {0};
        text_printf(&text, "Nothing can be drawn: %s. These are still the last data.", failure);
        draw_strip(area, INK_ERROR, " !", text_string(&text));
    }
    if (view_is_judged(app) && (lab->keeps_drawing || lab->records[app->view].errors.count > 1))
        draw_record(app,
                    cut_bottom(area, min_int(area->height / 2,
                                             max_int(LOWEST_RECORD,
                                                     min_int(area->height / 3, TALLEST_RECORD)))));
}
