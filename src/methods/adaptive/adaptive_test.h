/* The adaptive test: the linear model's p and the cleaned one, joined by the rule of Simes (1986).
 * A real change may lie along the shared noise and be taken out with it, so the first must stay. */
#pragma once

#include "src/methods/adaptive/cleaned_test.h"
#include "src/methods/linear/f_test.h"

/* Each array has an entry a gene, and NaN where there is no such test. */
typedef struct {
    const FTest *usual; /* borrowed */
    CleanedTest cleaned;
    double *p_cleaned, *p_values;
    double *evidence;    /* −log10 p */
    size_t usual_called; /* at q ≤ 0.05, by the linear model's p alone */
} AdaptiveTest;

/* `recentres` is a NoiseLesson's. */
MUST_CHECK bool adaptive_test(const FTest *usual, bool recentres, AdaptiveTest *test,
                              Context *context);
