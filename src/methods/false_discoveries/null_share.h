/* The share π₀ of the genes that are null, from the middle of the z values (after Efron 2007). */
#pragma once

#include "src/methods/false_discoveries/z_values.h"

#include <math.h>

typedef struct {
    double fitted; /* may pass 1 */
    double error;  /* its standard error; 0 where the user set it */
} NullShare;

/* Changed genes leave the middle, and correlation only widens or narrows it. So the area under a
 * normal curve that is fitted to the middle alone counts the null genes. */
NullShare null_share_estimate(const ZValues *values);

/* Whether a share lies within three standard errors of the estimate. */
bool null_share_allows(NullShare estimate, double share);

static inline double null_share_value(NullShare share) {
    return fmin(share.fitted, 1);
}
