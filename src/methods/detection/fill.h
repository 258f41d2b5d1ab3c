/* Values for the absences of the genes that vanish. */
#pragma once

#include "src/methods/detection/gaps.h"

/* Makes `filled` a copy of the gaps' data set, with those absences at the limit of detection, and
 * sets its `undetected`. `vanishes` is find_vanishing's. */
MUST_CHECK bool fill_absences(const Gaps *gaps, const bool *vanishes, Dataset *filled,
                              Context *context);
