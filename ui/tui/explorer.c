/* The loop: wait for a key, a result or a signal; act; draw. */
#include "ui/tui/explorer.h"

#include "src/base/clock.h"
#include "ui/tui/actions/keys.h"
#include "ui/tui/actions/opening.h"
#include "ui/tui/actions/plotting.h"
#include "ui/tui/actions/start_screen.h"
#include "ui/tui/frame.h"
#include "ui/tui/runtime/signals.h"
#include "ui/tui/runtime/terminal.h"

#include "ui/tui/recovery/recovery.h"
#include "ui/tui/registry.h"
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    GRACE_MILLISECONDS = 2,  /* that a key's frame waits, so that it can show the new order */
    FRAME_MILLISECONDS = 16, /* between the frames of results that trickle in */
    PROGRESS_MILLISECONDS = 100,
    MOST_EVENTS_A_FRAME = 64,
};

typedef struct {
    double asked_at; /* when the first key since the last frame came; NaN if none has */
    double drawn_at;
} Pace;

static bool is_computing(const App *app) {
    return app->document && worker_is_busy(app->document->results.worker);
}

static bool has_task_to_finish(const App *app) {
    const Task *task = task_queue_waiting(app->tasks);
    while (task && !task->must_finish)
        task = task->next;
    return task != NULL;
}

static void finish_tasks(App *app) {
    for (Task *task; (task = task_queue_take_finished(app->tasks));) {
        if (!task->succeeded) {
            app_complain(app, "%s", task->context.reason);
            /* Nobody should leave believing that a file was written. */
            app->quitting &= !task->must_finish;
        }
        if (task->finish)
            task->finish(app, task);
        task_free(task);
    }
}

static void collect(App *app, Recovery *recovery) {
    finish_tasks(app);
    recovery_follow(app, recovery);
    if (!app->document)
        return;
    results_collect(&app->document->results);
    app_settle_view(app);
    app_request(app);
    if (app->guide.follow)
        app->guide.follow(app);
    live_plot_follow(app);
}

/* The number of a signal that ends the program, or 0. */
static int follow_signals(void) {
    Signals signals = signals_take();
    if (signals.suspended) {
        terminal_leave();
        signals_suspend();
    }
    if (signals.suspended || signals.resumed)
        terminal_return();
    else if (signals.resized)
        terminal_follow_resize();
    return signals.ending;
}

/* True if there may be more, which ncurses has read and poll() would not see. */
static bool take_events(App *app, Recovery *recovery, Pace *pace) {
    Event event;
    for (int taken = 0; taken < MOST_EVENTS_A_FRAME; taken++) {
        if (!input_next(&event))
            return false;
        pace->asked_at = fmin(pace->asked_at, clock_milliseconds());
        keys_take(app, &event);
        collect(app, recovery);
    }
    return true;
}

/* Milliseconds until it should be asked again, or -1 if only an event can bring a frame. */
static int draw_if_due(App *app, Pace *pace) {
    double now = clock_milliseconds();
    bool asked = !isnan(pace->asked_at);
    if (is_computing(app)) {
        double due =
            asked ? fmin(pace->asked_at, app->document->results.requested_at) + GRACE_MILLISECONDS
                  : pace->drawn_at + FRAME_MILLISECONDS;
        if (now < due)
            return (int)ceil(due - now);
    }
    *pace = (Pace){NAN, now};
    bool is_waiting = is_computing(app) || task_queue_waiting(app->tasks);
    frame_draw(app);
    return is_waiting ? PROGRESS_MILLISECONDS : -1;
}

static int run_loop(App *app, Recovery *recovery) {
    Pace pace = {NAN, 0};
    for (;;) {
        int ending = follow_signals();
        if (ending)
            return ending;
        collect(app, recovery);
        bool more_events = take_events(app, recovery, &pace);
        if (app->outcome->failure || (app->quitting && !has_task_to_finish(app)))
            return 0;
        int timeout = draw_if_due(app, &pace), patience = recovery_patience(recovery);
        if (timeout < 0 || (patience >= 0 && patience < timeout))
            timeout = patience;
        struct pollfd sources[] = {{terminal_descriptor(), POLLIN, 0},
                                   {wake_descriptor(), POLLIN, 0},
                                   {live_plot_descriptor(app), POLLIN, 0}};
        poll(sources, COUNT_OF(sources), more_events ? 0 : timeout);
        if (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL))
            return SIGHUP;
    }
}

static bool read_options(const CommandLine *command_line, App *app, Context *context) {
    static const char *const graphics[] = {"auto", "window", "kitty", "sixel", "text", NULL};
    size_t choice;
    if (!option_choice(command_line, OPTION_VIEW, view_names, &choice, context) ||
        !option_choice(command_line, OPTION_GRAPHICS, graphics, &choice, context))
        return false;
    app->graphics = (Graphics)choice;
    return true;
}

bool explore(const CommandLine *command_line, Context *context) {
    App app = {.views = views,
               .action_groups = action_groups,
               .command_line = command_line,
               .outcome = context};
    if (!read_options(command_line, &app, context) || !signals_start(terminal_rescue, context) ||
        !terminal_open(context))
        return false;
    input_start();
    app.tasks = task_queue_start(context);
    int ending = 0;
    Recovery recovery = {0};
    if (app.tasks) {
        open_at_start(&app);
        ending = run_loop(&app, &recovery);
    }
    terminal_close();
    input_stop();
    bool closed = !app.tasks || task_queue_drop(app.tasks);
    recovery_end(&app, &recovery, !ending && !context->failure);
    closed = closed && (!app.tasks || app_close_document(&app));
    if (ending)
        signals_die_of(ending);
    if (!closed)
        _exit(context->failure ? EXIT_FAILURE : EXIT_SUCCESS); /* a thread is stuck in a read */
    if (app.guide.close)
        app.guide.close(&app);
    if (app.tasks)
        task_queue_stop(app.tasks);
    text_free(&app.message);
    arena_free(&recovery.memory);
    return context->failure == FAILURE_NONE;
}
