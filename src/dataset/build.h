/* Makes a data set of a table and its design. */
#pragma once

#include "src/dataset/dataset.h"

/* Borrows from the table and the design. Fails with the design's `unclear` where that is set. */
MUST_CHECK bool dataset_build(const Table *table, const Design *design, Transform transform,
                              Dataset *data, Context *context);
