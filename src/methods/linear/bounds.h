/* Tests of a change's size against a bound: that it is larger (McCarthy and Smyth 2009), or that it
 * is smaller, by two one-sided tests. */
#pragma once

#include "src/methods/linear/t_test.h"
#include "src/methods/question.h"
#include "src/numerics/f_distribution.h"

/* ln p of one change. `squared` is the distribution of t². */
double bound_log_p(Bound bound, double change, double error, const FDistribution *squared);

/* Replaces the p-values of the tests, which are `count` to a gene, by those against the bound. */
MUST_CHECK bool test_each_against(Bound bound, size_t genes, size_t count, TTests *tests,
                                  Context *context);

/* An entry a gene. A gene is beyond the bound if any of its changes is, by Simes's rule, and within
 * it only if all are. So one that lacks a change has no p of being within. */
typedef struct {
    double *p_values, *evidence; /* the second is −log10 p */
} BoundTest;

MUST_CHECK bool test_genes_against(Bound bound, size_t genes, size_t count, const TTests *tests,
                                   BoundTest *result, Context *context);
