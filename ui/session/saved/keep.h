/* A saved analysis keeps the recorded choices that `auto` would no longer make. */
#pragma once

#include "ui/session/saved/saved.h"

/* Those of the record's choices of statistic and model that `auto` would no longer make. */
MUST_CHECK bool find_departing_choices(const Choices *record, const Analysis *analysis,
                                       Choices *departing, Context *context);

/* A notice names the flags that stand for the kept choices, and those that give today's. */
void report_kept(const Saved *saved, const Choices *kept, Context *context);

/* Once the session has the saved data, design and settings. `is_typed` says, for each parameter,
 * whether the command line gave it; a choice that a changed one bears on is made anew. The
 * analysis is as for saved_restore. */
MUST_CHECK bool keep_choices(const Saved *saved, const Choices *record, const bool *is_typed,
                             Session *session, Analysis *analysis, Context *context);
