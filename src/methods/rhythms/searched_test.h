/* The F test of each gene at its own period, with a p-value that allows for the search. */
#pragma once

#include "src/methods/linear/f_test.h"

/* For a fit whose periods were searched, in place of measure_effects and f_test. The test's
 * `effects` and `moderated` are of no one period: read a gene's through test_of_gene. */
MUST_CHECK bool test_at_best_periods(ModeratedFit moderated, const Hypothesis *hypothesis,
                                     FTest *test, Context *context);
