/* Whether the errors of successive samples are independent, as a curve without replicates needs. */
#pragma once

#include "src/methods/linear/fit.h"

typedef struct {
    /* The median over genes of the correlation of successive residuals, and the same where the
     * values are independent noise. Fitting a curve makes that one negative. */
    double observed, expected;
    bool is_clearly_above;
} Autocorrelation;

MUST_CHECK bool residual_autocorrelation(const LinearFit *fit, Autocorrelation *result,
                                         Context *context);
