/* The moments of the null counts F (tail) and C (centre), to third order (section 4.1). */
#pragma once

#include "src/base/context.h"
#include "src/methods/false_discoveries/regions.h"

typedef struct {
    size_t genes;
    double mean_f, mean_c;
    double ff, fc, cc; /* central, as are these: */
    double fff, ffc, fcc, ccc;
} CountMoments;

/* α is at least 0, and infinite for independent genes. Takes a few milliseconds. */
MUST_CHECK bool count_moments(size_t genes, Regions regions, double alpha, CountMoments *moments,
                              Context *context);

/* The same where z comes from t on `df` degrees of freedom. Much of t's far tail is due to small
 * denominators, so correlation moves it less: like a shallower normal tail, thinned at random. */
MUST_CHECK bool count_moments_of_t(size_t genes, Regions regions, double alpha, double df,
                                   CountMoments *moments, Context *context);
