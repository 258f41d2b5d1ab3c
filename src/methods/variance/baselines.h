/* How much of the spread between genes is only their different levels. */
#pragma once

#include "src/methods/variance/curves.h"

/* The share of the variance between genes that is the same at all times and in all conditions, 0 to
 * 1. It is judged from a few thousand of the chosen genes, and is 0 where they give no curves. */
MUST_CHECK bool variance_baseline_share(const Subset *subset, GeneCurvesChoice choice,
                                        double *share, Context *context);

static inline bool baselines_dominate(double share) {
    return share > 0.5;
}
