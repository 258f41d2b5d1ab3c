/* The paper's three estimates of F, and the adjusted one. */
#pragma once

#include "src/methods/false_discoveries/estimate.h"
#include "src/methods/false_discoveries/null_share.h"

typedef enum {
    ESTIMATOR_MEAN,
    ESTIMATOR_SECOND,
    ESTIMATOR_THIRD,
    ESTIMATOR_ADJUSTED,
    ESTIMATOR_COUNT,
    PUBLISHED_ESTIMATORS = ESTIMATOR_ADJUSTED,
} Estimator;

/* "mean", "second_order", "third_order", "adjusted" */
extern const char *const estimator_keys[ESTIMATOR_COUNT];

/* What the adjusted estimate knows beyond the paper's. */
typedef struct {
    double alpha; /* in place of the paper's */
    double df;    /* of t */
    NullShare share;
    bool share_is_unlikely; /* it was set, and far from what the z values show */
} NullModel;

/* Everything that one estimate needs. */
typedef struct {
    size_t genes, center_count;
    Regions regions;
    double alpha, extent;
    NullModel null;
} CountSetting;

/* Of the counts among the null genes alone. */
typedef struct {
    CountMoments moments;
    MaxentFit fit; /* of the third order, or of the second where that gives no sound estimate */
} AdjustedFit;

MUST_CHECK bool false_count_adjusted(CountSetting setting, AdjustedFit *adjusted,
                                     FalseCount *estimate, Context *context);

/* For callers that keep no fits. */
MUST_CHECK bool false_count_estimate(CountSetting setting, Estimator estimator,
                                     FalseCount *estimate, Context *context);
