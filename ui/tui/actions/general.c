/* The keys that work everywhere and belong to no other file. */
#include "ui/tui/actions/exporting.h"
#include "ui/tui/actions/plotting.h"
#include "ui/tui/actions/quitting.h"
#include "ui/tui/actions/styling.h"
#include "ui/tui/help/help.h"
#include "ui/tui/knobs/bar.h"
#include "ui/tui/knobs/panel.h"
#include "ui/tui/runtime/terminal.h"

static void show_help(App *app, int argument) {
    (void)argument;
    help_open(app);
}

static void show_palette(App *app, int argument) {
    (void)argument;
    palette_open(app);
}

static void show_notes(App *app, int argument) {
    (void)argument;
    notes_open(app);
}

static void back_out(App *app, int argument) {
    (void)argument;
    /* The autosave is a hidden task, and must not swallow the key. */
    if (app_visible_task(app) || app->live.drawing) {
        task_queue_cancel(app->tasks);
        return;
    }
    app_retire_notices(app);
    if (!knobs_have_panel(app))
        knobs_fold(app);
}

static void repaint(App *app, int argument) {
    (void)app;
    (void)argument;
    terminal_repaint();
}

static const Action actions[] = {
    {"g", "Plot with gnuplot: the marked genes, or else the selected one", plot_on_request, 0,
     "g plot"},
    {"Y", "Style the plots: title, axis labels, colours and genes' labels", style_on_request, 0,
     NULL},
    {"e", "Export a table or a plot", export_on_request, 0, "e export"},
    {"i", "Show all warnings and notices", show_notes, 0, NULL},
    {"Esc", "Cancel an export or a plot; else put away the notices and further knobs", back_out, 0,
     NULL},
    {"Ctrl-L", "Repaint the screen", repaint, 0, NULL},
    {": Ctrl-P", "Search all actions and knobs by word", show_palette, 0, ": actions"},
    {"? F1", "Show the keys, and what the columns and knobs mean", show_help, 0, "? help"},
    {"q", "Quit", quit_on_request, 0, "q quit"},
    {0},
};

const ActionGroup general_actions = {"General", actions, false};
