/* MB, the log10 odds that a gene has changed, where a change multiplies its F by 1/r and
 * r = η/(n + η). */
#pragma once

#include "src/methods/scaled_bayes/test.h"

typedef struct {
    double p, eta;
} ChangePrior;

/* Replaces either that is NaN by the value that makes the genes' F most likely. */
MUST_CHECK bool change_prior_fit(const ScaledTest *test, ChangePrior *prior, Context *context);

/* MB is the log prior odds, log10(p/(1 − p)), plus the log Bayes factor. That has a part that
 * depends on the gene's statistic, `evidence`, and a penalty that does not, `price`. */
typedef struct {
    double price, evidence;
} OddsTerms;

/* `t2` may be at any ν, and is taken for one at the fitted ν. */
OddsTerms scaled_odds_terms(const ScaledTest *test, ChangePrior prior, size_t gene, double t2);
void scaled_mb(const ScaledTest *test, ChangePrior prior, const double *t2, double *mb);
