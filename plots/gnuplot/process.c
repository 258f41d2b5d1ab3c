#include "plots/gnuplot/process.h"

#include "src/base/clock.h"
#include "src/base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LIFELINE = 3, WINDOW_LIFELINE, SCRIPT, CHANNELS };
enum { POLL_MILLISECONDS = 10, DEFAULT_TIMEOUT_SECONDS = 60, SAID_BYTES = 1 << 16 };

#define HOW_TO_INSTALL "apt, dnf or brew install gnuplot"

/* Printed in two pieces, so that an echo of the command is not taken for its result. */
static const char SENTINEL[] = "genetempo-done ";
static const char PRINT_SENTINEL[] =
    "print 'genetempo-'.sprintf('done %d %s', GPVAL_ERRNO, GPVAL_ERRMSG)\n";

static void close_channel(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Channel i becomes the child's descriptor i: input, output, errors and the lifelines. The input
 * is a socket because writing to one need not raise SIGPIPE. */
static bool open_channels(int *ours, int *theirs) {
    for (int i = 0; i < SCRIPT; i++) {
        int ends[2];
        if (!(i == 0 ? system_socket_pair(ends) : system_pipe(ends)))
            return false;
        bool we_read = i == STDOUT_FILENO || i == STDERR_FILENO;
        ours[i] = ends[!we_read];
        /* Moved clear of the numbers that the child's copies will take. */
        theirs[i] = fcntl(ends[we_read], F_DUPFD_CLOEXEC, CHANNELS);
        close(ends[we_read]);
        if (theirs[i] < 0 || fcntl(ours[i], F_SETFL, O_NONBLOCK) != 0)
            return false;
    }
    return true;
}

/* gnuplot would set GNUTERM's terminal up before it hears from us. NULL if memory ran out. */
static char **environment_without_gnuterm(Arena *memory) {
    char **ours = system_environment();
    size_t count = 0;
    while (ours[count])
        count++;
    char **theirs = ARENA_NEW(memory, char *, count + 1);
    for (size_t i = 0, kept = 0; theirs && i <= count; i++)
        if (!ours[i] || strncmp(ours[i], "GNUTERM=", strlen("GNUTERM=")) != 0)
            theirs[kept++] = ours[i];
    return theirs;
}

/* Returns an error number. Its own process group keeps the terminal's signals from it, and without
 * SIGPIPE it can end in good order after we have gone. */
static int spawn(const char *program, char *const *arguments, const int *theirs, pid_t *pid) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    AUTO_ARENA Arena scratch = {0};
    char **environment = environment_without_gnuterm(&scratch);
    int error = environment ? posix_spawn_file_actions_init(&actions) : ENOMEM;
    if (error)
        return error;
    error = posix_spawnattr_init(&attributes);
    if (!error) {
        sigset_t blocked, all;
        sigemptyset(&blocked);
        sigaddset(&blocked, SIGPIPE);
        sigfillset(&all);
        posix_spawnattr_setsigmask(&attributes, &blocked);
        posix_spawnattr_setsigdefault(&attributes, &all);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                                  POSIX_SPAWN_SETSIGDEF);
        for (int i = 0; i < CHANNELS && theirs[i] >= 0 && !error; i++)
            error = posix_spawn_file_actions_adddup2(&actions, theirs[i], i);
        if (!error)
            error = posix_spawnp(pid, program, &actions, &attributes, arguments, environment);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static void tie(Lifeline *lifeline, pid_t group) {
    system_kill_when_closed(lifeline->untied, group);
    close_channel(&lifeline->untied);
}

static void cut(Lifeline *lifeline) {
    close_channel(&lifeline->ours);
    close_channel(&lifeline->untied);
}

/* `script` may be -1. */
static int launch(Process *process, const char *program, char *const *arguments, int script,
                  double timeout_seconds) {
    int ours[CHANNELS], theirs[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
        ours[i] = theirs[i] = -1;
    int error = open_channels(ours, theirs) ? 0 : errno;
    if (!error && script >= 0 && (theirs[SCRIPT] = fcntl(script, F_DUPFD_CLOEXEC, CHANNELS)) < 0)
        error = errno;
    pid_t pid = 0;
    error = error ? error : spawn(program, arguments, theirs, &pid);
    for (int i = 0; i < CHANNELS; i++)
        if (i != LIFELINE && i != WINDOW_LIFELINE)
            close_channel(&theirs[i]);
    *process =
        (Process){error ? 0 : pid,
                  ours[STDIN_FILENO],
                  ours[STDOUT_FILENO],
                  ours[STDERR_FILENO],
                  {ours[LIFELINE], theirs[LIFELINE]},
                  {ours[WINDOW_LIFELINE], theirs[WINDOW_LIFELINE]},
                  .timeout = timeout_seconds > 0 ? timeout_seconds : DEFAULT_TIMEOUT_SECONDS};
    /* A healthy gnuplot ends with its input. This is for one that hangs. */
    if (!error && script < 0)
        tie(&process->lifeline, pid);
    return error;
}

/* Even a gnuplot that exits by itself may leave its Qt window, if that is still drawing. */
static void seek_window(Process *process) {
    pid_t group =
        system_group_with_pipe(process->window_lifeline.ours, WINDOW_LIFELINE, process->pid);
    if (group == 0)
        return;
    tie(&process->window_lifeline, group);
    tie(&process->lifeline, process->pid);
    process->seeks_window = false;
}

int process_spawn(Process *process, const char *program, char *const *arguments,
                  double timeout_seconds) {
    return launch(process, program, arguments, -1, timeout_seconds);
}

bool process_start_gnuplot_for_window(Process *process, int script, double timeout_seconds,
                                      Context *context) {
    const char *chosen = getenv("GENETEMPO_GNUPLOT");
    bool is_chosen = chosen && *chosen;
    char name[] = "gnuplot", no_start_up_file[] = "-d";
    int error = launch(process, is_chosen ? chosen : name, (char *[]){name, no_start_up_file, NULL},
                       script, timeout_seconds);
    if (!error)
        return true;
    if (is_chosen)
        return fail(context, FAILURE_SYSTEM,
                    "cannot run %s, which GENETEMPO_GNUPLOT names: %s; correct or unset it, and "
                    "install gnuplot if it is missing (" HOW_TO_INSTALL ")",
                    chosen, strerror(error));
    if (error == ENOENT)
        return fail(context, FAILURE_SYSTEM,
                    "gnuplot is not installed; install it (" HOW_TO_INSTALL
                    "), or save the plot as a .gp script");
    return fail(context, FAILURE_SYSTEM, "cannot run gnuplot: %s", strerror(error));
}

bool process_start_gnuplot(Process *process, double timeout_seconds, Context *context) {
    return process_start_gnuplot_for_window(process, -1, timeout_seconds, context);
}

/* Returns the status for the wait macros. */
static int reap(Process *process) {
    int status = 0;
    if (process->pid > 0) {
        kill(-process->pid, SIGKILL);
        while (waitpid(process->pid, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    process->pid = 0;
    return status;
}

void process_stop(Process *process) {
    reap(process);
    close_channel(&process->commands);
    close_channel(&process->output);
    close_channel(&process->messages);
    cut(&process->lifeline);
    cut(&process->window_lifeline);
    text_free(&process->unsent);
    text_free(&process->output_bytes);
    text_free(&process->said);
}

static void receive(int *descriptor, Text *text) {
    char bytes[16384];
    ssize_t count = read(*descriptor, bytes, sizeof bytes);
    if (count > 0)
        text_add_bytes(text, bytes, (size_t)count);
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        close_channel(descriptor);
}

static void transmit(Process *process) {
    ssize_t count = system_send(process->commands, process->unsent.bytes + process->sent,
                                process->unsent.length - process->sent);
    if (count >= 0)
        process->sent += (size_t)count;
    else if (errno != EAGAIN && errno != EINTR)
        close_channel(&process->commands);
}

/* Only the end of a flood of warnings is of use. */
static void keep_the_end(Text *said) {
    if (said->length > 2 * (size_t)SAID_BYTES) {
        memmove(said->bytes, said->bytes + said->length - SAID_BYTES, SAID_BYTES + 1);
        said->length = SAID_BYTES;
    }
}

/* Writes and reads what it can. Output on standard error does not count as progress. */
static bool exchange(Process *process, double *last_progress, Context *context) {
    bool has_more = process->sent < process->unsent.length;
    struct pollfd channels[] = {{has_more ? process->commands : -1, POLLOUT, 0},
                                {process->output, POLLIN, 0},
                                {process->messages, POLLIN, 0}};
    double before = clock_milliseconds();
    if (poll(channels, COUNT_OF(channels), POLL_MILLISECONDS) < 0 && errno != EINTR)
        return fail(context, FAILURE_SYSTEM, "cannot wait for gnuplot: %s", strerror(errno));
    if (channels[0].revents)
        transmit(process);
    if (channels[1].revents)
        receive(&process->output, &process->output_bytes);
    if (channels[2].revents)
        receive(&process->messages, &process->said);
    keep_the_end(&process->said);
    if (process->seeks_window && process->pid > 0)
        seek_window(process);
    double now = clock_milliseconds();
    bool we_were_suspended = now - before > 1000;
    if (channels[0].revents || channels[1].revents || we_were_suspended)
        *last_progress = now;
    if (process->output_bytes.failed || process->said.failed)
        return fail_memory(context);
    if (now - *last_progress > 1000 * process->timeout) {
        reap(process);
        return fail(
            context, FAILURE_SYSTEM,
            "gnuplot did not answer for %g seconds and was stopped; try again, or plot less",
            process->timeout);
    }
    return report_progress(context, 0, 0);
}

static const char *last_line(Text *said) {
    while (said->length > 0 && strchr(" \r\n", said->bytes[said->length - 1]))
        said->bytes[--said->length] = '\0';
    const char *start = last_byte(said->bytes, said->length, '\n');
    start = start ? start + 1 : text_string(said);
    return start + strspn(start, " \t");
}

static bool fail_ended(Process *process, Context *context) {
    int status = reap(process);
    const char *words = last_line(&process->said);
    if (WIFSIGNALED(status) && !*words)
        return fail(context, FAILURE_SYSTEM,
                    "gnuplot was killed (%s) before it finished; try again",
                    strsignal(WTERMSIG(status)));
    return fail(context, FAILURE_SYSTEM, "gnuplot ended before it finished%s%.300s",
                *words ? ": " : "; check that it runs, and is version 5.2 or later", words);
}

/* What follows the sentinel, once its line is whole. */
static const char *verdict_of(const Process *process) {
    const char *found =
        memmem(text_string(&process->said), process->said.length, SENTINEL, sizeof SENTINEL - 1);
    return found && strchr(found, '\n') ? found + sizeof SENTINEL - 1 : NULL;
}

bool process_has_complained(const Process *process) {
    for (const char *const *words = process->complaints; words && *words; words++)
        if (strstr(text_string(&process->said), *words))
            return true;
    return false;
}

bool process_wait(Process *process, Context *context) {
    double last_progress = clock_milliseconds();
    while (process->unsent.length > 0 && !verdict_of(process)) {
        if (process->messages < 0 || process->pid == 0)
            return fail_ended(process, context);
        if (!exchange(process, &last_progress, context))
            return false;
        if (process_has_complained(process))
            return fail_ended(process, context);
    }
    return true;
}

bool process_run(Process *process, const char *commands, Context *context) {
    text_clear(&process->said);
    text_clear(&process->unsent);
    process->sent = 0;
    /* In 5.4, the x11 terminal swallows a byte of input after each line that is run. */
    text_printf(&process->unsent, " reset errors\n %s\n %*s%s", commands,
                (int)process->loaded_lines, "", PRINT_SENTINEL);
    if (process->unsent.failed)
        return fail_memory(context);
    if (!process_wait(process, context))
        return false;
    const char *verdict = verdict_of(process);
    if (verdict && verdict[0] != '0') {
        const char *reason = verdict + strspn(verdict, "-0123456789 ");
        return fail(context, FAILURE_SYSTEM, "gnuplot could not draw the plot: %.*s",
                    (int)strcspn(reason, "\n"), reason);
    }
    return true;
}

bool process_listen(Process *process, int milliseconds) {
    if (process->messages < 0 ||
        poll(&(struct pollfd){process->messages, POLLIN, 0}, 1, milliseconds) <= 0)
        return false;
    receive(&process->messages, &process->said);
    keep_the_end(&process->said);
    return true;
}

bool process_finish(Process *process, Context *context) {
    close_channel(&process->commands);
    double last_progress = clock_milliseconds();
    while (process->output >= 0)
        if (!exchange(process, &last_progress, context))
            return false;
    return true;
}

void process_stop_gently(Process *process, double seconds) {
    close_channel(&process->commands);
    AUTO_CONTEXT Context ending = {0};
    process->timeout = seconds;
    double last_progress = clock_milliseconds();
    while (process->pid != 0 && process->output >= 0 && exchange(process, &last_progress, &ending))
        continue;
    process_stop(process);
}
