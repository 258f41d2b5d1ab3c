/* Rows that were added to every sample in the same amount, and so can set the samples' scales. */
#pragma once

#include "src/dataset/dataset.h"

/* Marks the chosen rows in the data set, before it has genes. */
MUST_CHECK bool spike_ins_take(Dataset *data, const ValueChoices *choices, Context *context);

/* For counts: fills each sample's factor, which is its spike-ins' reads over its library size. */
MUST_CHECK bool spike_in_factors(const Dataset *data, double *factors, Context *context);

/* For other values: sets the shifts that bring the spike-ins to one level. */
MUST_CHECK bool spike_in_shifts(Dataset *data, Context *context);

/* Where none were chosen: warns of genes that are named like spike-ins, and follow the design. */
MUST_CHECK bool check_unused_spike_ins(const Dataset *data, Context *context);
