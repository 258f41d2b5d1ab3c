/* Simulation studies of the variance functions. */
#pragma once

#include "src/base/listing.h"

typedef struct {
    size_t runs;  /* data sets a row */
    size_t genes; /* 0 for three sizes in turn */
    size_t draws; /* of each flip test */
    uint64_t seed;
} VarianceStudyRequest;

/* The paper's Table 1: the mean and spread of the estimates in each model, with 20 to 60 genes. */
MUST_CHECK bool variance_study_estimates(VarianceStudyRequest study, Listing *listing,
                                         Context *context);

/* Its Tables 2 to 4: how often each test rejects at 5% on W drawn from each model. */
MUST_CHECK bool variance_study_power(VarianceStudyRequest study, Listing *listing,
                                     Context *context);

/* The same on normal expression values, with how well σ(t) is recovered. */
MUST_CHECK bool variance_study_expression(VarianceStudyRequest study, Listing *listing,
                                          Context *context);

/* Its Figure 1: each model's μ_W beside one data set's sample mean and fit, and the errors of those
 * two over all the data sets. It has 20 genes unless asked. */
MUST_CHECK bool variance_study_means(VarianceStudyRequest study, Listing *listing,
                                     Context *context);
