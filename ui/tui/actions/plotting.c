#include "ui/tui/actions/plotting.h"

#include "src/stages/data/subset.h"
#include "ui/tui/runtime/terminal.h"
#include "ui/tui/state/overlay.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/page.h"
#include <string.h>

enum { CLOSE_WINDOW = -1 };

typedef struct {
    PlotOrder order;
    PictureRequest picture;
    PictureRequest without_sixels; /* the fallback if sixels prove unusable; else of no width */
    Settings settings;             /* on the screen when the picture was asked for */
    LivePlot *live;
} Plotting;

/* As on the screen, the selected condition stands in while none is marked. */
static const char *followed_condition(App *app, const PlotKind *kind) {
    bool follows = kind && kind->by_condition && app_view(app)->condition &&
                   !app_settings(app)->values[PARAMETER_SHOW].text;
    return follows ? app_view(app)->condition(app) : NULL;
}

PlotOrder plot_order(App *app, const PlotKind *kind, Context *context) {
    PlotOrder order = {.kind = kind};
    if (kind && kind == app->guide.plot)
        order.figure = app->guide.figure(app, context);
    const char *condition = followed_condition(app, kind);
    if (condition) {
        AUTO_TEXT Text names = {0};
        list_add(&names, condition);
        context->memory.failed |= names.failed;
        order.show = arena_copy(&context->memory, text_string(&names));
    }
    if (!kind || !(kind->groups & GROUP_PLOT) || !app_data(app))
        return order;
    order.genes = app_marked_genes(app, context);
    size_t selected = app_selected_gene(app), *only = ALLOCATE(context, size_t, 1);
    if (order.genes.count == 0 && selected != NO_INDEX && only && !kind->of_many_genes) {
        *only = selected;
        order.genes = (GeneList){only, 1};
    }
    return order;
}

Figure *plot_order_build(PlotOrder order, Task *task) {
    if (order.figure)
        return figure_apply_looks(order.figure, order.kind, &task->analysis.settings, true,
                                  &task->context)
                   ? order.figure
                   : NULL;
    const char *names = NULL;
    if (!allocated(&task->context, NULL) ||
        (order.genes.count > 0 && !genes_as_text(analysis_peek(&task->analysis, &dataset_stage),
                                                 order.genes, &names, &task->context)))
        return NULL;
    analysis_set(&task->analysis, PARAMETER_GENE, text_value(names));
    if (order.show)
        analysis_set(&task->analysis, PARAMETER_SHOW, text_value(order.show));
    return plot_build_alone(order.kind, &task->analysis, &task->context);
}

static bool render(Task *task) {
    Plotting *plotting = task->details;
    if (plotting->without_sixels.width > 0 && !sixels_reach_the_screen(&task->job))
        plotting->picture = plotting->without_sixels;
    const Figure *figure = plot_order_build(plotting->order, task);
    return figure && gnuplot_render(figure, plotting->picture, &task->bytes, &task->context);
}

static void leave_picture(App *app, Overlay *overlay, const Event *event) {
    (void)overlay;
    (void)event;
    overlay_close(app);
    terminal_repaint();
}

static void show_picture(App *app, Task *task) {
    static const OverlayKind raw = {.take = leave_picture, .is_raw = true};
    const Plotting *plotting = task->details;
    if (!task->succeeded || app->overlay)
        return;
    if (!settings_equal(&plotting->settings, app_settings(app))) {
        app_say(app, "The settings changed before the plot was ready. g plots again.");
    } else if (plotting->picture.format == PICTURE_TEXT) {
        page_open_fixed(app, "gnuplot", text_string(&task->bytes));
    } else if (overlay_open(app, &raw, 1)) {
        text_printf(&task->bytes, "\033[%d;1H Press any key.", screen_rect().height);
        terminal_show_raw(&task->bytes);
    }
}

static void choose_picture(Graphics graphics, Plotting *plotting) {
    Rect screen = screen_rect();
    PictureRequest text = {.format = PICTURE_TEXT,
                           .width = (size_t)max_int(screen.width - 4, 40),
                           .height = (size_t)max_int(screen.height - 5, 12)};
    bool is_auto = graphics == GRAPHICS_AUTO;
    plotting->picture = text;
    if (graphics == GRAPHICS_KITTY || (is_auto && terminal_has_kitty_graphics())) {
        plotting->picture = picture_filling_terminal(PICTURE_KITTY);
    } else if (graphics == GRAPHICS_SIXEL || (is_auto && input_reported_sixel())) {
        plotting->picture = picture_filling_terminal(PICTURE_SIXEL);
        plotting->without_sixels = is_auto ? text : (PictureRequest){0};
    }
}

static void plot_in_terminal(App *app, const PlotKind *kind) {
    Task *task = app_new_task(app, sizeof(Plotting));
    if (!task)
        return;
    *(Plotting *)task->details =
        (Plotting){.order = plot_order(app, kind, &task->context), .settings = *app_settings(app)};
    choose_picture(app->graphics, task->details);
    task->title = "Plotting";
    task->run = render;
    task->finish = show_picture;
    task_queue_add(app->tasks, task);
}

