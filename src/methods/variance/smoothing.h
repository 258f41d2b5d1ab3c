/* The mean μ(u) of a condition: a local linear fit to the pooled genes, with a Gaussian kernel. */
#pragma once

#include "src/methods/variance/curves.h"

/* `bandwidth` is the kernel's standard deviation, in u. */
double variance_smooth(const ConditionCurves *condition, double bandwidth, double u);

/* One bandwidth for all conditions, by cross-validation. Whole genes are held out, since a gene's
 * values are correlated in time. */
MUST_CHECK bool variance_choose_bandwidth(const GeneCurves *curves, double *bandwidth,
                                          Context *context);
