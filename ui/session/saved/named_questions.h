/* A saved analysis's named questions, as they are opened. */
#pragma once

#include "ui/session/saved/saved.h"

/* A question gets, as flags of its own, the recorded choices that `auto` would no longer make. */
MUST_CHECK bool keep_named_choices(const Saved *saved, Session *session, const Analysis *analysis,
                                   Context *context);

/* Those of the command line come after the saved ones, or replace one of the same name. */
MUST_CHECK bool add_typed_questions(const char *typed, Session *session, Context *context);
