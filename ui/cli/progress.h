/* One line on a terminal that names the step in hand, once a command has run for a second. */
#pragma once

#include "src/base/context.h"

/* Does nothing unless standard error is a terminal that can erase a line. The job must last until
 * progress_stop. */
void progress_start(const Job *job);
/* Erases the line for good. It may be called at any time, and again. */
void progress_stop(void);

/* Erases the line and keeps it away in between, so that a message can be printed. */
void progress_pause(void);
void progress_resume(void);
