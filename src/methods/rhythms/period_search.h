/* Each gene's best period within a range.
 *
 * The weights, the correlations and the prior of the variances come from a fit that favours no
 * period, so that the search cannot flatter them. */
#pragma once

#include "src/methods/linear/fit.h"

/* Adds `at_periods` to the fit, if its curve asks for a search. A gene takes the period that leaves
 * it the least squares, whatever is then asked of it. */
MUST_CHECK bool search_periods(LinearFit *fit, Context *context);
