/* One gene's values with the shared noise taken out, to be looked at. */
#pragma once

#include "src/methods/adaptive/cleaned_test.h"

typedef struct {
    double *values; /* one an observation */
    /* The fit to those, by condition and then time; NaN where there is no sample. */
    double *means;
    double scatter, before; /* the residuals' standard deviation, and what it had been */
} CleanedProfile;

/* For a gene that is_cleaned. `shown` are its values as they are plotted, one a sample of the data
 * set: the fitted ones, but for any adjustment. */
MUST_CHECK bool cleaned_profile(const CleanedTest *test, size_t gene, const double *shown,
                                CleanedProfile *profile, Context *context);
