/* The flags that say how figures look, as they were typed. */
#pragma once

#include "ui/session/session.h"

/* Ties each typed title and label to its kind of plot, and each colour to its condition, in the
 * settings of a session that has its design. */
MUST_CHECK bool settle_figure_flags(const CommandLine *typed, Session *session, Context *context);
