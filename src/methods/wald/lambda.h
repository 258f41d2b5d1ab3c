/* The automatic λ_w: the one that makes the spread of w depend least on a gene's variance. */
#pragma once

#include "src/methods/wald/scores.h"

/* How a gene's variance is reduced to one size: tr(LVL′)/r, or the paper's det(LVL′). */
typedef enum { LAMBDA_BY_TRACE, LAMBDA_BY_DETERMINANT } LambdaRule;

/* Candidate i is the i/20 quantile of the sizes. */
enum { LAMBDA_CANDIDATES = 21 };

typedef struct {
    double lambda;
    size_t chosen;
    double candidates[LAMBDA_CANDIDATES];
    double variation[LAMBDA_CANDIDATES]; /* of the spread of w over bins of size; NaN if none */
} LambdaChoice;

static inline double lambda_quantile(size_t candidate) {
    return (double)candidate / (LAMBDA_CANDIDATES - 1);
}

MUST_CHECK bool wald_choose_lambda(const WaldSpectra *spectra, LambdaRule rule,
                                   LambdaChoice *choice, Context *context);
