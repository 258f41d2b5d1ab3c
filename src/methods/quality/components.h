/* Principal components of the samples. */
#pragma once

#include "src/dataset/dataset.h"

enum { COMPONENT_COUNT = 2, COMPONENT_GENES = 500 };

typedef struct {
    size_t gene_count;               /* that were used; 0 where no gene varies */
    double *scores[COMPONENT_COUNT]; /* one a sample; the largest in size is positive */
    double shares[COMPONENT_COUNT];  /* of those genes' variance */
} Components;

/* Of the COMPONENT_GENES genes that vary most, centred but not scaled. A missing value counts as
 * its gene's mean. */
MUST_CHECK bool sample_components(const Dataset *data, Components *result, Context *context);
