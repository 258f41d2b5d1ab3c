/* Columns that repeat another sample's values: exactly, or but for their scale and rounding. */
#pragma once

#include "src/methods/quality/suspect.h"

/* Adds one of each such pair to `suspects`, and passes over the samples that are there already. */
MUST_CHECK bool find_copies(const Dataset *data, Suspects *suspects, Context *context);
