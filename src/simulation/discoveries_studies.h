/* Experiments on the method itself. */
#pragma once

#include "src/base/listing.h"

/* Section 5.2: the errors of the three estimates of F at δ = -2 and -2.5, on null data from each of
 * the paper's three gamma models and then with 2% and 10% of the genes changed. A row for each
 * model and δ. The errors are over the data sets on which every estimate is sound. Counts of 0 ask
 * for the paper's 800 data sets of 3,226 genes. */
MUST_CHECK bool estimator_error_study(size_t repetitions, size_t genes, uint64_t seed,
                                      Listing *listing, Context *context);

typedef enum { SHALLOW_DELTA, DEEP_DELTA, STUDY_DELTAS } StudyDelta; /* -2 and -2.5 */

/* Figures 4 and 5: a row for each of that study's null data sets, by default 200 a model. */
MUST_CHECK bool estimates_study(size_t repetitions, size_t genes, uint64_t seed, StudyDelta delta,
                                Listing *listing, Context *context);

/* Figure 6: (F, C) of the data sets with κ = 2 at δ = -2, then the outline of the domain on which
 * their distribution is fitted. */
MUST_CHECK bool domain_study(size_t repetitions, size_t genes, uint64_t seed, Listing *listing,
                             Context *context);

/* The adjusted estimate beside the third order and the mean, at δ = -2.5. A row for each of 3 + 3,
 * 5 + 5 and 10 + 10 samples, of independent and correlated genes, with 0 and 10% changed. Each
 * estimate is judged on the data sets where it is sound. Counts of 0 ask for 400 of 3,226 genes. */
MUST_CHECK bool adjusted_error_study(size_t repetitions, size_t genes, uint64_t seed,
                                     Listing *listing, Context *context);

/* How the fits end over a grid of δ, c, tail, α and G, with C at its mean. A row for each order and
 * α, then one for each order over all. `most_settings` is 0 for the whole grid. */
MUST_CHECK bool convergence_study(size_t most_settings, double extent, Listing *listing,
                                  Context *context);
