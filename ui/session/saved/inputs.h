/* Finding a saved analysis's files again, and checking that they are the same. */
#pragma once

#include "ui/session/saved/saved.h"

/* How what was loaded departs from what was saved. Start it as {0}. */
typedef struct {
    bool has_new_sheet;
    bool any; /* in the data, the sheet or the way of reading them */
} InputChanges;

/* Loads the session's experiment, from the files that its command line names or else from the saved
 * ones. A saved file that has changed is an error; a file that the command line names is only
 * remarked on. */
MUST_CHECK bool saved_load_inputs(const Saved *saved, Session *session, InputChanges *changes,
                                  Context *context);

/* Whether the session was read with another value of the option than the saved one. */
bool saved_option_differs(const Saved *saved, const Session *session, LoadOptionId option);
