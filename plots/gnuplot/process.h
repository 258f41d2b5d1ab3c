/* A running gnuplot or helper program, and the pipes to it. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

#include <sys/types.h>

/* A pipe that a child inherits and never reads. Once tied to a group of processes, it kills them
 * when our end closes, however that comes about. */
typedef struct {
    int ours;
    int untied; /* a copy of their end, until it is tied; else -1 */
} Lifeline;

typedef struct {
    pid_t pid; /* 0 once it has ended */
    int commands, output, messages;
    Lifeline lifeline, window_lifeline;
    bool seeks_window; /* set it while gnuplot may be starting a detached program for its window */
    Text unsent;
    size_t sent;
    Text output_bytes;
    Text said;           /* its standard error since the last request */
    double timeout;      /* seconds */
    size_t loaded_lines; /* the most lines of commands that the next request loads from files */
    /* Words on standard error that end a request at once, in failure. Ends with NULL; optional. */
    const char *const *complaints;
} Process;

/* Call process_stop after any of these, even if it fails. A timeout of 0 is the default. */
MUST_CHECK bool process_start_gnuplot(Process *process, double timeout_seconds, Context *context);
/* One that can load the open file `script` as SHARED_SCRIPT. A killed gnuplot leaves its Qt window
 * behind, so it is killed with us only once that has been found and can be killed too. Until then
 * it is left to find its input ended. */
MUST_CHECK bool process_start_gnuplot_for_window(Process *process, int script,
                                                 double timeout_seconds, Context *context);
#define SHARED_SCRIPT "/dev/fd/5"
/* Any program; returns an error number. */
int process_spawn(Process *process, const char *program, char *const *arguments,
                  double timeout_seconds);

/* Sends the commands and waits until they have all run. Fails if gnuplot reports an error, ends or
 * stays silent. After a cancelled request, process_wait lets that one finish. */
MUST_CHECK bool process_run(Process *process, const char *commands, Context *context);
MUST_CHECK bool process_wait(Process *process, Context *context);

bool process_has_complained(const Process *process);

/* Between requests: whether standard error had output, or closed, in that time. It adds to
 * `said`. */
bool process_listen(Process *process, int milliseconds);

/* Ends its input, and reads its output to the end. */
MUST_CHECK bool process_finish(Process *process, Context *context);

/* Kills it and whatever it started, and frees the rest. */
void process_stop(Process *process);
/* The same, after giving it so long to end by itself. */
void process_stop_gently(Process *process, double seconds);
