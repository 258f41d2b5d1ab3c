/* The MB statistic: log10 of the posterior odds that a gene is not null (equation 4.6). */
#pragma once

#include "src/methods/bayes/pooled.h"

#include <math.h>

typedef struct {
    double nu, eta, p;
} OddsPrior;

/* MB as a function of T2, for genes of one n and f. */
typedef struct {
    double at_zero, ratio, df;
} OddsCurve;

static inline double log10_odds(double p) {
    return log10(p / (1 - p));
}

OddsCurve odds_curve(OddsPrior prior, size_t dimension, double n, double f);

/* What T2 adds to `at_zero`. */
static inline double odds_gain(OddsCurve curve, double t2) {
    double excess = (1 - curve.ratio) * t2;
    if (isinf(curve.df))
        return excess / (2 * M_LN10);
    return (curve.df + 1) / (2 * M_LN10) * log1p(excess / (curve.df + curve.ratio * t2));
}

void odds_of_genes(const Pooled *pooled, OddsPrior prior, const double *t2, double *mb);

/* The moderated likelihood ratio (equation 3.2), for a gene whose series make `groups` groups. */
static inline double likelihood_ratio(double t2, double f, size_t groups) {
    return f >= 1 ? (f + (double)groups) * log1p(t2 / f) : NAN;
}
