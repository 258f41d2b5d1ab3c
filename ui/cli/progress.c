#include "ui/cli/progress.h"

#include "src/base/system.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_MILLISECONDS = 1000, NEXT_MILLISECONDS = 100, LINE_BYTES = 160 };

#define ERASE "\r\033[K"
/* A line that wrapped in a narrow terminal could not be erased. */
#define NO_WRAP "\033[?7l"
#define WRAP "\033[?7h"

static const int ENDINGS[] = {SIGINT, SIGTERM, SIGQUIT};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t stopped = PTHREAD_COND_INITIALIZER;
static pthread_t thread;
static const Job *watched; /* NULL unless the thread runs */
/* For the signal handler, which cannot take the lock. */
static atomic_bool shown, drawing, ending;

static void put(const char *text) {
    ssize_t written = write(STDERR_FILENO, text, strlen(text));
    (void)written; /* the work goes on without its terminal */
}

/* A job in the background must leave the prompt alone. */
static bool owns_terminal(void) {
    pid_t group = tcgetpgrp(STDERR_FILENO);
    return group < 0 || group == getpgrp();
}

static void erase_line(void) {
    if (shown && owns_terminal())
        put(ERASE);
    shown = false;
}

static void draw(char last[LINE_BYTES]) {
    const char *step = watched->step;
    char line[LINE_BYTES];
    snprintf(line, sizeof line, ERASE NO_WRAP "genetempo: %.100s %d%%" WRAP,
             step ? step : "working", watched->percent);
    drawing = true;
    if (!ending && owns_terminal() && (!shown || strcmp(line, last) != 0)) {
        shown = true;
        put(memcpy(last, line, sizeof line));
    }
    drawing = false;
}

/* With the lock held. False once the thread is to end. */
static bool wait_for(long milliseconds) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long nanoseconds = until.tv_nsec + milliseconds % 1000 * 1000000;
    until.tv_sec += milliseconds / 1000 + nanoseconds / 1000000000;
    until.tv_nsec = nanoseconds % 1000000000;
    while (watched && pthread_cond_timedwait(&stopped, &lock, &until) == 0)
        ;
    return watched != NULL;
}

static void erase_and_end(int number) {
    ending = true;
    while (drawing)
        ;
    erase_line();
    raise(number);
}

/* A signal that the program was started to ignore stays ignored. The handler waits for this
 * thread, so it must run on another. */
static void catch_endings(void) {
    struct sigaction action = {.sa_handler = erase_and_end, .sa_flags = (int)SA_RESETHAND}, old;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++)
        sigaddset(&action.sa_mask, ENDINGS[i]);
    pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++)
        if (sigaction(ENDINGS[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(ENDINGS[i], &action, NULL);
}

static void *watch(void *unused) {
    char last[LINE_BYTES] = "";
    catch_endings();
    pthread_mutex_lock(&lock);
    for (long delay = FIRST_MILLISECONDS; wait_for(delay); delay = NEXT_MILLISECONDS)
        draw(last);
    erase_line();
    pthread_mutex_unlock(&lock);
    return unused;
}

void progress_start(const Job *job) {
    const char *kind = getenv("TERM");
    if (!isatty(STDERR_FILENO) || !kind || !*kind || strcmp(kind, "dumb") == 0)
        return;
    watched = job;
    if (!system_start_thread(&thread, watch, NULL))
        watched = NULL;
}

void progress_stop(void) {
    if (!watched)
        return;
    pthread_mutex_lock(&lock);
    watched = NULL;
    pthread_cond_signal(&stopped);
    pthread_mutex_unlock(&lock);
    pthread_join(thread, NULL);
}

void progress_pause(void) {
    pthread_mutex_lock(&lock);
    erase_line();
}

void progress_resume(void) {
    pthread_mutex_unlock(&lock);
}
