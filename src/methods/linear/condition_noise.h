/* Whether the conditions differ in noise, alike in all genes. */
#pragma once

#include "src/methods/linear/gene_fit.h"

typedef struct {
    /* Each condition's standard deviation, relative to the others'; 1 where it cannot be told. */
    double *sds;
    size_t quietest, noisiest;
    /* One pooled variance would misstate that of some difference between two conditions. With
     * equal replicates in two conditions it never does. */
    bool matters;
} ConditionNoise;

/* `roots` are an ErrorModel's, or NULL: what they explain does not count. */
MUST_CHECK bool measure_condition_noise(const LinearModel *model, const ValueMatrix *matrix,
                                        const double *roots, ConditionNoise *noise,
                                        Context *context);

static inline double noise_ratio(const ConditionNoise *noise) {
    return noise->sds[noise->noisiest] / noise->sds[noise->quietest];
}
