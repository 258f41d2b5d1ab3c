#include "ui/tui/runtime/signals.h"

#include "src/base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static int wake_pipe[2] = {-1, -1};
static void (*crash_handler)(void);
static atomic_int ending;
static atomic_bool resized, suspended, resumed;

void wake_explorer(void) {
    int saved = errno;
    /* A full pipe wakes it just as well. */
    ssize_t written = write(wake_pipe[1], "", 1);
    (void)written;
    errno = saved;
}

int wake_descriptor(void) {
    return wake_pipe[0];
}

static void note_signal(int number) {
    if (number == SIGWINCH)
        resized = true;
    else if (number == SIGTSTP)
        suspended = true;
    else if (number == SIGCONT)
        resumed = true;
    else
        ending = number;
    wake_explorer();
}

static void crash(int number) {
    crash_handler();
    signals_die_of(number);
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

bool signals_start(void (*on_crash)(void), Context *context) {
    static const int noted[] = {SIGWINCH, SIGTSTP, SIGCONT, SIGINT,  SIGTERM,   SIGHUP,  SIGQUIT,
                                SIGUSR1,  SIGUSR2, SIGALRM, SIGXCPU, SIGVTALRM, SIGPROF, SIGIO};
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGSYS, SIGTRAP};
    if (!system_pipe(wake_pipe) || fcntl(wake_pipe[0], F_SETFL, O_NONBLOCK) != 0 ||
        fcntl(wake_pipe[1], F_SETFL, O_NONBLOCK) != 0)
        return fail(context, FAILURE_SYSTEM, "cannot make a pipe: %s", strerror(errno));
    crash_handler = on_crash;
    for (size_t i = 0; i < COUNT_OF(noted); i++)
        handle(noted[i], note_signal);
    for (size_t i = 0; i < COUNT_OF(fatal); i++)
        handle(fatal[i], crash);
    handle(SIGPIPE, SIG_IGN);
    return true;
}

Signals signals_take(void) {
    char bytes[256];
    while (read(wake_pipe[0], bytes, sizeof bytes) > 0)
        ;
    return (Signals){ending, atomic_exchange(&resized, false), atomic_exchange(&suspended, false),
                     atomic_exchange(&resumed, false)};
}

void signals_suspend(void) {
    handle(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    handle(SIGTSTP, note_signal);
}

void signals_die_of(int number) {
    handle(number, SIG_DFL);
    raise(number);
}
