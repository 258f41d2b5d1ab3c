/* Saved analyses of earlier formats open with the choices that `auto` made for them then. */
#pragma once

#include "ui/session/saved/saved.h"

/* Once the session has the saved design and settings. What the command line gave stays;
 * `is_typed` says, for each parameter, whether it did. */
MUST_CHECK bool saved_migrate(const Saved *saved, const bool *is_typed, bool has_same_data,
                              Session *session, Analysis *analysis, Context *context);
