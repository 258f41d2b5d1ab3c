/* Makes the samples' values comparable, after the transform. */
#pragma once

#include "src/dataset/dataset.h"

/* Gives the data set new values, in the context's memory, and says so. Missing cells stay missing.
 * `auto` and `none` change nothing. */
MUST_CHECK bool dataset_normalize(Dataset *data, Normalization normalization, Context *context);

/* "median-normalised"; NULL where the values were left as they were. */
const char *normalization_in_brief(const Dataset *data);
/* What was done, to follow "The samples were". NULL likewise. */
const char *normalization_in_words(const Dataset *data);
