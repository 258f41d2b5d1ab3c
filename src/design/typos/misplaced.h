/* Samples whose condition, time or replicate looks mistyped. Nothing is changed. */
#pragma once

#include "src/design/design.h"

/* Warns where the correction of one cell would fill a gap in an otherwise regular design, and of a
 * condition that has a single sample. The design is not unclear. */
void warn_of_misplaced_samples(const Table *table, const Design *design, Context *context);
