/* The spread between genes in each series on its own. */
#pragma once

#include "src/methods/variance/spread.h"

/* An entry for each of its condition's times; NaN where the series has too few genes. */
typedef struct {
    const char *label; /* NULL where the design gives none */
    double *mean_w, *sd_normal, *sd_sample;
} ReplicateSpread;

/* Those of one condition; none where it has a single series. */
typedef struct {
    size_t count;
    ReplicateSpread *series;
} VarianceReplicates;

/* Makes one a condition. Each series is measured from its own smoothed mean. */
MUST_CHECK bool variance_replicates(const GeneCurves *curves, double bandwidth,
                                    VarianceReplicates **replicates, Context *context);
