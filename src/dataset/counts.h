/* Read counts to log2 counts per million, scaled by TMM or by spike-ins. */
#pragma once

#include "src/dataset/dataset.h"

/* Sets the data set's genes, which are the expressed ones, and its values. Its table and samples
 * are set already. */
MUST_CHECK bool transform_counts(Dataset *data, const ValueChoices *choices, Context *context);

/* The --min-samples of releases 0.1.0 and 0.2.0: the smallest group of one condition and time,
 * strays included. With --min-count 0 and --count-offset 0 it gives their values. 0 if memory ran
 * out. */
size_t former_min_samples(const Design *design);

/* log2 counts per million in a library of this size, among libraries of that mean size. */
double log_per_million(double count, double size, double mean_size);
