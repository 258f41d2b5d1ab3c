/* The conditions and times of a data set, as users type them. */
#pragma once

#include "src/dataset/dataset.h"

/* These turn a setting's text into indices of the data set, in the context's memory. `flag` names
 * the setting in messages. Conditions keep the text's order; times come ascending. */
MUST_CHECK bool conditions_named(const Dataset *data, const char *text, const char *flag,
                                 size_t **indices, size_t *count, Context *context);
MUST_CHECK bool times_named(const Dataset *data, const char *text, const char *flag,
                            size_t **indices, size_t *count, Context *context);

/* The time that this names, or NO_INDEX. It may be a label, a number in the data's unit, a number
 * with any unit ("14d", "day 14", "2 weeks"), or a cell of the sheet's column of times. */
size_t time_named(const Dataset *data, const char *typed);

/* One of the data set's times, as a list that times_named reads. */
const char *time_as_typed(const Dataset *data, size_t time, Arena *memory);
