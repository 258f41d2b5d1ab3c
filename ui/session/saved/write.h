/* Writing a saved analysis. */
#pragma once

#include "ui/session/saved/saved.h"

/* Adds the JSON that belongs at `path`, or with NULL in the current folder. A notice tells of each
 * input that could not be found again. */
MUST_CHECK bool saved_write(const Session *session, const Snapshot *snapshot, const char *path,
                            Text *out, Context *context);
