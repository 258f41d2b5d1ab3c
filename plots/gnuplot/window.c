/* gnuplot cannot be trusted to redraw several panels, so it never does: between figures it is left
 * writing plots as tables. The redrawing that a resize sets off then reaches us as a table, and the
 * figure is laid out anew. */
#include "plots/gnuplot/fonts.h"
#include "plots/gnuplot/gnuplot.h"
#include "plots/gnuplot/process.h"
#include "plots/gnuplot/script.h"
#include "src/base/file.h"
#include "src/base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WINDOW_WIDTH = 896, WINDOW_HEIGHT = 630 }; /* the only shape that x11 fills unaided */
enum { ANSWER_SECONDS = 60, ENDING_SECONDS = 10, DRAG_MILLISECONDS = 120 };

#define CLOSED "genetempo-closed"
#define TABLE "# Curve"
#define SIZE "genetempo-size"
/* Screens have about 96 pixels to the 72 points of an inch. */
#define BY_PIXELS "0.75 / GPVAL_TERM_SCALE"

typedef struct {
    const char *name, *options;
    const char *points; /* per unit of its own, as an expression; NULL if it scales the figure */
    bool is_x11, is_detached;
} WindowTerminal;

/* The best first. With noraise, the keyboard stays with the explorer. */
static const WindowTerminal TERMINALS[] = {
    {"qt", "noraise", BY_PIXELS, .is_detached = true},
    {"aqua", "", .points = NULL},
    {"wxt", "noraise", .points = BY_PIXELS},
    {"x11", "noraise", .is_x11 = true},
};

/* Terminals that cannot reach the display carry on or keep trying, and only say so. */
static const char *const COMPLAINTS[] = {"open display", "no Qt platform plugin",
                                         "Could not start gnuplot_qt", "initialize wxWidgets",
                                         NULL};

struct PlotWindow {
    Process process;
    const WindowTerminal *terminal;
    FILE *script;         /* with a window open, gnuplot reads its pipe a byte at a time */
    double width, height; /* in points, at the last figure */
};

static bool has_said(const PlotWindow *window, const char *words) {
    return strstr(text_string(&window->process.said), words) != NULL;
}

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

bool plot_window_has_display(void) {
    return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY") || system_has_own_windows();
}

static bool run_on_display(Process *process, const char *commands, Context *context) {
    bool ran = !process_has_complained(process) && process_run(process, commands, context);
    if (process_has_complained(process))
        return fail(context, FAILURE_SYSTEM,
                    "gnuplot cannot open a window on this display; check DISPLAY");
    return ran;
}

/* The one that gnuplot's own GNUTERM names, or else the best. NULL if there is none. */
static const WindowTerminal *best_terminal(const char *installed) {
    const char *wanted = getenv("GNUTERM");
    const WindowTerminal *best = NULL;
    for (size_t i = 0; i < COUNT_OF(TERMINALS); i++) {
        const WindowTerminal *terminal = &TERMINALS[i];
        char word[16];
        snprintf(word, sizeof word, " %s ", terminal->name);
        bool works = strstr(installed, word) && (is_set("DISPLAY") || !terminal->is_x11);
        bool is_wanted = wanted && strncmp(wanted, terminal->name, strlen(terminal->name)) == 0;
        if (works && (!best || is_wanted))
            best = terminal;
    }
    return best;
}

static bool choose_terminal(PlotWindow *window, Context *context) {
    Process *process = &window->process;
    process->complaints = COMPLAINTS;
    if (!process_run(process, "print ' '.GPVAL_TERMINALS.' '", context))
        return false;
    window->terminal = best_terminal(text_string(&process->said));
    if (!window->terminal)
        return fail(context, FAILURE_SYSTEM,
                    "this gnuplot cannot open windows; install one that can (apt: gnuplot-qt; dnf "
                    "or brew: gnuplot)");
    /* An event that comes amid a piped command cuts it in half, so none may follow a close. x11
     * reports any harmless error as a close, but reports nothing if it starts without the mouse. */
    const char *commands = arena_printf(
        &context->memory,
        "bind allwindows Close \"print '" CLOSED "'; exit gnuplot\"\n"
        "unset mouse\n"
        "set terminal %s title 'genetempo' size %d,%d noenhanced %s",
        window->terminal->name, WINDOW_WIDTH, WINDOW_HEIGHT, window->terminal->options);
    process->seeks_window = window->terminal->is_detached;
    return allocated(context, NULL) && run_on_display(process, commands, context);
}

static bool fail_script(Context *context) {
    return fail(context, FAILURE_SYSTEM,
                "cannot write a temporary file for the gnuplot window: %s; check /tmp",
                strerror(errno));
}

PlotWindow *plot_window_open(Context *context) {
    if (!plot_window_has_display()) {
        set_failure(context, FAILURE_SYSTEM,
                    "there is no display for a window: DISPLAY is not set; save the plot as a "
                    "file instead");
        return NULL;
    }
    PlotWindow *window = malloc(sizeof *window);
    if (!window) {
        fail_memory(context);
        return NULL;
    }
    *window = (PlotWindow){
        .script = tmpfile(), .width = 0.75 * WINDOW_WIDTH, .height = 0.75 * WINDOW_HEIGHT};
    if (!window->script) {
        fail_script(context);
        free(window);
        return NULL;
    }
    fcntl(fileno(window->script), F_SETFD, FD_CLOEXEC);
    if (process_start_gnuplot_for_window(&window->process, fileno(window->script), ANSWER_SECONDS,
                                         context) &&
        choose_terminal(window, context))
        return window;
    plot_window_close(window);
    return NULL;
}

