/* Makes a data set of a table and its design. */
#pragma once

#include "src/dataset/dataset.h"

/* Borrows from the table and the design. Fails with the design's `unclear` where that is set. */
MUST_CHECK bool dataset_build(const Table *table, const Design *design, Transform transform,
                              Dataset *data, Context *context);

/* The same in two steps, for choices other than the plainest. The first settles the samples and the
 * transform, and so which choices apply. */
MUST_CHECK bool dataset_begin(const Table *table, const Design *design, Transform transform,
                              Dataset *data, Context *context);
MUST_CHECK bool dataset_finish(Dataset *data, const ValueChoices *choices, Context *context);
