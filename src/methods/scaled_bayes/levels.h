/* Tests of change over time set aside each series' own level. But where the samples are
 * independent, as separate cultures are, the levels differ by the same noise, and tell more of a
 * gene's scale. */
#pragma once

#include "src/methods/scaled_bayes/spectra.h"

/* The variance of a level per unit of scale, given the mean of ln s over the genes that vary. NaN
 * unless the data show such samples. */
double level_variance_ratio(const ScaledSpectra *spectra, double mean_log_scale);
