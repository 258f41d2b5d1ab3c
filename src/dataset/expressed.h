/* Which genes have enough reads to be analysed. */
#pragma once

#include "src/dataset/dataset.h"

/* Sets the data set's genes, library sizes and `counting`, but for its offset. Fills `has_failed`,
 * one a sample, for the libraries that are too small to have a say about the others; with a
 * min_count of 0, depth is not judged and there are none. */
MUST_CHECK bool keep_expressed(Dataset *data, const ValueChoices *choices, bool *has_failed,
                               Context *context);

/* "at least 1 count per million in 3 samples" */
const char *filter_in_words(const Dataset *data, Arena *memory);
