/* From a table's values to those that are analysed. Only the data set's samples count. */
#pragma once

#include "src/dataset/dataset.h"

/* Sets the data set's genes, values and transform; its table and samples are set already. */
MUST_CHECK bool transform_apply(Dataset *data, Transform transform, Context *context);
