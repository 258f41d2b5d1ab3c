/* Samples whose measurement failed: they have few reads, few values, or only noise. */
#pragma once

#include "src/methods/quality/suspect.h"

/* Adds them to `suspects`. */
MUST_CHECK bool find_failed(const Dataset *data, Suspects *suspects, Context *context);
