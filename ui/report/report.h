/* The whole analysis as one HTML file that needs no other. */
#pragma once

#include "ui/session/session.h"

/* Computes its sections afresh, so the bytes do not depend on what was computed before, and it may
 * take long. Of the session it reads only what opening set. Notices tell what was left out. */
MUST_CHECK bool report_write(const Session *session, const Snapshot *snapshot, Text *out,
                             Context *context);
