/* Lays a saved analysis over the data that it names. */
#pragma once

#include "ui/session/saved/saved.h"

/* Loads the inputs into a session that has only its command line and settings. */
MUST_CHECK bool saved_restore(const Saved *saved, Session *session, Context *context);
