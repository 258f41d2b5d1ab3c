/* The trimmed mean of M-values (Robinson and Oshlack 2010), with edgeR's defaults. */
#pragma once

#include "src/dataset/dataset.h"

/* Fills each sample's factor, relative to a reference that is none of the failed libraries. The
 * data set's genes and library sizes are set already. */
MUST_CHECK bool tmm_factors(const Dataset *data, const bool *has_failed, double *factors,
                            Context *context);
