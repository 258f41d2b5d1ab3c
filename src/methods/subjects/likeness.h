/* How alike two samples' noise is: the correlation, over a sketch of the genes, of their residuals
 * from the means of their conditions and times. It never looks at the replicates' labels. */
#pragma once

#include "src/methods/linear/model/covariates.h"

typedef struct {
    size_t count;
    const size_t *samples; /* the data set's */
    /* A row of `count` for each. It is 0 within one condition and time, and wherever independent
     * noise would give 0 on average. */
    double *correlations;
} Likeness;

/* Of these samples. The effects of the adjustment's usable columns are taken out first. */
MUST_CHECK bool likeness_measure(const Dataset *data, const size_t *samples, size_t count,
                                 Adjustment adjustment, Likeness *likeness, Context *context);
