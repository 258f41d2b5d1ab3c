/* Where unsaved work is kept: a saved analysis for each run, under XDG_STATE_HOME. Its name holds
 * the data's paths as a checksum, then the machine, the process and the time. */
#pragma once

#include "ui/session/session.h"

#include <time.h>

/* A name for this run. NULL where the data come from no lasting file, or there is no home. */
const char *recovery_new_path(const Session *session, Arena *memory);

/* The newest file for the same data as `own` whose run has ended; NULL if there is none. */
const char *recovery_find_left(const char *own, time_t *written, Arena *memory);

/* Makes the folder if need be. Only the user can read either. It computes nothing, and so records
 * only the choices that `known` holds. */
MUST_CHECK bool recovery_write(const Session *session, const Snapshot *snapshot,
                               const Analysis *known, const char *path, Context *context);
