/* Read counts to log2 counts per million, with the TMM factors of Robinson and Oshlack (2010). */
#pragma once

#include "src/dataset/dataset.h"

/* Sets the data set's genes, which are the expressed ones, and its values. Its table and samples
 * are set already. */
MUST_CHECK bool transform_counts(Dataset *data, Context *context);
