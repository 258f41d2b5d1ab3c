/* Opening the inputs that a command line names. */
#pragma once

#include "ui/session/session.h"

/* One of the command line's files may be a saved analysis, which the rest of the command line
 * overrides. The session lives in the context's memory, must not move, and borrows the command
 * line's strings. The analysis, given as {0}, is started on it, and has the data set if opening
 * needed that. */
MUST_CHECK bool session_open(const CommandLine *command_line, Session *session, Analysis *analysis,
                             Context *context);