static bool draw_in_window(Task *task) {
    const Plotting *plotting = task->details;
    PlotWindow **window = &plotting->live->window;
    if (!*window && plotting->order.kind)
        *window = plot_window_open(&task->context);
    const Figure *figure =
        *window && plotting->order.kind ? plot_order_build(plotting->order, task) : NULL;
    plotting->live->has_no_figure = !figure;
    /* Settings that give no figure are explained on the screen, and the window just waits. */
    if (*window && plotting->order.kind &&
        (!figure || plot_window_show(*window, figure, &task->context)))
        return true;
    plot_window_close(*window);
    *window = NULL;
    return !plotting->order.kind;
}

static void window_drawn(App *app, Task *task) {
    const PlotKind *kind = app->live.kind;
    app->live.drawing = false;
    if (task->succeeded)
        return;
    app->live.kind = NULL;
    /* A display is no use to a gnuplot that was built without windows. */
    if (kind && app->graphics == GRAPHICS_AUTO && !app->live.has_worked &&
        task->context.failure != FAILURE_CANCELLED) {
        app->live.is_impossible = true;
        text_clear(&app->message);
        plot_in_terminal(app, kind);
    }
}

static bool window_shows(const LivePlot *live, PlotOrder order, const char *condition,
                         const Settings *settings) {
    size_t count = order.genes.count;
    return live->window && order.kind && live->drawn_kind == order.kind &&
           live->condition == condition && settings_equal(&live->settings, settings) &&
           live->genes.count == count &&
           (count == 0 ||
            memcmp(live->genes.genes, order.genes.genes, count * sizeof(size_t)) == 0);
}

int live_plot_descriptor(const App *app) {
    const LivePlot *live = &app->live;
    return !live->drawing && live->window ? plot_window_descriptor(live->window) : -1;
}

/* Whether the window wants its figure again. */
static bool take_news(App *app) {
    LivePlot *live = &app->live;
    WindowNews news = live->window ? plot_window_news(live->window) : WINDOW_UNCHANGED;
    if (news == WINDOW_CLOSED && live->kind) {
        live->kind = NULL;
        app_say(app, "The gnuplot window is closed.");
    }
    live->has_worked = news != WINDOW_UNREACHABLE && (live->has_worked || live->window);
    return news != WINDOW_UNCHANGED && !live->has_no_figure;
}

void live_plot_follow(App *app) {
    LivePlot *live = &app->live;
    const Document *document = app->document;
    if (live->drawing || !document || (!live->kind && !live->window))
        return;
    bool is_due = take_news(app);
    /* The task would compute again what the worker is about to deliver. */
    if (live->kind && worker_is_busy(document->results.worker))
        return;
    const char *condition = followed_condition(app, live->kind);
    AUTO_CONTEXT Context context = {0};
    PlotOrder order = plot_order(app, live->kind, &context);
    if (context.memory.failed || (!is_due && live->set == document->chosen_set &&
                                  window_shows(live, order, condition, app_settings(app))))
        return;
    Task *task = app_new_task(app, sizeof(Plotting));
    if (!task)
        return;
    arena_free(&live->memory);
    live->memory = context.memory;
    context.memory = (Arena){0};
    live->drawn_kind = live->kind;
    live->settings = *app_settings(app);
    live->genes = order.genes;
    live->condition = condition;
    live->set = document->chosen_set;
    live->drawing = true;
    *(Plotting *)task->details = (Plotting){.order = order, .live = live};
    task->run = draw_in_window;
    task->finish = window_drawn;
    task_queue_add(app->tasks, task);
}

static void plot_chosen(App *app, int index, int argument) {
    (void)argument;
    const PlotKind *kind = index == CLOSE_WINDOW ? NULL : app_plots(app).kinds[index];
    app->last_plot = kind ? kind : app->last_plot;
    bool in_window =
        app->graphics == GRAPHICS_WINDOW ||
        (app->graphics == GRAPHICS_AUTO && plot_window_has_display() && !app->live.is_impossible);
    if (kind && !in_window) {
        plot_in_terminal(app, kind);
        return;
    }
    app->live.kind = kind;
    app->live.drawn_kind = NULL; /* an x11 window does not say that it was closed */
    app_say(app, kind ? "The gnuplot window follows the selection and the knobs. g closes it."
                      : "The gnuplot window is closed.");
}

void plot_on_request(App *app, int argument) {
    (void)argument;
    ViewPlots plots = app_plots(app);
    const PlotKind *const *kinds = plots.kinds;
    MenuItem items[MOST_LISTED_PLOTS + 1];
    int count = 0;
    for (; kinds[count]; count++)
        items[count] = (MenuItem){kinds[count]->name, kinds[count]->summary, count, false};
    if (count == 1) {
        plot_chosen(app, app->live.kind == kinds[0] ? CLOSE_WINDOW : 0, 0);
        return;
    }
    if (app->live.kind)
        items[count++] = (MenuItem){"none", "Close the gnuplot window", CLOSE_WINDOW, true};
    menu_open(app, "Plot", items, (size_t)count, plot_chosen, 0);
}