/* gnuplot takes events between lines, and forgets a resize that it takes between panels. */
static void join_the_page(Text *script) {
    char *at = strstr(script->bytes, "\nset multiplot\n");
    while (at && (at = strchr(at + 1, '\n')))
        if (at[-1] == '\\')
            at[-1] = at[0] = ' ';
        else
            at[0] = ';';
}

/* Rows of data do not count: their block is one command. */
static size_t count_command_lines(const char *script) {
    size_t count = 1;
    for (const char *end = script; (end = strchr(end, '\n')); end++)
        count += !strchr("-0123456789\n", end[1]);
    return count;
}

static bool write_script(PlotWindow *window, const Figure *figure, Context *context) {
    Paper paper = paper_for(figure, false, false);
    paper.is_x11 = window->terminal->is_x11;
    paper.width = fmax(window->width, 110 * (double)paper.columns + 90);
    paper.height = fmax(window->height, 110 * (double)paper.rows + 90);
    AUTO_TEXT Text script = {0};
    /* Keys in the window may have changed settings. */
    text_add(&script, "unset table; reset; unset mouse; undefine $*\n");
    /* An x11 window that was closed comes back without its title. */
    if (paper.is_x11)
        text_add(&script, "set terminal x11 title 'genetempo'\n");
    if (!script_add_figure(&script, figure, paper, context) ||
        !replace_characters_without_font(&script, context))
        return false;
    join_the_page(&script);
    const char *points = window->terminal->points;
    if (points)
        text_printf(&script, "print '" SIZE "', GPVAL_TERM_XSIZE * %s, GPVAL_TERM_YSIZE * %s; ",
                    points, points);
    text_add(&script,
             "set table $unseen; plot [1:2][1:2] 1; unset table; set table '/dev/stderr'\n");
    int file = fileno(window->script);
    if (script.failed)
        return fail_memory(context);
    window->process.loaded_lines = count_command_lines(script.bytes);
    /* Some systems share the position in the file with gnuplot. */
    return ((ftruncate(file, 0) == 0 && lseek(file, 0, SEEK_SET) == 0) || fail_script(context)) &&
           descriptor_write(file, "a temporary file for the gnuplot window", &script, context) &&
           (lseek(file, 0, SEEK_SET) == 0 || fail_script(context));
}

/* Whether it differs from the size that the figure was laid out for. */
static bool take_size(PlotWindow *window) {
    const char *told = strstr(text_string(&window->process.said), SIZE);
    char *end = NULL;
    double width = told ? strtod(told + strlen(SIZE), &end) : 0;
    double height = told ? strtod(end, NULL) : 0;
    if (!(isfinite(width + height) && width > 0 && height > 0) ||
        fmax(fabs(width / window->width - 1), fabs(height / window->height - 1)) < 0.01)
        return false;
    window->width = width;
    window->height = height;
    return true;
}

static bool draw(PlotWindow *window, const Figure *figure, Context *context) {
    if (plot_window_news(window) == WINDOW_CLOSED)
        return true;
    if (!write_script(window, figure, context))
        return false;
    if (!run_on_display(&window->process, "load '" SHARED_SCRIPT "'", context))
        return has_said(window, CLOSED);
    window->process.seeks_window = false; /* the window's process has been found by now */
    return true;
}

bool plot_window_show(PlotWindow *window, const Figure *figure, Context *context) {
    if (!figure || figure->panel_count == 0)
        return fail(context, FAILURE_DATA, "there is nothing to plot");
    /* A figure that was cancelled is left to finish, so that no command is cut in half. */
    if (!process_wait(&window->process, context))
        return false;
    /* Drawing sets the window's size, and would fight the hand that is dragging it. */
    while (plot_window_news(window) == WINDOW_RESIZED &&
           process_listen(&window->process, DRAG_MILLISECONDS))
        if (!report_progress(context, 0, 0))
            return false;
    /* gnuplot tells the size only after drawing. */
    return draw(window, figure, context) && (!take_size(window) || draw(window, figure, context));
}

WindowNews plot_window_news(PlotWindow *window) {
    Process *process = &window->process;
    while (process_listen(process, 0))
        continue;
    if (process_has_complained(process))
        return WINDOW_UNREACHABLE;
    if (has_said(window, CLOSED) || process->messages < 0)
        return WINDOW_CLOSED;
    return has_said(window, TABLE) ? WINDOW_RESIZED : WINDOW_UNCHANGED;
}

int plot_window_descriptor(const PlotWindow *window) {
    return window->process.messages;
}

void plot_window_close(PlotWindow *window) {
    if (!window)
        return;
    /* So that it closes its window itself, where the lifeline cannot. */
    process_stop_gently(&window->process, ENDING_SECONDS);
    fclose(window->script);
    free(window);
}
