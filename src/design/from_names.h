/* Takes a design's facts from the names of its samples. */
#pragma once

#include "src/design/making.h"

/* Takes what --names says, or else what is not yet known. After a sheet of the user's own that
 * gives some facts, that is only the times. */
MUST_CHECK bool take_from_names(Making *making, Context *context);

/* Whether the sheet has the last word, so that what it leaves out is not guessed. */
bool sheet_decides(const Design *design);
