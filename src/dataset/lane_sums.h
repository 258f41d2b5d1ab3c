/* Makes one sample of a library's lanes. */
#pragma once

#include "src/dataset/dataset.h"

/* The data set has its samples, a library's first lane each. If there are further lanes, its table
 * becomes a copy with their sums in the first, or their means where they are not counts. */
MUST_CHECK bool join_lanes(const Design *design, Transform transform, Dataset *data,
                           Context *context);
