/* Writing the screen's tables and plots to files. */
#pragma once

#include "ui/tui/state/app.h"

void export_on_request(App *app, int argument);

/* Fills task->bytes with what belongs in a file of this name. On the task thread. */
typedef bool FileMaker(Task *task, const char *path, const void *details);

typedef struct FileRequest {
    const char *title;  /* of the prompt */
    const char *hint;   /* may be NULL */
    const char *ending; /* of the name that is offered: "-genes.tsv" */
    /* On the input thread, once the name is settled: takes what `make` needs from the screen, into
     * the task's memory. May be NULL. */
    const void *(*prepare)(App *app, Task *task, const void *subject);
    FileMaker *make;
    /* On the input thread, after the file is written. May be NULL. */
    void (*written)(App *app, const char *path, const void *details);
    const void
        *subject; /* must outlast the task; it is the `details` where there is no `prepare` */
} FileRequest;

/* Asks for a name, asks before replacing a file, refuses an input, and writes in the background.
 * The request is copied, but not its strings. */
void write_file_on_request(App *app, FileRequest request);
