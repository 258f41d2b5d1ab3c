/* Makes a data set of a table and its design. */
#pragma once

#include "src/base/name_index.h"
#include "src/dataset/dataset.h"
#include "src/design/grid.h"

/* All that the design names, in the sheet's order, even if their samples are excluded. */
NameIndex design_conditions(const Design *design, Arena *memory);
/* The number there of each of the grid's conditions. NULL if memory ran out. */
const size_t *condition_places(const Design *design, const DesignGrid *grid, Arena *memory);

/* Borrows from the table and the design. Fails with the design's `unclear` where that is set. */
MUST_CHECK bool dataset_build(const Table *table, const Design *design, Transform transform,
                              Dataset *data, Context *context);

/* The same in two steps, for choices other than the plainest. The first settles the samples and the
 * transform, and so which choices apply. */
MUST_CHECK bool dataset_begin(const Table *table, const Design *design, Transform transform,
                              Dataset *data, Context *context);
MUST_CHECK bool dataset_finish(Dataset *data, const ValueChoices *choices, Context *context);
