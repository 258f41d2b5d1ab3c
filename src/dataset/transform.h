/* From a table's values to those that are analysed. Only the data set's samples count. */
#pragma once

#include "src/dataset/dataset.h"

/* Sets the data set's transform, and checks the values against it. Its table and samples are set
 * already. */
MUST_CHECK bool transform_settle(Dataset *data, Transform transform, Context *context);

/* Then sets its genes and values. */
MUST_CHECK bool transform_apply(Dataset *data, const ValueChoices *choices, Context *context);

/* A raw value of the sample on the data set's scale. Not for counts. */
double transformed(const Dataset *data, double value, size_t sample);
