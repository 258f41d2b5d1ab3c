/* The batch command that gives a session's results under some settings. */
#pragma once

#include "ui/session/session.h"

typedef enum {
    FROM_DATA,      /* as their paths were typed */
    FROM_DATA_NAME, /* without folders, for a reader elsewhere */
    FROM_SAVED,     /* the saved analysis, with flags for what has changed since */
} CommandSource;

typedef struct {
    const char *words; /* "rank", "plot gene" */
    unsigned groups;   /* of the parameters that matter to it */
    CommandSource source;
    bool ascii;
} BatchCommand;

/* Adds one line for a POSIX shell, with no line end. No flag can say a design's edits. */
void batch_command_add(Text *line, BatchCommand command, const Session *session,
                       const Settings *settings);

/* Whether some input came from standard input or a pipe. */
bool session_reads_a_pipe(const Session *session);
